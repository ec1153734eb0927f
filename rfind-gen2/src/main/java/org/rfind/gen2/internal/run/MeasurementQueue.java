package org.rfind.gen2.internal.run;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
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
 * empty, a radio whose clock waits is held up, and any other loses the read. A part of the pool is kept for anchors, so that a
 * crowd of other tags cannot make them seem silent.
 */
public final class MeasurementQueue implements MeasurementSink {
    private static final int POOL = 512;

    /** A round in which no anchor answers takes nothing from the pool, so the rounds that wait have a limit of their own. */
    private static final int MOST_ROUNDS = 16;

    /** Its start, its end, and the end of a sweep that it broke into. */
    private static final int BOUNDARIES_PER_ROUND = 3;

    private final BlockingQueue<Measurement> free;
    private final BlockingQueue<Measurement> full;
    private final Semaphore rounds = new Semaphore(MOST_ROUNDS);
    private final Measurement startOfRound = Measurement.ofBoundary(Measurement.Kind.START_OF_ROUND);
    private final Measurement endOfRound = Measurement.ofBoundary(Measurement.Kind.END_OF_ROUND);
    private final Measurement voidRound = Measurement.ofBoundary(Measurement.Kind.VOID_ROUND);
    private final Measurement endOfSweep = Measurement.ofBoundary(Measurement.Kind.END_OF_SWEEP);
    private final Measurement voidSweep = Measurement.ofBoundary(Measurement.Kind.VOID_SWEEP);
    private final Measurement endOfJob = Measurement.ofBoundary(Measurement.Kind.END_OF_JOB);
    private final HealthCounters counters;
    private final MarkWriter marks;
    private final boolean clockWaits;
    private final int reserve;
    private Measurement current;
    private boolean sweepOpen;
    private boolean sweepOpenBeforeRound;
    private boolean inRound;
    private boolean roundIsLost;
    private volatile boolean abandoned;

    /** A round of anchors is expected to have so many replies. */
    public MeasurementQueue(
            Capabilities radio, int tonesPerHop, int repliesPerRound, HealthCounters counters, MarkWriter marks) {
        this.counters = counters;
        this.marks = marks;
        clockWaits = radio.clockWaits();
        reserve = clockWaits ? 0 : Math.min(POOL, repliesPerRound);
        int pool = POOL + reserve;
        free = new ArrayBlockingQueue<>(pool);
        full = new ArrayBlockingQueue<>(2 * pool + 2 + BOUNDARIES_PER_ROUND * MOST_ROUNDS);
        int streams = tonesPerHop * radio.antennas().size();
        current = Measurement.ofReply(streams);
        Stream.generate(() -> Measurement.ofReply(streams)).limit(pool).forEach(free::add);
    }

    @Override
    public Measurement current() {
        return current;
    }

    @Override
    public void publish() {
        counters.add(Health.Counter.TAG_READS);
        marks.read(current);
        Measurement next = (inRound ? roundIsLost : free.size() <= reserve) ? null : free.poll();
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
        if (inRound) {
            leaveRound(voidRound);
        }
        close(false);
    }

    @Override
    public void beginRound() {
        boolean room = rounds.tryAcquire();
        try {
            while (!room && clockWaits && !abandoned) {
                room = rounds.tryAcquire(10, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            throw SlotAbort.END;
        }
        if (abandoned) {
            throw SlotAbort.END;
        }
        marks.beginRound();
        inRound = true;
        roundIsLost = !room;
        sweepOpenBeforeRound = sweepOpen;
        sweepOpen = false;
        if (room) {
            full.add(startOfRound);
        }
    }

    @Override
    public void endRound() {
        counters.add(Health.Counter.ANCHOR_ROUNDS);
        marks.endRound();
        leaveRound(endOfRound);
    }

    private void leaveRound(Measurement boundary) {
        inRound = false;
        sweepOpen = sweepOpenBeforeRound;
        if (!roundIsLost) {
            full.add(boundary);
        }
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
        switch (used.kind()) {
            case REPLY -> free.add(used);
            case END_OF_ROUND, VOID_ROUND -> rounds.release();
            case END_OF_SWEEP, VOID_SWEEP, START_OF_ROUND, END_OF_JOB -> {}
        }
    }

    /** Nobody takes measurements any more. */
    void abandon() {
        abandoned = true;
    }
}
