package org.rfind.sim;

import org.rfind.internal.math.FastTrig;

/** A complex amplitude. */
record Complex(double re, double im) {
    static final Complex ZERO = new Complex(0, 0);
    static final Complex ONE = new Complex(1, 0);

    static Complex polar(double size, double radians) {
        return new Complex(size * FastTrig.cos(radians), size * FastTrig.sin(radians));
    }

    Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    Complex inverse() {
        return new Complex(re / power(), -im / power());
    }

    double power() {
        return re * re + im * im;
    }
}
