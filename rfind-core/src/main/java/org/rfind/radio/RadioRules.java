package org.rfind.radio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.math.Physics;

/**
 * The limits within which a reader transmits. They are an engineer's reading of the rules, and keeping within them
 * certifies nothing: software cannot see a radio's real spectrum. Immutable.
 */
public final class RadioRules {
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** Shorter than any region allows, since a sweep then has to visit every channel. */
    private static final double IN_BAND_DWELL_S = 0.1;

    /** Allowed for on each side of a tone, for its gating and the tags' modulation. */
    private static final double TONE_HALF_WIDTH_HZ = 1e6;

    /** Well outside a quasi-peak receiver's 120 kHz, so that it hears one tone at a time. */
    private static final double LEAST_TONE_SPACING_HZ = 1e6;

    /** 47 CFR 15.205, in MHz: no deliberate emission at any power. */
    private static final double[][] RESTRICTED_MHZ = {
        {608, 614},
        {960, 1240},
        {1300, 1427},
        {1435, 1626.5},
        {1645.5, 1646.5},
        {1660, 1710},
        {1718.8, 1722.2},
        {2200, 2300},
        {2310, 2390},
        {2483.5, 2500},
        {2690, 2900}
    };

    private enum Kind {
        IN_BAND,
        US_LOW_POWER,
        US_LOW_POWER_PER_TONE,
        US_PERIODIC,
        DECLARED,
        SIMULATION
    }

    private record Carrier(List<Double> channelsHz, double maxEirpDbm, double dwellS) {}

    private record Sensing(double lowHz, double highHz, double peakEirpDbm, double averageEirpDbm) {}

    private final String name;
    private final Kind kind;
    private final Carrier carrier;
    private final Sensing sensing;
    private final HopPlan defaultPlan;

    private RadioRules(String name, Kind kind, Carrier carrier, Sensing sensing, HopPlan defaultPlan) {
        this.name = name;
        this.kind = kind;
        this.carrier = carrier;
        this.sensing = sensing;
        this.defaultPlan = defaultPlan;
    }

    /** No sensing tone: the channel is measured on the carrier as it hops. So narrow a band seldom fixes the cycle. */
    public static RadioRules inBand(Region region) {
        Carrier allowed = carrierOf(region);
        Carrier carrier = new Carrier(allowed.channelsHz(), allowed.maxEirpDbm(), IN_BAND_DWELL_S);
        HopPlan channels =
                HopPlan.of(carrier.channelsHz().stream().mapToDouble(f -> f).toArray());
        return new RadioRules("in-band " + region, Kind.IN_BAND, carrier, new Sensing(0, 0, -NONE, -NONE), channels);
    }

    /** A US carrier, and tones from 806 to 960 MHz at -49.3 dBm EIRP with no limit on time (47 CFR 15.209). */
    public static RadioRules us15209() {
        return new RadioRules(
                "US 15.209",
                Kind.US_LOW_POWER,
                carrierOf(Region.US),
                new Sensing(806e6, 960e6, -49.3, -49.3),
                HopPlan.even(808e6, 10e6, 16));
    }

    /**
     * As {@link #us15209}, but each tone of a comb may carry the limit. That rests on a reading of 47 CFR 15.209(d) and 15.35(a), by
     * which the limit holds within a measuring receiver's bandwidth. So the tones must be at least 1 MHz apart.
     */
    public static RadioRules us15209PerTone() {
        RadioRules shared = us15209();
        return new RadioRules(
                "US 15.209 per tone", Kind.US_LOW_POWER_PER_TONE, shared.carrier, shared.sensing, shared.defaultPlan);
    }

    /**
     * A US carrier, and tones from 614 to 960 MHz at -1.3 dBm peak and -21.3 dBm average EIRP, for 1 s at most and then
     * silent for 30 times as long and at least 10 s (47 CFR 15.231(e)).
     */
    public static RadioRules us15231e() {
        return new RadioRules(
                "US 15.231(e)",
                Kind.US_PERIODIC,
                carrierOf(Region.US),
                new Sensing(614e6, 960e6, -1.3, -21.3),
                HopPlan.even(735e6, 10e6, 23));
    }

    /** For a cabled, shielded or licensed rig: a fixed carrier, and the band and powers that its user declares. */
    public static RadioRules licensed(
            double carrierHz,
            double maxCarrierEirpDbm,
            double sensingLowHz,
            double sensingHighHz,
            double maxSensingEirpDbm) {
        Carrier carrier = new Carrier(
                List.of(Checks.positive("the carrier's frequency", carrierHz)),
                Checks.finite("the carrier's EIRP", maxCarrierEirpDbm),
                NONE);
        Checks.positive(
                "the width of the sensing band",
                sensingHighHz - Checks.positive("the sensing band's low edge", sensingLowHz));
        Checks.finite("the sensing EIRP", maxSensingEirpDbm);
        HopPlan plan = HopPlan.even(sensingLowHz, Math.floor((sensingHighHz - sensingLowHz) / 22), 23);
        return new RadioRules(
                "licensed",
                Kind.DECLARED,
                carrier,
                new Sensing(sensingLowHz, sensingHighHz, maxSensingEirpDbm, maxSensingEirpDbm),
                plan);
    }

    /** The paper's settings, for a cabled, shielded or licensed rig: 915 MHz at 36 dBm, and 790 to 1010 MHz at -3 dBm. */
    public static RadioRules licensed() {
        return licensed(915e6, 36, 790e6, 1010e6, -3);
    }

    /** The paper's carrier and powers, with tones anywhere. The default for a radio that radiates nothing, and for no other. */
    public static RadioRules simulation() {
        return new RadioRules(
                "simulation",
                Kind.SIMULATION,
                new Carrier(List.of(915e6), 36, NONE),
                new Sensing(0, NONE, -3, -3),
                HopPlan.paper());
    }

    /** The carrier's channels, in the pseudo-random order in which it visits them. */
    public List<Double> carrierChannelsHz() {
        return carrier.channelsHz();
    }

    public double maxCarrierEirpDbm() {
        return carrier.maxEirpDbm();
    }

    /** The longest stay on one channel; infinite for a fixed carrier. */
    public double carrierDwellS() {
        return carrier.dwellS();
    }

    /** False for {@link #inBand}. */
    public boolean allowsSensingTone() {
        return kind != Kind.IN_BAND;
    }

    /** The limit for one tone. All the tones of a hop together may have {@link #combGainDb} more. */
    public double maxSensingEirpDbm() {
        return sensing.peakEirpDbm();
    }

    /** How much more power so many tones may have together than one alone. It is 0 but for {@link #us15209PerTone}. */
    public double combGainDb(int tones) {
        return kind == Kind.US_LOW_POWER_PER_TONE ? Physics.decibels(Math.max(1, tones)) : 0;
    }

    /** The limit for tones that stay on, as a listening radio's do. */
    public double maxSteadySensingEirpDbm() {
        return sensing.averageEirpDbm();
    }

    /** The share of any 100 ms in which tones of this power may be on. The average is of field strength (15.35). */
    public double maxSensingDuty(double eirpDbm) {
        return Math.min(1, Physics.amplitudeRatio(sensing.averageEirpDbm() - eirpDbm));
    }

    /** The longest run of sensing before a silence; infinite where there is no such rule. */
    public double maxTransmissionS() {
        return kind == Kind.US_PERIODIC ? 1 : NONE;
    }

    /** The silence that must follow a run of sensing of this length. */
    public double silenceS(double transmissionS) {
        return kind == Kind.US_PERIODIC ? Math.max(10, 30 * transmissionS) : 0;
    }

    /** A plan that fills the allowed band. */
    public HopPlan defaultPlan() {
        return defaultPlan;
    }

    /**
     * Checks a plan and its powers, and returns warnings on unwanted products that may fall in a restricted band.
     *
     * @param sensingEirpDbm of all the tones of a hop together, less their {@link #combGainDb}
     * @throws BadInputException with the rule that they break, and the numbers
     */
    public List<String> check(Capabilities radio, HopPlan plan, double carrierEirpDbm, double sensingEirpDbm) {
        refuseSimulation(radio.radiates());
        refuseAbove("carrier", carrierEirpDbm, carrier.maxEirpDbm());
        return checkTones(radio.radiates(), plan, sensingEirpDbm);
    }

    /** As {@link #check}, for a radio that sends only the tones, while another device answers for the carrier. */
    public List<String> checkTones(boolean radiates, HopPlan plan, double sensingEirpDbm) {
        refuseSimulation(radiates);
        if (kind == Kind.IN_BAND) {
            Checks.require(
                    plan.equals(defaultPlan),
                    name + " allows no sensing tone; choose a profile that does, or give no hop plan");
            return List.of();
        }
        boolean perTone = kind == Kind.US_LOW_POWER_PER_TONE;
        refuseAbove(perTone ? "tone's" : "sensing", sensingEirpDbm, sensing.peakEirpDbm());
        if (perTone) {
            refuseCloseTones(plan);
        }
        boolean regulated = perTone || kind == Kind.US_LOW_POWER || kind == Kind.US_PERIODIC;
        double halfWidthHz = regulated ? TONE_HALF_WIDTH_HZ : 0;
        for (double toneHz : plan.frequenciesHz()) {
            String refusal = name + " refuses the tone at " + Text.megahertz(toneHz) + ": ";
            Optional<String> band = regulated ? restrictedBand(toneHz) : Optional.empty();
            Checks.require(
                    band.isEmpty(), refusal + "it touches the restricted band " + band.orElse("") + " (47 CFR 15.205)");
            Checks.require(
                    toneHz - halfWidthHz >= sensing.lowHz() && toneHz + halfWidthHz <= sensing.highHz(),
                    refusal + "tones must lie from " + Text.megahertz(sensing.lowHz() + halfWidthHz) + " to "
                            + Text.megahertz(sensing.highHz() - halfWidthHz));
        }
        return regulated ? warnings(plan) : List.of();
    }

    @Override
    public String toString() {
        return name;
    }

    private void refuseSimulation(boolean radiates) {
        Checks.require(
                !(kind == Kind.SIMULATION && radiates),
                "the simulation's rules are not for a radio that radiates; choose a region or a profile");
    }

    private void refuseCloseTones(HopPlan plan) {
        double[] tonesHz = Arrays.stream(plan.frequenciesHz()).sorted().toArray();
        for (int i = 1; i < tonesHz.length; i++) {
            Checks.require(
                    tonesHz[i] - tonesHz[i - 1] >= LEAST_TONE_SPACING_HZ,
                    name + " refuses the tones at " + Text.megahertz(tonesHz[i - 1]) + " and "
                            + Text.megahertz(tonesHz[i])
                            + ": a measuring receiver would hear both, unless they are "
                            + Text.megahertz(LEAST_TONE_SPACING_HZ)
                            + " apart");
        }
    }

    private void refuseAbove(String what, double eirpDbm, double limitDbm) {
        Checks.require(
                eirpDbm <= limitDbm,
                name + " allows a " + what + " EIRP of " + Text.number(limitDbm) + " dBm, not " + Text.number(eirpDbm));
    }

    private List<String> warnings(HopPlan plan) {
        List<String> warnings = new ArrayList<>();
        double[] tones = plan.frequenciesHz();
        warn(
                "2 fp - fs",
                carrier.channelsHz().stream()
                        .flatMapToDouble(fp -> Arrays.stream(tones).map(fs -> 2 * fp - fs)),
                warnings);
        warn("2 fs", Arrays.stream(tones).map(fs -> 2 * fs), warnings);
        warn("3 fs", Arrays.stream(tones).map(fs -> 3 * fs), warnings);
        warn("3 fp", carrier.channelsHz().stream().mapToDouble(fp -> 3 * fp), warnings);
        return warnings;
    }

    private static void warn(String product, DoubleStream frequenciesHz, List<String> into) {
        List<String> bands = frequenciesHz
                .sorted()
                .mapToObj(RadioRules::restrictedBand)
                .flatMap(Optional::stream)
                .distinct()
                .toList();
        if (!bands.isEmpty()) {
            into.add("the product " + product + " falls in the restricted band " + String.join(", ", bands)
                    + "; measure its level");
        }
    }

    private static Optional<String> restrictedBand(double frequencyHz) {
        return Arrays.stream(RESTRICTED_MHZ)
                .filter(band -> frequencyHz + TONE_HALF_WIDTH_HZ > band[0] * 1e6
                        && frequencyHz - TONE_HALF_WIDTH_HZ < band[1] * 1e6)
                .map(band -> Text.number(band[0]) + " to " + Text.number(band[1]) + " MHz")
                .findFirst();
    }

    private static Carrier carrierOf(Region region) {
        return switch (region) {
            case US -> hopping(HopPlan.even(902.75e6, 0.5e6, 50), 36, 0.4);
            case EUROPE_LOWER -> hopping(HopPlan.even(865.7e6, 0.6e6, 4), 35.1, 4);
            case EUROPE_UPPER -> hopping(HopPlan.even(916.3e6, 1.2e6, 3), 38.1, 4);
        };
    }

    private static Carrier hopping(HopPlan channels, double maxEirpDbm, double dwellS) {
        return new Carrier(
                Arrays.stream(channels.shuffled(15247).frequenciesHz()).boxed().toList(), maxEirpDbm, dwellS);
    }
}
