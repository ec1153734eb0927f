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
    private final double[] weightedJacobian = new double[3];

    public StrayPaths(Geometry geometry) {
        weights = new PathWeights(geometry.antennas);
        equations = new NormalEquations(geometry);
        rowSums = new double[geometry.antennas];
    }

    /** Widens those of the paths that stray from the position that was fitted to them. */
    public void widen(FittedPosition fitted, Paths paths) {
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
            double strayM = weightedResidual * varianceM2;
            double excessM2 = strayM * strayM - Priors.STRAY_SIGMAS * Priors.STRAY_SIGMAS * varianceM2;
            paths.widen(weights.antenna[i], Priors.STRAY_SHARE * Math.max(0, excessM2));
        }
    }

    /** An entry of V⁻¹. */
    private double precision(int i, int j) {
        double own = j >= weights.firstColumn(i) && j < weights.endColumn(i) ? weights.own[i][j] : 0;
        return own - weights.shared() * rowSums[i] * rowSums[j];
    }
}
