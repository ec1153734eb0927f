package org.rfind.gen2.internal.mac;

import java.util.Arrays;
import org.rfind.gen2.internal.health.CheckedRadio;
import org.rfind.gen2.internal.health.SlotAbort;
import org.rfind.gen2.internal.phy.CarrierRamp;

/** The carrier's envelope, as far as it has been given to the radio. Each stretch of it starts and ends with a ramp. */
final class CarrierQueue {
    private static final int CHUNK = 4096;

    /** Gen2 keeps a carrier off for this long, so that the tags notice. */
    static final double SHORTEST_OFF_S = 1e-3;

    private final CheckedRadio radio;
    private final CarrierRamp ramp;
    private final long shortestOff;
    private final float[] steady = new float[CHUNK];
    private long until;
    private long sentUntil;

    /** Whether the queue ends with the carrier on. */
    private boolean up;

    CarrierQueue(CheckedRadio radio, double sampleRateHz) {
        this.radio = radio;
        ramp = new CarrierRamp(sampleRateHz);
        shortestOff = (long) Math.ceil(SHORTEST_OFF_S * sampleRateHz);
        Arrays.fill(steady, 1);
    }

    int rampSamples() {
        return ramp.length();
    }

    long until() {
        return until;
    }

    /** The end of what the radio has taken. */
    long sentUntil() {
        return sentUntil;
    }

    /** The first sample at which a carrier that has been turned off may rise again. */
    long offUntil() {
        return sentUntil + shortestOff;
    }

    /** Leaves a carrier that is off so until this sample. It rises only once it is held. */
    void restartAt(long sample) {
        until = sample;
    }

    void hold(long untilSample) {
        if (!up && until < untilSample) {
            append(ramp.up(), ramp.length());
        }
        while (until < untilSample) {
            append(steady, (int) Math.min(CHUNK, untilSample - until));
        }
    }

    void append(float[] envelope, int count) {
        try {
            radio.transmit(until, envelope, count);
        } catch (SlotAbort refused) {
            refused.rethrowIfEnd();
            up = false; // The carrier lapses.
            throw refused;
        }
        up = true;
        until += count;
        sentUntil = until;
    }

    /** Where the host has fallen behind, the carrier has lapsed already, and it is too late for a ramp. */
    void turnOff() {
        if (up && until >= radio.earliestSample()) {
            append(ramp.down(), ramp.length());
        }
        up = false;
    }

    /** Forgets a carrier that the radio dropped when it was stopped. */
    void forget() {
        up = false;
    }
}
