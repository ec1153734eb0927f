package org.rfind.uhd.internal.stream;

import org.rfind.radio.Comb;
import org.rfind.uhd.internal.capi.Streamer;
import org.rfind.uhd.internal.rig.RigLayout;

/** The comb of the hop in force. */
final class CombWaveform implements TxWaveform {
    private final RetuneSchedule schedule;
    private final int decimation;
    private final Comb comb;
    private final float[] i = new float[Streamer.CAPACITY];
    private final float[] q = new float[Streamer.CAPACITY];
    private long tunedNumber = RetuneSchedule.NONE;
    private double rms;

    CombWaveform(RetuneSchedule schedule, RigLayout rig, int maxTones) {
        this.schedule = schedule;
        decimation = rig.decimation();
        comb = new Comb(rig.streamRateHz(), maxTones);
    }

    @Override
    public void fill(long fromSample, long serial, int count, float[] interleaved) {
        long number = schedule.numberAt(fromSample);
        if (number > tunedNumber) {
            Retune retune = schedule.get(number);
            comb.tune(retune.offsetsHz, retune.phasesRad, retune.tones);
            rms = retune.amplitude;
            tunedNumber = number;
        }
        comb.synthesize(fromSample * decimation, count * decimation, rms, i, q, 0);
        for (int n = 0; n < count * decimation; n++) {
            interleaved[2 * n] = i[n];
            interleaved[2 * n + 1] = q[n];
        }
    }
}
