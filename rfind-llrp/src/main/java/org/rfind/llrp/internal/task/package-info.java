/** What a reader's reports become: timed reads in sweeps, or EPCs for a radio that listens along. */
@NullMarked
package org.rfind.llrp.internal.task;

import org.jspecify.annotations.NullMarked;
