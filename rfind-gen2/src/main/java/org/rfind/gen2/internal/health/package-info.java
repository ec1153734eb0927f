/**
 * Watches the radio. Every call to a frontend goes through {@code CheckedRadio}, which counts each fault in
 * {@code HealthCounters}, breaks the slot off with a {@code SlotAbort}, and gives up when the faults do not clear. The
 * other stages add their own counts, and users see them all as {@code Health}. Nothing here is API.
 */
@NullMarked
package org.rfind.gen2.internal.health;

import org.jspecify.annotations.NullMarked;
