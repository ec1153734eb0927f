/**
 * Short programs to copy, which use only the public API. {@link SealedBoxes}, {@link RobotPick} and {@link FingerTracking} are
 * applications that run on the simulator; give them another frontend for a real room. {@link CableFrontend} is a radio of your
 * own, and {@link FirstPeakCycles} an estimator of your own.
 */
@NullMarked
package org.rfind.examples;

import org.jspecify.annotations.NullMarked;
