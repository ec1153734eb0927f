package org.rfind.soapy.internal.rig;

import java.util.Map;

/** What a driver cannot be asked. It comes from reading the drivers' source; the latencies are allowances, not measurements. */
public enum DriverProfile {
    /** Its clock is the time of the last packet that the host has seen, so it needs more allowance. */
    LIME(3e-3),
    PLUTOSDR(2e-3),
    BLADERF(2e-3),
    UHD(2e-3),
    OTHER(10e-3);

    /** The size of a Pluto's transmit buffers, which is fixed. Its receive buffers must be no longer, or a read would starve them. */
    private static final int PLUTO_BUFFER_SAMPLES = 4096;

    /** In each direction, in the radio's kernel. */
    private static final int PLUTO_BUFFERS = 4;

    private static final int BLADERF_BUFFER_SAMPLES = 4096;
    private static final int UHD_FRAME_SAMPLES = 2000;

    /** Both directions together then stay within Linux's default of 16 MB for USB transfers. */
    private static final int MOST_BUFFERS = 512;

    private static final int LEAST_BUFFERS = 32;
    private static final double OTHER_BACKLOG_S = 0.1;

    private final double latencyS;

    DriverProfile(double latencyS) {
        this.latencyS = latencyS;
    }

    static DriverProfile of(String driver) {
        return switch (driver) {
            case "lime" -> LIME;
            case "plutosdr" -> PLUTOSDR;
            case "bladerf" -> BLADERF;
            case "uhd" -> UHD;
            default -> OTHER;
        };
    }

    /** From the return of a call, or from the clock's reading, until its effect is surely in the samples. */
    public double latencyS() {
        return latencyS;
    }

    /** For a radio with no clock: the most samples that can have been taken and not yet read. */
    public long backlogSamples(double rateHz) {
        return this == PLUTOSDR ? (PLUTO_BUFFERS + 1) * PLUTO_BUFFER_SAMPLES : Math.round(OTHER_BACKLOG_S * rateHz);
    }

    /** How far ahead the transmitter can be fed without a write having to wait. */
    long mostQueuedSamples() {
        return this == PLUTOSDR ? (PLUTO_BUFFERS - 1) * PLUTO_BUFFER_SAMPLES : Long.MAX_VALUE;
    }

    /**
     * Whether a lone tone is sent as a constant, with the transmitter's oscillator on it. A Pluto's short queue runs dry in
     * silence whenever the switch is slow, and a constant has no phase to lose.
     */
    public boolean sendsConstant() {
        return this == PLUTOSDR;
    }

    /** Whether tuning one receiver tunes them all. */
    public boolean receiversShareOscillator() {
        return this == LIME || this == BLADERF;
    }

    /** An X310 has a synthesizer for each receiver, and their phases repeat only if they are tuned at the same instant. */
    public boolean timesRetunes() {
        return this == UHD;
    }

    public boolean gpioFollowsAtr() {
        return this == UHD;
    }

    /** Left to itself, a LimeSDR Mini changes its RF path with the frequency. */
    boolean needsConnectors() {
        return this == LIME;
    }

    /** For a device that must buffer so many samples, of all channels together. */
    Map<String, String> deviceArgs(long bufferSamples) {
        String frames = buffers(bufferSamples, UHD_FRAME_SAMPLES);
        return switch (this) {
            case LIME -> Map.of("enableCache", "1");
            case UHD -> Map.of("num_recv_frames", frames, "num_send_frames", frames);
            default -> Map.of();
        };
    }

    Map<String, String> streamArgs(long bufferSamples) {
        return switch (this) {
            case PLUTOSDR -> Map.of("bufflen", String.valueOf(PLUTO_BUFFER_SAMPLES));
            // Without meta, two channels have no timestamps, though each read claims one.
            case BLADERF ->
                Map.of("meta", "meta", "buffers", buffers(bufferSamples, BLADERF_BUFFER_SAMPLES), "transfers", "16");
            default -> Map.of();
        };
    }

    private static String buffers(long samples, int samplesEach) {
        return String.valueOf(Math.min(MOST_BUFFERS, Math.max(LEAST_BUFFERS, samples / samplesEach + 1)));
    }
}
