package org.rfind.soapy.internal.stream;

import java.util.Arrays;
import java.util.List;
import org.rfind.internal.math.Physics;
import org.rfind.radio.Comb;
import org.rfind.radio.RadioResult;
import org.rfind.soapy.internal.capi.SampleStream;
import org.rfind.soapy.internal.rig.RigLayout;

/** Streams a dwell's tones as one burst, a fixed distance ahead of the samples that have been received. */
final class ToneSender {
    private static final long TIMEOUT_US = 500_000;

    /** Smaller writes are put off, to spare the driver. */
    private static final int LEAST_SAMPLES = 512;

    private final RigLayout rig;
    private final SampleStream stream;
    private final Comb comb;
    private final float[] i = new float[SampleStream.MOST_SAMPLES];
    private final float[] q = new float[SampleStream.MOST_SAMPLES];
    private final float[] interleaved = new float[2 * SampleStream.MOST_SAMPLES];
    private double rms;
    private boolean on;

    /** On the receiver's count, though the radio plays it a little later. */
    private long nextSample;

    ToneSender(RigLayout rig, SampleStream stream) {
        this.rig = rig;
        this.stream = stream;
        comb = new Comb(rig.settings().sampleRateHz(), rig.capabilities().maxTones());
    }

    /** Sets the next burst's tones, and gives their phases. This can take milliseconds. */
    double[] prepare(List<Double> offsetsHz, double eirpDbm) {
        comb.tune(Tuner.toArray(offsetsHz), offsetsHz.size());
        rms = Physics.amplitudeRatio(eirpDbm - rig.settings().fullScaleEirpDbm());
        double[] phasesRad = new double[comb.tones()];
        Arrays.setAll(phasesRad, comb::phaseRad);
        return phasesRad;
    }

    boolean isOn() {
        return on;
    }

    /** Starts the burst and fills the queue. */
    RadioResult begin(long receivedSample) {
        on = true;
        nextSample = receivedSample;
        RadioResult result = fill(receivedSample);
        // These tell of the idle time before the burst.
        stream.takeBreaks();
        return result;
    }

    /** Tops the queue up, unless the burst has broken. */
    RadioResult feed(long receivedSample) {
        return stream.takeBreaks() ? RadioResult.UNDERFLOW : fill(receivedSample);
    }

    /** Ends the burst after what is queued. It ends in zeros, for a converter that holds its last sample. */
    void end() {
        if (on) {
            on = false;
            Arrays.fill(interleaved, 0);
            // If this fails, the burst ends by running dry.
            stream.write(interleaved, LEAST_SAMPLES, true, TIMEOUT_US);
        }
    }

    private RadioResult fill(long receivedSample) {
        long until = receivedSample + rig.queueSamples();
        RadioResult result = RadioResult.OK;
        while (result == RadioResult.OK && until - nextSample >= LEAST_SAMPLES) {
            int count = (int) Math.min(until - nextSample, i.length);
            comb.synthesize(nextSample, count, rms, i, q, 0);
            for (int n = 0; n < count; n++) {
                interleaved[2 * n] = i[n];
                interleaved[2 * n + 1] = q[n];
            }
            result = stream.write(interleaved, count, false, TIMEOUT_US);
            nextSample += count;
        }
        return result;
    }
}
