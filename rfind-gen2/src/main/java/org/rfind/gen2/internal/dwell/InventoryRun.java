package org.rfind.gen2.internal.dwell;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.gen2.internal.listen.Roster;
import org.rfind.internal.Epcs;
import org.rfind.radio.RadioException;
import org.rfind.source.HealthCounters;
import org.rfind.source.Inventory;
import org.rfind.source.ReadJob;

/** The other reader during one job, on a thread of its own. Where there is none to command, it is taken to be running. */
final class InventoryRun implements Inventory.Observer {
    private final ReadJob job;
    private final DwellPlan plan;
    private final HealthCounters counters;
    private final @Nullable Thread thread;
    private final Set<String> epcs = ConcurrentHashMap.newKeySet();
    private final AtomicLong interruptions = new AtomicLong();
    private volatile boolean running;
    private volatile boolean stopped;
    private volatile @Nullable RuntimeException failure;

    InventoryRun(@Nullable Inventory inventory, ReadJob job, DwellPlan plan, HealthCounters counters) {
        this.job = job;
        this.plan = plan;
        this.counters = counters;
        running = inventory == null;
        thread = inventory == null ? null : new Thread(() -> run(inventory), "rfind-inventory");
    }

    void start() {
        if (thread != null) {
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Whether the tags are answering. It throws what ended the reader, if something did. */
    boolean isRunning() {
        RuntimeException failed = failure;
        if (failed != null && !isStopped()) {
            throw failed;
        }
        return running;
    }

    /** Grows whenever the reader may have ceased. */
    long interruptions() {
        return interruptions.get();
    }

    /** The EPCs that were read since the last call. */
    List<String> takeEpcs() {
        List<String> taken = epcs.stream().sorted().toList();
        taken.forEach(epcs::remove);
        return taken;
    }

    void requestStop() {
        stopped = true;
    }

    /** Waits until a time of {@link System#nanoTime} at the latest, and returns whether the reader has stopped. */
    boolean awaitEnd(long untilNanos) {
        try {
            if (thread != null) {
                TimeUnit.NANOSECONDS.timedJoin(thread, untilNanos - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return thread == null || !thread.isAlive();
    }

    @Override
    public int cyclesPerBit() {
        return plan.link.encoding().cyclesPerBit();
    }

    @Override
    public double blfHz() {
        return plan.blfHz;
    }

    @Override
    public boolean isStopped() {
        // The job is asked too, since the listener's own thread may be stuck in a radio that has vanished.
        return stopped || job.isStopped();
    }

    @Override
    public void setRunning(boolean now) {
        running = now;
        if (!now) {
            interruptions.incrementAndGet();
        }
    }

    @Override
    public void read(String epc) {
        try {
            if (epcs.size() < Roster.MOST_TAGS) {
                epcs.add(Epcs.check(epc));
            }
        } catch (BadInputException e) {
            // No tag replies with a part of a word, so there is nothing to look for.
        }
    }

    @Override
    public void count(Enum<?> counter) {
        counters.add(counter);
    }

    private void run(Inventory inventory) {
        try {
            inventory.inventory(this);
            failure = new RadioException("the reader that powers the tags has ended its inventory");
        } catch (RadioException | BadInputException e) {
            failure = e;
        } catch (Throwable e) {
            failure = new RadioException("the reader that powers the tags failed: " + e, e);
        }
    }
}
