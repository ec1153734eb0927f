package org.rfind.radio.internal.channelize;

import static org.rfind.radio.internal.channelize.LowPass.TAPS_PER_PHASE;
import static org.rfind.radio.internal.channelize.RowSums.GROUP;

import java.util.Arrays;

/**
 * Filters each tone by itself, wherever it lies. Mixing first keeps the taps real, and their symmetry halves the rest.
 *
 * <p>Write tap lD + p as h(l, p), for lag l and row p at decimation D, and let z(p) be row p mixed down by the tone about
 * the middle of its column. Lag l then gives P(l), the sum over p of h(l, p) z(p). With L the last lag, h(l, D - p) is
 * h(L - l, p), so that P(l) = even(l) + odd(l) and P(L - l) = even(l) - odd(l), where over the pairs of rows
 *
 * <pre>
 * even(l) = sum of (h(l, p) + h(L - l, p)) / 2 * (z(p) + z(D - p))
 *  odd(l) = sum of (h(l, p) - h(L - l, p)) / 2 * (z(p) - z(D - p))
 * </pre>
 *
 * <p>Output m is the sum of each P(l) at column m + l, turned by the tone's phase at that lag. Row 0 has no partner, and
 * only the centre tap.
 */
public final class MirrorFilter implements ToneFilter {
    private static final int LAG_PAIRS = TAPS_PER_PHASE / 2;

    private final int decimation;
    private final int pairs;
    private final int paddedPairs;
    private final float centreTap;
    private final float[][] evenTaps;
    private final float[][] oddTaps;

    // For each tone: its phasor at each pair of rows, and at each lag. The centre tap's follows those of the lags.
    private final float[][] mixCos;
    private final float[][] mixSin;
    private final float[][] lagRe;
    private final float[][] lagIm;
    private int tones;

    // Each pair's sum and difference, which all the tones share.
    private final float[][] sumRe;
    private final float[][] sumIm;
    private final float[][] differenceRe;
    private final float[][] differenceIm;

    private final float[][] mixed = Rows.of(GROUP);
    private final float[][] evenRe = Rows.of(LAG_PAIRS);
    private final float[][] evenIm = Rows.of(LAG_PAIRS);
    private final float[][] oddRe = Rows.of(LAG_PAIRS);
    private final float[][] oddIm = Rows.of(LAG_PAIRS);
    private final float[] turned = Rows.one();
    private final float[] early = Rows.one();
    private final float[] late = Rows.one();
    private final float[] centreRe = Rows.one();
    private final float[] centreIm = Rows.one();

    /** Borrows a row for each step of the decimation, real and imaginary, and keeps nothing in them between calls. */
    public MirrorFilter(double[] lowPass, int maxTones, float[][] rowRe, float[][] rowIm) {
        decimation = rowRe.length;
        pairs = decimation / 2;
        paddedPairs = (pairs + GROUP - 1) / GROUP * GROUP;
        centreTap = (float) lowPass[lowPass.length / 2];
        evenTaps = new float[LAG_PAIRS][paddedPairs];
        oddTaps = new float[LAG_PAIRS][paddedPairs];
        for (int lag = 0; lag < LAG_PAIRS; lag++) {
            for (int p = 1; p <= pairs; p++) {
                double tap = lowPass[lag * decimation + p];
                double mirrored = lowPass[(TAPS_PER_PHASE - 1 - lag) * decimation + p];
                // A middle row is its own partner, and so is summed twice.
                double share = 2 * p == decimation ? 0.25 : 0.5;
                evenTaps[lag][p - 1] = (float) (share * (tap + mirrored));
                oddTaps[lag][p - 1] = (float) (share * (tap - mirrored));
            }
        }
        mixCos = new float[maxTones][paddedPairs];
        mixSin = new float[maxTones][paddedPairs];
        lagRe = new float[maxTones][TAPS_PER_PHASE + 1];
        lagIm = new float[maxTones][TAPS_PER_PHASE + 1];
        sumRe = padded(rowRe, 0);
        sumIm = padded(rowIm, 0);
        differenceRe = padded(rowRe, pairs);
        differenceIm = padded(rowIm, pairs);
    }

    @Override
    public void tune(long[] anglePerSample, int tones) {
        this.tones = tones;
        for (int k = 0; k < tones; k++) {
            double stepRad = Phasors.radians(anglePerSample[k]);
            double columnRad = stepRad * decimation;
            Phasors.fill(columnRad / 2 - stepRad, -stepRad, pairs, mixCos[k], mixSin[k]);
            Phasors.fill(-columnRad / 2, -columnRad, TAPS_PER_PHASE, lagRe[k], lagIm[k]);
            lagRe[k][TAPS_PER_PHASE] = (float) (centreTap * Math.cos(LAG_PAIRS * columnRad));
            lagIm[k][TAPS_PER_PHASE] = (float) (-centreTap * Math.sin(LAG_PAIRS * columnRad));
        }
    }

    @Override
    public long cost(long[] anglePerSample, int tones) {
        long mix = 12;
        long weigh = 4 * LAG_PAIRS * (GROUP + 2) / GROUP;
        long addLag = 18;
        return tones * (paddedPairs * (mix + weigh) + TAPS_PER_PHASE * addLag);
    }

    @Override
    public void filter(float[] wideI, float[] wideQ, int from, int outputs, float[][] re, float[][] im) {
        int columns = Rows.columns(outputs);
        fold(wideI, from, columns, sumRe, differenceRe);
        fold(wideQ, from, columns, sumIm, differenceIm);
        for (int m = 0, at = from + LAG_PAIRS * decimation; m < outputs; m++, at += decimation) {
            centreRe[m] = wideI[at];
            centreIm[m] = wideQ[at];
        }
        for (int k = 0; k < tones; k++) {
            // Mixed, a pair's sum is cos * sum + j sin * difference, and its difference is the other way round.
            mixAndWeigh(k, sumRe, -1, differenceIm, evenTaps, columns, evenRe);
            mixAndWeigh(k, differenceIm, 1, sumRe, oddTaps, columns, oddIm);
            mixAndWeigh(k, sumIm, 1, differenceRe, evenTaps, columns, evenIm);
            mixAndWeigh(k, differenceRe, -1, sumIm, oddTaps, columns, oddRe);
            float cos = lagRe[k][TAPS_PER_PHASE];
            float sin = lagIm[k][TAPS_PER_PHASE];
            RowSums.combine(cos, centreRe, -sin, centreIm, outputs, re[k]);
            RowSums.combine(sin, centreRe, cos, centreIm, outputs, im[k]);
            for (int lag = 0; lag < LAG_PAIRS; lag++) {
                addLags(lag, lagRe[k], -1, lagIm[k], outputs, re[k]);
                addLags(lag, lagIm[k], 1, lagRe[k], outputs, im[k]);
            }
        }
    }

    /** A row for each pair, and then zeros to fill the last group. */
    private float[][] padded(float[][] rows, int first) {
        float[][] part = new float[paddedPairs][];
        System.arraycopy(rows, first, part, 0, pairs);
        Arrays.fill(part, pairs, paddedPairs, Rows.one());
        return part;
    }

    private void fold(float[] wide, int from, int columns, float[][] sums, float[][] differences) {
        for (int start = 0; start < columns; start += Rows.TILE) {
            int end = Math.min(columns, start + Rows.TILE);
            for (int p = 1; p <= pairs; p++) {
                float[] sum = sums[p - 1];
                float[] difference = differences[p - 1];
                int apart = decimation - 2 * p;
                for (int column = start, at = from + start * decimation + p; column < end; column++, at += decimation) {
                    float sample = wide[at];
                    float partner = wide[at + apart];
                    sum[column] = sample + partner;
                    difference[column] = sample - partner;
                }
            }
        }
    }

    /** Writes each lag's sum, over the pairs, of its tap times (cos * x + sign * sin * y). */
    private void mixAndWeigh(
            int tone, float[][] x, float sign, float[][] y, float[][] taps, int columns, float[][] lags) {
        for (int first = 0; first < paddedPairs; first += GROUP) {
            for (int row = 0, pair = first; row < GROUP; row++, pair++) {
                RowSums.combine(mixCos[tone][pair], x[pair], sign * mixSin[tone][pair], y[pair], columns, mixed[row]);
            }
            for (int lag = 0; lag < LAG_PAIRS; lag++) {
                if (first == 0) {
                    RowSums.weigh(taps[lag], first, mixed, columns, lags[lag]);
                } else {
                    RowSums.addWeighted(taps[lag], first, mixed, columns, lags[lag]);
                }
            }
        }
    }

    /** Adds a lag and its mirror: for each, a times the real part of P, and sign * b times its imaginary part. */
    private void addLags(int lag, float[] a, float sign, float[] b, int outputs, float[] sum) {
        int mirror = TAPS_PER_PHASE - 1 - lag;
        turn(lag, a[lag], sign * b[lag], 1, outputs + lag);
        // A copy is cheaper than reading at an offset, which the JIT does not vectorize.
        System.arraycopy(turned, lag, early, 0, outputs);
        turn(lag, a[mirror], sign * b[mirror], -1, outputs + mirror);
        System.arraycopy(turned, mirror, late, 0, outputs);
        RowSums.add(early, late, outputs, sum);
    }

    private void turn(int lag, float a, float b, float odd, int columns) {
        RowSums.combine(a, evenRe[lag], b, evenIm[lag], odd * a, oddRe[lag], odd * b, oddIm[lag], columns, turned);
    }
}
