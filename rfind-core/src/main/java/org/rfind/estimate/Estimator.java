package org.rfind.estimate;

/**
 * Finds paths and positions for one site. An instance owns its workspace, serves one thread, and should allocate nothing
 * once built. To make one from a way of ranging alone, use {@link Estimators#trilaterating} or
 * {@link Estimators#resolvingJointly}.
 */
public interface Estimator extends RangeEstimator {
    /** Overwrites {@code result}, and leaves {@code sweep} as it is. */
    void locate(SweepBuffer sweep, FixEstimate result);
}
