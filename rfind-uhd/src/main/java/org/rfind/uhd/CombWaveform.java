package org.rfind.uhd;

import org.rfind.radio.Comb;

/** The comb of the hop in force. */
final class CombWaveform implements Waveform {
    private final Tunings tunings;
    private final int decimation;
    private final Comb comb;
    private final float[] i = new float[Streamer.CAPACITY];
    private final float[] q = new float[Streamer.CAPACITY];
    private long tuned = Tunings.NONE;
    private double rms;

    CombWaveform(Tunings tunings, RigLayout rig, int maxTones) {
        this.tunings = tunings;
        decimation = rig.decimation;
        comb = new Comb(rig.streamRateHz(), maxTones);
    }

    @Override
    public void fill(long fromSample, long serial, int count, float[] interleaved) {
        long number = tunings.numberAt(fromSample);
        if (number > tuned) {
            Tuning tuning = tunings.get(number);
            comb.tune(tuning.offsetsHz, tuning.phasesRad, tuning.tones);
            rms = tuning.amplitude;
            tuned = number;
        }
        comb.synthesize(fromSample * decimation, count * decimation, rms, i, q, 0);
        for (int n = 0; n < count * decimation; n++) {
            interleaved[2 * n] = i[n];
            interleaved[2 * n + 1] = q[n];
        }
    }
}
