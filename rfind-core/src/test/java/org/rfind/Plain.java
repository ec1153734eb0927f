package org.rfind;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import org.ejml.data.Complex_F64;
import org.ejml.simple.SimpleMatrix;

/**
 * Dense matrices for the kernels' oracles. A complex matrix A + jB is kept as the real [[A, -B], [B, A]], whose products, inverse
 * and transpose are those of the complex one.
 */
public final class Plain {
    private Plain() {}

    public static SimpleMatrix real(int rows, int columns, ToDoubleBiFunction<Integer, Integer> entry) {
        SimpleMatrix matrix = new SimpleMatrix(rows, columns);
        for (int i = 0; i < rows * columns; i++) {
            matrix.set(i, entry.applyAsDouble(i / columns, i % columns));
        }
        return matrix;
    }

    public static SimpleMatrix complex(int rows, int columns, BiFunction<Integer, Integer, Complex_F64> entry) {
        SimpleMatrix matrix = new SimpleMatrix(2 * rows, 2 * columns);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                Complex_F64 value = entry.apply(row, column);
                matrix.set(row, column, value.real);
                matrix.set(rows + row, columns + column, value.real);
                matrix.set(rows + row, column, value.imaginary);
                matrix.set(row, columns + column, -value.imaginary);
            }
        }
        return matrix;
    }

    /** The imaginary part of an entry of a complex matrix. Its real part is {@code get(row, column)}. */
    public static double imag(SimpleMatrix complex, int row, int column) {
        return complex.get(complex.getNumRows() / 2 + row, column);
    }

    public static Complex_F64 phasor(double amplitude, double radians) {
        return new Complex_F64(amplitude * Math.cos(radians), amplitude * Math.sin(radians));
    }

    /** Of a real matrix. That of a complex one is half of this. */
    public static double logDeterminant(SimpleMatrix matrix) {
        return Arrays.stream(matrix.svd(true).getSingularValues())
                .map(Math::log)
                .sum();
    }

    public static SimpleMatrix covariance(int size, double scale, Random random) {
        SimpleMatrix root = real(size, size, (row, column) -> random.nextGaussian());
        return root.mult(root.transpose())
                .divide(size)
                .plus(SimpleMatrix.identity(size).scale(0.1))
                .scale(scale);
    }

    /** Each entry, to a share of the largest. */
    public static void assertClose(SimpleMatrix expected, SimpleMatrix actual, double share) {
        assertEquals(
                0,
                expected.minus(actual).elementMaxAbs(),
                share * expected.elementMaxAbs(),
                () -> expected + " " + actual);
    }
}
