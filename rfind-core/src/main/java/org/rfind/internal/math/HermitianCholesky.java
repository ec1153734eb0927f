package org.rfind.internal.math;

/**
 * Factors a Hermitian matrix as L·Lᴴ, and whitens vectors by L⁻¹. EJML's complex solvers give neither the half-solve nor a
 * size that changes without allocating, and this is where the default estimator spends its time.
 *
 * <p>Its loops are too short to be vectorized, and starting one costs as much as several of its steps. So each loop takes two
 * rows of L, and where it can two vectors, at once.
 */
public final class HermitianCholesky {
    /** Rounding must not take a pivot below this share of its diagonal entry, let alone make it negative. */
    static final double LEAST_PIVOT_SHARE = 1e-14;

    /** The conjugate of L by row, with reciprocals on the diagonal. Each row is the matrix's column, whitened by those above. */
    private final ComplexArray[] rows;

    private int size;

    public HermitianCholesky(int capacity) {
        rows = ComplexArray.several(capacity, capacity);
    }

    /**
     * Factors the first {@code n} rows of scale·matrix + diag(added), which must be positive definite.
     *
     * @param determinant is multiplied by that sum's determinant
     */
    public void factor(double scale, HermitianMatrix matrix, double[] added, int n, LogProduct determinant) {
        size = n;
        for (int i = 0; i < n; i++) {
            ComplexArray row = rows[i];
            ComplexArray given = matrix.rows[i];
            for (int j = 0; j <= i; j++) {
                row.set(j, scale * given.real[j], -scale * given.imag[j]);
            }
            row.real[i] += added[i];
        }
        for (int i = 0; i + 1 < n; i += 2) {
            solvePairs(rows[i], rows[i + 1], i);
            finishPair(i, determinant);
        }
        if (n % 2 == 1) {
            ComplexArray last = rows[n - 1];
            last.real[n - 1] = pivot(last.real[n - 1], solvePairs(last, n - 1), determinant);
        }
    }

    /** Replaces x by L⁻¹x, and returns its squared length. */
    public double whiten(ComplexArray x) {
        return solvePairs(x, size & ~1) + (size % 2 == 1 ? solveRow(x, size - 1) : 0);
    }

    /** Whitens two vectors, in less time than one after the other. */
    public void whiten(ComplexArray x, ComplexArray y) {
        solvePairs(x, y, size & ~1);
        if (size % 2 == 1) {
            solveRow(x, size - 1);
            solveRow(y, size - 1);
        }
    }

    /** The reciprocal of a diagonal entry of L, from the matrix's own entry and the squared length of the row before it. */
    private static double pivot(double diagonal, double explained, LogProduct determinant) {
        double left = diagonal - explained;
        left = left < LEAST_PIVOT_SHARE * diagonal ? LEAST_PIVOT_SHARE * diagonal : left;
        determinant.multiply(left);
        return 1 / Math.sqrt(left);
    }

    /** The 2 × 2 block on the diagonal, of two rows that are otherwise done. */
    private void finishPair(int i, LogProduct determinant) {
        ComplexArray p = rows[i];
        ComplexArray q = rows[i + 1];
        double pp = 0;
        double qq = 0;
        double re = q.real[i];
        double im = q.imag[i];
        for (int k = 0; k < i; k++) {
            pp += p.real[k] * p.real[k] + p.imag[k] * p.imag[k];
            qq += q.real[k] * q.real[k] + q.imag[k] * q.imag[k];
            re -= p.real[k] * q.real[k] + p.imag[k] * q.imag[k];
            im -= p.real[k] * q.imag[k] - p.imag[k] * q.real[k];
        }
        double first = pivot(p.real[i], pp, determinant);
        re *= first;
        im *= first;
        p.real[i] = first;
        q.set(i, re, im);
        q.real[i + 1] = pivot(q.real[i + 1], qq + re * re + im * im, determinant);
    }

    /** Forward substitution for one entry of x, whose squared size it returns. */
    private double solveRow(ComplexArray x, int i) {
        ComplexArray p = rows[i];
        double re = x.real[i];
        double im = x.imag[i];
        for (int k = 0; k < i; k++) {
            re -= p.real[k] * x.real[k] + p.imag[k] * x.imag[k];
            im -= p.real[k] * x.imag[k] - p.imag[k] * x.real[k];
        }
        x.set(i, re * p.real[i], im * p.real[i]);
        return x.real[i] * x.real[i] + x.imag[i] * x.imag[i];
    }

    /** As {@link #solveRow}, for each of an even number of entries. */
    private double solvePairs(ComplexArray x, int count) {
        double squares = 0;
        for (int i = 0; i < count; i += 2) {
            ComplexArray p = rows[i];
            ComplexArray q = rows[i + 1];
            double pRe = x.real[i];
            double pIm = x.imag[i];
            double qRe = x.real[i + 1];
            double qIm = x.imag[i + 1];
            for (int k = 0; k < i; k++) {
                pRe -= p.real[k] * x.real[k] + p.imag[k] * x.imag[k];
                pIm -= p.real[k] * x.imag[k] - p.imag[k] * x.real[k];
                qRe -= q.real[k] * x.real[k] + q.imag[k] * x.imag[k];
                qIm -= q.real[k] * x.imag[k] - q.imag[k] * x.real[k];
            }
            squares += store(x, i, p, q, pRe, pIm, qRe, qIm);
        }
        return squares;
    }

    /** The same for two vectors. */
    private void solvePairs(ComplexArray x, ComplexArray y, int count) {
        for (int i = 0; i < count; i += 2) {
            ComplexArray p = rows[i];
            ComplexArray q = rows[i + 1];
            double pxRe = x.real[i];
            double pxIm = x.imag[i];
            double qxRe = x.real[i + 1];
            double qxIm = x.imag[i + 1];
            double pyRe = y.real[i];
            double pyIm = y.imag[i];
            double qyRe = y.real[i + 1];
            double qyIm = y.imag[i + 1];
            for (int k = 0; k < i; k++) {
                pxRe -= p.real[k] * x.real[k] + p.imag[k] * x.imag[k];
                pxIm -= p.real[k] * x.imag[k] - p.imag[k] * x.real[k];
                qxRe -= q.real[k] * x.real[k] + q.imag[k] * x.imag[k];
                qxIm -= q.real[k] * x.imag[k] - q.imag[k] * x.real[k];
                pyRe -= p.real[k] * y.real[k] + p.imag[k] * y.imag[k];
                pyIm -= p.real[k] * y.imag[k] - p.imag[k] * y.real[k];
                qyRe -= q.real[k] * y.real[k] + q.imag[k] * y.imag[k];
                qyIm -= q.real[k] * y.imag[k] - q.imag[k] * y.real[k];
            }
            store(x, i, p, q, pxRe, pxIm, qxRe, qxIm);
            store(y, i, p, q, pyRe, pyIm, qyRe, qyIm);
        }
    }

    /** Solves the 2 × 2 block of the rows p and q for entries i and i + 1 of x, and returns their squared length. */
    private static double store(
            ComplexArray x, int i, ComplexArray p, ComplexArray q, double pRe, double pIm, double qRe, double qIm) {
        double firstRe = pRe * p.real[i];
        double firstIm = pIm * p.real[i];
        double secondRe = (qRe - (q.real[i] * firstRe + q.imag[i] * firstIm)) * q.real[i + 1];
        double secondIm = (qIm - (q.real[i] * firstIm - q.imag[i] * firstRe)) * q.real[i + 1];
        x.set(i, firstRe, firstIm);
        x.set(i + 1, secondRe, secondIm);
        return firstRe * firstRe + firstIm * firstIm + secondRe * secondRe + secondIm * secondIm;
    }
}
