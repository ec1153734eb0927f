package org.rfind.radio;

import static org.rfind.internal.math.Physics.TWO_PI;

import java.util.Arrays;

/** Measures and lowers the peak of equal tones that lie on a grid. It owns its workspace and serves one thread. */
final class CrestFactor {
    /** The widest comb, in grid steps. */
    static final int MOST_STEPS = 511;

    private static final int OVERSAMPLING = 8;
    private static final int TABLE = OVERSAMPLING * (MOST_STEPS + 1);
    private static final double[] COS = new double[TABLE];
    private static final double[] SIN = new double[TABLE];
    private static final int ROUNDS = 5;
    private static final int MOVES_PER_ROUND = 30;

    static {
        Arrays.setAll(COS, n -> Math.cos(TWO_PI * n / TABLE));
        Arrays.setAll(SIN, n -> Math.sin(TWO_PI * n / TABLE));
    }

    private final double[] re = new double[TABLE];
    private final double[] im = new double[TABLE];
    private final double[] trial;
    private final double[] slope;

    CrestFactor(int maxTones) {
        trial = new double[maxTones];
        slope = new double[maxTones];
    }

    /** Peak over RMS amplitude, never too low: it allows for a peak between the points that it looks at. */
    double of(int[] steps, double[] phasesRad, int tones) {
        int points = points(steps[tones - 1]);
        double peak = Math.sqrt(envelope(steps, phasesRad, tones, points))
                / Math.cos(Math.PI * steps[tones - 1] / (2 * points));
        return Math.min(peak, tones) / Math.sqrt(tones);
    }

    /** Starts from Schroeder's chirp, then descends on ever higher norms of the envelope, which tend to its peak. */
    void minimize(int[] steps, int tones, double[] phasesRad) {
        trial[0] = 0;
        for (int k = 1; k < tones; k++) {
            // The small term breaks the chirp's symmetry, which can be a saddle.
            trial[k] = trial[k - 1] - TWO_PI * (steps[k] - steps[k - 1]) * k / tones + 0.05 * Math.sin(k * k);
        }
        System.arraycopy(trial, 0, phasesRad, 0, tones);
        if (tones < 3) {
            return; // Two tones line up once a period, whatever their phases.
        }
        int points = points(steps[tones - 1]);
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            double moveRad = 0.5 / (1 + round);
            for (int move = 0; move < MOVES_PER_ROUND; move++, moveRad *= 0.92) {
                double peakPower = envelope(steps, trial, tones, points);
                if (peakPower < best) {
                    best = peakPower;
                    System.arraycopy(trial, 0, phasesRad, 0, tones);
                }
                emphasizePeaks(points, peakPower, round);
                descend(steps, tones, points, moveRad);
            }
        }
    }

    private static int points(int spanSteps) {
        return OVERSAMPLING * Integer.highestOneBit(2 * spanSteps + 1);
    }

    /** Fills one period, and gives its greatest power. */
    private double envelope(int[] steps, double[] phasesRad, int tones, int points) {
        Arrays.fill(re, 0, points, 0);
        Arrays.fill(im, 0, points, 0);
        for (int k = 0; k < tones; k++) {
            double cos = Math.cos(phasesRad[k]);
            double sin = Math.sin(phasesRad[k]);
            int stride = steps[k] * (TABLE / points);
            for (int n = 0; n < points; n++) {
                int at = (n * stride) & (TABLE - 1);
                re[n] += cos * COS[at] - sin * SIN[at];
                im[n] += cos * SIN[at] + sin * COS[at];
            }
        }
        double peakPower = 0;
        for (int n = 0; n < points; n++) {
            peakPower = Math.max(peakPower, re[n] * re[n] + im[n] * im[n]);
        }
        return peakPower;
    }

    private void emphasizePeaks(int points, double peakPower, int squarings) {
        for (int n = 0; n < points; n++) {
            double weight = (re[n] * re[n] + im[n] * im[n]) / peakPower;
            for (int s = 0; s < squarings; s++) {
                weight *= weight;
            }
            re[n] *= weight;
            im[n] *= weight;
        }
    }

    private void descend(int[] steps, int tones, int points, double moveRad) {
        double steepest = Double.MIN_NORMAL;
        for (int k = 0; k < tones; k++) {
            double binRe = 0;
            double binIm = 0;
            int stride = steps[k] * (TABLE / points);
            for (int n = 0; n < points; n++) {
                int at = (n * stride) & (TABLE - 1);
                binRe += re[n] * COS[at] + im[n] * SIN[at];
                binIm += im[n] * COS[at] - re[n] * SIN[at];
            }
            slope[k] = binIm * Math.cos(trial[k]) - binRe * Math.sin(trial[k]);
            steepest = Math.max(steepest, Math.abs(slope[k]));
        }
        for (int k = 0; k < tones; k++) {
            trial[k] -= moveRad * slope[k] / steepest;
        }
    }
}
