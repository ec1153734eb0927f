package org.rfind.internal.math;

/**
 * Factors a Hermitian matrix as L·Lᴴ, and whitens vectors by L⁻¹. EJML's complex solvers give neither the
 * half-solve nor a size that changes without allocating, and this is where the default estimator spends its time.
 */
public final class HermitianCholesky {
    /** Rounding must not take a pivot below this share of its diagonal entry, let alone make it negative. */
    private static final double LEAST_PIVOT_SHARE = 1e-14;

    /** The pivots' product is moved into its log before it passes this or its inverse. A log for each would be slow. */
    private static final double LARGEST_PRODUCT = 1e100;

    /** L by row, with reciprocals on the diagonal. */
    private final double[][] real;

    private final double[][] imag;
    private int size;

    public HermitianCholesky(int capacity) {
        real = new double[capacity][capacity];
        imag = new double[capacity][capacity];
    }

    /** Factors the first {@code n} rows of a positive definite matrix, and returns the log of its determinant. */
    public double factor(HermitianMatrix matrix, int n) {
        size = n;
        double logDeterminant = 0;
        double product = 1;
        for (int i = 0; i < n; i++) {
            double[] re = real[i];
            double[] im = imag[i];
            double[] givenRe = matrix.real[i];
            double[] givenIm = matrix.imag[i];
            double diagonal = givenRe[i];
            for (int j = 0; j < i; j++) {
                double[] otherRe = real[j];
                double[] otherIm = imag[j];
                double a = givenRe[j];
                double b = givenIm[j];
                for (int k = 0; k < j; k++) {
                    a -= re[k] * otherRe[k] + im[k] * otherIm[k];
                    b -= im[k] * otherRe[k] - re[k] * otherIm[k];
                }
                re[j] = a *= otherRe[j];
                im[j] = b *= otherRe[j];
                diagonal -= a * a + b * b;
            }
            diagonal = Math.max(diagonal, LEAST_PIVOT_SHARE * givenRe[i]);
            re[i] = 1 / Math.sqrt(diagonal);
            product *= diagonal;
            if (product > LARGEST_PRODUCT || product < 1 / LARGEST_PRODUCT) {
                logDeterminant += Math.log(product);
                product = 1;
            }
        }
        return logDeterminant + Math.log(product);
    }

    /** Replaces x by L⁻¹x, and returns its squared length. */
    public double whiten(double[] xRe, double[] xIm) {
        double squares = 0;
        for (int i = 0; i < size; i++) {
            double[] re = real[i];
            double[] im = imag[i];
            double a = xRe[i];
            double b = xIm[i];
            for (int k = 0; k < i; k++) {
                a -= re[k] * xRe[k] - im[k] * xIm[k];
                b -= re[k] * xIm[k] + im[k] * xRe[k];
            }
            xRe[i] = a *= re[i];
            xIm[i] = b *= re[i];
            squares += a * a + b * b;
        }
        return squares;
    }

    /** Replaces x by L⁻ᴴx, but only from row {@code from} on. After {@link #whiten}, that solves for those unknowns. */
    public void backSubstitute(double[] xRe, double[] xIm, int from) {
        for (int i = size - 1; i >= from; i--) {
            double a = xRe[i] *= real[i][i];
            double b = xIm[i] *= real[i][i];
            for (int k = from; k < i; k++) {
                xRe[k] -= real[i][k] * a + imag[i][k] * b;
                xIm[k] -= real[i][k] * b - imag[i][k] * a;
            }
        }
    }

    /** Writes the real part of the inverse's last block, from row {@code from} on, with two vectors as scratch. */
    public void invertFrom(int from, double[][] into, double[] xRe, double[] xIm) {
        for (int column = from; column < size; column++) {
            for (int i = from; i < size; i++) {
                double a = i == column ? 1 : 0;
                double b = 0;
                for (int k = column; k < i; k++) {
                    a -= real[i][k] * xRe[k] - imag[i][k] * xIm[k];
                    b -= real[i][k] * xIm[k] + imag[i][k] * xRe[k];
                }
                xRe[i] = a * real[i][i];
                xIm[i] = b * real[i][i];
            }
            backSubstitute(xRe, xIm, from);
            System.arraycopy(xRe, from, into[column - from], 0, size - from);
        }
    }
}
