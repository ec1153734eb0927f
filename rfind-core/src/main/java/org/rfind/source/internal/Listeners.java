package org.rfind.source.internal;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Checks;
import org.rfind.source.HealthCounters;
import org.rfind.source.ReadSource;
import org.rfind.source.SourceHealth;
import org.rfind.source.TagReader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Listeners of one kind of event. Each has its own thread and bounded queue. A full queue holds up a source whose clock waits,
 * unless the listener is stuck, and otherwise loses the event, which is counted.
 */
public final class Listeners<T> {
    private static final Logger LOG = LoggerFactory.getLogger(TagReader.class);
    private static final int QUEUED_EVENTS = 1 << 14;
    private static final long RETRY_NANOS = 200_000;
    private static final long IDLE = Long.MIN_VALUE;

    private final class Worker {
        final Consumer<? super T> listener;
        final BlockingQueue<T> events = new LinkedBlockingQueue<>();
        final AtomicLong posted = new AtomicLong();
        final AtomicLong heard = new AtomicLong();
        final Thread thread = new Thread(this::deliver, "rfind-listener");
        volatile long callStartedNanos = IDLE;
        volatile boolean removed;

        Worker(Consumer<? super T> listener) {
            this.listener = listener;
        }

        void deliver() {
            boolean failedBefore = false;
            while (!removed) {
                T event = next();
                if (event == null) {
                    continue;
                }
                try {
                    callStartedNanos = System.nanoTime();
                    listener.accept(event);
                } catch (Throwable e) {
                    counters.add(SourceHealth.Counter.LISTENER_FAILURES);
                    if (!failedBefore) {
                        LOG.warn("A listener threw; its further failures are only counted", e);
                    }
                    failedBefore = true;
                } finally {
                    callStartedNanos = IDLE;
                    heard.incrementAndGet();
                }
            }
        }

        void post(T event) {
            while (events.size() >= QUEUED_EVENTS) {
                if (!sourceWaits || !canBeAwaited() || isStuck()) {
                    counters.add(SourceHealth.Counter.DROPPED_EVENTS);
                    return;
                }
                if (jobIsEnding.getAsBoolean()) {
                    break; // A stop must not wait, and the source's backlog bounds what is still to come.
                }
                LockSupport.parkNanos(RETRY_NANOS);
            }
            posted.incrementAndGet();
            events.add(event);
        }

        boolean canBeAwaited() {
            return !removed && !thread.equals(Thread.currentThread());
        }

        boolean isStuck() {
            long started = callStartedNanos;
            return started != IDLE && System.nanoTime() - started > patienceNanos;
        }

        private @Nullable T next() {
            try {
                return events.poll(50, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                return null; // A listener may leave its thread interrupted, which must not end its deliveries.
            }
        }
    }

    private final List<Worker> workers = new CopyOnWriteArrayList<>();
    private final HealthCounters counters;
    private final boolean sourceWaits;
    private final long patienceNanos;
    private final BooleanSupplier jobIsEnding;

    /** A listener is stuck while one call to it has taken longer than the patience. */
    public Listeners(ReadSource source, Duration patience, BooleanSupplier jobIsEnding) {
        counters = source.counters();
        sourceWaits = source.clockWaits();
        patienceNanos = TimeUnit.NANOSECONDS.convert(patience);
        this.jobIsEnding = jobIsEnding;
    }

    /** Returns a patience, or refuses it. */
    public static Duration checkPatience(Duration limit) {
        Checks.require(!limit.isNegative(), "the patience with a listener must not be negative");
        return limit;
    }

    public void add(Consumer<? super T> listener) {
        Worker worker = new Worker(Objects.requireNonNull(listener, "listener"));
        worker.thread.setDaemon(true);
        worker.thread.start();
        workers.add(worker);
    }

    @SuppressWarnings("ReferenceEquality")
    public void remove(Object listener) {
        removeIf(worker -> worker.listener == listener);
    }

    /** Returns how many events were still waiting, which are counted as dropped. */
    public long removeAll() {
        return removeIf(worker -> true);
    }

    public boolean isEmpty() {
        return workers.isEmpty();
    }

    public void post(T event) {
        for (Worker worker : workers) {
            worker.post(event);
        }
    }

    /**
     * Waits until the listeners have heard what has been posted so far. Past a time of {@link System#nanoTime}, it waits only for
     * those that are not stuck, and only while it is told to.
     */
    public void drain(long untilNanos, BooleanSupplier goesOn) {
        for (Worker worker : workers) {
            long posted = worker.posted.get();
            while (worker.heard.get() < posted
                    && worker.canBeAwaited()
                    && (System.nanoTime() - untilNanos < 0 || (goesOn.getAsBoolean() && !worker.isStuck()))) {
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }

    private long removeIf(Predicate<Worker> unwanted) {
        long dropped = 0;
        for (Worker worker : workers.stream().filter(unwanted).toList()) {
            worker.removed = true;
            while (worker.events.poll() != null) {
                dropped++;
            }
        }
        workers.removeIf(worker -> worker.removed);
        counters.add(SourceHealth.Counter.DROPPED_EVENTS, dropped);
        return dropped;
    }
}
