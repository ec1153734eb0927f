package org.rfind.gen2.internal.decode;

/** Finds where a recorded carrier dips and returns, whatever its level. */
final class EnvelopeSlicer implements Slicer {
    private static final double FALL_AT = 0.5;
    private static final double RISE_AT = 0.6;
    private static final double SMOOTHING_S = 0.4e-6;
    private static final double LEVEL_MEMORY_S = 40e-6;

    /** Longer than any pulse: the carrier is off, and may come back weaker. */
    private static final double OFF_AFTER_S = 60e-6;

    /** It leaves 13 % of ripple on a carrier that is 3 kHz from the centre. */
    private static final double DC_MEMORY_S = 400e-6;

    /** The envelope's variance over its mean's square. It is 0.27 for noise. */
    private static final double ROUGHEST_CARRIER = 0.08;

    private static final double FEWEST_FOR_ROUGHNESS = 24;
    private static final double ROUGHNESS_MEMORY_S = 20e-6;

    private final boolean removesDc;
    private final double dcFollowing;
    private final double roughnessFollowing;
    private final double smoothing;
    private final double following;
    private final double offAfter;
    private long samples;
    private double dcReal;
    private double dcImag;
    private double meanEnvelope;
    private double meanSquare;
    private boolean fellFromCarrier;
    private double envelope;
    private double level;
    private double edgeOffset;
    private long lowFor;
    private long sinkingFor;
    private boolean high = true;

    /** Removing DC removes a carrier that lies there too. */
    EnvelopeSlicer(double sampleRateHz, boolean removesDc) {
        this.removesDc = removesDc;
        dcFollowing = Math.min(1, 1 / (DC_MEMORY_S * sampleRateHz));
        roughnessFollowing = 1 / Math.max(FEWEST_FOR_ROUGHNESS, ROUGHNESS_MEMORY_S * sampleRateHz);
        smoothing = Math.min(1, 1 / (SMOOTHING_S * sampleRateHz));
        following = Math.min(1, 1 / (LEVEL_MEMORY_S * sampleRateHz));
        offAfter = OFF_AFTER_S * sampleRateHz;
    }

    @Override
    public boolean crosses(double i, double q) {
        double before = envelope;
        envelope += smoothing * (magnitude(i, q) - envelope);
        double threshold = level * (high ? FALL_AT : RISE_AT);
        lowFor = high ? 0 : lowFor + 1;
        sinkingFor = envelope < level ? sinkingFor + 1 : 0;
        if (envelope > 1.5 * level) {
            level = envelope / 1.2;
        } else if (envelope > 0.75 * level || lowFor > offAfter) {
            level += following * (envelope - level);
        }
        if (high == (envelope >= threshold)) {
            return false;
        }
        high = !high;
        fellFromCarrier = meanSquare < (1 + ROUGHEST_CARRIER) * meanEnvelope * meanEnvelope;
        double share = envelope == before ? 1 : Math.max(0, Math.min(1, (threshold - before) / (envelope - before)));
        edgeOffset = share - 0.5 - (1 / smoothing - 1);
        return true;
    }

    @Override
    public boolean isHigh() {
        return high;
    }

    @Override
    public double edgeOffset() {
        return edgeOffset;
    }

    @Override
    public long sinkingFor() {
        return sinkingFor;
    }

    @Override
    public boolean fellFromCarrier() {
        return fellFromCarrier;
    }

    private double magnitude(double i, double q) {
        samples++;
        if (removesDc) {
            dcReal += share(dcFollowing) * (i - dcReal);
            dcImag += share(dcFollowing) * (q - dcImag);
        }
        double square = (i - dcReal) * (i - dcReal) + (q - dcImag) * (q - dcImag);
        double magnitude = Math.sqrt(square);
        meanEnvelope += share(roughnessFollowing) * (magnitude - meanEnvelope);
        meanSquare += share(roughnessFollowing) * (square - meanSquare);
        return magnitude;
    }

    /** A plain mean at first, so that the zero that it starts from does not linger. */
    private double share(double following) {
        return samples * following < 1 ? 1.0 / samples : following;
    }
}
