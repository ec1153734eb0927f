/**
 * A reader's threads and the queues between them. A {@code RunningJob} has one thread that runs the source and one that
 * makes sweeps and fixes, with a {@code ReadQueue} from the first to the second. There a {@code SweepCollector} makes the
 * sweeps, and a {@code WatchedLocator} the fixes and the rig's state. {@code Listeners} gives each of the user's callbacks a
 * thread of its own. Nothing here is API.
 */
@NullMarked
package org.rfind.source.internal;

import org.jspecify.annotations.NullMarked;
