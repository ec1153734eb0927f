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
        SimpleMatrix root =
                Plain.complex(n, n + 3, (i, j) -> new Complex_F64(random.nextGaussian(), random.nextGaussian()));
        SimpleMatrix a = root.mult(root.transpose()).scale(Math.pow(10, decades));
        HermitianMatrix lower = new HermitianMatrix(n + 2);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                lower.real[i][j] = a.get(i, j);
                lower.imag[i][j] = Plain.imag(a, i, j);
            }
        }
        double[] re = random.doubles(n, -1, 1).toArray();
        double[] im = random.doubles(n, -1, 1).toArray();
        SimpleMatrix b = Plain.complex(n, 1, (i, j) -> new Complex_F64(re[i], im[i]));
        SimpleMatrix x = a.solve(b);
        int from = random.nextInt(n);

        HermitianCholesky cholesky = new HermitianCholesky(n + 2);
        assertEquals(Plain.logDeterminant(a) / 2, cholesky.factor(lower, n), 1e-8);
        assertEquals(1, cholesky.whiten(re, im) / b.transpose().mult(x).get(0, 0), 1e-9);
        cholesky.backSubstitute(re, im, from);
        for (int i = from; i < n; i++) {
            assertEquals(x.get(i, 0), re[i], 1e-9 * x.elementMaxAbs());
            assertEquals(Plain.imag(x, i, 0), im[i], 1e-9 * x.elementMaxAbs());
        }
        double[][] block = new double[n - from][n - from];
        cholesky.invertFrom(from, block, re, im);
        Plain.assertClose(a.invert().extractMatrix(from, n, from, n), new SimpleMatrix(block), 1e-9);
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

    private static int[] sorted(int n, Comparator<Integer> order) {
        return IntStream.range(0, n).boxed().sorted(order).mapToInt(i -> i).toArray();
    }
}
