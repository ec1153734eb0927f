package org.rfind.internal.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.Complex_F64;
import org.ejml.simple.SimpleMatrix;
import org.rfind.Plain;

class SolverProperties {
    /** The scales take a determinant past what a double holds, both ways. */
    @Property(seed = "1", tries = 100)
    void choleskySolvesAsEjmlDoes(
            @ForAll @IntRange(min = 1, max = 40) int n,
            @ForAll @IntRange(min = -12, max = 12) int decades,
            @ForAll long seed) {
        Random random = new Random(seed);
        SimpleMatrix a = hermitian(n, Math.pow(10, decades), random);
        double[] added = random.doubles(n, 0, Math.pow(10, decades)).toArray();
        HermitianMatrix lower = new HermitianMatrix(n + 2);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                lower.rows[i].set(j, a.get(i, j), Plain.imag(a, i, j));
            }
        }
        SimpleMatrix sum = a.plus(diagonal(added));
        SimpleMatrix b = gaussian(n, 2, random);
        SimpleMatrix products = b.transpose().mult(sum.solve(b));

        HermitianCholesky cholesky = new HermitianCholesky(n + 2);
        LogProduct determinant = new LogProduct();
        cholesky.factor(lower, added, n, determinant);
        assertEquals(Plain.logDeterminant(sum) / 2, determinant.log(), 1e-8);
        ComplexArray[] x = columns(b, n);
        assertEquals(1, cholesky.whiten(x[0]) / products.get(0, 0), 1e-9);
        cholesky.whiten(x[1]);
        ComplexArray dot = new ComplexArray(1);
        x[0].dot(x[1], n, dot, 0);
        assertEntry(products, 0, 1, dot, 0);
    }

    /** The last of the random columns is the vector, and the others are the border. */
    @Property(seed = "5", tries = 100)
    void theBorderedCholeskySolvesAsEjmlDoes(
            @ForAll @IntRange(min = 1, max = 40) int n,
            @ForAll @IntRange(min = 1, max = 6) int borders,
            @ForAll @IntRange(min = -12, max = 12) int decades,
            @ForAll long seed) {
        Random random = new Random(seed);
        double scale = Math.pow(10, decades);
        SimpleMatrix a = hermitian(n, 1, random);
        double[] added = random.doubles(n, 0, scale).toArray();
        SimpleMatrix sum = a.scale(scale).plus(diagonal(added));
        SimpleMatrix b = gaussian(n, borders + 1, random);
        SimpleMatrix products = b.transpose().mult(sum.solve(b));

        BorderedCholesky cholesky = new BorderedCholesky(n + 2, borders);
        LogProduct determinant = new LogProduct();
        ComplexArray[] x = columns(b, n + borders);
        cholesky.factor(scale, columns(a, n), added, Arrays.copyOf(x, borders), n, determinant);
        assertEquals(Plain.logDeterminant(sum) / 2, determinant.log(), 1e-8);
        HermitianMatrix gram = new HermitianMatrix(borders);
        cholesky.gram(gram);
        ComplexArray match = new ComplexArray(borders);
        x[borders].set(n, 1, 1);
        cholesky.whiten(x[borders], match);
        assertEquals(1, x[borders].power(n) / products.get(borders, borders), 1e-9);
        for (int row = 0; row < borders; row++) {
            assertEntry(products, row, borders, match, row);
            for (int column = 0; column <= row; column++) {
                assertEntry(products, row, column, gram.rows[row], column);
            }
        }
    }

    @Property(seed = "6", tries = 40)
    void eachLaneOfABatchIsSolvedAsEjmlDoes(
            @ForAll @IntRange(min = 1, max = 7) int n,
            @ForAll @IntRange(min = 1, max = 30) int lanes,
            @ForAll long seed) {
        Random random = new Random(seed);
        CholeskyBatch batch = new CholeskyBatch(n, lanes + 1);
        SimpleMatrix[] a = new SimpleMatrix[lanes];
        SimpleMatrix[] b = new SimpleMatrix[lanes];
        ComplexArray[] x = ComplexArray.several(n, lanes);
        for (int lane = 0; lane < lanes; lane++) {
            a[lane] = hermitian(n, 1, random);
            b[lane] = gaussian(n, 1, random);
            for (int i = 0; i < n; i++) {
                x[i].set(lane, b[lane].get(i, 0), Plain.imag(b[lane], i, 0));
                for (int j = 0; j <= i; j++) {
                    batch.entry(i, j).set(lane, a[lane].get(i, j), Plain.imag(a[lane], i, j));
                }
            }
        }
        double[] lessSquares = new double[lanes];
        batch.factor(lanes);
        batch.whiten(x, lessSquares, lanes);
        batch.backSubstitute(x, lanes);
        batch.invert();
        for (int lane = 0; lane < lanes; lane++) {
            SimpleMatrix inverse = a[lane].invert();
            SimpleMatrix solution = inverse.mult(b[lane]);
            assertEquals(Plain.logDeterminant(a[lane]) / 2, Math.log(batch.determinant(lane)), 1e-9);
            assertEquals(-b[lane].transpose().mult(solution).get(0, 0), lessSquares[lane], 1e-9);
            assertEquals(inverse.get(n - 1, n - 1), Math.pow(batch.lastReciprocal(lane), 2), 1e-9);
            for (int i = 0; i < n; i++) {
                assertEntry(solution, i, 0, x[i], lane);
                for (int j = 0; j <= i; j++) {
                    assertEntry(inverse, i, j, batch.inverse(i, j), lane);
                }
            }
        }
    }

    @Property(seed = "2", tries = 100)
    void theSymmetricInverseIsEjmls(
            @ForAll @IntRange(min = 1, max = 32) int n,
            @ForAll @IntRange(min = -12, max = 12) int decades,
            @ForAll long seed) {
        SimpleMatrix a = Plain.covariance(n, Math.pow(10, decades), new Random(seed));
        double[][] inverse = a.toArray2();
        assertEquals(Plain.logDeterminant(a), SymmetricInverse.invert(inverse, n), 1e-8);
        Plain.assertClose(a.invert(), new SimpleMatrix(inverse), 1e-9);
    }

    @Property(seed = "3", tries = 100)
    void theIndexSortIsTheJdksStableSort(@ForAll @IntRange(max = 600) int n, @ForAll long seed) {
        double[] keys = new Random(seed).ints(n, 0, 50).asDoubleStream().toArray();
        int[] order = new int[n];
        IndexSort.sort(keys, order, n);
        assertArrayEquals(sorted(n, Comparator.comparingDouble(i -> keys[i])), order);
        IndexSort.sortFalling(keys, order, n, new double[n]);
        assertArrayEquals(sorted(n, Comparator.comparingDouble(i -> -keys[i])), order);
    }

    @Property(seed = "4", tries = 100)
    void logWeightsAreThePlainWeightsAtAnyOffset(
            @ForAll @IntRange(min = 1, max = 50) int n,
            @ForAll @IntRange(min = -5000, max = 5000) int offset,
            @ForAll long seed) {
        double[] weights = new Random(seed).doubles(n, -60, 0).map(Math::exp).toArray();
        double total = Arrays.stream(weights).sum();
        double[] logs = Arrays.stream(weights).map(w -> Math.log(w) + offset).toArray();
        double[] given = logs.clone();
        double[] probabilities = new double[n];
        assertEquals(Math.log(total) + offset, LogWeights.normalize(logs, n, probabilities), 1e-9);
        assertEquals(Math.log(total) + offset, LogWeights.sum(logs, n), 1e-9);
        assertEquals(Math.log(weights[0] + weights[n - 1]) + offset, LogWeights.add(logs[0], logs[n - 1]), 1e-9);
        assertArrayEquals(Arrays.stream(weights).map(w -> w / total).toArray(), probabilities, 1e-9);
        assertArrayEquals(given, logs);
    }

    private static SimpleMatrix gaussian(int rows, int columns, Random random) {
        return Plain.complex(rows, columns, (i, j) -> new Complex_F64(random.nextGaussian(), random.nextGaussian()));
    }

    private static SimpleMatrix hermitian(int n, double scale, Random random) {
        SimpleMatrix root = gaussian(n, n + 3, random);
        return root.mult(root.transpose()).scale(scale);
    }

    private static SimpleMatrix diagonal(double[] values) {
        return Plain.complex(values.length, values.length, (i, j) -> new Complex_F64(i.equals(j) ? values[i] : 0, 0));
    }

    private static ComplexArray[] columns(SimpleMatrix m, int capacity) {
        ComplexArray[] columns = ComplexArray.several(m.getNumCols() / 2, capacity);
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < m.getNumRows() / 2; i++) {
                columns[j].set(i, m.get(i, j), Plain.imag(m, i, j));
            }
        }
        return columns;
    }

    private static void assertEntry(SimpleMatrix expected, int row, int column, ComplexArray actual, int index) {
        assertEquals(expected.get(row, column), actual.real[index], 1e-9 * expected.elementMaxAbs());
        assertEquals(Plain.imag(expected, row, column), actual.imag[index], 1e-9 * expected.elementMaxAbs());
    }

    private static int[] sorted(int n, Comparator<Integer> order) {
        return IntStream.range(0, n).boxed().sorted(order).mapToInt(i -> i).toArray();
    }
}
