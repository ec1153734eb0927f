package org.rfind.gen2.internal.run;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.estimate.EstimatorException;
import org.rfind.gen2.internal.health.CheckedRadio;
import org.rfind.gen2.internal.health.SlotAbort;
import org.rfind.gen2.internal.measure.Measurement;
import org.rfind.gen2.internal.measure.MeasurementSource;
import org.rfind.gen2.internal.plan.Job;
import org.rfind.gen2.internal.plan.TagFilter;
import org.rfind.radio.RadioException;

/**
 * One use of the radio, from start to stop. One thread runs the radio loop; another turns its measurements into sweeps,
 * hands them on, and watches for a radio that has stopped answering.
 */
public final class RunningJob {
    private static final long STOP_MILLIS = 2000;
    private static final long POLL_MILLIS = 50;

    /** Where a job's results go, on its second thread. */
    public record Sink(SweepCollector collector, Consumer<RuntimeException> failure) {}

    private final MeasurementSource source;
    private final CheckedRadio radio;
    private final TagFilter filter;
    private final Job job;
    private final Sink sink;
    private final Duration watchdog;
    private final MeasurementQueue queue;
    private final Thread radioThread = new Thread(this::runRadio, "rfind-radio");
    private final Thread locatorThread = new Thread(this::runLocator, "rfind-locator");
    private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();

    public RunningJob(
            MeasurementSource source,
            CheckedRadio radio,
            MeasurementQueue queue,
            TagFilter filter,
            Job job,
            Sink sink,
            Duration watchdog) {
        this.source = source;
        this.radio = radio;
        this.filter = filter;
        this.job = job;
        this.sink = sink;
        this.watchdog = watchdog;
        this.queue = queue;
    }

    public void start() {
        radio.resetForJob();
        // A driver call that never returns must not keep the JVM alive; a running reader should.
        radioThread.setDaemon(true);
        locatorThread.setDaemon(false);
        radioThread.start();
        locatorThread.start();
    }

    public void requestStop() {
        if (radioThread.isAlive()) {
            radio.requestStop();
        }
    }

    public boolean isRunning() {
        return locatorThread.isAlive();
    }

    /** A radio call can outlast the job that gave up on it. */
    public boolean holdsRadio() {
        return radioThread.isAlive();
    }

    /** Ends the job, and waits a bounded time for that. */
    public void stop() {
        requestStop();
        await(STOP_MILLIS);
    }

    /** Waits for the end, for as long as it takes. An interrupt stops the job, and stays set. */
    public void await() {
        await(0);
    }

    private void await(long millis) {
        try {
            locatorThread.join(millis);
        } catch (InterruptedException e) {
            stop();
            Thread.currentThread().interrupt();
        }
    }

    /** Throws a copy of the job's failure, if it had one, so that the stack trace shows the caller too. */
    public void throwIfFailed() {
        RuntimeException failed = failure.get();
        if (failed == null) {
            return;
        }
        String message = String.valueOf(failed.getMessage());
        if (failed instanceof EstimatorException estimator) {
            throw new EstimatorException(
                    estimator.estimatorName(), estimator.epc().orElse(null), estimator.getCause());
        }
        if (failed instanceof BadInputException) {
            throw new BadInputException(message, failed);
        }
        if (failed instanceof RadioException) {
            throw new RadioException(message, failed);
        }
        throw new IllegalStateException(message, failed.getCause());
    }

    private void runRadio() {
        try {
            radio.start(source.tonesPerHop());
            source.run(job, filter, queue);
        } catch (SlotAbort e) {
            // Asked to stop, or the recording has ended.
        } catch (Throwable e) {
            fail(e, radio.isInCall());
        } finally {
            try {
                radio.stop();
            } catch (Throwable e) {
                fail(e, true);
            }
            queue.endJob();
        }
    }

    private void runLocator() {
        try {
            while (consume(queue.poll(POLL_MILLIS))) {
                if (radio.blockedNanos() > watchdog.toNanos()) {
                    throw new RadioException("the radio has not answered for " + watchdog.toMillis()
                            + " ms; check its cable and its power");
                }
            }
            radioThread.join();
        } catch (Throwable e) {
            fail(e, false);
            queue.abandon();
            source.requestRound(); // The last one may be among what is lost.
            radio.requestStop();
            awaitRadioUnlessBlocked();
        } finally {
            sink.collector().clear();
        }
    }

    private void awaitRadioUnlessBlocked() {
        try {
            radioThread.join(radio.blockedNanos() > watchdog.toNanos() ? 1 : STOP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean consume(@Nullable Measurement measurement) {
        if (measurement == null) {
            return true;
        }
        sink.collector().add(measurement);
        queue.recycle(measurement);
        return measurement.kind() != Measurement.Kind.END_OF_JOB;
    }

    /** Only the first failure is reported, since the others mostly follow from it. */
    private void fail(Throwable thrown, boolean inFrontend) {
        RuntimeException error = blame(thrown, inFrontend);
        if (failure.compareAndSet(null, error)) {
            sink.failure().accept(error);
        }
    }

    /** What neither the radio, the estimator nor the input caused is the reader's own failure. */
    private static RuntimeException blame(Throwable thrown, boolean inFrontend) {
        if (thrown instanceof RadioException
                || thrown instanceof EstimatorException
                || thrown instanceof BadInputException) {
            return (RuntimeException) thrown;
        }
        return inFrontend
                ? new RadioException("the radio's frontend failed: " + thrown, thrown)
                : new IllegalStateException("the reader failed: " + thrown, thrown);
    }
}
