package org.rfind.radio;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Limits;
import org.rfind.internal.Checks;
import org.rfind.radio.internal.record.CapabilitiesJson;

/** What a radio can do. The reader plans from it, and refuses at build time what cannot work. Immutable. */
public final class Capabilities {
    private final Builder b;

    private Capabilities(Builder builder) {
        b = builder.copy();
    }

    /** Starts from a real one-tone radio with timed retunes of 1 ms and a turnaround of 10 ms. */
    public static Builder builder(double sampleRateHz, List<String> antennas) {
        return new Builder(sampleRateHz, antennas);
    }

    /** A builder with the same settings. If {@link Builder#clockWaits} was never set, it is still unset there. */
    public Builder toBuilder() {
        return b.copy();
    }

    /** The rate of the sample clock, and of every stream. */
    public double sampleRateHz() {
        return b.sampleRateHz;
    }

    /** The site's ids of the sensing antennas, in the order of their streams. */
    public List<String> antennas() {
        return b.antennas;
    }

    /** Whether it puts anything on the air. If so, a reader will not start without radio rules. */
    public boolean radiates() {
        return b.radiates;
    }

    /**
     * Whether the sample clock stands still until the caller asks for samples, as a simulator's or a recording's does. When
     * locating falls behind, a reader holds such a radio up and loses nothing, so that a run repeats exactly. A radio that
     * runs in real time cannot be held up, so the reader drops reads and counts them.
     */
    public boolean clockWaits() {
        return b.clockWaits != null ? b.clockWaits : !b.radiates;
    }

    public double minFrequencyHz() {
        return b.minFrequencyHz;
    }

    public double maxFrequencyHz() {
        return b.maxFrequencyHz;
    }

    public double minCarrierEirpDbm() {
        return b.minCarrierEirpDbm;
    }

    public double maxCarrierEirpDbm() {
        return b.maxCarrierEirpDbm;
    }

    /**
     * The gain of the carrier's antenna, less its cable's loss, where the radio knows it. A reader then also keeps to any limit on the
     * conducted power, such as the 1 W of 47 CFR 15.247(b).
     */
    public OptionalDouble carrierAntennaGainDbi() {
        return b.carrierAntennaGainDbi;
    }

    public double minSensingEirpDbm() {
        return b.minSensingEirpDbm;
    }

    public double maxSensingEirpDbm() {
        return b.maxSensingEirpDbm;
    }

    /** From a retune until the phase is steady. */
    public double retuneS() {
        return b.retuneS;
    }

    /** Whether the sensing tones retune at a stated sample, rather than at once. */
    public boolean timedRetune() {
        return b.timedRetune;
    }

    /** How many hops may be queued but not yet received. */
    public int maxQueuedHops() {
        return b.maxQueuedHops;
    }

    /** From the last sample received to the first that can be sent in answer, the host's work included. */
    public double turnaroundS() {
        return b.turnaroundS;
    }

    public int maxTonesPerHop() {
        return b.maxTonesPerHop;
    }

    /** The greatest distance between the tones of one hop. */
    public double maxHopSpanHz() {
        return b.maxHopSpanHz;
    }

    /** The guard band: the least distance from a tone to the carrier. */
    public double minToneOffsetHz() {
        return b.minToneOffsetHz;
    }

    public double maxToneOffsetHz() {
        return b.maxToneOffsetHz;
    }

    /**
     * Whether the sensing receivers, tuned to the carrier with the gate shut, measure the carrier itself with a phase
     * that repeats. In-band sensing needs it.
     */
    public boolean sensesCarrier() {
        return b.sensesCarrier;
    }

    public PhaseReference phaseReference() {
        return b.phaseReference;
    }

    /** The least whole number of samples that lasts this long. */
    public long samples(double seconds) {
        return (long) Math.ceil(seconds * b.sampleRateHz - 1e-6);
    }

    /**
     * Checks the arguments of {@link RadioFrontend#tuneCarrier}, without allocating.
     *
     * @throws BadInputException with the limit that they break
     */
    public void checkCarrier(double frequencyHz, double eirpDbm) {
        Checks.between("on this radio, the carrier in Hz", frequencyHz, b.minFrequencyHz, b.maxFrequencyHz);
        Checks.between("on this radio, the carrier's EIRP in dBm", eirpDbm, b.minCarrierEirpDbm, b.maxCarrierEirpDbm);
    }

    /**
     * Checks the arguments of {@link RadioFrontend#tuneSensing}, without allocating.
     *
     * @throws BadInputException with the limit that they break
     */
    public void checkSensing(double[] frequenciesHz, double eirpDbm) {
        int count = Checks.between("on this radio, the tones in a hop", frequenciesHz.length, 1, b.maxTonesPerHop);
        for (int tone = 0; tone < count; tone++) {
            Checks.between("on this radio, a tone in Hz", frequenciesHz[tone], b.minFrequencyHz, b.maxFrequencyHz);
            Checks.require(tone == 0 || frequenciesHz[tone] > frequenciesHz[tone - 1], "a hop's tones must rise");
        }
        Checks.between(
                "on this radio, a hop's span in Hz", frequenciesHz[count - 1] - frequenciesHz[0], 0, b.maxHopSpanHz);
        Checks.between("on this radio, the sensing EIRP in dBm", eirpDbm, b.minSensingEirpDbm, b.maxSensingEirpDbm);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Capabilities that && properties().equals(that.properties());
    }

    @Override
    public int hashCode() {
        return properties().hashCode();
    }

    @Override
    public String toString() {
        return properties().toString();
    }

    private Map<String, Object> properties() {
        Map<String, Object> properties = new LinkedHashMap<>(CapabilitiesJson.of(this));
        properties.put("clock_waits", clockWaits());
        carrierAntennaGainDbi().ifPresent(dbi -> properties.put("carrier_antenna_gain_dbi", dbi));
        return properties;
    }

    /** Collects the settings that {@link Capabilities} explains. It serves one thread. */
    public static final class Builder {
        private static final int MOST_TONES_PER_HOP = 256;

        private final double sampleRateHz;
        private final List<String> antennas;
        private boolean radiates = true;
        private @Nullable Boolean clockWaits;
        private double minFrequencyHz = 400e6;
        private double maxFrequencyHz = 4400e6;
        private double minCarrierEirpDbm = 0;
        private double maxCarrierEirpDbm = 36;
        private OptionalDouble carrierAntennaGainDbi = OptionalDouble.empty();
        private double minSensingEirpDbm = -60;
        private double maxSensingEirpDbm = 10;
        private double retuneS = 1e-3;
        private boolean timedRetune = true;
        private int maxQueuedHops = 64;
        private double turnaroundS = 10e-3;
        private int maxTonesPerHop = 1;
        private double maxHopSpanHz;
        private double minToneOffsetHz = 2e6;
        private double maxToneOffsetHz = 4000e6;
        private boolean sensesCarrier;
        private PhaseReference phaseReference = PhaseReference.SHARED_OSCILLATOR;

        private Builder(double sampleRateHz, List<String> antennas) {
            this.sampleRateHz = Checks.between("the sample rate in Hz", sampleRateHz, 1e5, 1e8);
            this.antennas = List.copyOf(antennas);
            Checks.between("the number of antennas", antennas.size(), 1, Limits.MAX_ANTENNAS);
            Checks.require(Set.copyOf(antennas).size() == antennas.size(), "two antennas have one id: " + antennas);
        }

        /** The default is true. */
        public Builder radiates(boolean radiates) {
            this.radiates = radiates;
            return this;
        }

        /**
         * Until this is set, the clock is taken to wait just when the radio does not radiate. So give false for real
         * hardware that radiates nothing, such as a radio on a cable.
         */
        public Builder clockWaits(boolean waits) {
            clockWaits = waits;
            return this;
        }

        /** For the carrier and the tones alike. The default is 400 to 4400 MHz. */
        public Builder frequencyRangeHz(double min, double max) {
            minFrequencyHz = Checks.positive("the lowest frequency", min);
            maxFrequencyHz = Checks.atLeast("the highest frequency", max, min);
            return this;
        }

        /** The default is 0 to 36 dBm. */
        public Builder carrierEirpRangeDbm(double min, double max) {
            minCarrierEirpDbm = Checks.finite("the least carrier EIRP", min);
            maxCarrierEirpDbm = Checks.atLeast("the greatest carrier EIRP", max, min);
            return this;
        }

        /** Net of the cable's loss, so it may be negative. By default it is not known. */
        public Builder carrierAntennaGainDbi(double dbi) {
            carrierAntennaGainDbi = OptionalDouble.of(Checks.finite("the carrier antenna's gain", dbi));
            return this;
        }

        /** The default is -60 to 10 dBm. */
        public Builder sensingEirpRangeDbm(double min, double max) {
            minSensingEirpDbm = Checks.finite("the least sensing EIRP", min);
            maxSensingEirpDbm = Checks.atLeast("the greatest sensing EIRP", max, min);
            return this;
        }

        public Builder retuneS(double seconds) {
            retuneS = Checks.between("the retune time in s", seconds, 0, 1);
            return this;
        }

        public Builder timedRetune(boolean timed) {
            timedRetune = timed;
            return this;
        }

        /** The default is 64. */
        public Builder maxQueuedHops(int hops) {
            maxQueuedHops = Checks.between("the queued hops", hops, 1, 1024);
            return this;
        }

        public Builder turnaroundS(double seconds) {
            turnaroundS = Checks.between("the turnaround in s", seconds, 0, 0.1);
            return this;
        }

        public Builder tonesPerHop(int max, double maxSpanHz) {
            maxTonesPerHop = Checks.between("the tones in a hop", max, 1, MOST_TONES_PER_HOP);
            maxHopSpanHz = Checks.atLeast("a hop's span", maxSpanHz, 0);
            return this;
        }

        /** The default is 2 MHz to 4 GHz. */
        public Builder toneOffsetRangeHz(double min, double max) {
            minToneOffsetHz = Checks.atLeast("the least tone offset", min, 0);
            maxToneOffsetHz = Checks.atLeast("the greatest tone offset", max, min);
            return this;
        }

        public Builder sensesCarrier(boolean senses) {
            sensesCarrier = senses;
            return this;
        }

        /** The default is a shared oscillator. */
        public Builder phaseReference(PhaseReference reference) {
            phaseReference = reference;
            return this;
        }

        public Capabilities build() {
            return new Capabilities(this);
        }

        private Builder copy() {
            Builder copy = new Builder(sampleRateHz, antennas);
            copy.clockWaits = clockWaits;
            copy.carrierAntennaGainDbi = carrierAntennaGainDbi;
            return copy.radiates(radiates)
                    .frequencyRangeHz(minFrequencyHz, maxFrequencyHz)
                    .carrierEirpRangeDbm(minCarrierEirpDbm, maxCarrierEirpDbm)
                    .sensingEirpRangeDbm(minSensingEirpDbm, maxSensingEirpDbm)
                    .retuneS(retuneS)
                    .timedRetune(timedRetune)
                    .maxQueuedHops(maxQueuedHops)
                    .turnaroundS(turnaroundS)
                    .tonesPerHop(maxTonesPerHop, maxHopSpanHz)
                    .toneOffsetRangeHz(minToneOffsetHz, maxToneOffsetHz)
                    .sensesCarrier(sensesCarrier)
                    .phaseReference(phaseReference);
        }
    }
}
