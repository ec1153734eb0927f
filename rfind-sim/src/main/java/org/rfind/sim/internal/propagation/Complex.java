package org.rfind.sim.internal.propagation;

import org.rfind.internal.math.FastTrig;

/** A complex amplitude. */
public record Complex(double re, double im) {
    public static final Complex ZERO = new Complex(0, 0);
    public static final Complex ONE = new Complex(1, 0);

    public static Complex polar(double size, double radians) {
        return new Complex(size * FastTrig.cos(radians), size * FastTrig.sin(radians));
    }

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    public Complex inverse() {
        return new Complex(re / power(), -im / power());
    }

    public double power() {
        return re * re + im * im;
    }
}
