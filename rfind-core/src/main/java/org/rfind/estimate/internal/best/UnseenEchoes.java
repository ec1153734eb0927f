package org.rfind.estimate.internal.best;

import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.ambiguity.SweepCycles;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.Paths;

/**
 * M28: what a narrow band cannot show of itself. Over 26 MHz an echo a few metres late only tilts the phase, so the tones fit one
 * ray perfectly, at the wrong path. The reference tag's echoes and each tag's tuning do the same.
 */
final class UnseenEchoes {
    /** Keeps the weight of an antenna with a wide band finite. */
    private static final double LEAST_VARIANCE_M2 = 1e-6;

    private final Geometry geometry;
    private final double[] gradient = new double[3];

    UnseenEchoes(Geometry geometry) {
        this.geometry = geometry;
    }

    /** u², which is 0 for a wide band. */
    static double pathVarianceM2(double spanHz) {
        double share = Math.max(0, 1 - spanHz / Priors.SEEN_FROM_HZ);
        return Math.pow(Priors.UNSEEN_SIGMA_M * share * share, 2);
    }

    /** Whether too few antennas have a wide band to fix a place without the others. */
    boolean matter(SweepCycles cycles) {
        int wide = 0;
        for (int a = 0; a < geometry.antennas; a++) {
            wide += cycles.isUsable(a) && pathVarianceM2(cycles.of(a).spanHz()) == 0 ? 1 : 0;
        }
        return wide < geometry.dimensions;
    }

    /** Writes the paths of a place, each with the variance that such echoes could hide. */
    void pathsAbout(double[] positionM, SweepCycles cycles, Paths into) {
        into.reset(cycles.commonVarianceM2());
        for (int a = 0; a < geometry.antennas; a++) {
            if (cycles.isUsable(a)) {
                double varianceM2 =
                        LEAST_VARIANCE_M2 + pathVarianceM2(cycles.of(a).spanHz());
                into.add(a, geometry.pathM(a, positionM, gradient), varianceM2);
            }
        }
    }
}
