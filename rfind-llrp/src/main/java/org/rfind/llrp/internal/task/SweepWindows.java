package org.rfind.llrp.internal.task;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rfind.Limits;
import org.rfind.TagRead;
import org.rfind.llrp.LlrpCounter;
import org.rfind.source.HealthCounters;
import org.rfind.source.ReadJob;
import org.rfind.source.ReadSink;

/** Cuts one job's reads into sweeps by air time, and keeps each within {@link Limits#MAX_TONES}. */
final class SweepWindows {
    /** Of all tags. It bounds the tallies, and stays below what the sink would cut by itself. */
    private static final int MOST_READS = Limits.MAX_WAITING_READS / 2;

    /** Windows that add up to a job's time must not fall short of it by rounding. */
    private static final double ROUNDING_S = 1e-6;

    private record Key(String epc, String antenna, double frequencyHz) {}

    private final ReadJob job;
    private final ReadSink sink;
    private final HealthCounters counters;
    private final Set<String> references;
    private final Map<Key, Integer> tallies = new HashMap<>();
    private double windowS;
    private int mostPerChannel;
    private double airS;
    private double windowEndS;
    private int reads;
    private long sweeps;
    private boolean done;

    SweepWindows(ReadJob job, ReadSink sink, HealthCounters counters) {
        this.job = job;
        this.sink = sink;
        this.counters = counters;
        references = Set.copyOf(job.epcs());
    }

    /** Opens a window, on a new connection. */
    void begin(double lengthS, int channels) {
        windowS = lengthS;
        windowEndS = airS + lengthS;
        mostPerChannel = Limits.MAX_TONES / job.leastSweeps() / channels;
    }

    /** The job's air time so far. */
    double airS() {
        return airS;
    }

    long sweeps() {
        return sweeps;
    }

    boolean isDone() {
        return done;
    }

    void advanceTo(double jobTimeS) {
        airS = Math.max(airS, jobTimeS);
        while (!done && airS >= windowEndS && (job.finishesSweep() || windowEndS <= job.seconds() + ROUNDING_S)) {
            endWindow(windowEndS);
        }
        done |= !job.finishesSweep() && airS >= job.seconds();
    }

    void add(TagRead read) {
        if (done || (job.calibrates() && !keepsReference(read))) {
            return;
        }
        sink.add(List.of(read));
        boolean full = !job.calibrates() && tally(read, 0) >= Limits.MAX_TONES;
        if (++reads >= MOST_READS || full) {
            counters.add(LlrpCounter.CUT_SWEEPS);
            endWindow(airS);
        }
    }

    /** Forgets the open window's reads. */
    void drop() {
        sink.dropSweeps();
        clear();
    }

    /** A calibration merges its sweeps and needs every channel, so it is thinned where another job's window is cut short. */
    private boolean keepsReference(TagRead read) {
        return references.contains(read.epc()) && tally(read, read.frequencyHz()) <= mostPerChannel;
    }

    private int tally(TagRead read, double frequencyHz) {
        return tallies.merge(new Key(read.epc(), read.antenna(), frequencyHz), 1, Integer::sum);
    }

    private void endWindow(double endS) {
        sink.endSweeps();
        sink.endPass();
        clear();
        windowEndS = endS + windowS;
        done = ++sweeps >= job.leastSweeps() && endS >= job.seconds() - ROUNDING_S;
    }

    private void clear() {
        tallies.clear();
        reads = 0;
    }
}
