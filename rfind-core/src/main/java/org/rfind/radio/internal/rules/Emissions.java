package org.rfind.radio.internal.rules;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Text;
import org.rfind.radio.Capabilities;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioRules;

/**
 * The carrier and the tones that a radio will send, within the rules.
 *
 * @param warnings what was lowered and why, and what may break a rule all the same
 */
public record Emissions(double carrierEirpDbm, TonePlan tones, List<String> warnings) {
    /** What a reader sends when it is given no settings. */
    public static Emissions byDefault(RadioRules rules, Capabilities radio) {
        return of(rules, radio, rules.defaultPlan(), radio.maxTonesPerHop(), null, null);
    }

    /** A power that is null takes its default. One that is above the profile's EIRP is refused. */
    public static Emissions of(
            RadioRules rules,
            Capabilities radio,
            HopPlan plan,
            int mostTones,
            @Nullable Double carrierEirpDbm,
            @Nullable Double sensingEirpDbm) {
        Profile profile = Profile.of(rules);
        CarrierLimits limits = profile.carrier();
        profile.refuseSimulation(radio.radiates());
        double wantedDbm =
                carrierEirpDbm != null ? carrierEirpDbm : Math.min(limits.maxEirpDbm(), radio.maxCarrierEirpDbm());
        profile.refuseAbove("carrier", wantedDbm, limits.maxEirpDbm());
        List<String> warnings = new ArrayList<>(limits.cautions());
        double allowedDbm = lowerToConducted(limits, radio, wantedDbm, warnings);
        TonePlan.Sender sender = new TonePlan.Sender(
                radio.radiates(),
                mostTones,
                radio.maxHopSpanHz(),
                radio.minSensingEirpDbm(),
                radio.maxSensingEirpDbm(),
                false);
        TonePlan tones = new TonePlan(profile, plan, sender, sensingEirpDbm);
        warnings.addAll(tones.warnings());
        return new Emissions(allowedDbm, tones, List.copyOf(warnings));
    }

    private static double lowerToConducted(
            CarrierLimits limits, Capabilities radio, double wantedDbm, List<String> warnings) {
        double gainDbi = radio.carrierAntennaGainDbi().orElse(CarrierLimits.NONE);
        double mostDbm = limits.maxConductedDbm() + gainDbi;
        if (wantedDbm <= mostDbm) {
            return wantedDbm;
        }
        String rule = "an antenna may be fed " + Text.number(limits.maxConductedDbm()) + " dBm, and this one has "
                + Text.fixed(gainDbi, 1) + " dBi";
        if (mostDbm >= radio.minCarrierEirpDbm()) {
            warnings.add("the carrier is lowered from " + Text.fixed(wantedDbm, 1) + " to " + Text.fixed(mostDbm, 1)
                    + " dBm EIRP, since " + rule);
            return mostDbm;
        }
        double leastDbm = Math.min(wantedDbm, radio.minCarrierEirpDbm());
        warnings.add("the carrier is " + Text.fixed(leastDbm - mostDbm, 1)
                + " dB too strong even at this radio's least " + Text.fixed(leastDbm, 1) + " dBm EIRP, since " + rule);
        return leastDbm;
    }
}
