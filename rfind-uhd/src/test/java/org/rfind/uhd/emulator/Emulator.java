package org.rfind.uhd.emulator;

import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.rfind.uhd.internal.capi.DaemonThreads;
import org.rfind.uhd.internal.stream.DeviceWorker;

/**
 * Runs emulated N210s and their cabling on one thread, and owns their clock.
 *
 * <p>The clock either follows the wall or runs up to a sample that a test asks for. Either way it waits for a frontend
 * that it has been told to {@link #follow}, so that a slow host is never late unless a test makes it so. That tells it
 * only how far the host has got; frequencies, times and samples all come from the wire.
 */
public final class Emulator implements AutoCloseable {
    private static final long STEP_TICKS = 100_000;
    private static final long FINE_STEP_TICKS = 10_000;
    private static final int PACKETS_IN_FLIGHT = 100;

    private final List<N210> units;
    private final Cabling cabling;
    private final Selector selector = Selector.open();
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Thread thread;

    private volatile Supplier<List<DeviceWorker>> host = List::of;
    private volatile boolean closed;
    private volatile Throwable failure;

    // Guarded by the lock.
    private long tick = N210.TICKS_PER_S / 3;
    private long wantedTick;
    private double speed;
    private long wallNanos = System.nanoTime();

    Emulator(List<N210> units, Cabling cabling) throws IOException {
        this.units = units;
        this.cabling = cabling;
        for (N210 unit : units) {
            unit.advanceTo(tick);
            for (UdpPort port : unit.ports) {
                port.channel.register(selector, SelectionKey.OP_READ, (Runnable) () -> unit.serve(port));
            }
        }
        thread = new Thread(this::loop, "N210 emulator");
        thread.setDaemon(true);
        thread.start();
    }

    void follow(Supplier<List<DeviceWorker>> workers) {
        host = workers;
    }

    /** Lets the clock run at this multiple of the wall's, or less if the machine is slow; 0 stops it. */
    public void runAtSpeed(double multiple) {
        change(() -> {
            speed = multiple;
            wantedTick = 0;
            wallNanos = System.nanoTime();
        });
    }

    /** Runs the clock until the samples before this one have left, and returns at once. */
    public void runUntil(long deviceSample) {
        change(() -> wantedTick = toTick(deviceSample) + units.get(0).rx.delayTicks());
    }

    /** Stops the clock, and waits until the host has heard every packet, so that its idea of the time is right. */
    public void rest() {
        runAtSpeed(0);
        long deadline = DaemonThreads.deadline(Duration.ofSeconds(1));
        while (look(() -> unheardPackets(host.get()) > 0) && !DaemonThreads.passed(deadline)) {
            LockSupport.parkNanos(20_000);
        }
    }

    /** Runs the clock on by this many samples, and waits for that. */
    public void pass(long samples) {
        long until = sample() + samples;
        runUntil(until);
        long deadline = DaemonThreads.deadline(Duration.ofSeconds(20));
        while (sample() < until) {
            if (DaemonThreads.passed(deadline)) {
                throw new AssertionError("the emulator's clock is held up");
            }
            LockSupport.parkNanos(200_000);
        }
        rest();
    }

    /** The devices' time. */
    public long sample() {
        return look(() -> toSample(tick));
    }

    long toSample(long atTick) {
        return (atTick + units.get(0).timeOffset) / Cabling.TICKS_PER_SAMPLE;
    }

    /** Does something to the units, such as inject a fault, between two steps. */
    public void change(Runnable action) {
        look(() -> {
            action.run();
            return null;
        });
        selector.wakeup();
    }

    /** Pulls out a device's network cable, or puts it back. What the host sent meanwhile then arrives. */
    public void unplug(N210 unit, boolean unplugged) {
        change(() -> unit.ports.forEach(port -> {
            port.unplugged = unplugged;
            port.channel.keyFor(selector).interestOps(unplugged ? 0 : SelectionKey.OP_READ);
        }));
    }

    public <T> T look(Supplier<T> query) {
        lock.lock();
        try {
            if (failure != null) {
                throw new AssertionError("the emulator failed", failure);
            }
            return query.get();
        } finally {
            lock.unlock();
        }
    }

    /** Only once libuhd has let the devices go: it aborts the process if a packet that it sends is refused. */
    @Override
    public void close() throws IOException {
        closed = true;
        selector.wakeup();
        DaemonThreads.join(thread);
        selector.close();
        for (N210 unit : units) {
            for (UdpPort port : unit.ports) {
                port.channel.close();
            }
        }
        look(() -> null);
    }

    private long toTick(long deviceSample) {
        return deviceSample * Cabling.TICKS_PER_SAMPLE - units.get(0).timeOffset;
    }

    private void loop() {
        while (!closed) {
            try {
                iterate();
            } catch (IOException | RuntimeException | AssertionError e) {
                // It must go on answering, or libuhd could not be closed.
                failure = failure == null ? e : failure;
            }
        }
    }

    private void iterate() throws IOException {
        // First what the host owes and then the packets: what it no longer owes has been sent by now.
        List<DeviceWorker> workers = host.get();
        long[] owedByTuner =
                workers.stream().mapToLong(DeviceWorker::commandOwedSample).toArray();
        long[] owedBySender =
                workers.stream().mapToLong(DeviceWorker::transmitOwedSample).toArray();
        boolean moved;
        boolean eager;
        lock.lock();
        try {
            selector.selectNow(key -> ((Runnable) key.attachment()).run());
            long target = target();
            long to = Math.min(target, limit(workers, owedByTuner, owedBySender));
            moved = to > tick && speed == 0;
            eager = target > tick && speed == 0;
            if (to > tick) {
                advanceTo(to);
            }
        } finally {
            lock.unlock();
        }
        if (eager && !moved) {
            LockSupport.parkNanos(10_000);
        } else if (!moved) {
            selector.select(key -> {}, 1);
        }
    }

    private long target() {
        if (speed > 0) {
            long elapsedNanos = Math.min(System.nanoTime() - wallNanos, 3_000_000);
            wallNanos = System.nanoTime();
            return tick + (long) (elapsedNanos * speed * N210.TICKS_PER_S / 1e9);
        }
        if (tick < wantedTick) {
            return Math.min(wantedTick, tick + STEP_TICKS);
        }
        return units.stream().anyMatch(unit -> unit.owes(wantedTick)) ? tick + FINE_STEP_TICKS : tick;
    }

    private long limit(List<DeviceWorker> workers, long[] owedByTuner, long[] owedBySender) {
        long limit = unheardPackets(workers) > PACKETS_IN_FLIGHT ? tick : Long.MAX_VALUE;
        for (int n = 0; n < workers.size(); n++) {
            N210 unit = emulated(workers.get(n));
            long owed = Math.min(owedBySender[n], unit.holdsRead() ? Long.MAX_VALUE : owedByTuner[n]);
            if (!unit.isUnplugged() && owed < Long.MAX_VALUE / 1024) {
                limit = Math.min(limit, toTick(owed - 1));
            }
        }
        for (N210 unit : units) {
            limit = Math.min(limit, unit.nextCommandTick());
        }
        return limit;
    }

    private double unheardPackets(List<DeviceWorker> workers) {
        double most = 0;
        for (DeviceWorker worker : workers) {
            RxEngine rx = emulated(worker).rx;
            OptionalLong received = worker.receivedUntilSample();
            if (received.isPresent() && rx.streaming() && rx.sentUntilTick > 0) {
                long unheard = toSample(rx.sentUntilTick) - received.getAsLong();
                most = Math.max(most, (double) unheard * Cabling.TICKS_PER_SAMPLE / rx.packetTicks());
            }
        }
        return most;
    }

    private N210 emulated(DeviceWorker worker) {
        return units.stream()
                .filter(unit -> unit.address.equals(worker.address()))
                .findFirst()
                .orElseThrow();
    }

    private void advanceTo(long to) {
        tick = to;
        units.forEach(unit -> unit.advanceTo(to));
        cabling.renderUntil(to, units.stream().anyMatch(unit -> unit.rx.streaming()));
        units.forEach(unit -> unit.tx.forgetBefore(cabling.renderedTick()));
    }
}
