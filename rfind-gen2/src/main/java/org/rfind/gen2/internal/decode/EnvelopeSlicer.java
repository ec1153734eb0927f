package org.rfind.gen2.internal.decode;

/** Finds where a recorded carrier dips and returns, whatever its level. */
final class EnvelopeSlicer {
    private static final double FALL_AT = 0.5;
    private static final double RISE_AT = 0.6;
    private static final double SMOOTHING_S = 0.4e-6;
    private static final double LEVEL_MEMORY_S = 40e-6;

    /** Longer than any pulse: the carrier is off, and may come back weaker. */
    private static final double OFF_AFTER_S = 60e-6;

    private final double smoothing;
    private final double following;
    private final double offAfter;
    private double envelope;
    private double level;
    private double edgeOffset;
    private long lowFor;
    private boolean high = true;

    EnvelopeSlicer(double sampleRateHz) {
        smoothing = Math.min(1, 1 / (SMOOTHING_S * sampleRateHz));
        following = Math.min(1, 1 / (LEVEL_MEMORY_S * sampleRateHz));
        offAfter = OFF_AFTER_S * sampleRateHz;
    }

    /** Takes a sample, and returns whether the envelope crossed an edge on the way to it. */
    boolean crosses(double i, double q) {
        double before = envelope;
        envelope += smoothing * (Math.sqrt(i * i + q * q) - envelope);
        double threshold = level * (high ? FALL_AT : RISE_AT);
        lowFor = high ? 0 : lowFor + 1;
        if (envelope > 1.5 * level) {
            level = envelope / 1.2;
        } else if (envelope > 0.75 * level || lowFor > offAfter) {
            level += following * (envelope - level);
        }
        if (high == (envelope >= threshold)) {
            return false;
        }
        high = !high;
        double share = envelope == before ? 1 : Math.max(0, Math.min(1, (threshold - before) / (envelope - before)));
        edgeOffset = share - 0.5 - (1 / smoothing - 1);
        return true;
    }

    boolean isHigh() {
        return high;
    }

    /** Where the last edge lay, from the start of the sample that showed it. */
    double edgeOffset() {
        return edgeOffset;
    }
}
