package org.rfind.estimate;

import org.rfind.Site;

/**
 * Offers an {@link Estimator} by name. Listed in {@code META-INF/services/org.rfind.estimate.EstimatorProvider}, it works
 * in the reader, in {@code --method} and as the benchmarks' {@code method} parameter.
 */
public interface EstimatorProvider {
    String name();

    /** Makes an estimator for sweeps of up to {@code maxTones} tones at each antenna. Called from any thread. */
    Estimator create(Site site, int maxTones);
}
