package org.rfind.gen2.internal.phy;

/**
 * Finds a preamble's start and clock. A short first part is searched over the whole tolerance; each longer part then
 * needs only a few clocks, and only whole chips of shift. Every part has as many highs as lows, so leakage drops out.
 */
final class PreambleSearch {
    /** Correlation power over noise, for the first part and for the whole preamble.  */
    private static final double FIRST_THRESHOLD = 8;

    private static final double THRESHOLD = 16;
    private static final int MOST_CHIPS = 2048;
    private static final int PHASES_PER_CHIP = 4;
    private static final double GROWTH = 2.5;
    private static final int LONG_ENOUGH_TO_DRIFT = 200;

    /** The result. */
    double start;

    double chip;
    double channelReal;
    double channelImag;

    private final PrefixSum sum;
    private final double[] chipReal = new double[MOST_CHIPS];
    private final double[] chipImag = new double[MOST_CHIPS];
    private double best;

    PreambleSearch(PrefixSum sum) {
        this.sum = sum;
    }

    /** Whether a preamble stands out of the noise. */
    boolean find(SampleSource source, ReplyWindow window, double shortestChip, double longestChip, NoiseFloor noise) {
        double sampleNoise = noise.chipVariance * window.chip();
        byte[] preamble = window.code().preamble;
        int length = Math.max(12, 4 * window.code().chipsPerBit());
        pull(source, window, length);
        searchGrid(window, length, shortestChip, longestChip);
        if (!(best > FIRST_THRESHOLD * sampleNoise)) {
            return false;
        }
        polish(preamble, length);
        double firstChip = chip;
        while (length < preamble.length) {
            int longer = Math.min(preamble.length, (int) (GROWTH * length) / 2 * 2);
            longer = longer > window.code().pilotChips ? preamble.length : longer;
            pull(source, window, longer);
            searchShifts(window, length, longer);
            length = longer;
            polish(preamble, length);
        }
        boolean found = correlate(preamble, length, start, chip)
                > THRESHOLD * sampleNoise * noise.riseAlong(channelReal, channelImag);
        if (length > LONG_ENOUGH_TO_DRIFT) {
            // The fit is a straight line through a curve. Tracking starts at the first chip, so give it the tangent
            // there.
            start += (chip - firstChip) * length / 6;
            chip = firstChip;
        }
        return found;
    }

    private void pull(SampleSource source, ReplyWindow window, int chips) {
        int wanted = Math.min(sum.capacity(), (int) (window.latest() + (chips + 1) * window.longestChip()) + 1);
        sum.extend(source.i(), source.q(), Math.min(wanted, source.fill(wanted)));
    }

    private void searchGrid(ReplyWindow window, int length, double shortestChip, double longestChip) {
        // Plain subcarrier looks the same a chip later, so most starts can be skipped.
        int stride = window.code().pilotChips == 0 ? 1 : length / 4;
        double clockStep = 1 + 0.7 / length;
        best = -1;
        for (double c = shortestChip; c < longestChip * clockStep; c *= clockStep) {
            for (double at = window.latest(); at > window.earliest() - 0.25 * c; at -= stride * c) {
                for (int phase = 0; phase < PHASES_PER_CHIP; phase++) {
                    double from = at - phase * c / PHASES_PER_CHIP;
                    keepIfBest(correlate(window.code().preamble, length, from, c), from, c);
                }
            }
        }
    }

    private void searchShifts(ReplyWindow window, int known, int length) {
        byte[] preamble = window.code().preamble;
        double anchor = start + chip * known / 2;
        double knownChip = chip;
        best = -1;
        double clockStep = 0.3 / length;
        // The mean clock of a longer part differs by the drift, which is fastest in the shortest reply.
        int steps = 2
                + (int) (LinkTiming.DRIFT * (length - known) / 2 / window.code().chips(Bits.WORD) / clockStep);
        for (int step = -steps; step <= steps; step++) {
            double c = knownChip * (1 + step * clockStep);
            double first = anchor - c * Math.ceil((anchor - window.earliest()) / c);
            int shifts = (int) Math.min(MOST_CHIPS - length, (window.latest() - first) / c + 2);
            integrateChips(first, c, shifts + length - 1);
            for (int shift = 0; shift < shifts; shift++) {
                double re = 0;
                double im = 0;
                for (int j = 0; j < length; j++) {
                    re += preamble[j] * chipReal[shift + j];
                    im += preamble[j] * chipImag[shift + j];
                }
                keepIfBest((re * re + im * im) / (c * length), first + shift * c, c);
            }
        }
    }

    /** Moves the middle, and then the clock about the middle, to the top of the correlation. */
    private void polish(byte[] preamble, int length) {
        double shift = 0.15 * chip;
        double here = correlate(preamble, length, start, chip);
        start += shift
                * peak(
                        correlate(preamble, length, start - shift, chip),
                        here,
                        correlate(preamble, length, start + shift, chip));
        double stretch = 0.5 * chip / length;
        double back = stretch * length / 2;
        here = correlate(preamble, length, start, chip);
        double move = peak(
                correlate(preamble, length, start + back, chip - stretch),
                here,
                correlate(preamble, length, start - back, chip + stretch));
        start -= move * back;
        chip += move * stretch;
    }

    private static double peak(double before, double here, double after) {
        double curvature = 2 * here - before - after;
        return curvature > 0
                ? Math.max(-1, Math.min(1, (after - before) / (2 * curvature)))
                : Math.signum(after - before);
    }

    private void keepIfBest(double power, double from, double c) {
        if (power > best) {
            best = power;
            start = from;
            chip = c;
        }
    }

    private void integrateChips(double from, double c, int count) {
        double re = sum.real(from);
        double im = sum.imag(from);
        for (int j = 0; j < count; j++) {
            chipReal[j] = -re + (re = sum.real(from + (j + 1) * c));
            chipImag[j] = -im + (im = sum.imag(from + (j + 1) * c));
        }
    }

    /** The power of the correlation for each sample that it covers; it also sets the channel. */
    private double correlate(byte[] preamble, int length, double from, double c) {
        sum.correlate(preamble, length, from, c);
        double re = sum.correlationReal;
        double im = sum.correlationImag;
        channelReal = re / (c * length);
        channelImag = im / (c * length);
        return (re * re + im * im) / (c * length);
    }
}
