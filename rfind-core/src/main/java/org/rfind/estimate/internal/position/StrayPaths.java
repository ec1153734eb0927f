package org.rfind.estimate.internal.position;

import java.util.Arrays;
import org.rfind.estimate.internal.Priors;

/**
 * M24. Echoes' errors have heavier tails than a Gaussian. So with antennas to spare, a path that all the others contradict gets
 * a variance that explains it. What the others make of a path follows from the one fit, with no fit that leaves it out.
 */
public final class StrayPaths {
    /** The others cannot check a path that alone fixes an axis. It then keeps this share of its weight, which is not 0. */
    private static final double LEAST_WEIGHT_SHARE = 1e-3;

    private final PathWeights weights;
    private final NormalEquations equations;
    private final double[] rowSums;
    private final double[] strayVarianceM2;
    private final double[] weightedJacobian = new double[3];

    public StrayPaths(Geometry geometry) {
        weights = new PathWeights(geometry.antennas);
        equations = new NormalEquations(geometry);
        strayVarianceM2 = new double[geometry.antennas];
        rowSums = new double[geometry.antennas];
    }

    /**
     * Writes, by antenna, by how many sigmas each path strays from what the others make of it, given the position that was fitted to
     * all. An antenna that has no path gets NaN.
     */
    public void measure(FittedPosition fitted, Paths paths, double[] sigmasInto) {
        Arrays.fill(sigmasInto, Double.NaN);
        weights.setTo(paths);
        equations.setTo(weights, fitted.positionM, fitted.positionM, Double.POSITIVE_INFINITY);
        int n = weights.count();
        for (int i = 0; i < n; i++) {
            rowSums[i] = 0;
            for (int j = weights.firstColumn(i); j < weights.endColumn(i); j++) {
                rowSums[i] += weights.own[i][j];
            }
        }
        for (int i = 0; i < n; i++) {
            double weightedResidual = 0;
            Arrays.fill(weightedJacobian, 0);
            for (int j = 0; j < n; j++) {
                double weight = precision(i, j);
                weightedResidual += weight * equations.residualM[j];
                for (int axis = 0; axis < 3; axis++) {
                    weightedJacobian[axis] += weight * equations.jacobian[j][axis];
                }
            }
            double own = precision(i, i);
            double varianceM2 = 1 / Math.max(LEAST_WEIGHT_SHARE * own, own - fitted.varianceAlong(weightedJacobian));
            strayVarianceM2[weights.antenna[i]] = varianceM2;
            sigmasInto[weights.antenna[i]] = weightedResidual * Math.sqrt(varianceM2);
        }
    }

    /** Widens the paths that were last measured by these strays, and returns whether any was far enough off for that. */
    public boolean widen(double[] sigmas, Paths paths) {
        boolean any = false;
        for (int a = 0; a < sigmas.length; a++) {
            double excess = sigmas[a] * sigmas[a] - Priors.STRAY_SIGMAS * Priors.STRAY_SIGMAS;
            if (excess > 0) {
                paths.widen(a, Priors.STRAY_SHARE * excess * strayVarianceM2[a]);
                any = true;
            }
        }
        return any;
    }

    /** An entry of V⁻¹. */
    private double precision(int i, int j) {
        double own = j >= weights.firstColumn(i) && j < weights.endColumn(i) ? weights.own[i][j] : 0;
        return own - weights.shared() * rowSums[i] * rowSums[j];
    }
}
