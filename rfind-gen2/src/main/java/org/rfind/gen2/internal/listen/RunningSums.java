package org.rfind.gen2.internal.listen;

import java.util.function.IntToDoubleFunction;

/**
 * One visit's antennas as running sums, from which any chip's sum is a difference. The reference is divided out and the leakage taken
 * away. Part 2a is antenna a's real part, and 2a + 1 its imaginary part. It is a workspace, and serves one thread.
 */
final class RunningSums {
    /** The leakage is followed over this many chips: too slowly to eat into a reply. */
    private static final int LEAKAGE_CHIPS = 128;

    private final int phaseBlock;
    private final int leakageBlock;
    /** Without the leakage they stay small, so floats are exact enough. */
    private float[][] sums = {};

    private double[] rawReal = {};
    private double[] rawImag = {};
    private float[] gainReal = {};
    private float[] gainImag = {};
    private int[] whole = {};
    private float[] fraction = {};
    private int antennas;
    private int count;

    RunningSums(ListenLink link) {
        phaseBlock = ReferenceLook.blockSamples(link.sampleRateHz());
        leakageBlock = (int) Math.ceil(LEAKAGE_CHIPS * link.chip());
    }

    /** Takes these ports from one sample on. The reference's phase is asked for by the visit's own samples. */
    void load(Visit visit, int[] ports, int first, double referenceAmplitude, IntToDoubleFunction referenceRad) {
        antennas = ports.length;
        count = visit.count() - first;
        if (sums.length < 2 * antennas || sums[0].length < count + 2) {
            sums = new float[Math.max(sums.length, 2 * antennas)][Math.max(gainReal.length, visit.count()) + 2];
            rawReal = new double[sums[0].length];
            rawImag = new double[sums[0].length];
            gainReal = new float[sums[0].length - 2];
            gainImag = new float[gainReal.length];
        }
        fillGains(first, 1 / referenceAmplitude, referenceRad);
        for (int a = 0; a < antennas; a++) {
            accumulate(visit.i()[ports[a]], visit.q()[ports[a]], first, rawReal, rawImag);
            removeLeakage(rawReal, sums[2 * a]);
            removeLeakage(rawImag, sums[2 * a + 1]);
        }
    }

    int antennas() {
        return antennas;
    }

    int parts() {
        return 2 * antennas;
    }

    int count() {
        return count;
    }

    /** One part of one sample. */
    double sample(int part, int n) {
        return sums[part][n + 1] - sums[part][n];
    }

    /** Chooses evenly spaced times for {@link #alternateTwice}. */
    void placeEvenly(double from, double step, int times) {
        reserve(times);
        for (int k = 0; k < times; k++) {
            place(k, from + k * step);
        }
    }

    /** Chooses a reply's edges for {@link #alternate}, from that of one chip on. */
    void placeEdges(ReplyTiming timing, double firstChip, int times) {
        reserve(times);
        double time = timing.edge(firstChip);
        double step = timing.edge(firstChip + 1) - time;
        double change = -timing.chip() * timing.drift() / timing.chips();
        for (int k = 0; k < times; k++, time += step, step += change) {
            place(k, timing.wanders() ? time + timing.wanderAt(firstChip + k) : time);
        }
    }

    /**
     * For chosen times a chip apart, writes at each the last chip, less the one before, plus the one before that, and so on. Any run
     * of subcarrier then correlates in one subtraction. Outside the visit, chips are zero.
     */
    void alternate(int part, int times, float[] into) {
        float[] sum = sums[part];
        float before = at(sum, 0);
        float total = 0;
        into[0] = 0;
        for (int k = 1; k < times; k++) {
            float after = at(sum, k);
            total = after - before - total;
            into[k] = total;
            before = after;
        }
    }

    /** The same for an even number of times half a chip apart, which are two interleaved grids: in phase, and in quadrature. */
    void alternateTwice(int part, int times, float[] into) {
        float[] sum = sums[part];
        float evenBefore = at(sum, 0);
        float oddBefore = at(sum, 1);
        float even = 0;
        float odd = 0;
        into[0] = 0;
        into[1] = 0;
        for (int k = 2; k + 1 < times; k += 2) {
            float evenAfter = at(sum, k);
            float oddAfter = at(sum, k + 1);
            even = evenAfter - evenBefore - even;
            odd = oddAfter - oddBefore - odd;
            into[k] = even;
            into[k + 1] = odd;
            evenBefore = evenAfter;
            oddBefore = oddAfter;
        }
    }

    private float at(float[] sum, int k) {
        int n = whole[k];
        return sum[n] + fraction[k] * (sum[n + 1] - sum[n]);
    }

    private void place(int k, double time) {
        double inside = time < 0 ? 0 : time > count ? count : time;
        whole[k] = (int) inside;
        fraction[k] = (float) (inside - whole[k]);
    }

    private void reserve(int times) {
        if (whole.length < times) {
            whole = new int[times];
            fraction = new float[times];
        }
    }

    /** The gain runs smoothly between the blocks' middles, since any step in it would let the leakage swamp a reply. */
    private void fillGains(int first, double size, IntToDoubleFunction referenceRad) {
        double lastReal = 0;
        double lastImag = 0;
        for (int middle = -phaseBlock / 2 - first % phaseBlock; middle - phaseBlock < count; middle += phaseBlock) {
            double phase = referenceRad.applyAsDouble(first + middle);
            double real = size * Math.cos(phase);
            double imag = -size * Math.sin(phase);
            double realStep = (real - lastReal) / phaseBlock;
            double imagStep = (imag - lastImag) / phaseBlock;
            for (int n = Math.max(0, middle - phaseBlock); n < Math.min(count, middle); n++) {
                gainReal[n] = (float) (real - realStep * (middle - n));
                gainImag[n] = (float) (imag - imagStep * (middle - n));
            }
            lastReal = real;
            lastImag = imag;
        }
    }

    private void accumulate(float[] i, float[] q, int first, double[] real, double[] imag) {
        double re = 0;
        double im = 0;
        for (int n = 0; n < count; n++) {
            re += i[first + n] * gainReal[n] - q[first + n] * gainImag[n];
            im += i[first + n] * gainImag[n] + q[first + n] * gainReal[n];
            real[n + 1] = re;
            imag[n + 1] = im;
        }
    }

    /** Takes away a line through the means of neighbouring blocks. */
    private void removeLeakage(double[] sum, float[] into) {
        int blocks = Math.max(1, count / leakageBlock);
        int length = Math.min(count, leakageBlock);
        double[] means = new double[blocks];
        for (int b = 0; b < blocks; b++) {
            means[b] = (sum[(b + 1) * length] - sum[b * length]) / length;
        }
        double taken = 0;
        for (int b = 0, n = 0; b <= blocks; b++) {
            double level = means[Math.max(0, b - 1)];
            double slope = b < blocks ? (means[b] - level) / length : 0;
            for (int until = b < blocks ? b * length + length / 2 : count; n < until; n++, level += slope) {
                taken += level;
                into[n + 1] = (float) (sum[n + 1] - taken);
            }
        }
        into[count + 1] = into[count];
    }
}
