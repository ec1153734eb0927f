package org.rfind.gen2.internal.dwell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.rfind.radio.ListeningRadio;
import org.rfind.radio.RadioException;
import org.rfind.source.Inventory;
import org.rfind.source.ReadJob;
import org.rfind.source.ReadSink;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A listening radio, and perhaps the reader beside it, as a source of reads. A pass over the tones is one sweep of every tag. */
public final class LiveListener extends ListenerSource {
    /** A stay is long enough for at least this many tags, since some that take air time may be too weak to be known. */
    private static final int FEWEST_TAGS = 12;

    private static final Logger LOG = LoggerFactory.getLogger(LiveListener.class);
    private static final int TRIES_PER_DWELL = 3;
    private static final int TRIES_PER_PASS = 3;
    private static final long STOP_NANOS = 1_200_000_000;
    private static final long POLL_NANOS = 2_000_000;

    /** After so long without the reader, tags may have moved, and the sweep starts again. */
    private static final double STALE_S = 5;

    /** After so long without it, a job that should end by itself fails. */
    private static final double GIVE_UP_S = 30;

    private final ListeningRadio radio;
    private final DwellPlan plan;
    private final @Nullable Inventory inventory;
    private final @Nullable DwellRecorder recorder;
    private final DwellCapture capture;
    private @Nullable InventoryRun reader;

    public LiveListener(
            ListeningRadio radio, DwellPlan plan, @Nullable Inventory inventory, @Nullable DwellRecorder recorder) {
        super(plan.link, plan.radio.antennas());
        this.radio = radio;
        this.plan = plan;
        this.inventory = inventory;
        this.recorder = recorder;
        capture = new DwellCapture(radio, plan, counters());
    }

    @Override
    public void run(ReadJob job, ReadSink sink) {
        if (reader != null && !reader.awaitEnd(System.nanoTime() + STOP_NANOS)) {
            throw new RadioException("the reader that powers the tags has not yet stopped after the last job");
        }
        InventoryRun run = new InventoryRun(inventory, job, plan, counters());
        reader = run;
        run.start();
        capture.start(job);
        try (DwellWorker worker = new DwellWorker()) {
            new Passes(job, sink, run, worker).run();
        }
    }

    /** Both devices stop at once, so that their times do not add up to the watchdog's. */
    @Override
    public void endJob() {
        long untilNanos = System.nanoTime() + STOP_NANOS;
        if (reader != null) {
            reader.requestStop();
        }
        try {
            radio.stop();
            capture.endJob();
        } finally {
            if (recorder != null) {
                recorder.endPass(false);
            }
            if (reader != null && !reader.awaitEnd(untilNanos)) {
                LOG.warn("The reader that powers the tags is slow to stop, and may still be transmitting");
            }
        }
    }

    @Override
    public List<Double> tonesHz() {
        return plan.dwells.stream()
                .flatMapToDouble(Arrays::stream)
                .distinct()
                .boxed()
                .toList();
    }

    @Override
    public OptionalDouble passS(int tags, boolean epcsKnown) {
        return OptionalDouble.of(plan.passS(Math.max(FEWEST_TAGS, tags)));
    }

    @Override
    public boolean clockWaits() {
        return plan.radio.clockWaits();
    }

    /** The reader comes first, since its carrier must go off even if the radio's driver hangs. */
    @Override
    public void close() {
        try (radio;
                recorder) {
            if (inventory != null) {
                inventory.close();
            }
        }
    }

    /** One job's loop. */
    private final class Passes {
        private final ReadJob job;
        private final ReadSink sink;
        private final InventoryRun reader;
        private final DwellWorker worker;
        private double endS;

        Passes(ReadJob job, ReadSink sink, InventoryRun reader, DwellWorker worker) {
            this.job = job;
            this.sink = sink;
            this.reader = reader;
            this.worker = worker;
            endS = radio.timeS() + job.seconds();
        }

        void run() {
            int broken = 0;
            for (int passes = 0; !isOver() && (passes < job.leastSweeps() || radio.timeS() < endS); ) {
                boolean whole = pass(Math.max(FEWEST_TAGS, roster.size()));
                capture.mute(job);
                worker.await();
                if (whole) {
                    passes++;
                    sink.endSweeps();
                    sink.endPass();
                    roster.endPass();
                } else {
                    sink.dropSweeps();
                }
                if (recorder != null) {
                    recorder.endPass(whole);
                }
                broken = whole ? 0 : broken + 1;
                if (broken == TRIES_PER_PASS && Double.isFinite(job.seconds()) && !isOver()) {
                    throw new RadioException(
                            "the reader that powers the tags keeps going away, so no pass can be finished");
                }
            }
        }

        private boolean isOver() {
            return job.isStopped() || radio.timeS() >= cutOffS();
        }

        private double cutOffS() {
            return job.finishesSweep() ? Double.POSITIVE_INFINITY : endS;
        }

        private boolean pass(int tags) {
            for (double[] tonesHz : plan.dwells) {
                for (int repeat = 0; repeat < plan.repeats(tags); repeat++) {
                    if (!dwell(tonesHz, plan.visitSamples(tags))) {
                        return false;
                    }
                }
            }
            return true;
        }

        /** A dwell that fails every time costs its tones. It returns false if the sweep cannot go on. */
        private boolean dwell(double[] tonesHz, int visitSamples) {
            for (int tries = 0; tries < TRIES_PER_DWELL; tries++) {
                capture.awaitSilence(job, cutOffS());
                if (awaitReader() > STALE_S || isOver()) {
                    return false;
                }
                long interruptions = reader.interruptions();
                List<Dwell> dwells = capture.capture(job, tonesHz, visitSamples);
                if (!dwells.isEmpty() && reader.interruptions() == interruptions) {
                    hand(dwells);
                    return true;
                }
                capture.recycle(dwells);
            }
            return !isOver();
        }

        /** Returns how long that took. It goes by the wall clock, since no samples are taken meanwhile. */
        private double awaitReader() {
            if (reader.isRunning()) {
                return 0;
            }
            capture.mute(job);
            long since = System.nanoTime();
            double waitedS = 0;
            while (!reader.isRunning() && !job.isStopped()) {
                LockSupport.parkNanos(POLL_NANOS);
                waitedS = (System.nanoTime() - since) / 1e9;
                if (radio.timeS() + waitedS >= cutOffS()) {
                    endS = Double.NEGATIVE_INFINITY;
                    break;
                }
                if (waitedS > GIVE_UP_S && Double.isFinite(job.seconds())) {
                    throw new RadioException(
                            "the reader that powers the tags has been away for " + (int) GIVE_UP_S + " s");
                }
            }
            return waitedS;
        }

        private void hand(List<Dwell> dwells) {
            // Muting takes air time, which must not depend on the host where a run should repeat exactly.
            if (worker.isBusy() && !clockWaits()) {
                capture.mute(job);
            }
            List<String> announced = new ArrayList<>(job.epcs());
            announced.addAll(reader.takeEpcs());
            worker.submit(() -> {
                announced.forEach(roster::announce);
                for (Dwell dwell : dwells) {
                    if (recorder != null) {
                        recorder.add(dwell, announced);
                    }
                    analyser.analyse(dwell.toneHz(), dwell.visits().iterator(), job::isStopped)
                            .forEach(sink::add);
                }
                capture.recycle(dwells);
            });
        }
    }
}
