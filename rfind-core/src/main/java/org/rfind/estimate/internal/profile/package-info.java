/**
 * The first stage: prepares one antenna's tones and shows where in delay their power lies. {@link MotionFinder} finds
 * how each antenna's path changed, {@link Band} holds the cleaned tones, and {@link DelayGrid} gives their delay profile. Not API.
 */
@NullMarked
package org.rfind.estimate.internal.profile;

import org.jspecify.annotations.NullMarked;
