package org.rfind.internal.math;

/** A complex result that the caller owns, for loops that must not allocate. */
public final class Phasor {
    private double real;
    private double imag;

    public void set(double real, double imag) {
        this.real = real;
        this.imag = imag;
    }

    public double real() {
        return real;
    }

    public double imag() {
        return imag;
    }

    public double power() {
        return real * real + imag * imag;
    }
}
