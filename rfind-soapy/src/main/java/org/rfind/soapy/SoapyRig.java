package org.rfind.soapy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.soapy.internal.rig.DeviceArgs;
import org.rfind.soapy.internal.rig.RigFile;
import org.rfind.soapy.internal.rig.RigLayout;
import org.rfind.soapy.internal.rig.RigSettings;
import org.rfind.soapy.internal.rig.RigSettings.Band;
import org.rfind.soapy.internal.rig.RigSettings.Chain;
import org.rfind.soapy.internal.rig.RigSettings.Gpio;
import org.rfind.soapy.internal.rig.RigSettings.Port;
import org.rfind.soapy.internal.rig.TonePlacement;

/**
 * One SDR, and how its antennas, its reference and its RF switch are wired. Building one touches no hardware and needs no
 * SoapySDR. Immutable.
 */
public final class SoapyRig {
    private final RigLayout layout;

    private SoapyRig(RigLayout layout) {
        this.layout = layout;
    }

    /**
     * Starts a rig that needs its transmitter, a receiver, an antenna's port and the reference's.
     *
     * @param deviceArgs SoapySDR's, which must name the driver, as in {@code driver=lime,serial=1D40}
     */
    public static Builder builder(String deviceArgs) {
        return new Builder(new DeviceArgs(deviceArgs));
    }

    /**
     * Reads a rig's JSON file.
     *
     * @throws BadInputException with the file, the line and the cause
     */
    public static SoapyRig read(Path file) throws IOException {
        return RigFile.read(file);
    }

    /** What a radio on this rig declares. It has a view for each state of the switch, in the order of the ports. */
    public ListeningCapabilities capabilities() {
        return layout.capabilities();
    }

    RigLayout layout() {
        return layout;
    }

    /** Collects a rig's wiring and settings. Channels count from 0. It serves one thread. */
    public static final class Builder {
        private static final int LAST_CHANNEL = 15;
        private static final int MOST_TONES = 32;

        private final DeviceArgs device;
        private final Map<Integer, Chain> receivers = new TreeMap<>();
        private final List<Port> ports = new ArrayList<>();
        private @Nullable Chain transmitter;
        private @Nullable Gpio gpio;
        private double fullScaleEirpDbm;
        private double sampleRateHz = 4e6;
        private int tonesPerDwell = 1;
        private Band tuning = new Band(700e6, 1100e6);
        private Band stopBand = new Band(885e6, 945e6);
        private double switchS;
        private double queueS = 20e-3;

        private Builder(DeviceArgs device) {
            this.device = device;
        }

        /**
         * The transmitter, on the connector that its driver chooses.
         *
         * @param fullScaleEirpDbm what the antenna radiates for a tone of amplitude 1 at this gain, at the frequency where
         *     that is most. The radio rules rest on it.
         */
        public Builder transmitter(int channel, double gainDb, double fullScaleEirpDbm) {
            return transmitter(chain(channel, null, gainDb), fullScaleEirpDbm);
        }

        /** The same, on the connector that SoapySDR lists as the antenna of this name. */
        public Builder transmitter(int channel, String connector, double gainDb, double fullScaleEirpDbm) {
            return transmitter(chain(channel, connector, gainDb), fullScaleEirpDbm);
        }

        /** Adds a receive channel, on the connector that its driver chooses. */
        public Builder receiver(int channel, double gainDb) {
            return receiver(chain(channel, null, gainDb));
        }

        /** The same, on the connector that SoapySDR lists as the antenna of this name. */
        public Builder receiver(int channel, String connector, double gainDb) {
            return receiver(chain(channel, connector, gainDb));
        }

        /**
         * Adds a port that is cabled straight to a receive channel.
         *
         * @param id an antenna's id in the site, or {@link ListeningCapabilities#REFERENCE}
         */
        public Builder port(String id, int channel) {
            return port(id, channel, OptionalInt.empty());
        }

        /** Adds a port that reaches a receive channel while the switch is in this state. */
        public Builder port(String id, int channel, int state) {
            return port(id, channel, OptionalInt.of(Checks.between("a switch's state", state, 0, 0xFFFF)));
        }

        /** Works the switch by these lines of the radio. A state's lowest bit goes to the mask's lowest line, and so on. */
        public Builder gpio(String bank, int mask) {
            Checks.require(!bank.isBlank(), "the GPIO bank's name is empty");
            gpio = new Gpio(bank, Checks.between("the GPIO mask", mask, 1, Integer.MAX_VALUE));
            return this;
        }

        /** The radio's own rate: a whole multiple of 1.9 to 2.6 MHz, from 3.8 to 61.44 MHz. The default is 4 MHz. */
        public Builder sampleRateHz(double rateHz) {
            sampleRateHz = TonePlacement.checkRateHz(rateHz);
            return this;
        }

        /** The most tones at once. The default is 1, and more need a higher sample rate. */
        public Builder tonesPerDwell(int most) {
            tonesPerDwell = Checks.between("the tones in a dwell", most, 1, MOST_TONES);
            return this;
        }

        /** Where the radio, the antennas and the amplifiers work. The default is 700 to 1100 MHz. */
        public Builder frequencyRangeHz(double min, double max) {
            tuning = band("the frequency range", min, max);
            return this;
        }

        /** What the filter against the reader's carrier takes out. The default is 885 to 945 MHz. */
        public Builder stopBandHz(double low, double high) {
            stopBand = band("the stop band", low, high);
            return this;
        }

        /** How long the switch still takes once the GPIO is written or the callback has returned. The default is 0. */
        public Builder switchS(double seconds) {
            switchS = Checks.between("the switch's time in s", seconds, 0, 0.1);
            return this;
        }

        /**
         * How much of the tones is queued in the radio. The callback, and any pause of the host, must be shorter; each retune
         * waits this long for the old tones to end. The default is 20 ms.
         */
        public Builder queueS(double seconds) {
            queueS = Checks.between("the transmit queue in s", seconds, 5e-3, 0.2);
            return this;
        }

        /**
         * Checks the rig as a whole.
         *
         * @throws BadInputException if a part is missing, or the parts do not fit each other
         */
        public SoapyRig build() {
            if (transmitter == null) {
                throw new BadInputException("the rig has no transmitter");
            }
            return new SoapyRig(new RigLayout(new RigSettings(
                    device,
                    transmitter,
                    fullScaleEirpDbm,
                    List.copyOf(receivers.values()),
                    List.copyOf(ports),
                    gpio,
                    sampleRateHz,
                    tonesPerDwell,
                    tuning,
                    stopBand,
                    switchS,
                    queueS)));
        }

        private Builder transmitter(Chain chain, double eirpDbm) {
            fullScaleEirpDbm = Checks.between("the EIRP at full scale in dBm", eirpDbm, -80, 40);
            transmitter = chain;
            return this;
        }

        private Builder receiver(Chain chain) {
            Checks.require(
                    receivers.putIfAbsent(chain.channel(), chain) == null,
                    "two receivers have channel " + chain.channel());
            return this;
        }

        private Builder port(String id, int channel, OptionalInt state) {
            Checks.require(!id.isBlank(), "a port's id is empty");
            Checks.between("a port's channel", channel, 0, LAST_CHANNEL);
            for (Port other : ports) {
                Checks.require(!other.id().equals(id), "two ports have the id " + Text.quote(id));
                boolean switchedApart = state.isPresent() && other.state().isPresent() && !state.equals(other.state());
                Checks.require(
                        other.channel() != channel || switchedApart,
                        "ports " + Text.quote(other.id()) + " and " + Text.quote(id) + " share channel " + channel
                                + ", so each needs its own state of the switch");
            }
            ports.add(new Port(id, channel, state));
            return this;
        }

        private static Chain chain(int channel, @Nullable String connector, double gainDb) {
            Checks.require(connector == null || !connector.isBlank(), "a connector's name is empty");
            return new Chain(
                    Checks.between("a channel", channel, 0, LAST_CHANNEL),
                    Checks.between("a gain in dB", gainDb, -100, 100),
                    connector);
        }

        private static Band band(String name, double lowHz, double highHz) {
            Checks.between("the low end of " + name + " in Hz", lowHz, 100e6, 6e9);
            return new Band(lowHz, Checks.between("the high end of " + name + " in Hz", highHz, lowHz, 6e9));
        }
    }
}
