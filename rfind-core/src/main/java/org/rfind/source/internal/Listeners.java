package org.rfind.source.internal;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rfind.source.HealthCounters;
import org.rfind.source.SourceHealth;
import org.rfind.source.TagReader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listeners of one kind of event. Each has its own thread and bounded queue, so that a slow one delays nobody else. */
public final class Listeners<T> {
    private static final Logger LOG = LoggerFactory.getLogger(TagReader.class);
    private static final int QUEUED_EVENTS = 1 << 14;

    private final class Worker {
        final Consumer<? super T> listener;
        final BlockingQueue<T> events = new ArrayBlockingQueue<>(QUEUED_EVENTS);
        final AtomicInteger waiting = new AtomicInteger();
        final Thread thread = new Thread(this::deliver, "rfind-listener");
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
                    listener.accept(event);
                } catch (Throwable e) {
                    counters.add(SourceHealth.Counter.LISTENER_FAILURES);
                    if (!failedBefore) {
                        LOG.warn("A listener threw; its further failures are only counted", e);
                    }
                    failedBefore = true;
                } finally {
                    waiting.decrementAndGet();
                }
            }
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

    public Listeners(HealthCounters counters) {
        this.counters = counters;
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

    public void removeAll() {
        removeIf(worker -> true);
    }

    public boolean isEmpty() {
        return workers.isEmpty();
    }

    public void post(T event) {
        for (Worker worker : workers) {
            worker.waiting.incrementAndGet();
            if (!worker.events.offer(event)) {
                worker.waiting.decrementAndGet();
                counters.add(SourceHealth.Counter.DROPPED_EVENTS);
            }
        }
    }

    /** Waits until the listeners have heard everything, or until a time of {@link System#nanoTime}. */
    public void drain(long untilNanos) {
        for (Worker worker : workers) {
            while (worker.waiting.get() > 0
                    && !worker.thread.equals(Thread.currentThread())
                    && System.nanoTime() - untilNanos < 0) {
                LockSupport.parkNanos(200_000);
            }
        }
    }

    private void removeIf(Predicate<Worker> unwanted) {
        for (Worker worker : workers.stream().filter(unwanted).toList()) {
            worker.removed = true;
            while (worker.events.poll() != null) {
                counters.add(SourceHealth.Counter.DROPPED_EVENTS);
            }
        }
        workers.removeIf(worker -> worker.removed);
    }
}
