package org.rfind.radio.internal.channelize;

import java.util.Arrays;

/**
 * Filters once for all the tones. The filter is moved to the first tone, and the others differ from that by a factor that
 * repeats every {@code period} taps, so the taps that share a factor are summed first. Off a grid, no two share one.
 */
public final class GridFilter implements ToneFilter {
    private static final long PERIOD_TOLERANCE = Phasors.angle(1e-10);

    private final int decimation;
    private final double[] lowPass;
    private final float[] tapRe;
    private final float[] tapIm;
    private final float[][] factorRe;
    private final float[][] factorIm;
    private final float[][] rowRe;
    private final float[][] rowIm;
    private final float[] workRe = Rows.one();
    private final float[] workIm = Rows.one();
    private final float[] foldRe = Rows.one();
    private final float[] foldIm = Rows.one();
    private int tones;
    private int period;

    /** Borrows a row for each step of the decimation, real and imaginary, and keeps nothing in them between calls. */
    public GridFilter(double[] lowPass, int maxTones, float[][] rowRe, float[][] rowIm) {
        this.lowPass = lowPass;
        decimation = rowRe.length;
        this.rowRe = rowRe;
        this.rowIm = rowIm;
        tapRe = new float[lowPass.length];
        tapIm = new float[lowPass.length];
        factorRe = new float[maxTones][lowPass.length];
        factorIm = new float[maxTones][lowPass.length];
    }

    @Override
    public void tune(long[] anglePerSample, int tones) {
        this.tones = tones;
        Phasors.fill(0, -Phasors.radians(anglePerSample[0]), lowPass.length, tapRe, tapIm);
        for (int n = 0; n < lowPass.length; n++) {
            tapRe[n] *= (float) lowPass[n];
            tapIm[n] *= (float) lowPass[n];
        }
        period = period(anglePerSample, tones);
        for (int k = 0; k < tones; k++) {
            Phasors.fill(0, Phasors.radians(anglePerSample[0] - anglePerSample[k]), period, factorRe[k], factorIm[k]);
        }
    }

    @Override
    public long cost(long[] anglePerSample, int tones) {
        long copy = 4;
        long accumulate = 8;
        return lowPass.length * (copy + accumulate) + accumulate * tones * period(anglePerSample, tones);
    }

    @Override
    public void filter(float[] wideI, float[] wideQ, int from, int outputs, float[][] re, float[][] im) {
        deal(wideI, from, Rows.columns(outputs), rowRe);
        deal(wideQ, from, Rows.columns(outputs), rowIm);
        for (int k = 0; k < tones; k++) {
            Arrays.fill(re[k], 0, outputs, 0);
            Arrays.fill(im[k], 0, outputs, 0);
        }
        for (int first = 0; first < period; first++) {
            Arrays.fill(foldRe, 0, outputs, 0);
            Arrays.fill(foldIm, 0, outputs, 0);
            for (int n = first; n < tapRe.length; n += period) {
                // A copy is cheaper than reading at an offset, which the JIT does not vectorize.
                System.arraycopy(rowRe[n % decimation], n / decimation, workRe, 0, outputs);
                System.arraycopy(rowIm[n % decimation], n / decimation, workIm, 0, outputs);
                Phasors.accumulate(tapRe[n], tapIm[n], workRe, workIm, outputs, foldRe, foldIm);
            }
            for (int k = 0; k < tones; k++) {
                Phasors.accumulate(factorRe[k][first], factorIm[k][first], foldRe, foldIm, outputs, re[k], im[k]);
            }
        }
    }

    private void deal(float[] wide, int from, int columns, float[][] rows) {
        for (int start = 0; start < columns; start += Rows.TILE) {
            int end = Math.min(columns, start + Rows.TILE);
            for (int p = 0; p < decimation; p++) {
                float[] row = rows[p];
                for (int column = start, at = from + start * decimation + p; column < end; column++, at += decimation) {
                    row[column] = wide[at];
                }
            }
        }
    }

    private int period(long[] anglePerSample, int tones) {
        int samples = 1;
        while (samples < lowPass.length && !repeatsAfter(samples, anglePerSample, tones)) {
            samples++;
        }
        return samples;
    }

    private static boolean repeatsAfter(int samples, long[] anglePerSample, int tones) {
        for (int k = 1; k < tones; k++) {
            long left = (anglePerSample[k] - anglePerSample[0]) * samples;
            if (left > PERIOD_TOLERANCE || left < -PERIOD_TOLERANCE) {
                return false;
            }
        }
        return true;
    }
}
