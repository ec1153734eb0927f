/** Fits a rig's response to sweeps of reference tags, and measures how far they disagree. Not API. */
@NullMarked
package org.rfind.internal.calibration;

import org.jspecify.annotations.NullMarked;
