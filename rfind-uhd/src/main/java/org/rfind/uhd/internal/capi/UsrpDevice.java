package org.rfind.uhd.internal.capi;

import static org.rfind.uhd.internal.n210.Direction.RX;

import org.rfind.internal.Text;
import org.rfind.radio.RadioException;
import org.rfind.uhd.internal.n210.DeviceArgs;
import org.rfind.uhd.internal.n210.Direction;
import org.rfind.uhd.internal.n210.Sbx;

/**
 * One open N210. UHD clips a value that is out of range and calls that success, so each setting is read back. It serves
 * one thread, since UHD writes a handle's error text without a lock. Tuning and reading allocate nothing.
 */
public final class UsrpDevice {
    /** An N210 is one motherboard, with one channel each way. */
    private static final long ONLY = 0;

    private static final int POLICY_NONE = 'N';
    private static final int POLICY_MANUAL = 'M';
    private static final NativeBuffer EMPTY = NativeBuffer.of("");
    private static final NativeBuffer LO_LOCKED = NativeBuffer.of("lo_locked");
    private static final NativeBuffer REF_LOCKED = NativeBuffer.of("ref_locked");

    private final String address;

    private final NativeBuffer handle = new NativeBuffer(Long.BYTES);
    private final NativeBuffer sensor = new NativeBuffer(Long.BYTES);
    private final NativeBuffer out = new NativeBuffer(5 * Double.BYTES);
    private final NativeBuffer request = new NativeBuffer(48);
    private final NativeBuffer text = NativeBuffer.forText();
    private boolean sensorDangles;
    private long stamp;

    public UsrpDevice(DeviceArgs args, int receiveFrameBytes) {
        address = args.address();
        int code = DeviceTableLock.make(handle, args.forUhd(receiveFrameBytes), text);
        if (code != 0) {
            throw fault("cannot be opened; check its power, cable, address and FPGA image (UHD error " + code + ": "
                    + text.text() + "); " + DeviceArgs.OTHER_USRPS);
        }
        Uhd.uhd_sensor_value_make(sensor.address());
        // The N210's digital mixer restarts its phase with each burst, so it stays at 0 Hz.
        request.bytes.putInt(8, POLICY_MANUAL).putInt(24, POLICY_NONE).putLong(40, EMPTY.address());
    }

    public String address() {
        return address;
    }

    public RadioException fault(String cause) {
        return new RadioException("the USRP at " + address + " " + cause);
    }

    public void useExternalClockAndPps() {
        endCall("set its clock source", Uhd.uhd_usrp_set_clock_source(beginCall(), "external", ONLY));
        long room = text.clearForText();
        endCall("read its clock source", Uhd.uhd_usrp_get_clock_source(beginCall(), ONLY, text.address(), room));
        expectText("clock source", "external");
        endCall("set its time source", Uhd.uhd_usrp_set_time_source(beginCall(), "external", ONLY));
        room = text.clearForText();
        endCall("read its time source", Uhd.uhd_usrp_get_time_source(beginCall(), ONLY, text.address(), room));
        expectText("time source", "external");
    }

    public String boardName(Direction direction) {
        long room = text.clearForText();
        endCall(
                "name its daughterboard",
                direction == RX
                        ? Uhd.uhd_usrp_get_rx_subdev_name(beginCall(), ONLY, text.address(), room)
                        : Uhd.uhd_usrp_get_tx_subdev_name(beginCall(), ONLY, text.address(), room));
        return text.text();
    }

    /** Chooses which of an LFRX's two inputs is I and which is Q. */
    public void selectInputs(String port) {
        Uhd.uhd_subdev_spec_make(out.address(), "A:" + port);
        try {
            endCall("select its inputs", Uhd.uhd_usrp_set_rx_subdev_spec(beginCall(), out.firstLong(), ONLY));
        } finally {
            Uhd.uhd_subdev_spec_free(out.address());
        }
        if (!boardName(RX).endsWith("(" + port + ")")) {
            throw fault("took the inputs " + text.text() + ", not " + port);
        }
    }

    public void setPort(Direction direction, String port) {
        endCall(
                "select the port " + port,
                direction == RX
                        ? Uhd.uhd_usrp_set_rx_antenna(beginCall(), port, ONLY)
                        : Uhd.uhd_usrp_set_tx_antenna(beginCall(), port, ONLY));
        long room = text.clearForText();
        endCall(
                "read its port",
                direction == RX
                        ? Uhd.uhd_usrp_get_rx_antenna(beginCall(), ONLY, text.address(), room)
                        : Uhd.uhd_usrp_get_tx_antenna(beginCall(), ONLY, text.address(), room));
        expectText("port", port);
    }

    public void setRate(Direction direction, double rateHz) {
        endCall(
                "set its sample rate",
                direction == RX
                        ? Uhd.uhd_usrp_set_rx_rate(beginCall(), rateHz, ONLY)
                        : Uhd.uhd_usrp_set_tx_rate(beginCall(), rateHz, ONLY));
        endCall(
                "read its sample rate",
                direction == RX
                        ? Uhd.uhd_usrp_get_rx_rate(beginCall(), ONLY, out.address())
                        : Uhd.uhd_usrp_get_tx_rate(beginCall(), ONLY, out.address()));
        expectNumber("sample rate in Hz", out.bytes.getDouble(0), rateHz, 1e-3);
    }

    public void setGain(Direction direction, double gainDb) {
        endCall(
                "set its gain",
                direction == RX
                        ? Uhd.uhd_usrp_set_rx_gain(beginCall(), gainDb, ONLY, EMPTY.address())
                        : Uhd.uhd_usrp_set_tx_gain(beginCall(), gainDb, ONLY, EMPTY.address()));
        endCall(
                "read its gain",
                direction == RX
                        ? Uhd.uhd_usrp_get_rx_gain(beginCall(), ONLY, EMPTY.address(), out.address())
                        : Uhd.uhd_usrp_get_tx_gain(beginCall(), ONLY, EMPTY.address(), out.address()));
        expectNumber("gain in dB", out.bytes.getDouble(0), gainDb, 0.01);
    }

    /** The filter that removes DC would remove the leakage, and ring for milliseconds after each hop. */
    public void disableDcRemoval() {
        endCall("turn off DC removal", Uhd.uhd_usrp_set_rx_dc_offset_enabled(beginCall(), Uhd.bool(false), ONLY));
    }

    /** Makes a pin of the receive daughterboard high while the motherboard transmits, and low otherwise. */
    public void drivePinWhileTransmitting(int pin) {
        int mask = 1 << pin;
        setPins("ATR_0X", 0, mask);
        setPins("ATR_RX", 0, mask);
        setPins("ATR_TX", mask, mask);
        setPins("ATR_XX", mask, mask);
        setPins("CTRL", mask, mask);
        setPins("DDR", mask, mask);
    }

    /** Tunes an SBX's synthesizer to its nearest step, and gives that frequency. */
    public double tune(Direction direction, double frequencyHz) {
        request.bytes.putDouble(0, frequencyHz).putDouble(16, frequencyHz);
        endCall(
                "tune",
                direction == RX
                        ? Uhd.uhd_usrp_set_rx_freq(beginCall(), request.address(), ONLY, out.address())
                        : Uhd.uhd_usrp_set_tx_freq(beginCall(), request.address(), ONLY, out.address()));
        expectNumber("frequency in Hz", out.bytes.getDouble(16), frequencyHz, Sbx.SYNTHESIZER_STEP_HZ);
        return out.bytes.getDouble(16);
    }

    /** Holds the commands that follow, reads included, until a sample above 0. */
    public void commandAt(long sample, long rateHz) {
        double fraction = (double) (sample % rateHz) / rateHz;
        endCall("set a command time", Uhd.uhd_usrp_set_command_time(beginCall(), sample / rateHz, fraction, ONLY));
    }

    public void commandNow() {
        endCall("clear the command time", Uhd.uhd_usrp_clear_command_time(beginCall(), ONLY));
    }

    /** Returns only when every earlier command has run. */
    public long now(long rateHz) {
        endCall(
                "read its time",
                Uhd.uhd_usrp_get_time_now(beginCall(), ONLY, out.address(), out.address() + Long.BYTES));
        return out.timeInSamples(rateHz);
    }

    public long lastPps(long rateHz) {
        endCall(
                "read the time of the last PPS",
                Uhd.uhd_usrp_get_time_last_pps(beginCall(), ONLY, out.address(), out.address() + Long.BYTES));
        return out.timeInSamples(rateHz);
    }

    public void setTimeAtNextPps(long seconds) {
        endCall("set its time", Uhd.uhd_usrp_set_time_next_pps(beginCall(), seconds, 0, ONLY));
    }

    public boolean referenceLocked() {
        return sensorIsTrue(Uhd.uhd_usrp_get_mboard_sensor(beginCall(), REF_LOCKED.address(), ONLY, sensor.address()));
    }

    /** Only for an SBX. */
    public boolean synthesizerLocked(Direction direction) {
        return sensorIsTrue(
                direction == RX
                        ? Uhd.uhd_usrp_get_rx_sensor(beginCall(), LO_LOCKED.address(), ONLY, sensor.address())
                        : Uhd.uhd_usrp_get_tx_sensor(beginCall(), LO_LOCKED.address(), ONLY, sensor.address()));
    }

    /** Gives the error code; its text is on the streamer. */
    int bindStreamer(Direction direction, long args, long streamer) {
        int code = direction == RX
                ? Uhd.uhd_usrp_get_rx_stream(beginCall(), args, streamer)
                : Uhd.uhd_usrp_get_tx_stream(beginCall(), args, streamer);
        DeviceTableLock.endCall(stamp);
        return code;
    }

    /** Every streamer must have been freed. It takes up to 1.5 s, and can be repeated. */
    public void free() {
        if (handle.firstLong() == 0) {
            return;
        }
        if (!sensorDangles) {
            Uhd.uhd_sensor_value_free(sensor.address());
        }
        DeviceTableLock.free(handle);
        handle.bytes.putLong(0, 0);
    }

    private void setPins(String attribute, int value, int mask) {
        endCall("set the gate's pin", Uhd.uhd_usrp_set_gpio_attr(beginCall(), "RXA", attribute, value, mask, ONLY));
        endCall("read the gate's pin", Uhd.uhd_usrp_get_gpio_attr(beginCall(), "RXA", attribute, ONLY, out.address()));
        expectNumber("GPIO " + attribute, out.bytes.getInt(0) & mask, value, 0);
    }

    private boolean sensorIsTrue(int code) {
        // Before 4.4, UHD deletes the old value and then fails, so a second use of the handle would crash.
        sensorDangles = code != 0;
        endCall("read a lock sensor", code);
        if (Uhd.uhd_sensor_value_to_bool(sensor.firstLong(), out.address()) != 0) {
            throw fault("has a lock sensor that is neither true nor false");
        }
        return out.bytes.get(0) != 0;
    }

    /** Gives the handle for one call, whose result goes to {@link #endCall}. */
    private long beginCall() {
        if (handle.firstLong() == 0 || sensorDangles) {
            throw fault("is closed, or has failed");
        }
        stamp = DeviceTableLock.beginCall();
        return handle.firstLong();
    }

    private void endCall(String action, int code) {
        DeviceTableLock.endCall(stamp);
        if (code != 0) {
            Uhd.uhd_usrp_last_error(handle.firstLong(), text.address(), text.clearForText());
            throw fault("failed to " + action + " (UHD error " + code + ": " + text.text() + ")");
        }
    }

    private void expectText(String setting, String wanted) {
        if (!text.text().equals(wanted)) {
            throw fault("took " + text.text() + " as its " + setting + ", not " + wanted);
        }
    }

    private void expectNumber(String setting, double actual, double wanted, double tolerance) {
        if (!(Math.abs(actual - wanted) <= tolerance)) {
            throw fault("took " + Text.number(actual) + " as its " + setting + ", not " + Text.number(wanted));
        }
    }
}
