/**
 * Locates a tag from a rig that moves, whose path is a synthetic aperture. A {@link Hologram} serves any band and needs no
 * calibration, and {@link Passes} turn a calibrated wide band into a rig of many antennas. Not API.
 */
@NullMarked
package org.rfind.estimate.internal.aperture;

import org.jspecify.annotations.NullMarked;
