package org.rfind.uhd.internal.stream;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.rfind.uhd.internal.capi.RxStreamer;

/** Empties one device's receive stream into a ring, on a thread of its own, and restarts it when it halts. */
final class Receiver {
    private static final double POLL_S = 0.02;

    final SampleRing ring;
    final String address;

    private final RunState run;
    private final int decimation;

    /** How late its timestamps are, in samples of the stream. */
    private final long lag;

    private volatile long receivedUntilSample;
    private volatile long wantedSample = Long.MAX_VALUE;
    private volatile @Nullable Thread waiter;

    Receiver(RunState run, String address, int decimation, long lag) {
        this.run = run;
        this.decimation = decimation;
        this.address = address;
        this.lag = lag;
        ring = new SampleRing(run.timing.rateHz * decimation);
    }

    /** The end of the newest packet, on the sample clock; 0 before the first. */
    long receivedUntilSample() {
        return receivedUntilSample;
    }

    void serve(RxStreamer stream) {
        restart(stream);
        while (run.isActive()) {
            int count = stream.receive(POLL_S);
            if (count > 0) {
                long from = stream.timestampSample();
                run.clock.advanceTo((from + count) / decimation);
                ring.write(from - lag, stream.samples(), count);
                receivedUntilSample = (from + count) / decimation;
            } else if (stream.halted()) {
                run.clock.advanceTo(stream.timestampSample() / decimation);
                restart(stream);
            }
            if (ring.head() >= wantedSample) {
                LockSupport.unpark(waiter);
            }
        }
    }

    /** Sleeps until the ring's head gets there, or for a while. */
    void sleepUntil(long streamSample, long mostNanos) {
        waiter = Thread.currentThread();
        wantedSample = streamSample;
        if (ring.head() < streamSample) {
            LockSupport.parkNanos(mostNanos);
        }
        wantedSample = Long.MAX_VALUE;
    }

    /** A timed start puts the samples of every device on the same ticks. */
    private void restart(RxStreamer stream) {
        long at = (run.clock.now() + run.timing.startAheadSamples) * decimation;
        stream.startAt(at);
        ring.giveUpUntil(at - lag);
    }
}
