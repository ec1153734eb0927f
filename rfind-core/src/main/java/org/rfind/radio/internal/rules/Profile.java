package org.rfind.radio.internal.rules;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioRules;

/**
 * All that a {@link RadioRules} holds, including what is no API.
 *
 * @param forAir false for the simulation's rules
 * @param ledger where a real radio's silences are noted
 */
public record Profile(
        String name,
        CarrierLimits carrier,
        ToneLimits tones,
        RestrictedBands restricted,
        HopPlan defaultPlan,
        boolean forAir,
        SilenceLedger ledger) {
    private static @Nullable Function<RadioRules, Profile> unwrap;
    private static @Nullable Function<Profile, RadioRules> wrap;

    /** {@link RadioRules} calls this as it loads, since no public signature may name this type. */
    public static void register(Function<RadioRules, Profile> unwrapper, Function<Profile, RadioRules> wrapper) {
        unwrap = unwrapper;
        wrap = wrapper;
    }

    public static Profile of(RadioRules rules) {
        return Objects.requireNonNull(unwrap).apply(rules);
    }

    public static Profile inBand(String name, CarrierLimits carrier, RestrictedBands restricted) {
        HopPlan channels =
                HopPlan.of(carrier.channelsHz().stream().mapToDouble(f -> f).toArray());
        return withTones(name, carrier.withShortTurns(), ToneLimits.NO_TONE, restricted, channels);
    }

    public static Profile withTones(
            String name, CarrierLimits carrier, ToneLimits tones, RestrictedBands restricted, HopPlan defaultPlan) {
        return new Profile(name, carrier, tones, restricted, defaultPlan, true, SilenceLedger.OF_PROCESS);
    }

    /** The same rules, with their silences noted elsewhere. */
    public RadioRules rulesWith(SilenceLedger other) {
        return Objects.requireNonNull(wrap)
                .apply(new Profile(name, carrier, tones, restricted, defaultPlan, forAir, other));
    }

    public boolean allowsTone() {
        return !tones.equals(ToneLimits.NO_TONE);
    }

    void refuseSimulation(boolean radiates) {
        Checks.require(
                forAir || !radiates,
                "the simulation's rules are not for a radio that radiates; choose a region or a profile");
    }

    void refuseAbove(String what, double eirpDbm, double limitDbm) {
        Checks.require(
                eirpDbm <= limitDbm,
                name + " allows a " + what + " EIRP of " + Text.number(limitDbm) + " dBm, not " + Text.number(eirpDbm));
    }
}
