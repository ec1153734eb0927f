package org.rfind.source.internal;

import java.util.List;
import org.rfind.source.ReadJob;

/** One job's task, and what its two threads know of each other. */
public final class Job implements ReadJob {
    private static final int CALIBRATION_SWEEPS = 3;
    private static final long SLOW_CALL_NANOS = 10_000_000_000L;
    private static final long IDLE = Long.MIN_VALUE;

    private final TagFilter filter;
    private final double seconds;
    private final boolean finishesSweep;
    private final boolean calibrates;
    private volatile List<String> followed = List.of();
    private volatile boolean stopped;
    private volatile long callStartedNanos = IDLE;

    private Job(TagFilter filter, double seconds, boolean finishesSweep, boolean calibrates) {
        this.filter = filter;
        this.seconds = seconds;
        this.finishesSweep = finishesSweep;
        this.calibrates = calibrates;
    }

    public static Job sweeping(TagFilter filter, double seconds) {
        return new Job(filter, seconds, true, false);
    }

    public static Job searching(TagFilter filter, double seconds) {
        return new Job(filter, seconds, false, false);
    }

    public static Job calibrating(TagFilter filter) {
        return new Job(filter, 0, true, true);
    }

    public TagFilter filter() {
        return filter;
    }

    @Override
    public double seconds() {
        return seconds;
    }

    @Override
    public boolean finishesSweep() {
        return finishesSweep;
    }

    @Override
    public int leastSweeps() {
        return calibrates ? CALIBRATION_SWEEPS : 1;
    }

    @Override
    public boolean calibrates() {
        return calibrates;
    }

    @Override
    public List<String> epcs() {
        return filter.epcs();
    }

    @Override
    public List<String> epcPrefixes() {
        return filter.prefixes();
    }

    @Override
    public List<String> followedEpcs() {
        return followed;
    }

    /** From any thread. */
    public void follow(List<String> epcs) {
        followed = epcs;
    }

    @Override
    public boolean isStopped() {
        return stopped;
    }

    @Override
    public void beginCall() {
        callStartedNanos = System.nanoTime();
    }

    @Override
    public void beginSlowCall() {
        callStartedNanos = System.nanoTime() + SLOW_CALL_NANOS;
    }

    @Override
    public void endCall() {
        callStartedNanos = IDLE;
    }

    /** From any thread: the source ends at its next look. */
    public void requestStop() {
        stopped = true;
    }

    /** From any thread: how long the present call has taken, by the wall clock. */
    long blockedNanos() {
        long started = callStartedNanos;
        return started == IDLE ? 0 : System.nanoTime() - started;
    }

    /** Whether the last call to the hardware has not returned. On the source's own thread, that means that it threw. */
    boolean isInCall() {
        return callStartedNanos != IDLE;
    }
}
