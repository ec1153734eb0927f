package org.rfind.soapy.internal.stream;

import java.util.function.BooleanSupplier;
import org.rfind.radio.RadioException;
import org.rfind.soapy.internal.capi.SampleStream;
import org.rfind.soapy.internal.capi.SoapyDevice;
import org.rfind.soapy.internal.rig.DriverProfile;
import org.rfind.soapy.internal.rig.RigLayout;

/** Reads the radio's samples and numbers them: by its timestamps where it has them, and by counting where it has none. */
final class WideReceiver {
    /** Short, so that a close from another thread does not wait long. */
    private static final long WAIT_US = 100_000;

    private static final int MOST_WAITS = 5;
    private static final int MOST_LOSSES_IN_A_ROW = 1000;

    private final RigLayout rig;
    private final SoapyDevice device;
    private final SampleStream stream;
    private final BooleanSupplier closing;
    private final boolean timed;
    private final double samplesPerNs;
    private long next;
    private boolean lost;

    // The last block. Each is placed against the one before, so that a rate that is a little off adds up to nothing.
    private long blockNs;
    private int blockSamples;

    WideReceiver(RigLayout rig, SoapyDevice device, SampleStream stream, long firstSample, BooleanSupplier closing) {
        this.rig = rig;
        this.device = device;
        this.stream = stream;
        this.closing = closing;
        timed = device.hasClock();
        samplesPerNs = rig.settings().sampleRateHz() / 1e9;
        next = firstSample;
    }

    /** The number of the next sample that will be read, unless some are lost. */
    long next() {
        return next;
    }

    /** The number of the sample that is being taken now, or of a later one. It needs a first read. */
    long now() {
        return timed
                ? next + Math.max(0, samplesAfterBlock(device.clockNs()))
                : next + rig.profile().backlogSamples(rig.settings().sampleRateHz());
    }

    /** Gives how many samples came, up to {@link #next}, or 0 if none did for half a second. */
    int read(long most) {
        for (int waits = 0, losses = 0; waits < MOST_WAITS && losses < MOST_LOSSES_IN_A_ROW; ) {
            if (closing.getAsBoolean()) {
                throw new IllegalStateException("the radio is closed");
            }
            int count = stream.read((int) Math.min(most, SampleStream.MOST_SAMPLES), WAIT_US);
            if (count > 0) {
                place(count);
                return count;
            }
            if (count == SampleStream.LOST) {
                lost = true;
                losses++;
            } else {
                waits++;
            }
        }
        return 0;
    }

    /** Whether samples were lost since this was last asked. */
    boolean takeLoss() {
        boolean was = lost;
        lost = false;
        return was;
    }

    private void place(int count) {
        if (timed) {
            long missing = blockSamples == 0 ? 0 : samplesAfterBlock(stream.timeNs());
            if (!stream.hasTime() || missing < 0) {
                throw new RadioException("the radio's timestamps are missing or do not advance"
                        + (rig.profile() == DriverProfile.BLADERF
                                ? "; two channels need SoapyBladeRF 0.4.2 or later"
                                : ""));
            }
            lost |= missing > 0;
            next += missing;
            blockNs = stream.timeNs();
            blockSamples = count;
        }
        next += count;
    }

    private long samplesAfterBlock(long timeNs) {
        return Math.round((timeNs - blockNs) * samplesPerNs) - blockSamples;
    }
}
