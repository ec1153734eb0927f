/** Sites, sweeps, calibration, locating and tracking. Units are SI, axes are right-handed with z up, and a path of length d has the channel exp(-j2πfd/c). */
@NullMarked
package org.rfind;

import org.jspecify.annotations.NullMarked;
