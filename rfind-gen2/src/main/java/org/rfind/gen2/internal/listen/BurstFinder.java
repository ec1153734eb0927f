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

    /** A burst must last for so many bits, with no gap of so many windows. */
    private static final int LEAST_BITS = 64;

    private static final int GAP_WINDOWS = 3;
    private static final int PARTS = 6;

    /** How far it must stand out: in standard deviations, and beyond what the noise's estimate may be off. */
    private static final double DEVIATIONS = 3.5;

    private static final double FLOOR_ERROR = 0.05;

    private final RunningSums sums;
    /** Short enough to pass any clock within the tolerance. */
    private final int chipsPerProbe;

    private final double chip;
    private final int length;
    private float[] alternating = {};
    private double[] excess = {};

    BurstFinder(ListenLink link, RunningSums sums) {
        this.sums = sums;
        chip = link.chip();
        chipsPerProbe = Math.max(2, Math.min(4, link.chipsPerUnit()));
        length = LEAST_BITS * 2 * link.chipsPerUnit() / (PROBES_PER_WINDOW * chipsPerProbe);
    }

    double windowSamples() {
        return PROBES_PER_WINDOW * chipsPerProbe * chip;
    }

    /** Measures the loaded visit, and returns each antenna's noise per sample. */
    double[] measure() {
        int windows = (int) (sums.count() / windowSamples());
        int count = 2 * windows * PROBES_PER_WINDOW * chipsPerProbe + 2;
        alternating = alternating.length < count ? new float[count] : alternating;
        sums.placeEvenly(0, chip / 2, count);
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
        for (int w = GAP_WINDOWS; w + length <= excess.length; w++) {
            if (rises(w)) {
                int edge = edge(w);
                starts.add(edge * windowSamples());
                w = edge + GAP_WINDOWS;
            }
        }
        return starts;
    }

    /** Whether the power between two times could be one reply's. It cannot if a part is far stronger than another, as an RN16 makes it. */
    boolean isEven(double from, double until) {
        int first = Math.max(0, (int) Math.ceil(from / windowSamples()));
        int windows = (Math.min(excess.length, (int) (until / windowSamples())) - first) / PARTS;
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int part = 0; windows > 0 && part < PARTS; part++) {
            double level = mean(first + part * windows, windows);
            least = Math.min(least, level);
            most = Math.max(most, level);
        }
        return windows <= 0 || least >= most / 2 - DEVIATIONS * sigma(most, windows);
    }

    private boolean rises(int w) {
        double level = mean(w, length);
        if (level < FLOOR_ERROR + DEVIATIONS * sigma(0, length)
                || mean(w - GAP_WINDOWS, GAP_WINDOWS) > level / 2
                || mean(w, GAP_WINDOWS) < level / 2) {
            return false;
        }
        double least = level / 2 - 1.5 * sigma(level, GAP_WINDOWS);
        return IntStream.rangeClosed(w, w + length - GAP_WINDOWS).allMatch(k -> mean(k, GAP_WINDOWS) >= least);
    }

    /** The likeliest place of the step, from a window on. */
    private int edge(int from) {
        double half = mean(from, length) / 2;
        int best = from;
        double quiet = 0;
        double most = 0;
        for (int w = from; w < from + length; w++) {
            quiet += half - excess[w];
            if (quiet > most) {
                most = quiet;
                best = w + 1;
            }
        }
        return best;
    }

    /** Of the mean excess over so many windows. Each probe is two complex values. */
    private double sigma(double level, int windows) {
        return Math.sqrt((1 + 2 * level) / (2 * PROBES_PER_WINDOW * windows * sums.antennas()));
    }

    private double mean(int from, int count) {
        double sum = 0;
        for (int w = from; w < from + count; w++) {
            sum += excess[w];
        }
        return sum / count;
    }

    private void addPower(int part, int count, double[] power) {
        sums.alternateTwice(part, count, alternating);
        double scale = 1 / (2 * windowSamples());
        for (int w = 0, n = 0; w < power.length; w++) {
            double sum = 0;
            for (int probe = 0; probe < PROBES_PER_WINDOW; probe++, n += 2 * chipsPerProbe) {
                float inPhase = alternating[n + 2 * chipsPerProbe] - alternating[n];
                float quadrature = alternating[n + 2 * chipsPerProbe + 1] - alternating[n + 1];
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
