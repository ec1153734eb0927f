package org.rfind.source.internal;

import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.TagRead;
import org.rfind.source.HealthCounters;
import org.rfind.source.ReadSink;
import org.rfind.source.ReadSource;
import org.rfind.source.SourceHealth.Counter;

/**
 * Carries reads from the source's thread to the one that locates. When it is full, a source whose clock waits is held up, and
 * any other loses the reads. Some room is kept for anchors, so that a crowd of other tags cannot make them seem silent.
 */
final class ReadQueue implements ReadSink {
    /** What goes through the queue between the reads. */
    enum Boundary implements Batch {
        END_OF_SWEEPS,
        VOID_SWEEPS,
        START_OF_ASIDE,
        START_OF_ROUND,
        END_OF_ROUND,
        VOID_ROUND,
        END_OF_JOB;

        @Override
        public List<TagRead> reads() {
            return List.of();
        }
    }

    /** The end of a pass, with the air time then: the source may be far ahead by the time that it is taken. */
    static final class PassEnd implements Batch {
        double airTimeS;

        @Override
        public List<TagRead> reads() {
            return List.of();
        }
    }

    /** Drops one tag's half-done sweep. It takes room as a batch of reads does. */
    record Drop(String epc) implements Batch {
        @Override
        public List<TagRead> reads() {
            return List.of();
        }
    }

    /** Past this many, a source that cannot wait has its passes go untold, which only makes tags go later. */
    private static final int MOST_PASSES = 256;

    /** A round in which no anchor answers takes no room, so the rounds that wait have a limit of their own. */
    private static final int MOST_ROUNDS = 16;

    /** Its start, its end, and the end of a sweep that it broke into. */
    private static final int BOUNDARIES_PER_ROUND = 3;

    /** The start and the end of an aside, or the end of a sweep. */
    private static final int BOUNDARIES_PER_BATCH = 2;

    private static final long RETRY_NANOS = 200_000;

    private final BlockingQueue<Batch> waiting;
    private final Semaphore room;
    private final Semaphore rounds = new Semaphore(MOST_ROUNDS);
    private final Semaphore passes = new Semaphore(MOST_PASSES);
    private final PassEnd[] passEnds =
            Stream.generate(PassEnd::new).limit(MOST_PASSES).toArray(PassEnd[]::new);
    private final HealthCounters counters;
    private final boolean clockWaits;
    private final int reserve;
    private boolean sweepOpen;
    private boolean sweepOpenBeforeRound;
    private boolean inAside;
    private boolean asideOpen;
    private int nextPassEnd;
    private boolean inRound;
    private boolean roundIsLost;
    private volatile boolean abandoned;
    private volatile boolean lostReads;

    ReadQueue(ReadSource source) {
        counters = source.counters();
        clockWaits = source.clockWaits();
        reserve = clockWaits || !source.makesRounds() ? 0 : source.backlog();
        int batches = source.backlog() + reserve;
        room = new Semaphore(batches);
        waiting = new ArrayBlockingQueue<>(
                BOUNDARIES_PER_BATCH * batches + batches + 2 + BOUNDARIES_PER_ROUND * MOST_ROUNDS + MOST_PASSES);
    }

    @Override
    public boolean offer(Batch batch) {
        counters.add(Counter.TAG_READS);
        boolean allowed = inRound ? !roundIsLost : clockWaits || room.availablePermits() > reserve;
        if (allowed && acquire(room)) {
            if (inAside && !asideOpen) {
                waiting.add(Boundary.START_OF_ASIDE);
            }
            waiting.add(batch);
            asideOpen = inAside;
            sweepOpen |= !inAside;
            return true;
        }
        // Once the job has failed, no read is lost to a slow host.
        if (!abandoned) {
            counters.add(Counter.DROPPED_READS);
            lostReads = true;
        }
        return false;
    }

    @Override
    public void endSweeps() {
        closeSweeps(Boundary.END_OF_SWEEPS);
    }

    @Override
    public void dropSweeps() {
        closeSweeps(Boundary.VOID_SWEEPS);
    }

    @Override
    public void dropSweep(String epc) {
        if (sweepOpen && acquire(room)) {
            waiting.add(new Drop(epc));
        }
    }

    @Override
    public void beginAside() {
        inAside = true;
    }

    @Override
    public void endPass() {
        if (acquire(passes)) {
            PassEnd end = passEnds[nextPassEnd];
            nextPassEnd = (nextPassEnd + 1) % MOST_PASSES;
            end.airTimeS = counters.airTimeS();
            waiting.add(end);
        }
    }

    @Override
    public void beginRound() {
        if (inRound) {
            throw new IllegalStateException("a round of anchors starts within another");
        }
        roundIsLost = !acquire(rounds);
        inRound = true;
        sweepOpenBeforeRound = sweepOpen;
        sweepOpen = false;
        if (!roundIsLost) {
            waiting.add(Boundary.START_OF_ROUND);
        }
    }

    @Override
    public void endRound() {
        counters.add(Counter.ANCHOR_ROUNDS);
        leaveRound(Boundary.END_OF_ROUND);
    }

    @Override
    public void dropRound() {
        leaveRound(Boundary.VOID_ROUND);
    }

    void endJob() {
        waiting.add(Boundary.END_OF_JOB);
    }

    @Nullable
    Batch poll(long millis) throws InterruptedException {
        return waiting.poll(millis, TimeUnit.MILLISECONDS);
    }

    boolean hasLostReads() {
        return lostReads;
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    void recycle(Batch used) {
        if (used instanceof PassEnd) {
            passes.release();
        } else if (!(used instanceof Boundary boundary)) {
            used.release();
            room.release();
        } else if (boundary == Boundary.END_OF_ROUND || boundary == Boundary.VOID_ROUND) {
            rounds.release();
        }
    }

    /** Nobody takes reads any more. */
    void abandon() {
        abandoned = true;
    }

    /** It polls, since a timed wait would allocate on the source's thread. */
    private boolean acquire(Semaphore permits) {
        while (!permits.tryAcquire()) {
            if (!clockWaits || abandoned) {
                return false;
            }
            LockSupport.parkNanos(RETRY_NANOS);
        }
        return true;
    }

    private void leaveRound(Boundary boundary) {
        if (inRound) {
            inRound = false;
            sweepOpen = sweepOpenBeforeRound;
            if (!roundIsLost) {
                waiting.add(boundary);
            }
        }
    }

    private void closeSweeps(Boundary boundary) {
        if (inAside ? asideOpen : sweepOpen) {
            waiting.add(boundary);
        }
        sweepOpen &= inAside;
        inAside = false;
        asideOpen = false;
    }
}
