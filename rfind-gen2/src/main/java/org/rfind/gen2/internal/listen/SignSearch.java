package org.rfind.gen2.internal.listen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The first, coarse look for a known reply, at every quarter of a bit. It keeps only the sign of each unit, in phase and in
 * quadrature with the subcarrier, so one instruction correlates up to 64 of them. That costs 2 dB, and needs no estimate of the
 * noise. The template's pieces are added by their power, which forgives a clock that is a little off. It serves one thread.
 */
final class SignSearch {
    /** In standard deviations of the score: lets about one lag in three thousand of noise through to the fit. */
    private static final double THRESHOLD = 3.4;

    /** Every other lag is scored first, and those between only beside a score this high. */
    private static final double PROMISING = 1.8;

    /** How far the clock may be from what is expected, as a share. */
    private static final double CLOCK_ERROR = 0.004;

    /** The most cycles of the subcarrier by which a piece may slip. */
    private static final double SLIP_CYCLES = 0.6;

    /** A place where a reply may be, and its score in standard deviations of the noise's. */
    record Candidate(KnownTag tag, ReplyTiming timing, double score) {}

    private final ListenLink link;
    private final RunningSums sums;
    private float[] alternating = {};
    /** For each lag and then each stream, the signs of 64 units from there on. A lag is half a unit. */
    private long[] signs = {};

    private int[] scores = {};
    private int streams;
    private int lags;
    private double from;
    private double chip;

    SignSearch(ListenLink link, RunningSums sums) {
        this.link = link;
        this.sums = sums;
    }

    /** Slices the samples from one time to another on a clock. */
    void slice(double fromSample, double untilSample, double chipSamples) {
        from = fromSample;
        chip = chipSamples;
        int perLag = link.chipsPerUnit();
        int count = 2 * (int) ((untilSample - fromSample) / chip);
        lags = Math.max(0, (count - 2 * perLag - 3) / perLag);
        streams = 2 * sums.parts();
        if (alternating.length < count || signs.length < (lags + 2) * streams) {
            alternating = new float[Math.max(count, alternating.length)];
            signs = new long[Math.max((lags + 2) * streams, signs.length)];
            scores = new int[alternating.length];
        }
        sums.placeEvenly(from, chip / 2, count);
        for (int part = 0; lags > 0 && part < sums.parts(); part++) {
            sums.alternateTwice(part, count, alternating);
            pack(2 * part);
        }
    }

    /**
     * The places in the last slice that stand out, at least half a reply apart.
     *
     * @param driftDoubt how far the reply's drift may be from the one that is given
     */
    List<Candidate> find(KnownTag tag, double drift, double driftDoubt) {
        Pieces pieces = new Pieces(tag, drift, driftDoubt);
        int last = lags - pieces.reach;
        if (last <= 0) {
            return List.of();
        }
        int promising = pieces.scoreAt(PROMISING);
        Arrays.fill(scores, 0, last, 0);
        for (int lag = 0; lag < last; lag += 2) {
            scores[lag] = pieces.score(lag);
        }
        for (int lag = 1; lag < last; lag += 2) {
            if (scores[lag - 1] > promising || (lag + 1 < last && scores[lag + 1] > promising)) {
                scores[lag] = pieces.score(lag);
            }
        }
        List<Candidate> found = new ArrayList<>();
        int threshold = pieces.scoreAt(THRESHOLD);
        for (int lag = 0; lag < last; lag++) {
            if (scores[lag] > threshold && isPeak(lag, tag.units.length, last)) {
                double start = from + ((lag + pieces.lead) * link.chipsPerUnit() + 0.5) * chip / 2;
                ReplyTiming timing = new ReplyTiming(start + tag.chips * chip / 2, chip, drift, tag.chips);
                found.add(new Candidate(tag, timing, pieces.deviations(scores[lag])));
            }
        }
        return found;
    }

    /** Fills one part's two streams. */
    private void pack(int stream) {
        int perLag = link.chipsPerUnit();
        float parity = perLag % 2 == 0 ? 1 : -1;
        long nextI = 0;
        long nextQ = 0;
        long afterNextI = 0;
        long afterNextQ = 0;
        for (int lag = lags - 1, n = lag * perLag, at = lag * streams + stream;
                lag >= 0;
                lag--, n -= perLag, at -= streams) {
            long wordI = afterNextI << 1 | signBit(alternating[n + 2 * perLag] - parity * alternating[n]);
            long wordQ = afterNextQ << 1 | signBit(alternating[n + 2 * perLag + 1] - parity * alternating[n + 1]);
            signs[at] = wordI;
            signs[at + 1] = wordQ;
            afterNextI = nextI;
            afterNextQ = nextQ;
            nextI = wordI;
            nextQ = wordQ;
        }
    }

    private static int signBit(float value) {
        return Float.floatToRawIntBits(value) >>> (Integer.SIZE - 1);
    }

    private boolean isPeak(int lag, int halfWidth, int last) {
        for (int away = 1; away <= halfWidth; away++) {
            if ((lag >= away && scores[lag - away] >= scores[lag])
                    || (lag + away < last && scores[lag + away] > scores[lag])) {
                return false;
            }
        }
        return true;
    }

    /** A template in pieces of one length, each with its place among the signs. */
    private final class Pieces {
        /** The lags by which a drift may bring a piece forward. */
        final int lead;
        /** The lags from the first piece's earliest start to the last one's end. */
        final int reach;

        private final long[] words;
        private final int[] offsets;
        private final int length;
        private final long mask;

        Pieces(KnownTag tag, double drift, double driftDoubt) {
            int units = tag.units.length;
            // A piece at the end of a reply is off by 0.4 of the drift.
            double cycles = SLIP_CYCLES / (CLOCK_ERROR + 0.4 * (Math.abs(drift) + driftDoubt));
            int longest = (int) Math.max(8, Math.min(Long.SIZE, 2 * cycles / link.chipsPerUnit()));
            words = new long[(units + longest - 1) / longest];
            offsets = new int[words.length];
            length = units / words.length;
            mask = -1L >>> (Long.SIZE - length);
            lead = (int) Math.ceil(Math.abs(drift) * units / 6);
            reach = 2 * (units + lead);
            for (int piece = 0; piece < words.length; piece++) {
                int first = units - (words.length - piece) * length;
                for (int unit = 0; unit < length; unit++) {
                    words[piece] |= tag.units[first + unit] < 0 ? 1L << unit : 0;
                }
                double late = -drift * units * ReplyTiming.bend((first + length / 2.0) / units - 0.5);
                offsets[piece] = (lead + 2 * first + (int) Math.round(late)) * streams;
            }
        }

        int score(int lag) {
            int total = 0;
            for (int piece = 0; piece < words.length; piece++) {
                long word = words[piece];
                // An antenna's four streams at a time, since so short a loop costs more than its work.
                for (int at = lag * streams + offsets[piece], end = at + streams; at < end; at += 4) {
                    total += power(signs[at] ^ word)
                            + power(signs[at + 1] ^ word)
                            + power(signs[at + 2] ^ word)
                            + power(signs[at + 3] ^ word);
                }
            }
            return total;
        }

        private int power(long differing) {
            int correlation = 2 * Long.bitCount(differing & mask) - length;
            return correlation * correlation;
        }

        /** Noise gives a chi-square, whose cube root is nearly normal (Wilson and Hilferty). */
        int scoreAt(double deviations) {
            return (int) (terms() * length * Math.pow(1 - variance() + deviations * Math.sqrt(variance()), 3));
        }

        double deviations(int score) {
            return (Math.cbrt(score / (terms() * length)) - 1 + variance()) / Math.sqrt(variance());
        }

        private double terms() {
            return words.length * streams;
        }

        private double variance() {
            return 2 / (9 * terms());
        }
    }
}
