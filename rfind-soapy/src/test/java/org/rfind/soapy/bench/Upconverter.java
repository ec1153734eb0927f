package org.rfind.soapy.bench;

import java.util.Arrays;

/** Raises one of the simulator's streams to the radio's rate, and moves it to its place in the band. */
final class Upconverter {
    /** Flat within 0.1 dB to a fifth of the stream's rate. */
    private static final int TAPS = 6;

    private final int decimation;
    private final int count;

    /** The simulator writes a packet after the end of the last. */
    final float[] i;

    final float[] q;

    static final int OFFSET = TAPS - 1;

    private final float[][] taps;
    private final float[] turnRe;
    private final float[] turnIm;
    private double radPerSample = Double.NaN;

    Upconverter(int decimation, int narrowSamples) {
        this.decimation = decimation;
        count = narrowSamples;
        i = new float[OFFSET + count];
        q = new float[OFFSET + count];
        turnRe = new float[count * decimation];
        turnIm = new float[count * decimation];
        taps = new float[decimation][TAPS];
        // Lagrange's weights sum to 1, so the strong leakage at 0 Hz has no images.
        for (int phase = 0; phase < decimation; phase++) {
            double place = TAPS / 2.0 - 1 + (double) phase / decimation;
            Arrays.fill(taps[phase], 1);
            for (int tap = 0; tap < TAPS; tap++) {
                for (int other = 0; other < TAPS; other++) {
                    taps[phase][tap] *= other == tap ? 1 : (float) ((place - other) / (tap - other));
                }
            }
        }
    }

    /** Adds the packet to interleaved samples. */
    void addTo(float[] wide, double gain, double startRad, double stepRad) {
        if (stepRad != radPerSample) {
            radPerSample = stepRad;
            for (int n = 0; n < turnRe.length; n++) {
                turnRe[n] = (float) Math.cos(stepRad * n);
                turnIm[n] = (float) Math.sin(stepRad * n);
            }
        }
        float startRe = (float) (gain * Math.cos(startRad));
        float startIm = (float) (gain * Math.sin(startRad));
        for (int phase = 0; phase < decimation; phase++) {
            float[] t = taps[phase];
            for (int m = 0, n = phase; m < count; m++, n += decimation) {
                float re = interpolate(t, i, m);
                float im = interpolate(t, q, m);
                float cos = startRe * turnRe[n] - startIm * turnIm[n];
                float sin = startRe * turnIm[n] + startIm * turnRe[n];
                wide[2 * n] += re * cos - im * sin;
                wide[2 * n + 1] += re * sin + im * cos;
            }
        }
        System.arraycopy(i, count, i, 0, OFFSET);
        System.arraycopy(q, count, q, 0, OFFSET);
    }

    private static float interpolate(float[] t, float[] x, int m) {
        return t[0] * x[m] + t[1] * x[m + 1] + t[2] * x[m + 2] + t[3] * x[m + 3] + t[4] * x[m + 4] + t[5] * x[m + 5];
    }
}
