package org.rfind.soapy.internal.capi;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.rfind.internal.Text;
import org.rfind.radio.RadioException;

/** An open device. What a driver lacks succeeds in silence, so every setting is read back. It serves one thread. */
public final class SoapyDevice implements AutoCloseable {
    private static final double RATE_TOLERANCE = 1e-6;
    private static final double GAIN_TOLERANCE_DB = 0.25;

    /** SoapySDR gives a second caller the same handle, and each would retune the other's radio. */
    private static final Set<Long> OPEN = ConcurrentHashMap.newKeySet();

    private final long handle;
    private final Memory length = new Memory(Long.BYTES);

    public SoapyDevice(String args) {
        Soapy.load();
        handle = Soapy.SoapySDRDevice_makeStrArgs(args);
        if (handle == 0) {
            throw new RadioException(
                    "cannot open '" + args + "': " + Soapy.SoapySDRDevice_lastError()
                            + ". Check with SoapySDRUtil --info that its driver is installed, and that the radio is plugged in");
        }
        if (!OPEN.add(handle)) {
            Soapy.SoapySDRDevice_unmake(handle);
            throw new RadioException("the radio '" + args + "' is open already in this program");
        }
    }

    public Channel channel(Direction direction, int index) {
        long count = Soapy.SoapySDRDevice_getNumChannels(handle, direction.code);
        Soapy.check("count its channels");
        if (index >= count) {
            throw new RadioException("the radio has no " + direction + " channel " + index + ": it has " + count
                    + ", and they count from 0");
        }
        return new Channel(direction, index);
    }

    public boolean hasClock() {
        byte has = Soapy.SoapySDRDevice_hasHardwareTime(handle, "");
        Soapy.check("say whether it has a clock");
        return has != 0;
    }

    public long clockNs() {
        long timeNs = Soapy.SoapySDRDevice_getHardwareTime(handle, "");
        Soapy.check("read its clock");
        return timeNs;
    }

    /** Holds the settings that follow until that time. 0 ends it. */
    public void setCommandTime(long timeNs) {
        Soapy.SoapySDRDevice_setHardwareTime(handle, timeNs, "CMD");
        Soapy.check("time a command");
    }

    /** Makes outputs of these lines, and leaves the bank's others alone. */
    public void claimGpio(String bank, int mask) {
        List<String> banks = strings(Soapy.SoapySDRDevice_listGPIOBanks(handle, length), "list its GPIO banks");
        if (!banks.contains(bank)) {
            throw new RadioException("the radio has no GPIO bank " + Text.quote(bank)
                    + (banks.isEmpty()
                            ? ", nor any other: work the switch with a callback"
                            : "; it has " + String.join(", ", banks)));
        }
        Soapy.SoapySDRDevice_writeGPIODirMasked(handle, bank, mask, mask);
        Soapy.check("make outputs of its GPIO lines");
        int outputs = Soapy.SoapySDRDevice_readGPIODir(handle, bank) & mask;
        Soapy.check("read its GPIO directions");
        require(outputs == mask, "the mask of outputs in GPIO bank " + bank, mask, outputs);
    }

    /** Takes these lines from a USRP's transmit and receive logic. Only {@link #writeGpio} can show that it worked. */
    public void takeGpioFromAtr(String bank, int mask) {
        Soapy.SoapySDRDevice_writeGPIOMasked(handle, bank + ":CTRL", 0, mask);
        Soapy.check("give up its GPIO lines");
    }

    public void writeGpio(String bank, int value, int mask) {
        Soapy.SoapySDRDevice_writeGPIOMasked(handle, bank, value, mask);
        Soapy.check("write its GPIO");
        int lines = Soapy.SoapySDRDevice_readGPIO(handle, bank) & mask;
        Soapy.check("read its GPIO");
        require(lines == value, "GPIO bank " + bank, value, lines);
    }

    /** Sets up and activates a stream of these channels, which all go one way. */
    public SampleStream stream(List<Channel> channels, Map<String, String> args) {
        long[] indices = channels.stream().mapToLong(channel -> channel.index).toArray();
        return new SampleStream(handle, channels.get(0).direction, indices, args);
    }

    /** Call it once, after closing the streams. */
    @Override
    public void close() {
        OPEN.remove(handle);
        Soapy.SoapySDRDevice_unmake(handle);
    }

    private List<String> strings(Pointer list, String doing) {
        Soapy.check(doing);
        int count = (int) length.getLong(0);
        if (count == 0) {
            Soapy.SoapySDR_free(list);
            return List.of();
        }
        List<String> strings = List.of(list.getStringArray(0, count));
        try (Memory address = new Memory(Long.BYTES)) {
            address.setPointer(0, list);
            Soapy.SoapySDRStrings_clear(address, count);
        }
        return strings;
    }

    private static void require(boolean holds, String setting, double asked, double got) {
        if (!holds) {
            throw notReadBack(setting, Text.number(asked), Text.number(got));
        }
    }

    private static RadioException notReadBack(String setting, String asked, String got) {
        return new RadioException(setting + " was set to " + asked + ", but reads back as " + got);
    }

    /** One receiver or transmitter. */
    public final class Channel {
        private final Direction direction;
        private final int index;
        private final String name;

        private Channel(Direction direction, int index) {
            this.direction = direction;
            this.index = index;
            name = direction + " channel " + index;
        }

        public boolean isFullDuplex() {
            byte duplex = Soapy.SoapySDRDevice_getFullDuplex(handle, direction.code, index);
            Soapy.check("say whether it is full duplex");
            return duplex != 0;
        }

        public void setSampleRateHz(double rateHz) {
            Soapy.SoapySDRDevice_setSampleRate(handle, direction.code, index, rateHz);
            Soapy.check("set the sample rate of " + name);
        }

        /** Apart from setting it, since one channel's rate can move another's. */
        public void checkSampleRateHz(double rateHz) {
            double gotHz = Soapy.SoapySDRDevice_getSampleRate(handle, direction.code, index);
            Soapy.check("read the sample rate of " + name);
            require(Math.abs(gotHz / rateHz - 1) <= RATE_TOLERANCE, "the sample rate in Hz of " + name, rateHz, gotHz);
        }

        /** Filters come in steps, so any width from the least up will do. */
        public void setBandwidthHz(double widthHz, double leastHz) {
            Soapy.SoapySDRDevice_setBandwidth(handle, direction.code, index, widthHz);
            Soapy.check("set the bandwidth of " + name);
            double gotHz = Soapy.SoapySDRDevice_getBandwidth(handle, direction.code, index);
            Soapy.check("read the bandwidth of " + name);
            require(gotHz >= leastHz, "the bandwidth in Hz of " + name, widthHz, gotHz);
        }

        public void setConnector(String connector) {
            List<String> known = strings(
                    Soapy.SoapySDRDevice_listAntennas(handle, direction.code, index, length), "list its connectors");
            if (!known.contains(connector)) {
                throw new RadioException(
                        name + " has no connector " + Text.quote(connector) + "; it has " + String.join(", ", known));
            }
            Soapy.SoapySDRDevice_setAntenna(handle, direction.code, index, connector);
            Soapy.check("set the connector of " + name);
            Pointer text = Soapy.SoapySDRDevice_getAntenna(handle, direction.code, index);
            Soapy.check("read the connector of " + name);
            String got = text.getString(0);
            Soapy.SoapySDR_free(text);
            if (!got.equals(connector)) {
                throw notReadBack("the connector of " + name, connector, got);
            }
        }

        /** Also turns automatic gain off. */
        public void setGainDb(double gainDb) {
            byte hasAutomatic = Soapy.SoapySDRDevice_hasGainMode(handle, direction.code, index);
            Soapy.check("say whether it has automatic gain");
            if (hasAutomatic != 0) {
                Soapy.SoapySDRDevice_setGainMode(handle, direction.code, index, (byte) 0);
                Soapy.check("turn automatic gain off");
                byte automatic = Soapy.SoapySDRDevice_getGainMode(handle, direction.code, index);
                Soapy.check("read its gain mode");
                if (automatic != 0) {
                    throw notReadBack("the automatic gain of " + name, "off", "on");
                }
            }
            Soapy.SoapySDRDevice_setGain(handle, direction.code, index, gainDb);
            Soapy.check("set the gain of " + name);
            double gotDb = Soapy.SoapySDRDevice_getGain(handle, direction.code, index);
            Soapy.check("read the gain of " + name);
            require(Math.abs(gotDb - gainDb) <= GAIN_TOLERANCE_DB, "the gain in dB of " + name, gainDb, gotDb);
        }

        public void setFrequencyHz(double frequencyHz) {
            Soapy.SoapySDRDevice_setFrequency(handle, direction.code, index, frequencyHz, 0);
            Soapy.check("tune " + name);
        }

        /** Where the oscillator really is, which must be near to where it was sent. */
        public double frequencyNearHz(double askedHz, double toleranceHz) {
            double gotHz = Soapy.SoapySDRDevice_getFrequency(handle, direction.code, index);
            Soapy.check("read the frequency of " + name);
            if (!(Math.abs(gotHz - askedHz) <= toleranceHz)) {
                throw notReadBack("the frequency of " + name, Text.megahertz(askedHz), Text.megahertz(gotHz));
            }
            return gotHz;
        }
    }
}
