package org.rfind.source.internal;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.estimate.EstimatorException;
import org.rfind.internal.Checks;
import org.rfind.internal.math.Physics;
import org.rfind.radio.RadioException;
import org.rfind.source.ReadSink;
import org.rfind.source.ReadSource;

/**
 * One use of a source, from start to stop. One thread runs the source; another turns its reads into sweeps,
 * hands them on, and watches for a radio that has stopped answering.
 */
public final class RunningJob {
    private static final long STOP_MILLIS = 2000;
    private static final long POLL_MILLIS = 50;

    /** A tag that is there can be missed in one pass. */
    private static final int THOROUGH_PASSES = 2;

    /**
     * Where a job's results go, on its second thread.
     *
     * @param monitor is told of the time that passes; null for a job that does not locate all of the reader's tags
     */
    public record Sink(SweepCollector collector, @Nullable MonitorFeed monitor, Consumer<RuntimeException> failure) {}

    private final ReadSource source;
    private final Job job;
    private final Sink sink;
    private final Duration watchdog;
    private final ReadQueue queue;
    private final long startNanos = System.nanoTime();
    private final Thread radioThread = new Thread(this::runSource, "rfind-radio");
    private final Thread locatorThread = new Thread(this::runLocator, "rfind-locator");
    private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
    private volatile boolean ranOut;
    private volatile boolean allConsumed;
    private final AtomicLong passes = new AtomicLong();

    public RunningJob(ReadSource source, Job job, Sink sink, Duration watchdog) {
        this.source = source;
        this.job = job;
        this.sink = sink;
        this.watchdog = watchdog;
        queue = new ReadQueue(source);
    }

    /** Returns a watchdog's limit, or refuses it. */
    public static Duration checkWatchdog(Duration limit) {
        Checks.between("the watchdog's limit in seconds", Physics.seconds(limit), 1e-3, 86_400);
        return limit;
    }

    public void start() {
        // A driver call that never returns must not keep the JVM alive; a running reader should.
        radioThread.setDaemon(true);
        locatorThread.setDaemon(false);
        radioThread.start();
        locatorThread.start();
    }

    public boolean isRunning() {
        return locatorThread.isAlive();
    }

    /** Whether it has been told to stop or has failed, and so is over or soon will be. */
    public boolean isEnding() {
        return job.isStopped() || failure.get() != null;
    }

    /** Whether a tag of which no read has been handed on so far has had its chance. Time alone is none, as it may all be a silence. */
    public boolean wasThorough() {
        boolean hadItsTime = ranOut && allConsumed && (passes.get() > 0 || !source.marksPasses());
        return (hadItsTime || passes.get() >= THOROUGH_PASSES) && !queue.hasLostReads();
    }

    public Job job() {
        return job;
    }

    /** A radio call can outlast the job that gave up on it. */
    public boolean holdsRadio() {
        return radioThread.isAlive();
    }

    /** Ends the job, and waits a bounded time for that. */
    public void stop() {
        job.requestStop();
        await(STOP_MILLIS);
    }

    /** Waits for the end, for as long as it takes. An interrupt stops the job, and stays set. */
    public void await() {
        await(0);
    }

    private void await(long millis) {
        if (locatorThread.equals(Thread.currentThread())) {
            return; // A callback cannot wait for its own job.
        }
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

    private void runSource() {
        try {
            source.run(job, queue);
            ranOut = !job.isStopped();
        } catch (Throwable e) {
            fail(e, job.isInCall());
        } finally {
            try {
                job.beginCall();
                source.endJob();
            } catch (Throwable e) {
                fail(e, true);
            }
            job.endCall();
            queue.endJob();
        }
    }

    private void runLocator() {
        try {
            while (consume(queue.poll(POLL_MILLIS))) {
                if (job.blockedNanos() > watchdog.toNanos()) {
                    throw new RadioException("the radio has not answered for " + watchdog.toMillis()
                            + " ms; check its cable and its power");
                }
            }
            allConsumed = true;
            radioThread.join();
        } catch (Throwable e) {
            fail(e, false);
            queue.abandon();
            source.requestRound(); // The last one may be among what is lost.
            job.requestStop();
            awaitRadioUnlessBlocked();
        } finally {
            sink.collector().clear();
            if (sink.monitor() != null) {
                sink.monitor().endJob();
            }
        }
    }

    private void awaitRadioUnlessBlocked() {
        try {
            radioThread.join(job.blockedNanos() > watchdog.toNanos() ? 1 : STOP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean consume(ReadSink.@Nullable Batch batch) {
        MonitorFeed monitor = sink.monitor();
        if (batch == null) {
            if (monitor != null && !source.marksPasses()) {
                double airTimeS = source.counters().airTimeS();
                // Read before the queue is looked at, or a source that runs ahead could have slipped reads in before
                // it.
                if (queue.isEmpty()) {
                    monitor.advanceTo(airTimeS != 0 || source.clockWaits() ? airTimeS : wallTimeS());
                }
            }
            return true;
        }
        if (!(batch instanceof ReadQueue.PassEnd end)) {
            sink.collector().add(batch);
        } else {
            passes.incrementAndGet();
            if (monitor != null) {
                monitor.endPass(end.airTimeS);
            }
        }
        queue.recycle(batch);
        return batch != ReadQueue.Boundary.END_OF_JOB;
    }

    private double wallTimeS() {
        return (System.nanoTime() - startNanos) / 1e9;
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
