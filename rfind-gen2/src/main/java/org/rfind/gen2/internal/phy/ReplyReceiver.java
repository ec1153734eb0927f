package org.rfind.gen2.internal.phy;

import org.rfind.gen2.Encoding;

/**
 * Decodes FM0 and Miller replies, following each one's clock. Call {@link #acquire}, then {@link #decode} until the
 * length is known, then {@link #finish}. It allocates nothing once built, and serves one thread.
 */
public final class ReplyReceiver {
    /** The timing loop's memory, in half-bits: short enough to follow 2.5 % of drift over an RN16. */
    private static final double LOOP_MEMORY = 13;

    /** A second tag is declared where the fit leaves this share of the first one's power, beyond noise. */
    private static final double COLLISION_POWER = 0.025;

    /** Decisions on noise alone give a half-bit an apparent SNR of about 0.4. */
    private static final double LEAST_SNR = 1.5;

    public enum Verdict {
        EMPTY,
        SINGLE,
        COLLISION
    }

    private final PrefixSum sum;
    private final PreambleSearch search;
    private final NoiseFloor noise = new NoiseFloor();
    private final ReplyTemplate template;
    private final ReplyFit fit;
    private final MillerTrellis trellis;
    private final Bits bits;
    private final byte[] chips;
    /** Each tracked chip, along the channel. */
    private final double[] soft;

    private final double[] unitSoft;
    private final SampleSource source;
    private boolean learnsNoise = true;
    private LineCode code = LineCode.all().get(0);
    private int pairsPerUnit;
    private int units;
    private double earliest;
    private double time;
    private double chip;
    private double channelReal;
    private double channelImag;

    /** Makes room for replies of so many bits, in any line code, that end within so many samples. */
    public ReplyReceiver(SampleSource source, int mostBits, int mostSamples) {
        this.source = source;
        int mostChips = LineCode.of(Encoding.MILLER_8, true).chips(mostBits);
        sum = new PrefixSum(mostSamples);
        search = new PreambleSearch(sum);
        template = new ReplyTemplate(mostChips / 2);
        fit = new ReplyFit(sum);
        trellis = new MillerTrellis(mostBits + 1);
        bits = new Bits(mostBits);
        chips = new byte[mostChips];
        soft = new double[mostChips];
        unitSoft = new double[mostChips / 2];
    }

    /** For windows that are known to hold a reply: it keeps no noise floor, so it refuses none, and its verdicts mean nothing. */
    public static ReplyReceiver ofKnownReplies(SampleSource source, int mostBits, int mostSamples) {
        ReplyReceiver receiver = new ReplyReceiver(source, mostBits, mostSamples);
        receiver.learnsNoise = false;
        return receiver;
    }

    /** Starts on the source's present samples, and returns whether a preamble is there. */
    public boolean acquire(ReplyWindow window) {
        return acquire(window, window.shortestChip(), window.longestChip());
    }

    /** As {@link #acquire}, for a further reply from the tag whose last one was finished. Its clock is then nearly known. */
    public boolean acquireSameTag(ReplyWindow window) {
        double spread = 1 + 1.5 * LinkTiming.DRIFT;
        return acquire(window, template.chip / spread, template.chip * spread);
    }

    private boolean acquire(ReplyWindow window, double shortestChip, double longestChip) {
        code = window.code();
        earliest = window.earliest();
        // Not from the command's edge: what lies past the last sample reads as the first one.
        sum.restart((int) Math.max(0, Math.min(window.quietFrom(), window.earliest() - 2 * window.chip())));
        if (!pullSamples(window.earliest() + 1)) {
            return false;
        }
        if (learnsNoise) {
            noise.update(sum, window);
        }
        if (!search.find(source, window, shortestChip, longestChip, noise)) {
            return false;
        }
        chip = search.chip;
        time = search.start + (code.isFm0() ? 2 : 1) * chip;
        channelReal = search.channelReal;
        channelImag = search.channelImag;
        pairsPerUnit = Math.max(1, code.cyclesPerBit / 2);
        units = 0;
        template.pairs = 0;
        bits.clear();
        trellis.restart();
        return true;
    }

    /** Decodes up to the end of a payload of so many bits, or the start of a longer one; false if the samples run out. */
    public boolean decode(int payloadBits) {
        int preambleUnits = code.preamble.length / 2 / pairsPerUnit;
        int lastUnit = preambleUnits + (code.isFm0() ? payloadBits : 2 * (payloadBits + 1));
        while (units < lastUnit) {
            double unit = 2 * pairsPerUnit * chip;
            double left = (lastUnit - units) * unit - chip;
            // Stop short of the expected end until it is near, since the clock may yet speed up.
            if (time + unit - chip > sum.until()
                    && !pullSamples(time + Math.max(0.94 * left, Math.min(left + 1, unit + 12 * chip)))
                    && time + unit - 2 * chip > sum.until()) {
                return false;
            }
            trackUnit(units < preambleUnits);
            if (!code.isFm0() && units > preambleUnits && (units - preambleUnits) % 2 == 0) {
                trellis.add(unitSoft[units - 2], unitSoft[units - 1]);
            }
        }
        bits.setLength(payloadBits);
        if (code.isFm0()) {
            for (int i = 0; i < payloadBits; i++) {
                boolean before = i == 0 || unitSoft[preambleUnits + i - 1] > 0;
                bits.set(i, before == (unitSoft[preambleUnits + i] > 0) ? 0 : 1);
            }
        } else {
            trellis.traceBack(bits);
        }
        return true;
    }

    /** Decodes the reply to an ACK, whose first bits give its length. */
    public boolean decodeEpc() {
        return decode(Bits.WORD) && decode(EpcReply.length(bits));
    }

    /** Takes the decoded bits for the whole reply, and says what the slot held. */
    public Verdict finish() {
        int first = code.isFm0() ? 1 : 0;
        template.pairs = (code.encode(bits, chips) - first) / 2;
        for (int k = 0; k < template.pairs; k++) {
            template.sign[k] = (byte) ((chips[first + 2 * k] - chips[first + 2 * k + 1]) / 2);
        }
        template.chip = (template.centre[template.pairs - 1] - template.centre[0]) / (2 * template.pairs - 2);
        if (!code.isFm0()) {
            settleChipSlip();
        }
        fit.fit(template, ReplyFit.MIDDLE);
        double margin = 1 + 3.5 * noise.spread(fit.chips);
        boolean standsOut =
                2 * pairsPerUnit * fit.power() > LEAST_SNR * fit.residual * noise.riseAlong(fit.real, fit.imag);
        // Noise can pass for a preamble. With no reply that stands out, only a far greater power shows that tags are
        // there.
        if (!standsOut && fit.power() + fit.residual <= margin * margin * noise.middleVariance) {
            return Verdict.EMPTY;
        }
        boolean unexplained = fit.residual > margin * noise.middleVariance + COLLISION_POWER * fit.power();
        return unexplained ? Verdict.COLLISION : standsOut ? Verdict.SINGLE : Verdict.EMPTY;
    }

    /** After {@link #finish}: measures the channel again over whole chips, less the samples that straddle an edge. */
    public void refit() {
        fit.fit(template, Math.max(ReplyFit.MIDDLE, 1 - 1 / template.chip));
    }

    public Bits bits() {
        return bits;
    }

    /** After {@link #finish}: the first chip's start, in samples. */
    public double start() {
        return template.centre[0] - (code.isFm0() ? 2 : 1) * template.chip;
    }

    /** After {@link #decode}: the dummy bit's end. */
    public double end() {
        return code.isFm0() ? time : time - chip;
    }

    /** After {@link #acquire}: where the first tag to answer began, which in a collision need not be the one that was found. */
    public double onset() {
        double least = Math.max(16 * noise.chipVariance, 0.15 * (channelReal * channelReal + channelImag * channelImag))
                * chip
                * chip;
        for (double t = earliest - chip; t < search.start - chip; t += chip / 2) {
            double re = sum.real(t + chip) - sum.real(t) - (sum.real(t) - sum.real(t - 4 * chip)) / 4;
            double im = sum.imag(t + chip) - sum.imag(t) - (sum.imag(t) - sum.imag(t - 4 * chip)) / 4;
            if (re * re + im * im > least) {
                return t + chip / 2;
            }
        }
        return search.start;
    }

    public double middle() {
        return template.middle();
    }

    /** After {@link #finish}: the mean length of a chip, in samples. */
    public double chip() {
        return template.chip;
    }

    /** After {@link #finish}: the channel, which is half the step from chip 0 to chip 1. */
    public double real() {
        return fit.real;
    }

    public double imag() {
        return fit.imag;
    }

    /** After {@link #finish}: the channel's power over the variance of its error. */
    public double snr() {
        return fit.power() * fit.chips / Math.max(fit.residual, 1e-12 * fit.power());
    }

    /** After {@link #finish}: the energy that the decoded reply explains. */
    public double energy() {
        return fit.power() * fit.chips * template.chip;
    }

    ReplyTemplate template() {
        return template;
    }

    private boolean pullSamples(double until) {
        int wanted = (int) Math.min(sum.capacity(), Math.ceil(until));
        sum.extend(source.i(), source.q(), Math.min(wanted, source.fill(wanted)));
        return sum.until() >= until;
    }

    /** Takes one half-bit of Miller, or one pair of FM0, and steers the clock by where its middle edges fell. */
    private void trackUnit(boolean inPreamble) {
        double scale = 1 / ((channelReal * channelReal + channelImag * channelImag) * chip);
        double re = channelReal * scale;
        double im = channelImag * scale;
        double value = 0;
        double lateness = 0;
        double t = time;
        double before = sumAlongChannel(t - chip, re, im);
        for (int pair = 0; pair < pairsPerUnit; pair++, t += 2 * chip) {
            double middle = sumAlongChannel(t, re, im);
            double after = sumAlongChannel(t + chip, re, im);
            soft[2 * template.pairs] = middle - before;
            soft[2 * template.pairs + 1] = after - middle;
            value += middle - (before + after) / 2;
            lateness += sumAlongChannel(t + chip / 2, re, im)
                    - sumAlongChannel(t - chip / 2, re, im)
                    - (after - before) / 2;
            template.centre[template.pairs++] = t;
            before = after;
        }
        double sign = inPreamble ? preambleSign() : value > 0 ? 1 : -1;
        double error = sign * lateness / (pairsPerUnit * (code.isFm0() ? 1.5 : 2));
        error = chip * (error > 0.4 ? 0.4 : error < -0.4 ? -0.4 : error);
        // The gains of a straight-line fit to the last n errors.
        double n = Math.min(LOOP_MEMORY, Math.max(units + 1, code.preamble.length / (1.5 * pairsPerUnit)));
        double correction = error * 2 * (2 * n - 1) / (n * (n + 1));
        for (int pair = 1; pair <= pairsPerUnit; pair++) {
            template.centre[template.pairs - pair] += correction;
        }
        time = t + correction;
        chip += error * 6 / (n * (n + 1)) / (2 * pairsPerUnit);
        chip = Math.max(0.85 * search.chip, Math.min(1.15 * search.chip, chip));
        unitSoft[units++] = value;
    }

    private double sumAlongChannel(double at, double re, double im) {
        return re * sum.real(at) + im * sum.imag(at);
    }

    private double preambleSign() {
        int at = 2 * units * pairsPerUnit;
        byte[] preamble = code.preamble;
        return !code.isFm0()
                ? preamble[at]
                : at + 2 < preamble.length ? (preamble[at + 1] - preamble[at + 2]) / 2.0 : 1;
    }

    /**
     * A Miller preamble one chip off still fits to 94 %, with the phase turned by π. Each inversion in the whole reply
     * tells the two apart.
     */
    private void settleChipSlip() {
        double early = 0;
        double prompt = 0;
        double late = 0;
        for (int k = 1; k < template.pairs - 1; k++) {
            early += template.sign[k] * (soft[2 * k] - soft[2 * k - 1]);
            prompt += template.sign[k] * (soft[2 * k] - soft[2 * k + 1]);
            late += template.sign[k] * (soft[2 * k + 2] - soft[2 * k + 1]);
        }
        if (Math.max(early, late) > prompt) {
            double slip = late > early ? template.chip : -template.chip;
            for (int k = 0; k < template.pairs; k++) {
                template.centre[k] += slip;
            }
            time += slip;
            pullSamples(time - chip);
        }
    }
}
