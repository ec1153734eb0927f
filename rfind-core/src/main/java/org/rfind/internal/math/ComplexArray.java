package org.rfind.internal.math;

import java.util.stream.Stream;

/**
 * Room for complex numbers, with arithmetic on the first {@code n} of them, entry by entry. The parts are kept apart and each
 * loop has one bare index, which is the form that the JIT vectorizes. A step reads all that it needs before it writes, or the
 * JIT would read it again, since two arrays might be the same.
 */
public final class ComplexArray {
    /**
     * Starting a loop of unknown length takes longer than this many of its steps. So this length, which one antenna's guesses have,
     * gets loops of its own that the JIT unrolls.
     */
    private static final int FEW = 4;

    public final double[] real;
    public final double[] imag;

    public ComplexArray(int capacity) {
        real = new double[capacity];
        imag = new double[capacity];
    }

    public static ComplexArray[] several(int count, int capacity) {
        return Stream.generate(() -> new ComplexArray(capacity)).limit(count).toArray(ComplexArray[]::new);
    }

    public void set(int index, double re, double im) {
        real[index] = re;
        imag[index] = im;
    }

    public void copyFrom(ComplexArray other, int n) {
        System.arraycopy(other.real, 0, real, 0, n);
        System.arraycopy(other.imag, 0, imag, 0, n);
    }

    public void scale(double[] factors, int n) {
        for (int i = 0; i < n; i++) {
            real[i] *= factors[i];
            imag[i] *= factors[i];
        }
    }

    /** Subtracts a·b. */
    public void subtractProduct(ComplexArray a, ComplexArray b, int n) {
        if (n == FEW) {
            for (int i = 0; i < FEW; i++) {
                subtractProductAt(a, b, i);
            }
        } else {
            for (int i = 0; i < n; i++) {
                subtractProductAt(a, b, i);
            }
        }
    }

    /** Subtracts a*·b, where a* is the conjugate. */
    public void subtractConjugateProduct(ComplexArray a, ComplexArray b, int n) {
        if (n == FEW) {
            for (int i = 0; i < FEW; i++) {
                subtractConjugateProductAt(a, b, i);
            }
        } else {
            for (int i = 0; i < n; i++) {
                subtractConjugateProductAt(a, b, i);
            }
        }
    }

    /** Sets a range of entries to those of a, times a real number. */
    public void setToMultiple(ComplexArray a, double factor, int from, int to) {
        for (int i = from; i < to; i++) {
            real[i] = factor * a.real[i];
            imag[i] = factor * a.imag[i];
        }
    }

    /** Subtracts a, times a complex number, from a range of entries. */
    public void subtractMultiple(ComplexArray a, double factorReal, double factorImag, int from, int to) {
        for (int i = from; i < to; i++) {
            double re = a.real[i];
            double im = a.imag[i];
            real[i] -= re * factorReal - im * factorImag;
            imag[i] -= re * factorImag + im * factorReal;
        }
    }

    /** As {@link #scale}, and then subtracts each entry's squared size from a real number. */
    public void scaleAndSubtractPowers(double[] factors, double[] from, int n) {
        if (n == FEW) {
            for (int i = 0; i < FEW; i++) {
                scaleAndSubtractPowerAt(factors, from, i);
            }
        } else {
            for (int i = 0; i < n; i++) {
                scaleAndSubtractPowerAt(factors, from, i);
            }
        }
    }

    /** The squared length of the first {@code n} entries, as a vector. */
    public double power(int n) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += real[i] * real[i] + imag[i] * imag[i];
        }
        return sum;
    }

    /** Writes the inner product thisᴴ·other, of the first {@code n} entries, at one index of a target. */
    public void dot(ComplexArray other, int n, ComplexArray into, int index) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < n; i++) {
            re += real[i] * other.real[i] + imag[i] * other.imag[i];
            im += real[i] * other.imag[i] - imag[i] * other.real[i];
        }
        into.set(index, re, im);
    }

    /** The real part of {@link #dot}. */
    public double realDot(ComplexArray other, int n) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += real[i] * other.real[i] + imag[i] * other.imag[i];
        }
        return sum;
    }

    private void subtractProductAt(ComplexArray a, ComplexArray b, int i) {
        double re = a.real[i] * b.real[i] - a.imag[i] * b.imag[i];
        double im = a.real[i] * b.imag[i] + a.imag[i] * b.real[i];
        real[i] -= re;
        imag[i] -= im;
    }

    private void subtractConjugateProductAt(ComplexArray a, ComplexArray b, int i) {
        double re = a.real[i] * b.real[i] + a.imag[i] * b.imag[i];
        double im = a.real[i] * b.imag[i] - a.imag[i] * b.real[i];
        real[i] -= re;
        imag[i] -= im;
    }

    private void scaleAndSubtractPowerAt(double[] factors, double[] from, int i) {
        double re = real[i] * factors[i];
        double im = imag[i] * factors[i];
        real[i] = re;
        imag[i] = im;
        from[i] -= re * re + im * im;
    }
}
