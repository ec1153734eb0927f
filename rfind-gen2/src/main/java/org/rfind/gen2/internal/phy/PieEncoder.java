package org.rfind.gen2.internal.phy;

import java.util.Arrays;
import org.rfind.gen2.LinkProfile;

/** Turns commands into the carrier's envelope by pulse-interval encoding. Edges fall between samples, so any rate works. */
public final class PieEncoder {
    /** A modulation depth of 90 %. */
    private static final float LOW = 0.1f;

    /** A shorter edge would ring between the samples by more than Gen2's 5 %. */
    private static final double SHORTEST_EDGE_SAMPLES = 2.6;

    private final double delimiter;
    private final double tari;
    private final double rtcal;
    private final double trcal;
    private final double pulse;
    private final double edge;
    private final float[] envelope;
    private double lastRise;

    public PieEncoder(LinkProfile link, double sampleRateHz) {
        delimiter = LinkTiming.DELIMITER_S * sampleRateHz;
        tari = link.tariS() * sampleRateHz;
        rtcal = link.rtcalS() * sampleRateHz;
        trcal = link.trcalS() * sampleRateHz;
        pulse = link.pulseWidthS() * sampleRateHz;
        // The slowest edges that fit into a data-0 keep the spectrum narrow. From 10 to 90 % they take at most 0.3
        // Tari.
        edge = Math.max(SHORTEST_EDGE_SAMPLES, Math.min(pulse, tari - pulse));
        envelope = new float[longest(new Command().bits().capacity())];
    }

    /** The most samples that a command of so many bits can take. */
    public int longest(int bits) {
        return (int) (2 * edge + delimiter + tari + rtcal + trcal + bits * (rtcal - tari)) + 2;
    }

    /** Fills {@link #envelope} and returns how many samples it used. */
    public int encode(Command command) {
        Bits bits = command.bits();
        Arrays.fill(envelope, 0, longest(bits.length()), 1);
        lastRise = edge / 2;
        symbol(delimiter, delimiter);
        symbol(tari, pulse);
        symbol(rtcal, pulse);
        if (bits.get(0, 4) == 0b1000) {
            symbol(trcal, pulse);
        }
        for (int i = 0; i < bits.length(); i++) {
            symbol(bits.get(i) == 1 ? rtcal - tari : tari, pulse);
        }
        return (int) Math.ceil(lastRise + edge / 2);
    }

    public float[] envelope() {
        return envelope;
    }

    /** The last command's final rising edge, from which T1 runs, in samples from its start. */
    public double lastRise() {
        return lastRise;
    }

    private void symbol(double length, double lowFor) {
        lastRise += length;
        double fall = lastRise - lowFor;
        for (int n = (int) (fall - edge / 2); n < lastRise + edge / 2; n++) {
            double dip = CarrierRamp.edge((n + 0.5 - fall) / edge) - CarrierRamp.edge((n + 0.5 - lastRise) / edge);
            envelope[n] -= (1 - LOW) * (float) dip;
        }
    }
}
