/**
 * A rig's antennas as things with a place, a beam and a field. {@link org.rfind.internal.rig.Legs} sees a tag from each of them,
 * {@link org.rfind.internal.rig.WindUp} couples them to its dipole, and {@link org.rfind.internal.rig.RigTerms} numbers the small
 * errors that a calibration and the anchors estimate.
 */
@NullMarked
package org.rfind.internal.rig;

import org.jspecify.annotations.NullMarked;
