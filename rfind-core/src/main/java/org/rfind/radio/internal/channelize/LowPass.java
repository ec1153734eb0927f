package org.rfind.radio.internal.channelize;

import java.util.Arrays;

/** The channelizer's filter: a Kaiser-windowed sinc with a gain of 1. */
public final class LowPass {
    /** The filter's length in narrow samples. */
    public static final int TAPS_PER_PHASE = 10;

    private static final double KAISER_BETA = 8.3;

    private LowPass() {}

    /**
     * The taps are symmetric about the centre, at half the length, and 0 at every other multiple of the decimation. The
     * last would be 0, like the first, and is left off.
     */
    public static double[] taps(int decimation) {
        double[] taps = new double[TAPS_PER_PHASE * decimation];
        int centre = taps.length / 2;
        for (int n = 0; n < taps.length; n++) {
            double x = Math.PI * (n - centre) / decimation;
            double edge = (double) (n - centre) / centre;
            taps[n] = (n == centre ? 1 : Math.sin(x) / x) * besselI0(KAISER_BETA * Math.sqrt(1 - edge * edge));
        }
        double gain = Arrays.stream(taps).sum();
        return Arrays.stream(taps).map(tap -> tap / gain).toArray();
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-16 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
