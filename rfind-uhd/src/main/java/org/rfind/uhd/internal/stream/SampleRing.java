package org.rfind.uhd.internal.stream;

import java.lang.invoke.VarHandle;
import java.nio.FloatBuffer;
import org.rfind.radio.RadioResult;
import org.rfind.uhd.internal.capi.Streamer;

/** The newest samples of one stream, by their numbers. One thread writes and another reads, and neither waits. */
final class SampleRing {
    private static final int MOST_SAMPLES = 1 << 22;

    private final float[] interleaved;
    private final int capacity;
    private final FaultLog gaps = new FaultLog(false);
    private volatile long head;

    /** Holds half a second or more, or 32 MB if that is less. */
    SampleRing(long rateHz) {
        capacity = (int) Math.min(MOST_SAMPLES, Long.highestOneBit(rateHz));
        interleaved = new float[2 * capacity];
    }

    /** The first sample that has neither come nor been given up. */
    long head() {
        return head;
    }

    void giveUpUntil(long sample) {
        if (sample > head) {
            gaps.add(head, sample, RadioResult.OVERFLOW);
            head = sample;
        }
    }

    void write(long fromSample, FloatBuffer samples, int count) {
        giveUpUntil(fromSample);
        for (long at = head; at < fromSample + count; at = head) {
            int slot = (int) (at & (capacity - 1));
            int size = (int) Math.min(fromSample + count - at, capacity - slot);
            samples.get(2 * (int) (at - fromSample), interleaved, 2 * slot, 2 * size);
            head = at + size;
        }
    }

    /** Copies samples from before the head, and gives whether they were all there. */
    boolean read(long fromSample, int count, float[] i, float[] q, int offset) {
        for (int n = 0; n < count; n++) {
            int slot = (int) ((fromSample + n) & (capacity - 1));
            i[offset + n] = interleaved[2 * slot];
            q[offset + n] = interleaved[2 * slot + 1];
        }
        // Only afterwards can it be known that the writer did not come round.
        VarHandle.acquireFence();
        return head + Streamer.CAPACITY - fromSample <= capacity
                && gaps.take(fromSample, fromSample + count) == RadioResult.OK;
    }
}
