package org.rfind.estimate;

/** Finds the length of one antenna's direct path. An instance serves one thread, and should allocate nothing. */
@FunctionalInterface
public interface RangeEstimator {
    /**
     * Overwrites {@code result}, and leaves {@code tones} as they are.
     *
     * @param antenna the tones' antenna, by its place in the site
     */
    void range(Tones tones, int antenna, PathEstimate result);
}
