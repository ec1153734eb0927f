package org.rfind.internal.math;

import java.util.Arrays;

/**
 * Factors many small Hermitian matrices of one size as L·Lᴴ, all at once. Each matrix has a <i>lane</i>, which is its index in
 * the array that holds one entry of them all. The innermost loops run over the lanes, and so are long enough to be fast where a
 * single matrix's would not be. A batch of vectors is held likewise, as one array for each entry.
 */
public final class CholeskyBatch {
    private final int size;
    /** By row and column: the matrices' lower triangles, which become L. */
    private final ComplexArray[][] lower;
    /** Of L's diagonal. */
    private final double[][] reciprocal;

    private final ComplexArray[][] inverse;
    private final double[] determinant;
    private final double[] zeros;
    private int lanes;

    public CholeskyBatch(int size, int mostLanes) {
        this.size = size;
        lower = triangle(size, mostLanes);
        inverse = triangle(size, mostLanes);
        reciprocal = new double[size][mostLanes];
        determinant = new double[mostLanes];
        zeros = new double[mostLanes];
    }

    /** Where to write an entry, on or below the diagonal, before each {@link #factor}. */
    public ComplexArray entry(int row, int column) {
        return lower[row][column];
    }

    /** Factors the first {@code count} lanes, which must be positive definite. */
    public void factor(int count) {
        lanes = count;
        Arrays.fill(determinant, 0, count, 1);
        for (int i = 0; i < size; i++) {
            ComplexArray[] row = lower[i];
            double[] diagonal = row[i].real;
            double[] pivot = reciprocal[i];
            System.arraycopy(diagonal, 0, pivot, 0, count);
            for (int j = 0; j < i; j++) {
                for (int k = 0; k < j; k++) {
                    row[j].subtractConjugateProduct(lower[j][k], row[k], count);
                }
                row[j].scaleAndSubtractPowers(reciprocal[j], pivot, count);
            }
            for (int lane = 0; lane < count; lane++) {
                double left = HermitianCholesky.safePivot(pivot[lane], diagonal[lane]);
                determinant[lane] *= left;
                pivot[lane] = 1 / Math.sqrt(left);
            }
        }
    }

    public double determinant(int lane) {
        return determinant[lane];
    }

    /** The last entry on L's diagonal, to the power of -1. Its square is the last entry of the matrix's inverse. */
    public double lastReciprocal(int lane) {
        return reciprocal[size - 1][lane];
    }

    /** Replaces x by L⁻¹x, in the first {@code count} lanes, and subtracts its squared length from a number in each. */
    public void whiten(ComplexArray[] x, double[] from, int count) {
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < i; k++) {
                x[i].subtractProduct(lower[i][k], x[k], count);
            }
            x[i].scaleAndSubtractPowers(reciprocal[i], from, count);
        }
    }

    /** Replaces x by L⁻ᴴx. After {@link #whiten}, that solves the system. */
    public void backSubstitute(ComplexArray[] x, int count) {
        for (int i = size - 1; i >= 0; i--) {
            for (int k = i + 1; k < size; k++) {
                x[i].subtractConjugateProduct(lower[k][i], x[k], count);
            }
            x[i].scale(reciprocal[i], count);
        }
    }

    /** Works out the inverses N, from the last column to the first, by N·L = L⁻ᴴ, which is 0 below its diagonal. */
    public void invert() {
        for (int j = size - 1; j >= 0; j--) {
            for (int i = size - 1; i >= j; i--) {
                ComplexArray entry = inverse[i][j];
                System.arraycopy(i == j ? reciprocal[j] : zeros, 0, entry.real, 0, lanes);
                System.arraycopy(zeros, 0, entry.imag, 0, lanes);
                for (int k = j + 1; k < size; k++) {
                    if (k <= i) {
                        entry.subtractProduct(inverse[i][k], lower[k][j], lanes);
                    } else {
                        entry.subtractConjugateProduct(inverse[k][i], lower[k][j], lanes);
                    }
                }
                entry.scale(reciprocal[j], lanes);
            }
        }
    }

    /** An entry of the inverses, on or below the diagonal, after {@link #invert}. */
    public ComplexArray inverse(int row, int column) {
        return inverse[row][column];
    }

    private static ComplexArray[][] triangle(int size, int lanes) {
        ComplexArray[][] rows = new ComplexArray[size][];
        Arrays.setAll(rows, row -> ComplexArray.several(row + 1, lanes));
        return rows;
    }
}
