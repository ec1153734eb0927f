package org.rfind.gen2.internal.run;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.Health;
import org.rfind.gen2.internal.health.HealthCounters;
import org.rfind.gen2.internal.health.SlotAbort;
import org.rfind.gen2.internal.measure.Measurement;
import org.rfind.gen2.internal.measure.MeasurementSink;
import org.rfind.gen2.internal.replay.MarkWriter;
import org.rfind.radio.Capabilities;

/**
 * Carries measurements from the radio loop to the thread that locates, through a fixed pool. When the pool is
 * empty, a radio whose clock waits is held up, and any other loses the read.
 */
public final class MeasurementQueue implements MeasurementSink {
    private static final int POOL = 512;

    private final BlockingQueue<Measurement> free = new ArrayBlockingQueue<>(POOL);
    private final BlockingQueue<Measurement> full = new ArrayBlockingQueue<>(2 * POOL + 2);
    private final Measurement endOfSweep = Measurement.ofBoundary(Measurement.Kind.END_OF_SWEEP);
    private final Measurement voidSweep = Measurement.ofBoundary(Measurement.Kind.VOID_SWEEP);
    private final Measurement endOfJob = Measurement.ofBoundary(Measurement.Kind.END_OF_JOB);
    private final HealthCounters counters;
    private final MarkWriter marks;
    private final boolean clockWaits;
    private Measurement current;
    private boolean sweepOpen;
    private volatile boolean abandoned;

    public MeasurementQueue(Capabilities radio, int tonesPerHop, HealthCounters counters, MarkWriter marks) {
        this.counters = counters;
        this.marks = marks;
        clockWaits = radio.clockWaits();
        int streams = tonesPerHop * radio.antennas().size();
        current = Measurement.ofReply(streams);
        Stream.generate(() -> Measurement.ofReply(streams)).limit(POOL).forEach(free::add);
    }

    @Override
    public Measurement current() {
        return current;
    }

    @Override
    public void publish() {
        counters.add(Health.Counter.TAG_READS);
        marks.read(current);
        Measurement next = free.poll();
        try {
            while (next == null && clockWaits && !abandoned) {
                next = free.poll(10, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            throw SlotAbort.END;
        }
        if (next == null && abandoned) {
            throw SlotAbort.END; // The job has failed, and no read is lost to a slow host.
        }
        if (next == null) {
            counters.add(Health.Counter.DROPPED_READS);
            return;
        }
        full.add(current);
        current = next;
        sweepOpen = true;
    }

    @Override
    public void endSweep() {
        close(true);
    }

    @Override
    public void dropSweep() {
        counters.add(Health.Counter.DOUBTFUL_SWEEPS);
        close(false);
    }

    @Override
    public void forgetSweep() {
        close(false);
    }

    private void close(boolean kept) {
        marks.endSweep(kept);
        if (sweepOpen) {
            sweepOpen = false;
            full.add(kept ? endOfSweep : voidSweep);
        }
    }

    void endJob() {
        full.add(endOfJob);
    }

    @Nullable
    Measurement poll(long millis) throws InterruptedException {
        return full.poll(millis, TimeUnit.MILLISECONDS);
    }

    void recycle(Measurement used) {
        free.add(used);
    }

    /** Nobody takes measurements any more. */
    void abandon() {
        abandoned = true;
    }
}
