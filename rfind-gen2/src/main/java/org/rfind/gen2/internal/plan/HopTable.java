package org.rfind.gen2.internal.plan;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.radio.Capabilities;
import org.rfind.radio.RadioRules;
import org.rfind.radio.internal.rules.TonePlan;

/** A plan's tones, grouped into hops that the radio can send at once, for each channel of the carrier. Immutable. */
public final class HopTable {
    private final double[][][] tonesByChannel;
    private final int tonesPerHop;
    private final boolean onCarrier;

    HopTable(TonePlan plan, RadioRules rules, Capabilities radio) {
        List<Double> channelsHz = rules.carrierChannelsHz();
        onCarrier = !rules.allowsSensingTone();
        List<double[]> hops = plan.hops();
        hops.forEach(hop -> radio.checkSensing(hop, plan.eirpDbm()));
        tonesPerHop = hops.stream().mapToInt(hop -> hop.length).max().orElse(1);
        tonesByChannel = new double[channelsHz.size()][][];
        for (int channel = 0; channel < channelsHz.size(); channel++) {
            double carrierHz = channelsHz.get(channel);
            tonesByChannel[channel] = hops.stream()
                    .map(hop -> Arrays.stream(hop)
                            .filter(f -> usable(f, carrierHz, radio, channelsHz.size() == 1))
                            .toArray())
                    .toArray(double[][]::new);
            if (onCarrier) {
                tonesByChannel[channel] = radio.sensesCarrier()
                        ? Collections.nCopies(channelsHz.size(), new double[] {carrierHz})
                                .toArray(double[][]::new)
                        : new double[1][0];
            }
        }
        Checks.require(
                onCarrier || allTonesHz().findAny().isPresent(),
                "every tone is within " + Text.megahertz(radio.minToneOffsetHz())
                        + " of every channel of the carrier, where this radio cannot hear it");
    }

    public int count() {
        return tonesByChannel[0].length;
    }

    public DoubleStream allTonesHz() {
        return Arrays.stream(tonesByChannel)
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .distinct();
    }

    public int tonesPerHop() {
        return tonesPerHop;
    }

    /** Whether each hop is the carrier's next channel, with no sensing tone. */
    public boolean onCarrier() {
        return onCarrier;
    }

    /** A hop's tones, less those that this channel of the carrier is too near. The caller must not change them. */
    public double[] tones(int hop, int channel) {
        return tonesByChannel[channel][hop];
    }

    /** A hopping carrier costs a tone now and then. A fixed one would cost it always, so that plan is refused. */
    private static boolean usable(double toneHz, double carrierHz, Capabilities radio, boolean fixedCarrier) {
        double offsetHz = Math.abs(toneHz - carrierHz);
        if (offsetHz > radio.maxToneOffsetHz() || (fixedCarrier && offsetHz < radio.minToneOffsetHz())) {
            throw new BadInputException("the tone at " + Text.megahertz(toneHz) + " is " + Text.megahertz(offsetHz)
                    + " from the carrier, and this radio needs " + Text.megahertz(radio.minToneOffsetHz()) + " to "
                    + Text.megahertz(radio.maxToneOffsetHz()) + "; see HopPlan.without");
        }
        return offsetHz >= radio.minToneOffsetHz();
    }
}
