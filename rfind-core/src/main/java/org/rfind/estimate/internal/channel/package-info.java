/**
 * The model of the channel: a direct ray, the echoes behind it, and noise. {@link WhiteningFilter} takes out noise and
 * {@link LateEchoes}, and {@link AntennaBlocks} and {@link RayLikelihood} then say how well trial paths explain the
 * tones, with the {@link NearEchoes} integrated out. Not API.
 */
@NullMarked
package org.rfind.estimate.internal.channel;

import org.jspecify.annotations.NullMarked;
