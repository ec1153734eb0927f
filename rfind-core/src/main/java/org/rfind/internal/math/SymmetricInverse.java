package org.rfind.internal.math;

/** Inverts a small real covariance in place, for sizes that change from call to call, which EJML would allocate for. */
public final class SymmetricInverse {
    /** The pivots' product is moved into its log before it passes this or its inverse. A log for each would be slow. */
    private static final double SMALLEST_PRODUCT = 1e-200;

    private SymmetricInverse() {}

    /** By Gauss-Jordan, which needs no pivoting here. Returns the determinant's log. */
    public static double invert(double[][] m, int n) {
        double determinant = 1;
        double log = 0;
        for (int p = 0; p < n; p++) {
            double pivot = m[p][p];
            determinant *= pivot;
            if (determinant < SMALLEST_PRODUCT || determinant > 1 / SMALLEST_PRODUCT) {
                log += Math.log(determinant);
                determinant = 1;
            }
            m[p][p] = 1;
            for (int j = 0; j < n; j++) {
                m[p][j] /= pivot;
            }
            for (int i = 0; i < n; i++) {
                double factor = i == p ? 0 : m[i][p];
                m[i][p] -= factor;
                for (int j = 0; j < n; j++) {
                    m[i][j] -= factor * m[p][j];
                }
            }
        }
        return log + Math.log(determinant);
    }
}
