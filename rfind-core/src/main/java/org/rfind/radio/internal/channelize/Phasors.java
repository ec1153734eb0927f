package org.rfind.radio.internal.channelize;

import static org.rfind.internal.math.Physics.TWO_PI;

/**
 * The arithmetic that {@code Comb} and {@code Channelizer} share. An angle is a {@code long} in which 2<sup>64</sup> is
 * a turn, so a step times a sample's number wraps exactly, however long the radio has run.
 */
public final class Phasors {
    private Phasors() {}

    public static long angle(double turns) {
        return (long) ((turns - Math.rint(turns)) * 0x1p64);
    }

    public static double radians(long angle) {
        return angle * (TWO_PI * 0x1p-64);
    }

    /** Writes {@code count} points of the unit circle. */
    public static void fill(double startRad, double stepRad, int count, float[] re, float[] im) {
        double stepRe = Math.cos(stepRad);
        double stepIm = Math.sin(stepRad);
        double nowRe = Math.cos(startRad);
        double nowIm = Math.sin(startRad);
        for (int n = 0; n < count; n++) {
            re[n] = (float) nowRe;
            im[n] = (float) nowIm;
            double nextRe = nowRe * stepRe - nowIm * stepIm;
            nowIm = nowRe * stepIm + nowIm * stepRe;
            nowRe = nextRe;
        }
    }

    /** Adds a complex multiple of x to a sum. Every array has the same bare index, so that the JIT vectorizes it. */
    public static void accumulate(
            float re, float im, float[] xRe, float[] xIm, int count, float[] sumRe, float[] sumIm) {
        for (int n = 0; n < count; n++) {
            sumRe[n] += re * xRe[n] - im * xIm[n];
        }
        for (int n = 0; n < count; n++) {
            sumIm[n] += re * xIm[n] + im * xRe[n];
        }
    }
}
