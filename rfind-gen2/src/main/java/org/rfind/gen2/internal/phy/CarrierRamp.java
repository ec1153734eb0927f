package org.rfind.gen2.internal.phy;

import org.rfind.internal.math.FastTrig;

/** The envelopes that turn the carrier on and off. A step would be too fast for Gen2, overshoot, and splatter. */
public final class CarrierRamp {
    /** From 10 to 90 % that is 59 µs, where Gen2 allows 1 to 500. */
    public static final double LENGTH_S = 100e-6;

    private final float[] up;
    private final float[] down;

    public CarrierRamp(double sampleRateHz) {
        up = new float[(int) Math.round(LENGTH_S * sampleRateHz)];
        down = new float[up.length];
        for (int n = 0; n < up.length; n++) {
            up[n] = (float) edge((n + 0.5) / up.length - 0.5);
            down[up.length - 1 - n] = up[n];
        }
    }

    /** A raised cosine that goes from 0 at -0.5 to 1 at 0.5. It has no corners, so its spectrum falls off quickly. */
    static double edge(double x) {
        return x <= -0.5 ? 0 : x >= 0.5 ? 1 : 0.5 + 0.5 * FastTrig.sin(Math.PI * x);
    }

    public int length() {
        return up.length;
    }

    public float[] up() {
        return up;
    }

    public float[] down() {
        return down;
    }
}
