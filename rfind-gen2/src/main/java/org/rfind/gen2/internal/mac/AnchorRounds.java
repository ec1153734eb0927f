package org.rfind.gen2.internal.mac;

import java.util.List;
import org.rfind.gen2.internal.measure.MeasurementSink;
import org.rfind.gen2.internal.replay.MarkWriter;
import org.rfind.source.ReadJob;

/** One job's rounds of anchors: it sweeps each anchor once, apart from all other tags, whenever its schedule says so. */
final class AnchorRounds implements Interlude {
    private final AnchorSchedule schedule;
    private final List<Sensing> groups;
    private final AirScheduler air;
    private final MeasurementSink sink;
    private final MarkWriter marks;
    private long jobStartSample;
    private long notBeforeSample;

    /** With no group of anchors, it never does anything. */
    AnchorRounds(
            AnchorSchedule schedule, List<Sensing> groups, AirScheduler air, MeasurementSink sink, MarkWriter marks) {
        this.schedule = schedule;
        this.groups = groups;
        this.air = air;
        this.sink = sink;
        this.marks = marks;
    }

    /**
     * Opens a job with a round if one is due, and returns the sample from which the job's duration counts.
     *
     * @param everyPass whether the job will call {@link #sweep} at each pass anyway
     */
    long open(ReadJob job, long startSample, boolean everyPass) {
        jobStartSample = startSample;
        if (!everyPass && !groups.isEmpty() && schedule.isDue(startSample)) {
            marks.stopClock();
            sweep();
            marks.startClock(now());
        }
        // A round in the middle of a short search could take all of its time.
        notBeforeSample = job.finishesSweep() ? 0 : now() + schedule.pauseSamples();
        return now();
    }

    @Override
    public boolean betweenSweeps() {
        return sweepIf(schedule.isDue(now()));
    }

    @Override
    public boolean withinSweep() {
        return sweepIf(schedule.isOverdue(now()));
    }

    void sweep() {
        schedule.begin(now());
        sink.beginRound();
        for (int i = 0; i < groups.size(); i++) {
            groups.get(i).forgetSelection();
            groups.get(i).sweepAll(Interlude.NONE);
        }
        sink.endRound();
        schedule.end(now());
    }

    private boolean sweepIf(boolean due) {
        boolean sweeps = due && !groups.isEmpty() && now() >= notBeforeSample;
        if (sweeps) {
            sweep();
        }
        return sweeps;
    }

    /** Until the job has sent something, the end of the queue is that of the last job. */
    private long now() {
        return Math.max(jobStartSample, air.queuedUntil());
    }
}
