package org.rfind.internal.math;

import java.util.stream.IntStream;

/** Sine and cosine to 1e-9 from a table. The JDK's take ten times as long, and they dominated the estimators. */
public final class FastTrig {
    private static final int SIZE = 2048;
    private static final double STEP = Physics.TWO_PI / SIZE;
    private static final double[] SINE =
            IntStream.range(0, SIZE).mapToDouble(i -> StrictMath.sin(i * STEP)).toArray();

    private FastTrig() {}

    public static double sin(double radians) {
        return lookUp(radians, 0);
    }

    public static double cos(double radians) {
        return lookUp(radians, SIZE / 4);
    }

    /** The same angle, from -π to π. */
    public static double wrap(double radians) {
        return radians - Physics.TWO_PI * Math.rint(radians * (1 / Physics.TWO_PI));
    }

    private static double lookUp(double radians, int shift) {
        double steps = Math.rint(radians * (1 / STEP));
        double rest = radians - steps * STEP;
        int index = (int) (long) steps + shift;
        return SINE[index & (SIZE - 1)] * (1 - 0.5 * rest * rest) + SINE[(index + SIZE / 4) & (SIZE - 1)] * rest;
    }
}
