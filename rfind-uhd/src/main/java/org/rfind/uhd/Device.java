package org.rfind.uhd;

import static org.rfind.uhd.Direction.RX;

import org.rfind.internal.Text;
import org.rfind.radio.RadioException;

/**
 * One open N210. UHD clips a value that is out of range and calls that success, so each setting is read back. It serves
 * one thread, since UHD writes a handle's error text without a lock. Tuning and reading allocate nothing.
 */
final class Device {
    /** An N210 is one motherboard, with one channel each way. */
    private static final long ONLY = 0;

    private static final int POLICY_NONE = 'N';
    private static final int POLICY_MANUAL = 'M';
    private static final NativeBlock EMPTY = NativeBlock.of("");
    private static final NativeBlock LO_LOCKED = NativeBlock.of("lo_locked");
    private static final NativeBlock REF_LOCKED = NativeBlock.of("ref_locked");

    final String address;

    private final NativeBlock handle = new NativeBlock(Long.BYTES);
    private final NativeBlock sensor = new NativeBlock(Long.BYTES);
    private final NativeBlock out = new NativeBlock(5 * Double.BYTES);
    private final NativeBlock request = new NativeBlock(48);
    private final NativeBlock text = NativeBlock.forText();
    private boolean sensorDangles;
    private long stamp;

    Device(DeviceArgs args, int receiveFrameBytes) {
        address = args.address();
        int code = DeviceTable.make(handle, args.forUhd(receiveFrameBytes), text);
        if (code != 0) {
            throw fault("cannot be opened; check its power, cable and address (UHD error " + code + ": " + text.text()
                    + ")");
        }
        Uhd.uhd_sensor_value_make(sensor.address());
        // The N210's digital mixer restarts its phase with each burst, so it stays at 0 Hz.
        request.bytes.putInt(8, POLICY_MANUAL).putInt(24, POLICY_NONE).putLong(40, EMPTY.address());
    }

    RadioException fault(String cause) {
        return new RadioException("the USRP at " + address + " " + cause);
    }

    void useExternalClockAndPps() {
        leave("set its clock source", Uhd.uhd_usrp_set_clock_source(enter(), "external", ONLY));
        long room = text.clearedTextRoom();
        leave("read its clock source", Uhd.uhd_usrp_get_clock_source(enter(), ONLY, text.address(), room));
        expectText("clock source", "external");
        leave("set its time source", Uhd.uhd_usrp_set_time_source(enter(), "external", ONLY));
        room = text.clearedTextRoom();
        leave("read its time source", Uhd.uhd_usrp_get_time_source(enter(), ONLY, text.address(), room));
        expectText("time source", "external");
    }

    String boardName(Direction way) {
        long room = text.clearedTextRoom();
        leave(
                "name its daughterboard",
                way == RX
                        ? Uhd.uhd_usrp_get_rx_subdev_name(enter(), ONLY, text.address(), room)
                        : Uhd.uhd_usrp_get_tx_subdev_name(enter(), ONLY, text.address(), room));
        return text.text();
    }

    /** Chooses which of an LFRX's two inputs is I and which is Q. */
    void selectInputs(String port) {
        Uhd.uhd_subdev_spec_make(out.address(), "A:" + port);
        try {
            leave("select its inputs", Uhd.uhd_usrp_set_rx_subdev_spec(enter(), out.word(), ONLY));
        } finally {
            Uhd.uhd_subdev_spec_free(out.address());
        }
        if (!boardName(RX).endsWith("(" + port + ")")) {
            throw fault("took the inputs " + text.text() + ", not " + port);
        }
    }

    void setPort(Direction way, String port) {
        leave(
                "select the port " + port,
                way == RX
                        ? Uhd.uhd_usrp_set_rx_antenna(enter(), port, ONLY)
                        : Uhd.uhd_usrp_set_tx_antenna(enter(), port, ONLY));
        long room = text.clearedTextRoom();
        leave(
                "read its port",
                way == RX
                        ? Uhd.uhd_usrp_get_rx_antenna(enter(), ONLY, text.address(), room)
                        : Uhd.uhd_usrp_get_tx_antenna(enter(), ONLY, text.address(), room));
        expectText("port", port);
    }

    void setRate(Direction way, double rateHz) {
        leave(
                "set its sample rate",
                way == RX
                        ? Uhd.uhd_usrp_set_rx_rate(enter(), rateHz, ONLY)
                        : Uhd.uhd_usrp_set_tx_rate(enter(), rateHz, ONLY));
        leave(
                "read its sample rate",
                way == RX
                        ? Uhd.uhd_usrp_get_rx_rate(enter(), ONLY, out.address())
                        : Uhd.uhd_usrp_get_tx_rate(enter(), ONLY, out.address()));
        expectNumber("sample rate in Hz", out.bytes.getDouble(0), rateHz, 1e-3);
    }

    void setGain(Direction way, double gainDb) {
        leave(
                "set its gain",
                way == RX
                        ? Uhd.uhd_usrp_set_rx_gain(enter(), gainDb, ONLY, EMPTY.address())
                        : Uhd.uhd_usrp_set_tx_gain(enter(), gainDb, ONLY, EMPTY.address()));
        leave(
                "read its gain",
                way == RX
                        ? Uhd.uhd_usrp_get_rx_gain(enter(), ONLY, EMPTY.address(), out.address())
                        : Uhd.uhd_usrp_get_tx_gain(enter(), ONLY, EMPTY.address(), out.address()));
        expectNumber("gain in dB", out.bytes.getDouble(0), gainDb, 0.01);
    }

    /** The filter that removes DC would remove the leakage, and ring for milliseconds after each hop. */
    void keepDc() {
        leave("turn off DC removal", Uhd.uhd_usrp_set_rx_dc_offset_enabled(enter(), Uhd.bool(false), ONLY));
    }

    /** Makes a pin of the receive daughterboard high while the motherboard transmits, and low otherwise. */
    void followTransmitter(int pin) {
        int mask = 1 << pin;
        setPins("ATR_0X", 0, mask);
        setPins("ATR_RX", 0, mask);
        setPins("ATR_TX", mask, mask);
        setPins("ATR_XX", mask, mask);
        setPins("CTRL", mask, mask);
        setPins("DDR", mask, mask);
    }

    /** Tunes an SBX's synthesizer to its nearest step, and gives that frequency. */
    double tune(Direction way, double frequencyHz) {
        request.bytes.putDouble(0, frequencyHz).putDouble(16, frequencyHz);
        leave(
                "tune",
                way == RX
                        ? Uhd.uhd_usrp_set_rx_freq(enter(), request.address(), ONLY, out.address())
                        : Uhd.uhd_usrp_set_tx_freq(enter(), request.address(), ONLY, out.address()));
        expectNumber("frequency in Hz", out.bytes.getDouble(16), frequencyHz, Sbx.SYNTHESIZER_STEP_HZ);
        return out.bytes.getDouble(16);
    }

    /** Holds the commands that follow, reads included, until a sample above 0. */
    void commandAt(long sample, long rateHz) {
        double fraction = (double) (sample % rateHz) / rateHz;
        leave("set a command time", Uhd.uhd_usrp_set_command_time(enter(), sample / rateHz, fraction, ONLY));
    }

    void commandNow() {
        leave("clear the command time", Uhd.uhd_usrp_clear_command_time(enter(), ONLY));
    }

    /** Returns only when every earlier command has run. */
    long now(long rateHz) {
        leave("read its time", Uhd.uhd_usrp_get_time_now(enter(), ONLY, out.address(), out.address() + Long.BYTES));
        return out.time(rateHz);
    }

    long lastPps(long rateHz) {
        leave(
                "read the time of the last PPS",
                Uhd.uhd_usrp_get_time_last_pps(enter(), ONLY, out.address(), out.address() + Long.BYTES));
        return out.time(rateHz);
    }

    void setTimeAtNextPps(long seconds) {
        leave("set its time", Uhd.uhd_usrp_set_time_next_pps(enter(), seconds, 0, ONLY));
    }

    boolean referenceLocked() {
        return sensed(Uhd.uhd_usrp_get_mboard_sensor(enter(), REF_LOCKED.address(), ONLY, sensor.address()));
    }

    /** Only for an SBX. */
    boolean synthesizerLocked(Direction way) {
        return sensed(
                way == RX
                        ? Uhd.uhd_usrp_get_rx_sensor(enter(), LO_LOCKED.address(), ONLY, sensor.address())
                        : Uhd.uhd_usrp_get_tx_sensor(enter(), LO_LOCKED.address(), ONLY, sensor.address()));
    }

    /** Gives the error code; its text is on the streamer. */
    int bindStreamer(Direction way, long args, long streamer) {
        int code = way == RX
                ? Uhd.uhd_usrp_get_rx_stream(enter(), args, streamer)
                : Uhd.uhd_usrp_get_tx_stream(enter(), args, streamer);
        DeviceTable.endCall(stamp);
        return code;
    }

    /** Every streamer must have been freed. It takes up to 1.5 s, and can be repeated. */
    void free() {
        if (handle.word() == 0) {
            return;
        }
        if (!sensorDangles) {
            Uhd.uhd_sensor_value_free(sensor.address());
        }
        DeviceTable.free(handle);
        handle.bytes.putLong(0, 0);
    }

    private void setPins(String attribute, int value, int mask) {
        leave("set the gate's pin", Uhd.uhd_usrp_set_gpio_attr(enter(), "RXA", attribute, value, mask, ONLY));
        leave("read the gate's pin", Uhd.uhd_usrp_get_gpio_attr(enter(), "RXA", attribute, ONLY, out.address()));
        expectNumber("GPIO " + attribute, out.bytes.getInt(0) & mask, value, 0);
    }

    private boolean sensed(int code) {
        // Before 4.4, UHD deletes the old value and then fails, so a second use of the handle would crash.
        sensorDangles = code != 0;
        leave("read a lock sensor", code);
        if (Uhd.uhd_sensor_value_to_bool(sensor.word(), out.address()) != 0) {
            throw fault("has a lock sensor that is neither true nor false");
        }
        return out.bytes.get(0) != 0;
    }

    /** Gives the handle for one call, whose result goes to {@link #leave}. */
    private long enter() {
        if (handle.word() == 0 || sensorDangles) {
            throw fault("is closed, or has failed");
        }
        stamp = DeviceTable.beginCall();
        return handle.word();
    }

    private void leave(String action, int code) {
        DeviceTable.endCall(stamp);
        if (code != 0) {
            Uhd.uhd_usrp_last_error(handle.word(), text.address(), text.clearedTextRoom());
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
