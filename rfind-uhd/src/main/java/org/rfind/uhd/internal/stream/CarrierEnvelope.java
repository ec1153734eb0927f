package org.rfind.uhd.internal.stream;

import org.rfind.internal.Checks;
import org.rfind.uhd.internal.capi.Streamer;

/** The carrier's queued envelope. The caller's thread writes, and the transmitter's reads. */
final class CarrierEnvelope implements TxWaveform {
    private static final int CAPACITY = 1 << 22;

    private final float[] ring = new float[CAPACITY];
    private final RetuneSchedule schedule;

    CarrierEnvelope(RetuneSchedule schedule) {
        this.schedule = schedule;
    }

    /** Stores samples after those that the transmitter has queued. They count once it has queued them too. */
    void put(float[] envelope, int count, Transmitter transmitter) {
        Checks.require(
                transmitter.backlog() + count <= CAPACITY - Streamer.CAPACITY,
                "over 4 million samples of the carrier are queued");
        long serial = transmitter.queued();
        for (int n = 0; n < count; n++) {
            ring[(int) ((serial + n) & (CAPACITY - 1))] = (float) Checks.between("the envelope", envelope[n], 0, 1);
        }
    }

    @Override
    public void fill(long fromSample, long serial, int count, float[] interleaved) {
        long number = schedule.numberAt(fromSample);
        float amplitude = number == RetuneSchedule.NONE ? 0 : (float) schedule.get(number).amplitude;
        for (int n = 0; n < count; n++) {
            interleaved[2 * n] = amplitude * ring[(int) ((serial + n) & (CAPACITY - 1))];
            interleaved[2 * n + 1] = 0;
        }
    }
}
