/** The dialogue with a reader: connecting, starting, listening, reconnecting and stopping, all on the caller's thread. */
@NullMarked
package org.rfind.llrp.internal.session;

import org.jspecify.annotations.NullMarked;
