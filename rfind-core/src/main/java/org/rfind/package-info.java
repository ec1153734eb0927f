/**
 * From reads to positions. A {@link Site} says where the antennas are, a {@link SweepAssembler} gathers each tag's
 * {@link TagRead}s into a {@link Sweep}, and a {@link Locator} turns that into a {@link Fix}, with the rig's {@link
 * Calibration} taken out. A {@link MovingLocator} does the same for a rig that moves, and a {@link Tracker} follows
 * tags from fix to fix.
 *
 * <p>Units are SI, axes are right-handed with z up, and a path of length d has the channel exp(-j2πfd/c).
 */
@NullMarked
package org.rfind;

import org.jspecify.annotations.NullMarked;
