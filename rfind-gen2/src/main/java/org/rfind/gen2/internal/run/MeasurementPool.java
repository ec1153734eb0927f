package org.rfind.gen2.internal.run;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.stream.Stream;
import org.rfind.TagRead;
import org.rfind.gen2.Health;
import org.rfind.gen2.internal.measure.Measurement;
import org.rfind.gen2.internal.measure.MeasurementSink;
import org.rfind.gen2.internal.measure.ReplySum;
import org.rfind.gen2.internal.plan.ReaderPlan;
import org.rfind.gen2.internal.replay.MarkWriter;
import org.rfind.internal.Epcs;
import org.rfind.source.HealthCounters;
import org.rfind.source.ReadSink;

/** Hands the radio loop's measurements to a job's sink, and marks each in any recording. They become reads on another thread. */
final class MeasurementPool implements MeasurementSink {
    private final class Reply implements ReadSink.Batch {
        final Measurement measurement;

        Reply(int streams) {
            measurement = new Measurement(streams);
        }

        /** The site and the calibration know an anchor by its EPC alone, with no TID. */
        @Override
        public List<TagRead> reads() {
            String name = measurement.name();
            String epc = Epcs.inName(name);
            return measurement.reads(
                    plan.anchors().contains(epc) ? epc : name, plan.radio().antennas());
        }

        @Override
        public void release() {
            free.add(this);
        }
    }

    private final ReaderPlan plan;
    private final Queue<Reply> free;
    private final ReadSink sink;
    private final HealthCounters counters;
    private final MarkWriter marks;
    private final ReplySum sum;
    private Reply current;
    private boolean addedUp;
    private boolean inAside;

    /** The sink holds at most so many batches at once. */
    MeasurementPool(
            ReaderPlan plan, int tonesPerHop, int batches, ReadSink sink, HealthCounters counters, MarkWriter marks) {
        this.plan = plan;
        this.sink = sink;
        this.counters = counters;
        this.marks = marks;
        sum = new ReplySum(plan.radio().antennas().size());
        int streams = tonesPerHop * plan.radio().antennas().size();
        free = new ArrayBlockingQueue<>(batches + 1);
        Stream.generate(() -> new Reply(streams)).limit(batches + 1L).forEach(free::add);
        current = free.remove();
    }

    @Override
    public Measurement current() {
        return current.measurement;
    }

    @Override
    public void publish() {
        marks.read(current.measurement);
        sum.add(current.measurement);
        offer();
    }

    @Override
    public void addUp() {
        marks.sum(current.measurement);
        sum.add(current.measurement);
        addedUp = true;
        // Each reply by itself looks like noise, which would make every antenna seem unplugged.
        for (int antenna = 0; antenna < plan.radio().antennas().size(); antenna++) {
            if (sum.hasSignal(antenna)) {
                counters.noteSignal(antenna, true);
            }
        }
    }

    @Override
    public ReplySum sum() {
        return sum;
    }

    @Override
    public void beginAside() {
        marks.beginAside();
        sink.beginAside();
        clearSum();
        inAside = true;
    }

    @Override
    public void endSweep() {
        marks.endSweep(true);
        if (addedUp) {
            replaceReadsBySums();
        }
        sink.endSweeps();
        clearSum();
    }

    @Override
    public void dropSweep() {
        counters.add(Health.Counter.DOUBTFUL_SWEEPS);
        drop();
    }

    @Override
    public void dropSweep(String epc) {
        marks.dropSweep(epc);
        sink.dropSweep(epc);
    }

    @Override
    public void forgetSweep() {
        if (inAside) {
            drop();
        }
        sink.dropRound();
        drop();
    }

    @Override
    public void endPass(long untilSample) {
        marks.pass(untilSample);
        sink.endPass();
    }

    @Override
    public void beginRound() {
        marks.beginRound();
        sink.beginRound();
        clearSum();
    }

    @Override
    public void endRound() {
        marks.endRound();
        sink.endRound();
    }

    private void replaceReadsBySums() {
        sink.dropSweeps();
        if (inAside) {
            sink.beginAside();
        }
        for (int tone = 0; tone < sum.toneCount(); tone++) {
            if (sum.writeTone(tone, current.measurement)) {
                offer();
            }
        }
        counters.add(Health.Counter.SUMMED_SWEEPS);
    }

    private void offer() {
        if (sink.offer(current)) {
            current = free.remove();
        }
    }

    private void drop() {
        marks.endSweep(false);
        sink.dropSweeps();
        clearSum();
    }

    private void clearSum() {
        sum.clear();
        addedUp = false;
        inAside = false;
    }
}
