package org.rfind.llrp;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.rfind.radio.RadioException;
import org.rfind.source.Inventory;

/** The listening side of an inventory, which it runs on a thread of its own. */
final class Listener implements Inventory.Observer, AutoCloseable {
    final Set<String> epcs = ConcurrentHashMap.newKeySet();
    final List<Boolean> running = new CopyOnWriteArrayList<>();
    final List<Enum<?>> counted = new CopyOnWriteArrayList<>();
    final AtomicReference<RuntimeException> failure = new AtomicReference<>();
    final Thread thread;

    private final int cyclesPerBit;
    private final double blfHz;
    private volatile boolean stopped;

    Listener(Inventory inventory, int cyclesPerBit, double blfHz) {
        this.cyclesPerBit = cyclesPerBit;
        this.blfHz = blfHz;
        thread = new Thread(() -> {
            try {
                inventory.inventory(this);
            } catch (RuntimeException e) {
                failure.set(e);
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits for the inventory to fail by itself. */
    String awaitFailure() {
        Rigs.await(() -> !thread.isAlive());
        assertTrue(failure.get() instanceof RadioException, () -> "it ended with " + failure.get());
        return failure.get().getMessage();
    }

    @Override
    public int cyclesPerBit() {
        return cyclesPerBit;
    }

    @Override
    public double blfHz() {
        return blfHz;
    }

    @Override
    public boolean isStopped() {
        return stopped;
    }

    @Override
    public void setRunning(boolean now) {
        running.add(now);
    }

    @Override
    public void read(String epc) {
        epcs.add(epc);
    }

    @Override
    public void count(Enum<?> counter) {
        counted.add(counter);
    }

    @Override
    public void close() {
        stopped = true;
        Rigs.await(() -> !thread.isAlive());
    }
}
