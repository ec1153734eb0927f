package org.rfind.uhd.internal.capi;

import com.sun.jna.Native;
import org.jspecify.annotations.Nullable;
import org.rfind.radio.RadioException;

/**
 * UHD's C API, under its own names. Pointers, handles and size_t are all {@code long}, so that a call allocates
 * nothing, and bool is {@code byte}, since JNA would pass a Java {@code true} as 0xFF. Each call gives an error code.
 */
public final class Uhd {
    private static final String OLDEST = "3.15";
    private static @Nullable String version;

    private Uhd() {}

    /** Loads the library if need be, and gives its version. */
    public static synchronized String load() {
        if (version == null) {
            version = bind(System.getProperty("rfind.uhd.library", "uhd"));
        }
        return version;
    }

    static String bind(String library) {
        try {
            if (Native.POINTER_SIZE != Long.BYTES || Native.SIZE_T_SIZE != Long.BYTES) {
                throw new RadioException("rfind-uhd needs a 64-bit JVM");
            }
            Native.register(Uhd.class, library);
        } catch (LinkageError e) {
            throw new RadioException(
                    "cannot load libuhd ('" + library + "'). Install UHD " + OLDEST + " or later (on Debian 12: apt"
                            + " install libuhd4.3.0), or give the library's file with -Drfind.uhd.library=FILE",
                    e);
        }
        NativeBuffer text = NativeBuffer.forText();
        uhd_get_version_string(text.address(), text.clearForText());
        requireRecent(text.text());
        return text.text();
    }

    /** Older releases lay out the stream command differently. */
    static void requireRecent(String version) {
        if (version.matches("0*3\\.0*(\\d|1[0-4])\\..*")) {
            throw new RadioException("libuhd " + version + " is too old; install UHD " + OLDEST + " or later");
        }
    }

    static byte bool(boolean value) {
        return (byte) (value ? 1 : 0);
    }

    static native int uhd_get_version_string(long text, long room);

    static native int uhd_get_last_error(long text, long room);

    static native int uhd_usrp_make(long out, String args);

    static native int uhd_usrp_free(long handleAddress);

    static native int uhd_usrp_last_error(long usrp, long text, long room);

    static native int uhd_usrp_set_clock_source(long usrp, String source, long mboard);

    static native int uhd_usrp_get_clock_source(long usrp, long mboard, long text, long room);

    static native int uhd_usrp_set_time_source(long usrp, String source, long mboard);

    static native int uhd_usrp_get_time_source(long usrp, long mboard, long text, long room);

    static native int uhd_usrp_get_time_now(long usrp, long mboard, long secondsOut, long fractionOut);

    static native int uhd_usrp_get_time_last_pps(long usrp, long mboard, long secondsOut, long fractionOut);

    static native int uhd_usrp_set_time_next_pps(long usrp, long seconds, double fraction, long mboard);

    static native int uhd_usrp_set_command_time(long usrp, long seconds, double fraction, long mboard);

    static native int uhd_usrp_clear_command_time(long usrp, long mboard);

    static native int uhd_usrp_set_gpio_attr(long usrp, String bank, String attr, int value, int mask, long mboard);

    static native int uhd_usrp_get_gpio_attr(long usrp, String bank, String attr, long mboard, long out);

    static native int uhd_usrp_get_mboard_sensor(long usrp, long name, long mboard, long sensorAddress);

    static native int uhd_usrp_set_rx_subdev_spec(long usrp, long spec, long mboard);

    static native int uhd_usrp_set_rx_dc_offset_enabled(long usrp, byte enabled, long channel);

    static native int uhd_usrp_get_rx_subdev_name(long usrp, long channel, long text, long room);

    static native int uhd_usrp_get_tx_subdev_name(long usrp, long channel, long text, long room);

    static native int uhd_usrp_set_rx_rate(long usrp, double rate, long channel);

    static native int uhd_usrp_set_tx_rate(long usrp, double rate, long channel);

    static native int uhd_usrp_get_rx_rate(long usrp, long channel, long out);

    static native int uhd_usrp_get_tx_rate(long usrp, long channel, long out);

    static native int uhd_usrp_set_rx_gain(long usrp, double gain, long channel, long name);

    static native int uhd_usrp_set_tx_gain(long usrp, double gain, long channel, long name);

    static native int uhd_usrp_get_rx_gain(long usrp, long channel, long name, long out);

    static native int uhd_usrp_get_tx_gain(long usrp, long channel, long name, long out);

    static native int uhd_usrp_set_rx_antenna(long usrp, String port, long channel);

    static native int uhd_usrp_set_tx_antenna(long usrp, String port, long channel);

    static native int uhd_usrp_get_rx_antenna(long usrp, long channel, long text, long room);

    static native int uhd_usrp_get_tx_antenna(long usrp, long channel, long text, long room);

    static native int uhd_usrp_set_rx_freq(long usrp, long request, long channel, long result);

    static native int uhd_usrp_set_tx_freq(long usrp, long request, long channel, long result);

    static native int uhd_usrp_get_rx_sensor(long usrp, long name, long channel, long sensorAddress);

    static native int uhd_usrp_get_tx_sensor(long usrp, long name, long channel, long sensorAddress);

    static native int uhd_usrp_get_rx_stream(long usrp, long args, long streamer);

    static native int uhd_usrp_get_tx_stream(long usrp, long args, long streamer);

    static native int uhd_subdev_spec_make(long out, String markup);

    static native int uhd_subdev_spec_free(long handleAddress);

    static native int uhd_sensor_value_make(long out);

    static native int uhd_sensor_value_free(long handleAddress);

    static native int uhd_sensor_value_to_bool(long sensor, long out);

    static native int uhd_rx_streamer_make(long out);

    static native int uhd_tx_streamer_make(long out);

    static native int uhd_rx_streamer_free(long handleAddress);

    static native int uhd_tx_streamer_free(long handleAddress);

    static native int uhd_rx_streamer_last_error(long streamer, long text, long room);

    static native int uhd_tx_streamer_last_error(long streamer, long text, long room);

    static native int uhd_rx_streamer_issue_stream_cmd(long streamer, long command);

    static native int uhd_rx_streamer_recv(
            long streamer,
            long buffers,
            long count,
            long metadataAddress,
            double timeoutS,
            byte onePacket,
            long countOut);

    static native int uhd_tx_streamer_send(
            long streamer, long buffers, long count, long metadataAddress, double timeoutS, long countOut);

    static native int uhd_tx_streamer_recv_async_msg(
            long streamer, long metadataAddress, double timeoutS, long validOut);

    static native int uhd_rx_metadata_make(long out);

    static native int uhd_rx_metadata_free(long handleAddress);

    static native int uhd_rx_metadata_error_code(long metadata, long out);

    static native int uhd_rx_metadata_out_of_sequence(long metadata, long out);

    static native int uhd_rx_metadata_time_spec(long metadata, long secondsOut, long fractionOut);

    static native int uhd_tx_metadata_make(
            long out, byte timed, long seconds, double fraction, byte startOfBurst, byte endOfBurst);

    static native int uhd_tx_metadata_free(long handleAddress);

    static native int uhd_async_metadata_make(long out);

    static native int uhd_async_metadata_free(long handleAddress);

    static native int uhd_async_metadata_event_code(long metadata, long out);

    static native int uhd_async_metadata_time_spec(long metadata, long secondsOut, long fractionOut);
}
