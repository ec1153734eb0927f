package org.rfind.internal.math;

/**
 * Factors a Hermitian matrix C as L·Lᴴ, together with a <i>border</i> of a few columns B. It then gives BᴴC⁻¹B, and for any
 * vector x both L⁻¹x and BᴴC⁻¹x. This is where the default estimator spends the most time.
 *
 * <p>Bᴴ is kept as further rows under C, and each step takes a multiple of one column from another. That is a loop which the JIT
 * vectorizes, and the border costs little more than making it longer.
 */
public final class BorderedCholesky {
    /** By column: L and, under it, (L⁻¹B)ᴴ, each column times its diagonal entry of L. */
    private final ComplexArray[] columns;
    /** The reciprocals of L's diagonal, and their squares. */
    private final double[] reciprocal;

    private final double[] reciprocalSquare;
    private final ComplexArray[] whiteBorder;
    private int size;

    public BorderedCholesky(int capacity, int borderColumns) {
        columns = ComplexArray.several(capacity, capacity + borderColumns);
        reciprocal = new double[capacity];
        reciprocalSquare = new double[capacity];
        whiteBorder = ComplexArray.several(borderColumns, capacity);
    }

    /**
     * Factors C = scale·matrix + diag(added), which must be positive definite.
     *
     * @param matrix by column, of which only the first {@code n} rows from the diagonal down are used
     * @param determinant is multiplied by that of C
     */
    public void factor(
            double scale, ComplexArray[] matrix, double[] added, ComplexArray[] border, int n, LogProduct determinant) {
        size = n;
        int rows = n + border.length;
        for (int j = 0; j < n; j++) {
            ComplexArray column = columns[j];
            column.setToMultiple(matrix[j], scale, j, n);
            column.real[j] += added[j];
            for (int b = 0; b < border.length; b++) {
                column.set(n + b, border[b].real[j], -border[b].imag[j]);
            }
        }
        for (int k = 0; k < n; k++) {
            ComplexArray column = columns[k];
            double pivot = HermitianCholesky.safePivot(column.real[k], scale * matrix[k].real[k] + added[k]);
            determinant.multiply(pivot);
            double inverse = 1 / pivot;
            for (int j = k + 1; j < n; j++) {
                columns[j].subtractMultiple(column, inverse * column.real[j], -inverse * column.imag[j], j, rows);
            }
            reciprocalSquare[k] = inverse;
            reciprocal[k] = Math.sqrt(inverse);
            for (int b = 0; b < border.length; b++) {
                whiteBorder[b].set(k, reciprocal[k] * column.real[n + b], -reciprocal[k] * column.imag[n + b]);
            }
        }
    }

    /** Writes BᴴC⁻¹B. */
    public void gram(HermitianMatrix into) {
        for (int row = 0; row < whiteBorder.length; row++) {
            for (int column = 0; column <= row; column++) {
                whiteBorder[row].dot(whiteBorder[column], size, into.rows[row], column);
            }
        }
    }

    /**
     * Replaces x by L⁻¹x.
     *
     * @param x must have room for one more entry for each column of the border
     * @param matchInto gets BᴴC⁻¹x
     */
    public void whiten(ComplexArray x, ComplexArray matchInto) {
        int rows = size + whiteBorder.length;
        for (int i = size; i < rows; i++) {
            x.set(i, 0, 0);
        }
        for (int k = 0; k < size; k++) {
            double inverse = reciprocalSquare[k];
            x.subtractMultiple(columns[k], inverse * x.real[k], inverse * x.imag[k], k + 1, rows);
        }
        for (int k = 0; k < size; k++) {
            x.set(k, reciprocal[k] * x.real[k], reciprocal[k] * x.imag[k]);
        }
        for (int i = size; i < rows; i++) {
            matchInto.set(i - size, -x.real[i], -x.imag[i]);
        }
    }
}
