package org.rfind.radio.internal.channelize;

import static org.rfind.radio.internal.channelize.Rows.BLOCK;

/** Moves one tone's filtered samples to 0 Hz, and takes out the phase that the tone was sent with. */
public final class Derotator {
    private final int decimation;
    private final float[] turnRe = Rows.one();
    private final float[] turnIm = Rows.one();
    private final float[] workRe = Rows.one();
    private final float[] workIm = Rows.one();
    private long anglePerSample;
    private double phaseRad;

    public Derotator(int decimation) {
        this.decimation = decimation;
    }

    /** Takes the tone's step for each wide sample, as a {@link Phasors} angle, and its phase at sample 0. */
    public void tune(long anglePerSample, double phaseRad) {
        this.anglePerSample = anglePerSample;
        this.phaseRad = phaseRad;
        Phasors.fill(0, -Phasors.radians(anglePerSample * decimation), BLOCK, turnRe, turnIm);
    }

    /** Turns, in place, the outputs of a block whose input began at this wide sample. */
    public void derotate(long firstWideSample, int outputs, float[] re, float[] im) {
        multiply(re, turnRe, -1, im, turnIm, outputs, workRe);
        multiply(re, turnIm, 1, im, turnRe, outputs, workIm);
        double startRad = phaseRad + Phasors.radians(anglePerSample * firstWideSample);
        float cos = (float) Math.cos(startRad);
        float sin = (float) Math.sin(startRad);
        RowSums.combine(cos, workRe, sin, workIm, outputs, re);
        RowSums.combine(-sin, workRe, cos, workIm, outputs, im);
    }

    private static void multiply(float[] a, float[] x, float sign, float[] b, float[] y, int count, float[] target) {
        for (int n = 0; n < count; n++) {
            target[n] = a[n] * x[n] + sign * b[n] * y[n];
        }
    }
}
