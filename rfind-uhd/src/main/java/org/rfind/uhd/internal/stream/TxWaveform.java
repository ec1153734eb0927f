package org.rfind.uhd.internal.stream;

import java.util.Arrays;
import org.rfind.uhd.internal.n210.Sbx;

/** Makes the samples that a {@link Transmitter} sends, on that transmitter's thread. */
interface TxWaveform {
    /** Drives the oscillator of the mixers; and closes the gate, where only the burst matters. */
    TxWaveform STEADY = (fromSample, serial, count, interleaved) -> {
        Arrays.fill(interleaved, 0, 2 * count, 0);
        for (int n = 0; n < count; n++) {
            interleaved[2 * n] = (float) Sbx.PEAK;
        }
    };

    /**
     * Writes the stream's samples for {@code count} samples of the sample clock, all in one burst.
     *
     * @param serial how many samples had been queued before the first of these
     */
    void fill(long fromSample, long serial, int count, float[] interleaved);
}
