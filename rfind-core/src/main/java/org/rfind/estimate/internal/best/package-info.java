/**
 * The default estimator, which runs the other stages in order and reports what they found. Start reading at {@link
 * BestEstimator}, with docs/method.md beside it. Not API.
 */
@NullMarked
package org.rfind.estimate.internal.best;

import org.jspecify.annotations.NullMarked;
