package org.rfind.estimate.internal.position;

import org.rfind.internal.math.SymmetricInverse;

/**
 * V⁻¹ of M17, for the paths in use, in the order of their antennas. The shared error is a term of rank one in V, so by
 * Sherman and Morrison V⁻¹ = W - s·W11ᵀW, where W is the inverse of the rest and s is {@link #shared}.
 */
final class PathWeights {
    /** Of each path in use. */
    final int[] antenna;

    final double[] lengthM;
    /** W. Where the paths are not correlated, only its diagonal is filled. */
    final double[][] own;

    private int count;
    private boolean correlated;
    private double shared;
    private double logDeterminant;

    PathWeights(int antennas) {
        antenna = new int[antennas];
        lengthM = new double[antennas];
        own = new double[antennas][antennas];
    }

    void setTo(Paths paths) {
        count = 0;
        for (int a = 0; a < antenna.length; a++) {
            if (paths.has(a)) {
                lengthM[count] = paths.lengthM(a);
                antenna[count++] = a;
            }
        }
        correlated = paths.isCorrelated();
        double sum = 0;
        double logOwn = correlated ? invertFull(paths) : invertDiagonal(paths);
        for (int i = 0; i < count; i++) {
            for (int j = firstColumn(i); j < endColumn(i); j++) {
                sum += own[i][j];
            }
        }
        shared = paths.commonVarianceM2() / (1 + paths.commonVarianceM2() * sum);
        logDeterminant = logOwn + Math.log1p(paths.commonVarianceM2() * sum);
    }

    int count() {
        return count;
    }

    /** The entries of a row of W that are filled run from this to {@link #endColumn}. */
    int firstColumn(int row) {
        return correlated ? 0 : row;
    }

    int endColumn(int row) {
        return correlated ? count : row + 1;
    }

    double shared() {
        return shared;
    }

    /** Of V, with the shared error. */
    double logDeterminant() {
        return logDeterminant;
    }

    private double invertFull(Paths paths) {
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                own[i][j] = paths.covarianceM2(antenna[i], antenna[j]);
            }
        }
        return SymmetricInverse.invert(own, count);
    }

    private double invertDiagonal(Paths paths) {
        double determinant = 1;
        for (int i = 0; i < count; i++) {
            double varianceM2 = paths.covarianceM2(antenna[i], antenna[i]);
            own[i][i] = 1 / varianceM2;
            determinant *= varianceM2;
        }
        return Math.log(determinant);
    }
}
