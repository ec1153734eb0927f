package org.rfind.gen2.internal.listen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Measures a visit's power around the subcarrier, in short windows. That gives each antenna's noise, and the starts of bursts that are
 * strong, and too long for an RN16. It serves one thread.
 */
final class BurstFinder {
    private static final int PROBES_PER_WINDOW = 8;

    /** The share of a busy inventory that is surely quiet. */
    private static final double QUIET_SHARE = 0.15;

    /** A burst must last for so many stretches of so many bits. */
    private static final int STRETCHES = 4;

    private static final int STRETCH_BITS = 16;
    private static final int WINDOWS_BEFORE = 3;

    /** The least power over the noise's that counts as a burst. */
    private static final double LEAST_EXCESS = 0.3;

    private final RunningSums sums;
    /** Short enough to pass any clock within the tolerance. */
    private final int chipsPerProbe;

    private final double chip;
    private final int stretch;
    private float[] halfChips = {};
    private double[] excess = {};

    BurstFinder(ListenLink link, RunningSums sums) {
        this.sums = sums;
        chip = link.chip();
        chipsPerProbe = Math.max(2, Math.min(4, link.chipsPerUnit()));
        stretch = STRETCH_BITS * 2 * link.chipsPerUnit() / (PROBES_PER_WINDOW * chipsPerProbe);
    }

    double windowSamples() {
        return PROBES_PER_WINDOW * chipsPerProbe * chip;
    }

    /** Measures the loaded visit, and returns each antenna's noise per sample. */
    double[] measure() {
        int windows = (int) (sums.count() / windowSamples());
        int count = 2 * windows * PROBES_PER_WINDOW * chipsPerProbe + 1;
        halfChips = halfChips.length < count ? new float[count] : halfChips;
        sums.placeEvenly(0, chip / 2, count + 1);
        excess = new double[windows];
        double[] noise = new double[sums.antennas()];
        for (int a = 0; a < noise.length; a++) {
            double[] power = new double[windows];
            addPower(2 * a, count, power);
            addPower(2 * a + 1, count, power);
            noise[a] = floor(power);
            for (int w = 0; w < windows; w++) {
                excess[w] += (power[w] / noise[a] - 1) / noise.length;
            }
        }
        return noise;
    }

    /** Where each burst of the measured visit starts, within a window or two. */
    List<Double> starts() {
        List<Double> starts = new ArrayList<>();
        int last = excess.length - STRETCHES * stretch;
        for (int w = WINDOWS_BEFORE; w <= last; w++) {
            if (rises(w)) {
                int best = w;
                for (int later = w + 1; later <= Math.min(last, w + stretch); later++) {
                    best = step(later) > step(best) ? later : best;
                }
                starts.add(best * windowSamples());
                w = best + STRETCHES * stretch;
            }
        }
        return starts;
    }

    private boolean rises(int w) {
        double level = mean(w, STRETCHES * stretch);
        double least = Math.max(LEAST_EXCESS, 0.35 * level);
        for (int k = 0; k < STRETCHES; k++) {
            if (mean(w + k * stretch, stretch) < least) {
                return false;
            }
        }
        return mean(w - WINDOWS_BEFORE, WINDOWS_BEFORE) < level / 2;
    }

    private double step(int w) {
        return mean(w, WINDOWS_BEFORE) - mean(w - WINDOWS_BEFORE, WINDOWS_BEFORE);
    }

    private double mean(int from, int count) {
        double sum = 0;
        for (int w = from; w < from + count; w++) {
            sum += excess[w];
        }
        return sum / count;
    }

    private void addPower(int part, int count, double[] power) {
        sums.differences(part, count, halfChips);
        double scale = 1 / (2 * windowSamples());
        for (int w = 0, n = 0; w < power.length; w++) {
            double sum = 0;
            for (int probe = 0; probe < PROBES_PER_WINDOW; probe++) {
                float inPhase = 0;
                float quadrature = 0;
                for (int cycle = 0; cycle < chipsPerProbe / 2; cycle++, n += 4) {
                    float shared = halfChips[n + 1] - halfChips[n + 3];
                    inPhase += shared + halfChips[n] - halfChips[n + 2];
                    quadrature += shared + halfChips[n + 2] - halfChips[n + 4];
                }
                sum += inPhase * inPhase + quadrature * quadrature;
            }
            power[w] += scale * sum;
        }
    }

    /** The mean of the windows whose neighbours are the quietest. Choosing them by their own power would give too little. */
    private static double floor(double[] power) {
        double[] around = IntStream.range(1, power.length - 1)
                .mapToDouble(w -> power[w - 1] + power[w + 1])
                .toArray();
        double[] sorted = around.clone();
        Arrays.sort(sorted);
        double quiet = IntStream.range(0, around.length)
                .filter(w -> around[w] <= sorted[(int) (QUIET_SHARE * sorted.length)])
                .mapToDouble(w -> power[w + 1])
                .average()
                .orElse(0);
        // Samples without noise must not divide by zero.
        return Math.max(quiet, 1e-6 * Arrays.stream(power).average().orElse(0) + 1e-30);
    }
}
