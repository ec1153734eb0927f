package org.rfind.uhd;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.radio.Capabilities;
import org.rfind.uhd.internal.n210.DeviceArgs;
import org.rfind.uhd.internal.n210.Motherboard;
import org.rfind.uhd.internal.n210.Sbx;
import org.rfind.uhd.internal.rig.RigFile;
import org.rfind.uhd.internal.rig.RigLayout;
import org.rfind.uhd.internal.rig.RigSettings;
import org.rfind.uhd.internal.rig.RxSettings;
import org.rfind.uhd.internal.rig.TxSettings;

/**
 * Which N210 does what, and how they are wired. All of them share a 10 MHz clock and a PPS. Building one touches no
 * hardware and needs no libuhd. Immutable.
 */
public final class UsrpRig {
    /** How the sensing tone is made and received. */
    public enum Wiring {
        /**
         * The paper's rig. An SBX runs all the time, and feeds both the mixers ahead of the LFRX receivers and, through
         * an RF switch, the antenna. One tone a hop.
         */
        MIXERS,
        /** SBX boards throughout. The leakage or a cable removes each retune's phase, and a hop can be a comb. */
        SBX
    }

    private final RigLayout layout;

    private UsrpRig(RigLayout layout) {
        this.layout = layout;
    }

    /** Starts a rig that needs its power transmitter and receiver, its sensing transmitter, and an antenna. */
    public static Builder builder(Wiring wiring) {
        return new Builder(wiring);
    }

    /**
     * Reads a rig's JSON file.
     *
     * @throws BadInputException with the file, the line and the cause
     */
    public static UsrpRig read(Path file) throws IOException {
        return RigFile.read(file);
    }

    /** Writes a file that {@link #read} opens, with the defaults spelt out, but for the delays that follow from the rates. */
    public void write(Path file) throws IOException {
        RigFile.write(file, layout);
    }

    /** What a frontend on this rig declares. */
    public Capabilities capabilities() {
        return layout.capabilities();
    }

    RigLayout layout() {
        return layout;
    }

    /** Collects a rig's roles and settings. It serves one thread. */
    public static final class Builder {
        private final Wiring wiring;
        private final Map<String, RxSettings> sensingRx = new LinkedHashMap<>();
        private @Nullable TxSettings powerTx;
        private @Nullable RxSettings powerRx;
        private @Nullable TxSettings sensingTx;
        private @Nullable RxSettings referenceRx;
        private RigSettings.@Nullable Gate gate;
        private double sampleRateHz = 1e6;
        private double streamRateHz;
        private double minFrequencyHz = 700e6;
        private double maxFrequencyHz = 1100e6;
        private double carrierGuardHz = 4e6;
        private double retuneS = 2e-3;
        private double turnaroundS = 10e-3;

        private Builder(Wiring wiring) {
            this.wiring = wiring;
        }

        public Builder powerTx(TxPort port) {
            powerTx = port.settings();
            return this;
        }

        /** The SBX that hears the tags' replies on the carrier. */
        public Builder powerRx(RxPort port) {
            powerRx = port.settings();
            return this;
        }

        public Builder sensingTx(TxPort port) {
            sensingTx = port.settings();
            return this;
        }

        /** Adds the receiver of the antenna that has this id in the site. */
        public Builder sensingRx(String antenna, RxPort port) {
            Checks.require(!sensingRx.containsKey(antenna), "two sensing receivers have the id " + Text.quote(antenna));
            sensingRx.put(antenna, port.settings());
            return this;
        }

        /** A receiver like the sensing ones, cabled to a coupler on the sensing transmitter. There is none by default. */
        public Builder referenceRx(RxPort port) {
            referenceRx = port.settings();
            return this;
        }

        /**
         * The line that closes the RF switch when high, which {@link Wiring#MIXERS} needs.
         *
         * @param device one of the N210 with an LFRX
         * @param pin 0 to 15, of that board's {@code io_rx} lines
         */
        public Builder gate(String device, int pin) {
            gate = new RigSettings.Gate(new DeviceArgs(device), Checks.between("the gate's pin", pin, 0, 15));
            return this;
        }

        /** The rate that the reader sees: 100 MHz over a whole number, up to 5 MHz. The default is 1 MHz. */
        public Builder sampleRateHz(double rateHz) {
            sampleRateHz = Motherboard.checkRateHz("the sample rate in Hz", rateHz, 5e6);
            return this;
        }

        /**
         * The rate of the sensing streams of {@link Wiring#SBX}, which bounds a comb's span: a whole multiple of the
         * sample rate, at least 4 times it, and up to 25 MHz. The default is 5 times it.
         */
        public Builder streamRateHz(double rateHz) {
            streamRateHz = Motherboard.checkRateHz("the stream rate in Hz", rateHz, Motherboard.MAX_RATE_HZ);
            return this;
        }

        /** Where the antennas, filters and amplifiers work. The default is 700 to 1100 MHz. */
        public Builder frequencyRangeHz(double min, double max) {
            // A comb's oscillator lies up to 10 MHz from a tone.
            minFrequencyHz = Checks.between("the lowest frequency in Hz", min, Sbx.MIN_HZ + 10e6, Sbx.MAX_HZ - 10e6);
            maxFrequencyHz = Checks.between("the highest frequency in Hz", max, min, Sbx.MAX_HZ - 10e6);
            return this;
        }

        /** The least distance from the carrier at which the sensing receivers work. The default is 4 MHz. */
        public Builder carrierGuardHz(double guardHz) {
            carrierGuardHz = Checks.between("the carrier guard in Hz", guardHz, 1e5, 1e9);
            return this;
        }

        /** The time allowed for a retune. The SBX is given 1 ms, and the rest absorbs delay. The default is 2 ms. */
        public Builder retuneS(double seconds) {
            retuneS = Checks.between("the retune time in s", seconds, 1.2e-3, 0.1);
            return this;
        }

        /** How far ahead the reader works. Raise it if the host is often late. The default is 10 ms. */
        public Builder turnaroundS(double seconds) {
            turnaroundS = Checks.between("the turnaround in s", seconds, 4e-3, 0.1);
            return this;
        }

        /**
         * Checks the rig as a whole.
         *
         * @throws BadInputException if a role is missing, or the roles do not fit the devices
         */
        public UsrpRig build() {
            return new UsrpRig(new RigLayout(new RigSettings(
                    wiring,
                    needed(powerTx, "power transmitter"),
                    needed(powerRx, "power receiver"),
                    needed(sensingTx, "sensing transmitter"),
                    List.copyOf(sensingRx.keySet()),
                    List.copyOf(sensingRx.values()),
                    referenceRx,
                    gate,
                    sampleRateHz,
                    streamRateHz,
                    minFrequencyHz,
                    maxFrequencyHz,
                    carrierGuardHz,
                    retuneS,
                    turnaroundS)));
        }

        private static <T> T needed(@Nullable T role, String name) {
            if (role == null) {
                throw new BadInputException("the rig has no " + name);
            }
            return role;
        }
    }
}
