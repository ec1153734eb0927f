package org.rfind.radio.internal.rules;

import java.util.Arrays;
import java.util.List;
import org.rfind.radio.HopPlan;
import org.rfind.radio.Region;

/**
 * What a profile allows the carrier. A limit that does not exist is infinite.
 *
 * @param channelsHz in the order of their turns
 * @param maxConductedDbm into the antenna
 * @param cautions what a user must know, since no setting can check it
 */
public record CarrierLimits(
        List<Double> channelsHz, double maxEirpDbm, double maxConductedDbm, double dwellS, List<String> cautions) {
    public static final double NONE = Double.POSITIVE_INFINITY;

    /** Shorter than the built-in regions allow, since a sweep then has to visit every channel. */
    private static final double IN_BAND_DWELL_S = 0.1;

    private static final double ONE_WATT_DBM = 30;

    public static CarrierLimits of(Region region) {
        return switch (region) {
            case US -> hopping(HopPlan.even(902.75e6, 0.5e6, 50), 36, ONE_WATT_DBM, 0.4);
            case EUROPE_LOWER -> hopping(HopPlan.even(865.7e6, 0.6e6, 4), 35.1, NONE, 4);
            case EUROPE_UPPER ->
                hopping(
                        HopPlan.even(916.3e6, 1.2e6, 3),
                        38.1,
                        NONE,
                        4,
                        "only some countries allow this band, and Belgium, Liechtenstein and Switzerland only its"
                                + " channels below 918 MHz, which have a profile of their own");
            case EUROPE_UPPER_BELOW_918 -> hopping(HopPlan.even(916.3e6, 1.2e6, 2), 38.1, NONE, 4);
            case CHINA -> hopping(HopPlan.even(920.625e6, 0.25e6, 16), 35.1, NONE, 2);
            case CHINA_LOW_POWER -> hopping(HopPlan.even(920.125e6, 0.25e6, 20), 22.1, NONE, 2);
            case JAPAN ->
                hopping(
                        HopPlan.even(916.8e6, 1.2e6, 4),
                        36,
                        ONE_WATT_DBM,
                        4,
                        "the station needs a licence, and rfind does not listen before it talks");
        };
    }

    public static CarrierLimits fixed(double frequencyHz, double maxEirpDbm) {
        return new CarrierLimits(List.of(frequencyHz), maxEirpDbm, NONE, NONE, List.of());
    }

    public static CarrierLimits hopping(
            HopPlan channels, double maxEirpDbm, double maxConductedDbm, double dwellS, String... cautions) {
        List<Double> order =
                Arrays.stream(channels.shuffled(15247).frequenciesHz()).boxed().toList();
        return new CarrierLimits(order, maxEirpDbm, maxConductedDbm, dwellS, List.of(cautions));
    }

    CarrierLimits withShortTurns() {
        return new CarrierLimits(channelsHz, maxEirpDbm, maxConductedDbm, Math.min(dwellS, IN_BAND_DWELL_S), cautions);
    }
}
