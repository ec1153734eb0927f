/**
 * Fits a calibration to reference tags. {@link RigFit} runs the whole fit, which gives each antenna an {@link
 * AntennaResponse}, leaves out references that disagree, and refuses cables that are swapped. Not API.
 */
@NullMarked
package org.rfind.internal.calibration;

import org.jspecify.annotations.NullMarked;
