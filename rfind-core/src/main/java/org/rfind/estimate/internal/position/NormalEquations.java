package org.rfind.estimate.internal.position;

import java.util.Arrays;
import org.rfind.estimate.internal.Priors;

/** The least squares of M17, made linear at one position: the residuals r, their Jacobian G, GᵀV⁻¹G, GᵀV⁻¹r and χ². */
final class NormalEquations {
    /** GᵀV⁻¹G with the priors' terms, row by row. */
    final double[] information = new double[9];
    /** GᵀV⁻¹r, which is the gradient of -χ²/2. */
    final double[] gradient = new double[3];

    /** By path in use. */
    final double[] residualM;

    final double[][] jacobian;

    private final Geometry geometry;
    private final double[] weightedJacobian = new double[3];
    private double chiSquare;

    NormalEquations(Geometry geometry) {
        this.geometry = geometry;
        residualM = new double[geometry.antennas];
        jacobian = new double[geometry.antennas][3];
    }

    double chiSquare() {
        return chiSquare;
    }

    /** Forms them at a position, with a Gaussian prior on it whose variance may be infinite. */
    void setTo(PathWeights weights, double[] positionM, double[] priorMeanM, double priorVarianceM2) {
        Arrays.fill(information, 0);
        Arrays.fill(gradient, 0);
        Arrays.fill(weightedJacobian, 0);
        double weightedResidual = 0;
        chiSquare = 0;
        for (int i = 0; i < weights.count(); i++) {
            residualM[i] = weights.lengthM[i] - geometry.pathM(weights.antenna[i], positionM, jacobian[i]);
        }
        for (int i = 0; i < weights.count(); i++) {
            for (int j = weights.firstColumn(i); j < weights.endColumn(i); j++) {
                double weight = weights.own[i][j];
                weightedResidual += weight * residualM[j];
                chiSquare += weight * residualM[i] * residualM[j];
                for (int row = 0; row < 3; row++) {
                    double weighted = weight * jacobian[i][row];
                    weightedJacobian[row] += weighted;
                    gradient[row] += weighted * residualM[j];
                    for (int column = 0; column < 3; column++) {
                        information[3 * row + column] += weighted * jacobian[j][column];
                    }
                }
            }
        }
        double shared = weights.shared();
        chiSquare -= shared * weightedResidual * weightedResidual;
        for (int row = 0; row < 3; row++) {
            double offM = priorMeanM[row] - positionM[row];
            gradient[row] += offM / priorVarianceM2 - shared * weightedJacobian[row] * weightedResidual;
            for (int column = 0; column < 3; column++) {
                information[3 * row + column] -= shared * weightedJacobian[row] * weightedJacobian[column];
            }
            if (!geometry.isKnown(row)) {
                chiSquare += offM * offM / priorVarianceM2;
                // The bounds themselves keep an axis that the paths say nothing about finite.
                double blindSigmaM = Priors.BLIND_AXIS_SHARE * geometry.sideM(row);
                information[4 * row] += 1 / priorVarianceM2 + 1 / (blindSigmaM * blindSigmaM);
            }
        }
    }
}
