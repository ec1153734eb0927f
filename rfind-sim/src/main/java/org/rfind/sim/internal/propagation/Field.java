package org.rfind.sim.internal.propagation;

import org.rfind.Vec3;

/** A wave's electric field, as a complex vector, with time as exp(jωt). */
record Field(Vec3 re, Vec3 im) {
    /** The field with these parts along two directions. */
    static Field of(Complex first, Vec3 alongFirst, Complex second, Vec3 alongSecond) {
        return new Field(
                alongFirst.times(first.re()).plus(alongSecond.times(second.re())),
                alongFirst.times(first.im()).plus(alongSecond.times(second.im())));
    }

    /** The plain dot product, with nothing conjugated. */
    Complex along(Vec3 direction) {
        return new Complex(re.dot(direction), im.dot(direction));
    }
}
