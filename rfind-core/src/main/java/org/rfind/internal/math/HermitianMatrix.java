package org.rfind.internal.math;

/** Room for a complex matrix that equals its conjugate transpose. Only the lower triangle is used, by row. */
public final class HermitianMatrix {
    public final double[][] real;
    public final double[][] imag;

    public HermitianMatrix(int capacity) {
        real = new double[capacity][capacity];
        imag = new double[capacity][capacity];
    }
}
