package org.rfind.internal.math;

/**
 * Factors a small Hermitian matrix as L·Lᴴ, and whitens vectors by L⁻¹. EJML's complex solvers give neither the half-solve nor
 * a size that changes without allocating.
 */
public final class HermitianCholesky {
    /** Rounding must not take a pivot below this share of its diagonal entry, let alone make it negative. */
    private static final double LEAST_PIVOT_SHARE = 1e-14;

    /** The conjugate of L by row, with reciprocals on the diagonal. Each row is the matrix's column, whitened by those above. */
    private final ComplexArray[] rows;

    private int size;

    public HermitianCholesky(int capacity) {
        rows = ComplexArray.several(capacity, capacity);
    }

    /** What elimination has left of a diagonal entry, as a pivot that is safe to divide by. */
    static double safePivot(double left, double diagonal) {
        return left < LEAST_PIVOT_SHARE * diagonal ? LEAST_PIVOT_SHARE * diagonal : left;
    }

    /**
     * Factors the first {@code n} rows of matrix + diag(added), which must be positive definite.
     *
     * @param determinant is multiplied by that sum's determinant
     */
    public void factor(HermitianMatrix matrix, double[] added, int n, LogProduct determinant) {
        size = n;
        for (int i = 0; i < n; i++) {
            ComplexArray row = rows[i];
            ComplexArray given = matrix.rows[i];
            for (int j = 0; j < i; j++) {
                row.set(j, given.real[j], -given.imag[j]);
            }
            double diagonal = given.real[i] + added[i];
            double pivot = safePivot(diagonal - solve(row, i), diagonal);
            determinant.multiply(pivot);
            row.real[i] = 1 / Math.sqrt(pivot);
        }
    }

    /** Replaces x by L⁻¹x, and returns its squared length. */
    public double whiten(ComplexArray x) {
        return solve(x, size);
    }

    /** Forward substitution through the first rows. Starting a loop costs as much as several steps, so each takes two rows. */
    private double solve(ComplexArray x, int count) {
        double squares = 0;
        for (int i = 0; i < count; i += 2) {
            ComplexArray p = rows[i];
            boolean paired = i + 1 < count;
            ComplexArray q = paired ? rows[i + 1] : p;
            double pRe = x.real[i];
            double pIm = x.imag[i];
            double qRe = 0;
            double qIm = 0;
            for (int k = 0; k < i; k++) {
                pRe -= p.real[k] * x.real[k] + p.imag[k] * x.imag[k];
                pIm -= p.real[k] * x.imag[k] - p.imag[k] * x.real[k];
                qRe -= q.real[k] * x.real[k] + q.imag[k] * x.imag[k];
                qIm -= q.real[k] * x.imag[k] - q.imag[k] * x.real[k];
            }
            pRe *= p.real[i];
            pIm *= p.real[i];
            x.set(i, pRe, pIm);
            squares += pRe * pRe + pIm * pIm;
            if (paired) {
                qRe = (qRe + x.real[i + 1] - (q.real[i] * pRe + q.imag[i] * pIm)) * q.real[i + 1];
                qIm = (qIm + x.imag[i + 1] - (q.real[i] * pIm - q.imag[i] * pRe)) * q.real[i + 1];
                x.set(i + 1, qRe, qIm);
                squares += qRe * qRe + qIm * qIm;
            }
        }
        return squares;
    }
}
