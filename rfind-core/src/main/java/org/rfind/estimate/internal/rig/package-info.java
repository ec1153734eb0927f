/**
 * What an installed rig does to a path that depends on where the tag is. {@link RigCorrection} adds up the polarization's wind-up,
 * what an unknown tilt leaves of it, and the calibration's model of the rig. {@link Tumble} takes over for tags that may lie any way
 * round, and {@link Shadows} holds each ray's strength against what is expected of it. Not API.
 */
@NullMarked
package org.rfind.estimate.internal.rig;

import org.jspecify.annotations.NullMarked;
