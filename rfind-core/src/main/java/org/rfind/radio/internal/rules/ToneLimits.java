package org.rfind.radio.internal.rules;

/**
 * What a profile allows the sensing tones.
 *
 * @param periodic whether 47 CFR 15.231 applies, with its silences and its limit on bandwidth
 */
public record ToneLimits(
        double lowHz, double highHz, double peakEirpDbm, double averageEirpDbm, Counted counted, boolean periodic) {
    /** Allowed for on each side of a tone, for its gating and the tags' modulation. */
    public static final double HALF_WIDTH_HZ = 1e6;

    static final ToneLimits NO_TONE = steady(0, 0, Double.NEGATIVE_INFINITY, Counted.MEAN);

    /** What is held to the limit when several tones are sent at once. */
    public enum Counted {
        /** Their mean power, as a user declared it. */
        MEAN,
        /** The peak of their sum. */
        PEAK,
        /** Each one's own power. */
        EACH_TONE
    }

    /** With no limit on time. */
    public static ToneLimits steady(double lowHz, double highHz, double maxEirpDbm, Counted counted) {
        return new ToneLimits(lowHz, highHz, maxEirpDbm, maxEirpDbm, counted, false);
    }

    /** A band that a user declared may be filled to its edges. */
    double edgeGuardHz() {
        return counted == Counted.MEAN ? 0 : HALF_WIDTH_HZ;
    }
}
