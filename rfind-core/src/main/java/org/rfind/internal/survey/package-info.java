/**
 * The self-survey: what reference tags show of where a rig's antennas really are. {@link SurveyFit} turns each {@link Sighting}
 * into a {@link Survey} of the antennas' places, and {@link Beams} into how strong a ray should be. {@link Placement} later
 * decides what a site that differs from the calibrated one means. Not API.
 */
@NullMarked
package org.rfind.internal.survey;

import org.jspecify.annotations.NullMarked;
