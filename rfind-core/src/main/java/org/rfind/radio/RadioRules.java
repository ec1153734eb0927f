package org.rfind.radio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Limits;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.math.Physics;
import org.rfind.radio.internal.rules.CarrierLimits;
import org.rfind.radio.internal.rules.Emissions;
import org.rfind.radio.internal.rules.HostClock;
import org.rfind.radio.internal.rules.Profile;
import org.rfind.radio.internal.rules.RegionFile;
import org.rfind.radio.internal.rules.RestrictedBands;
import org.rfind.radio.internal.rules.SilenceLedger;
import org.rfind.radio.internal.rules.ToneLimits;
import org.rfind.radio.internal.rules.ToneLimits.Counted;

/**
 * The limits within which a reader transmits. They are an engineer's reading of the rules, and keeping within them
 * certifies nothing: software cannot see a radio's real spectrum. Immutable.
 */
public final class RadioRules {
    private static final double NONE = CarrierLimits.NONE;

    static {
        Profile.register(rules -> rules.profile, RadioRules::new);
    }

    private final Profile profile;

    private RadioRules(Profile profile) {
        this.profile = profile;
    }

    /** No sensing tone: the channel is measured on the carrier as it hops. So narrow a band seldom fixes the cycle. */
    public static RadioRules inBand(Region region) {
        RestrictedBands restricted = region == Region.US ? RestrictedBands.US : RestrictedBands.NONE;
        return new RadioRules(Profile.inBand("in-band " + region, CarrierLimits.of(region), restricted));
    }

    /** A US carrier, and tones from 806 to 960 MHz that peak at -49.3 dBm EIRP, with no limit on time (47 CFR 15.209). */
    public static RadioRules us15209() {
        return us15209("US 15.209", Counted.PEAK);
    }

    /**
     * As {@link #us15209}, but each tone of a comb may carry the limit. That rests on a reading of 47 CFR 15.209(d) and 15.35(a), by
     * which the limit holds within a measuring receiver's bandwidth. So the tones must be at least 1 MHz apart.
     */
    public static RadioRules us15209PerTone() {
        return us15209("US 15.209 per tone", Counted.EACH_TONE);
    }

    /**
     * A US carrier, and tones from 614 to 960 MHz at -1.3 dBm peak and -21.3 dBm average EIRP, for 1 s at most and then
     * silent for 30 times as long and at least 10 s (47 CFR 15.231(e)). All the real radios of a process share that silence;
     * see {@link #withTimersIn}.
     */
    public static RadioRules us15231e() {
        ToneLimits tones = new ToneLimits(614e6, 960e6, -1.3, -21.3, Counted.PEAK, true);
        return us("US 15.231(e)", tones, HopPlan.even(735e6, 10e6, 23));
    }

    /** For a cabled, shielded or licensed rig: a fixed carrier, and the band and mean powers that its user declares. */
    public static RadioRules licensed(
            double carrierHz,
            double maxCarrierEirpDbm,
            double sensingLowHz,
            double sensingHighHz,
            double maxSensingEirpDbm) {
        CarrierLimits carrier = CarrierLimits.fixed(
                Checks.positive("the carrier's frequency", carrierHz),
                Checks.finite("the carrier's EIRP", maxCarrierEirpDbm));
        Checks.positive(
                "the width of the sensing band",
                sensingHighHz - Checks.positive("the sensing band's low edge", sensingLowHz));
        Checks.finite("the sensing EIRP", maxSensingEirpDbm);
        ToneLimits tones = ToneLimits.steady(sensingLowHz, sensingHighHz, maxSensingEirpDbm, Counted.MEAN);
        return new RadioRules(
                Profile.withTones("licensed", carrier, tones, RestrictedBands.NONE, fill(sensingLowHz, sensingHighHz)));
    }

    /** The paper's settings, for a cabled, shielded or licensed rig: 915 MHz at 36 dBm, and 790 to 1010 MHz at -3 dBm. */
    public static RadioRules licensed() {
        return licensed(915e6, 36, 790e6, 1010e6, -3);
    }

    /** The paper's carrier and powers, with tones anywhere. The default for a radio that radiates nothing, and for no other. */
    public static RadioRules simulation() {
        return new RadioRules(new Profile(
                "simulation",
                CarrierLimits.fixed(915e6, 36),
                ToneLimits.steady(0, NONE, -3, Counted.MEAN),
                RestrictedBands.NONE,
                HopPlan.paper(),
                false,
                SilenceLedger.OF_PROCESS));
    }

    /**
     * Starts the rules of a region that {@link Region} lacks. They are in band unless they are given {@link Builder#sensing}.
     *
     * @param channelsHz the carrier's, in any order
     */
    public static Builder builder(String name, List<Double> channelsHz, double maxCarrierEirpDbm) {
        return new Builder(name, channelsHz, maxCarrierEirpDbm);
    }

    /**
     * Reads a region file, which holds the settings of a {@link Builder}.
     *
     * @throws BadInputException with the line and the cause, if the file is not sound
     */
    public static RadioRules read(Path regionFile) throws IOException {
        return RegionFile.read(regionFile);
    }

    /**
     * The same rules, with timers that outlive the process. The silences of 15.231(e) are noted in a file in this folder, which is
     * made when it is first needed, and all who name the folder share them. The carrier's turns then follow the wall clock, so that
     * a new process does not return to a channel early. Neither applies to a radio that does not radiate, or whose clock waits.
     */
    public RadioRules withTimersIn(Path folder) {
        return profile.rulesWith(new SilenceLedger(folder, HostClock.SYSTEM));
    }

    /** The carrier's channels, in the pseudo-random order in which it visits them. */
    public List<Double> carrierChannelsHz() {
        return profile.carrier().channelsHz();
    }

    /** A limit on the power into the antenna may leave less; see {@link Capabilities#carrierAntennaGainDbi}. */
    public double maxCarrierEirpDbm() {
        return profile.carrier().maxEirpDbm();
    }

    /** The longest stay on one channel; infinite for a fixed carrier. */
    public double carrierDwellS() {
        return profile.carrier().dwellS();
    }

    /** False for {@link #inBand}. */
    public boolean allowsSensingTone() {
        return profile.allowsTone();
    }

    /** The limit for a lone tone. Where it is a limit on the peak, n tones at once may have 1/n of it together. */
    public double maxSensingEirpDbm() {
        return profile.tones().peakEirpDbm();
    }

    /** The share of any 100 ms in which tones of this power may be on. The average is of field strength (15.35). */
    public double maxSensingDuty(double eirpDbm) {
        return Math.min(1, Physics.amplitudeRatio(profile.tones().averageEirpDbm() - eirpDbm));
    }

    /** The longest run of sensing before a silence; infinite where there is no such rule. */
    public double maxTransmissionS() {
        return profile.tones().periodic() ? 1 : NONE;
    }

    /** The silence that must follow a run of sensing of this length. */
    public double silenceS(double transmissionS) {
        return profile.tones().periodic() ? Math.max(10, 30 * transmissionS) : 0;
    }

    /** A plan that fills the allowed band. */
    public HopPlan defaultPlan() {
        return profile.defaultPlan();
    }

    /**
     * Checks a plan and its powers, for hops of as many tones as the radio can send at once. It returns warnings: on a power that
     * a reader would lower, on a comb that may be too wide, and on unwanted products that may fall in a restricted band.
     *
     * @param sensingEirpDbm the mean of all the tones of a hop together
     * @throws BadInputException with the rule that they break, and the numbers
     */
    public List<String> check(Capabilities radio, HopPlan plan, double carrierEirpDbm, double sensingEirpDbm) {
        return Emissions.of(this, radio, plan, radio.maxTonesPerHop(), carrierEirpDbm, sensingEirpDbm)
                .warnings();
    }

    @Override
    public String toString() {
        return profile.name();
    }

    private static RadioRules us15209(String name, Counted counted) {
        return us(name, ToneLimits.steady(806e6, 960e6, -49.3, counted), HopPlan.even(808e6, 10e6, 16));
    }

    private static RadioRules us(String name, ToneLimits tones, HopPlan plan) {
        return new RadioRules(Profile.withTones(name, CarrierLimits.of(Region.US), tones, RestrictedBands.US, plan));
    }

    private static HopPlan fill(double lowHz, double highHz) {
        return HopPlan.even(lowHz, Math.floor((highHz - lowHz) / 22), 23);
    }

    /** Collects a region's limits. It serves one thread. */
    public static final class Builder {
        private static final int LONGEST_NAME = 80;

        /** No radio measures a tone next to its carrier, and a fixed carrier never moves away. */
        private static final double FIXED_CARRIER_GUARD_HZ = 5e6;

        private final String name;
        private final HopPlan channels;
        private final double maxEirpDbm;
        private final List<RestrictedBands.Band> restricted = new ArrayList<>();
        private double maxConductedDbm = NONE;
        private double dwellS;
        private @Nullable ToneLimits tones;

        private Builder(String name, List<Double> channelsHz, double maxEirpDbm) {
            Checks.require(
                    !name.isBlank()
                            && name.length() <= LONGEST_NAME
                            && name.chars().noneMatch(Character::isISOControl),
                    "a region's name must be one line of 1 to " + LONGEST_NAME + " characters, not "
                            + Text.quote(name));
            Checks.between("the number of channels", channelsHz.size(), 1, Limits.MAX_TONES);
            double[] rising = channelsHz.stream()
                    .mapToDouble(channelHz -> frequency("a channel", channelHz))
                    .sorted()
                    .toArray();
            for (int i = 1; i < rising.length; i++) {
                Checks.require(
                        rising[i] > rising[i - 1], "the channel at " + Text.megahertz(rising[i]) + " is named twice");
            }
            this.name = name;
            channels = HopPlan.of(rising);
            this.maxEirpDbm = power("the carrier's EIRP", maxEirpDbm);
            dwellS = rising.length == 1 ? NONE : 0.4;
        }

        /** The most power into the carrier's antenna. It is kept where the radio knows that antenna's gain. */
        public Builder maxConductedDbm(double dbm) {
            maxConductedDbm = power("the conducted power", dbm);
            return this;
        }

        /** The longest stay on one of several channels. They take turns, so each then rests for the others' stays. The default is 0.4 s. */
        public Builder dwellS(double seconds) {
            Checks.require(channels.size() > 1, "a dwell needs a second channel to move to");
            dwellS = Checks.between("the dwell in s", seconds, 0.01, 60);
            return this;
        }

        /** Adds a band in which a tone is refused, and an unwanted product is warned of. */
        public Builder restrictedBandHz(double low, double high) {
            Checks.positive("a restricted band's width", high - frequency("a restricted band's edge", low));
            restricted.add(new RestrictedBands.Band(low, high));
            return this;
        }

        /** Allows sensing tones that are 1 MHz or more inside this band, at this peak EIRP and with no limit on time. */
        public Builder sensing(double lowHz, double highHz, double maxPeakEirpDbm) {
            Checks.atLeast(
                    "the sensing band's width in Hz",
                    frequency("the sensing band's edge", highHz) - frequency("the sensing band's edge", lowHz),
                    3 * ToneLimits.HALF_WIDTH_HZ);
            tones = ToneLimits.steady(lowHz, highHz, power("the sensing EIRP", maxPeakEirpDbm), Counted.PEAK);
            return this;
        }

        /**
         * Builds the rules.
         *
         * @throws BadInputException if a channel, or all of the sensing band, is in a restricted band
         */
        public RadioRules build() {
            RestrictedBands bands = new RestrictedBands("as the region defines it", List.copyOf(restricted));
            for (double channelHz : channels.frequenciesHz()) {
                bands.touchedBy(channelHz, 0).ifPresent(band -> {
                    throw new BadInputException(
                            "the channel at " + Text.megahertz(channelHz) + " is in the restricted band " + band);
                });
            }
            CarrierLimits carrier = CarrierLimits.hopping(channels, maxEirpDbm, maxConductedDbm, dwellS);
            return new RadioRules(
                    tones == null
                            ? Profile.inBand(name, carrier, bands)
                            : Profile.withTones(name, carrier, tones, bands, plan(tones, bands)));
        }

        private HopPlan plan(ToneLimits band, RestrictedBands bands) {
            double guardHz = ToneLimits.HALF_WIDTH_HZ;
            double carrierHz = channels.frequenciesHz()[0];
            HopPlan even = fill(Math.ceil(band.lowHz() + guardHz), Math.floor(band.highHz() - guardHz));
            double[] tonesHz = Arrays.stream(even.frequenciesHz())
                    .filter(toneHz -> bands.touchedBy(toneHz, guardHz).isEmpty())
                    .filter(toneHz -> channels.size() > 1 || Math.abs(toneHz - carrierHz) >= FIXED_CARRIER_GUARD_HZ)
                    .toArray();
            Checks.require(tonesHz.length > 0, "the restricted bands and the carrier leave the sensing band no tone");
            return HopPlan.of(tonesHz);
        }

        /** The ranges catch megahertz and milliwatts. */
        private static double frequency(String what, double hz) {
            return Checks.between(what + " in Hz", hz, 1e7, 1e11);
        }

        private static double power(String what, double dbm) {
            return Checks.between(what + " in dBm", dbm, -120, 60);
        }
    }
}
