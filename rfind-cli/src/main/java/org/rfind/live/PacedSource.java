package org.rfind.live;

import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.rfind.source.HealthCounters;
import org.rfind.source.ReadJob;
import org.rfind.source.ReadSink;
import org.rfind.source.ReadSource;

/** Holds a simulator or a recording back to the wall clock, so that a person can watch it. Its reads stay the same. */
public final class PacedSource implements ReadSource {
    /** A source that has fallen further behind than this goes on from there, and does not race to catch up. */
    private static final double MOST_BEHIND_S = 0.5;

    /** Short, so that a job can be stopped during a long silence. */
    private static final double LONGEST_PAUSE_S = 0.05;

    private final ReadSource source;
    private final LongSupplier clockNanos;
    private final LongConsumer pauseNanos;

    PacedSource(ReadSource source, LongSupplier clockNanos, LongConsumer pauseNanos) {
        this.source = source;
        this.clockNanos = clockNanos;
        this.pauseNanos = pauseNanos;
    }

    /** Real hardware keeps its own pace, and is returned as it is. */
    public static ReadSource of(ReadSource source) {
        return source.clockWaits() ? new PacedSource(source, System::nanoTime, LockSupport::parkNanos) : source;
    }

    @Override
    public void run(ReadJob job, ReadSink sink) {
        source.run(job, new PacedSink(job, sink));
    }

    @Override
    public List<String> antennas() {
        return source.antennas();
    }

    @Override
    public HealthCounters counters() {
        return source.counters();
    }

    @Override
    public void endJob() {
        source.endJob();
    }

    @Override
    public List<Double> tonesHz() {
        return source.tonesHz();
    }

    @Override
    public boolean clockWaits() {
        return source.clockWaits();
    }

    @Override
    public int backlog() {
        return source.backlog();
    }

    @Override
    public boolean needsCalibration() {
        return source.needsCalibration();
    }

    @Override
    public boolean makesRounds() {
        return source.makesRounds();
    }

    @Override
    public void requestRound() {
        source.requestRound();
    }

    @Override
    public boolean marksPasses() {
        return source.marksPasses();
    }

    @Override
    public OptionalDouble passS(int tags, boolean epcsKnown) {
        return source.passS(tags, epcsKnown);
    }

    @Override
    public void close() {
        source.close();
    }

    /** It waits between the calls to the radio, where the reader's watchdog does not count the time. */
    final class PacedSink implements ReadSink {
        private final ReadJob job;
        private final ReadSink sink;
        /** The wall clock less the air time. A recording's air time may start anywhere, so the first read sets it. */
        private double offsetS = Double.NEGATIVE_INFINITY;

        private PacedSink(ReadJob job, ReadSink sink) {
            this.job = job;
            this.sink = sink;
        }

        @Override
        public boolean offer(Batch batch) {
            keepPace();
            return sink.offer(batch);
        }

        @Override
        public void endSweeps() {
            keepPace();
            sink.endSweeps();
        }

        @Override
        public void endPass() {
            keepPace();
            sink.endPass();
        }

        @Override
        public void dropSweeps() {
            sink.dropSweeps();
        }

        @Override
        public void dropSweep(String epc) {
            sink.dropSweep(epc);
        }

        @Override
        public void beginAside() {
            sink.beginAside();
        }

        @Override
        public void beginRound() {
            sink.beginRound();
        }

        @Override
        public void endRound() {
            sink.endRound();
        }

        @Override
        public void dropRound() {
            sink.dropRound();
        }

        private void keepPace() {
            double airTimeS = source.counters().snapshot().airTimeS();
            if (wallS() - (airTimeS + offsetS) > MOST_BEHIND_S) {
                offsetS = wallS() - airTimeS;
            }
            double aheadS;
            while ((aheadS = airTimeS + offsetS - wallS()) > 0 && !job.isStopped()) {
                pauseNanos.accept((long) Math.ceil(1e9 * Math.min(aheadS, LONGEST_PAUSE_S)));
            }
        }

        private double wallS() {
            return clockNanos.getAsLong() / 1e9;
        }
    }
}
