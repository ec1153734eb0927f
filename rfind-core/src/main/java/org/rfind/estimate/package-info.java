/**
 * Estimators, which turn calibrated channels into paths and positions. {@link Estimators} has the built-in ones, and
 * makes a whole {@link Estimator} from a {@link RangeEstimator} of your own. An estimator reads {@link Tones}, writes
 * into the caller's {@link PathEstimate} or {@link FixEstimate}, and knows nothing of radios or Gen2. {@link
 * DelayProfile} is for plots, and {@link ErrorModel} and {@link RigLayout} are for planning a rig.
 */
@NullMarked
package org.rfind.estimate;

import org.jspecify.annotations.NullMarked;
