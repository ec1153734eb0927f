package org.rfind.live;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * A bounded number of threads for the server's clients, each with a deadline. The JDK's server reads and writes with no timeout,
 * unless one is set for the whole JVM. But it does so on a channel, which an interrupt closes.
 */
final class ClientThreads implements Executor, AutoCloseable {
    /** How long a client has for a request and its answer, and then for each piece of a stream. */
    static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final long CHECK_MS = 100;
    private static final long IDLE_S = 30;

    interface Write {
        void run() throws IOException;
    }

    private final LongSupplier clockNanos;
    private final ClientCounts counts;
    private final ExecutorService pool;
    private final ScheduledExecutorService watchdog =
            Executors.newSingleThreadScheduledExecutor(work -> daemon(work, "rfind-view-watchdog"));
    private final Map<Thread, Long> deadlinesNanos = new HashMap<>();

    @SuppressWarnings("FutureReturnValueIgnored") // The check cannot throw, and ends with its executor.
    ClientThreads(int most, LongSupplier clockNanos, ClientCounts counts) {
        this.clockNanos = clockNanos;
        this.counts = counts;
        pool = new ThreadPoolExecutor(
                0, most, IDLE_S, TimeUnit.SECONDS, new SynchronousQueue<>(), work -> daemon(work, "rfind-view"));
        watchdog.scheduleWithFixedDelay(this::dropOverdue, CHECK_MS, CHECK_MS, TimeUnit.MILLISECONDS);
    }

    /** The server closes a connection whose exchange is rejected. */
    @Override
    public void execute(Runnable exchange) {
        try {
            pool.execute(() -> {
                startDeadline();
                try {
                    exchange.run();
                } finally {
                    endDeadline();
                }
            });
        } catch (RejectedExecutionException e) {
            counts.refused.incrementAndGet();
            throw e;
        }
    }

    /** Gives a write on one of these threads a deadline of its own. None runs afterwards, so a stream may idle. */
    void inTime(Write write) throws IOException {
        startDeadline();
        write.run();
        endDeadline();
    }

    /** Gives the streams this long to send what they still have. */
    void finish(Duration grace) {
        pool.shutdown();
        try {
            pool.awaitTermination(grace.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
        watchdog.shutdownNow();
    }

    private synchronized void startDeadline() {
        deadlinesNanos.put(Thread.currentThread(), clockNanos.getAsLong() + PATIENCE.toNanos());
    }

    private synchronized void endDeadline() {
        deadlinesNanos.remove(Thread.currentThread());
    }

    /** Under the lock, so that an interrupt cannot reach a thread that has gone on to another client. */
    private synchronized void dropOverdue() {
        long nowNanos = clockNanos.getAsLong();
        deadlinesNanos.entrySet().removeIf(deadline -> {
            boolean overdue = nowNanos - deadline.getValue() > 0;
            if (overdue) {
                counts.dropped.incrementAndGet();
                deadline.getKey().interrupt();
            }
            return overdue;
        });
    }

    private static Thread daemon(Runnable work, String name) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }
}
