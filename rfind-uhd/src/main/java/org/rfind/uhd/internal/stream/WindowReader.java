package org.rfind.uhd.internal.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;
import org.rfind.uhd.internal.capi.DaemonThreads;
import org.rfind.uhd.internal.rig.RigLayout;
import org.rfind.uhd.internal.rig.RxSettings;

/** Serves {@code receive} on the caller's thread: waits for a window, copies it, and judges it by the fault logs. */
final class WindowReader {
    static final int BLOCK_SAMPLES = 2048;

    private static final long SILENCE_NANOS = 500_000_000;
    private static final long SLEEP_NANOS = 20_000_000;
    private static final long CHECK_POLL_NANOS = 50_000;

    private final RunState run;
    private final DeviceWorker[] workers;
    private final Receiver carrier;
    private final Receiver[] lanes;
    private final @Nullable CombSplitter splitter;
    private final int streams;
    private final FaultLog[] logs;
    private long consumedUntilSample;
    private boolean timedOut;

    WindowReader(
            RunState run, List<DeviceWorker> workers, RigLayout rig, int tonesPerHop, @Nullable CombSplitter splitter) {
        this.run = run;
        this.workers = workers.toArray(DeviceWorker[]::new);
        this.splitter = splitter;
        carrier = receiver(workers, rig.settings().powerRx());
        lanes = rig.lanes().stream().map(port -> receiver(workers, port)).toArray(Receiver[]::new);
        streams = 1 + tonesPerHop * lanes.length;
        List<FaultLog> all = new ArrayList<>();
        workers.forEach(worker -> all.add(worker.tuner.unlocked));
        workers.forEach(worker -> all.add(worker.tuner.late));
        workers.stream()
                .map(worker -> worker.transmitter)
                .filter(Objects::nonNull)
                .forEach(tx -> all.add(tx.sent.faults));
        logs = all.toArray(FaultLog[]::new);
    }

    RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
        if (into.streams() != streams || count < 0 || offset < 0 || count > into.capacity() - offset) {
            throw new IllegalArgumentException("receiving " + count + " samples at " + offset + " in " + streams
                    + " streams does not fit a buffer of " + into.capacity() + " in " + into.streams());
        }
        if (fromSample < consumedUntilSample) {
            return RadioResult.OVERFLOW;
        }
        consumedUntilSample = fromSample;
        for (int done = 0, size; done < count; done += size) {
            size = Math.min(BLOCK_SAMPLES, count - done);
            size = splitter == null ? size : splitter.samplesInOneHop(fromSample + done, size);
            RadioResult result = copy(fromSample + done, size, into, offset + done);
            if (result != RadioResult.OK) {
                return result;
            }
        }
        for (DeviceWorker worker : workers) {
            if (!awaitChecks(worker, fromSample + count)) {
                return timeOut(worker.address());
            }
        }
        timedOut = false;
        consumedUntilSample = fromSample + count;
        for (FaultLog log : logs) {
            RadioResult result = log.take(fromSample, consumedUntilSample);
            if (result != RadioResult.OK) {
                return result;
            }
        }
        return RadioResult.OK;
    }

    private static Receiver receiver(List<DeviceWorker> workers, RxSettings port) {
        return workers.stream()
                .filter(worker -> worker.address().equals(port.device().address()))
                .map(worker -> Objects.requireNonNull(worker.receiver))
                .findFirst()
                .orElseThrow();
    }

    private RadioResult copy(long from, int count, SampleBuffer into, int offset) {
        if (!awaitSamples(carrier, from + count)) {
            return timeOut(carrier.address);
        }
        boolean whole =
                carrier.ring.read(from, count, into.i(SampleBuffer.CARRIER), into.q(SampleBuffer.CARRIER), offset);
        for (int lane = 0; lane < lanes.length; lane++) {
            if (!awaitSamples(lanes[lane], splitter == null ? from + count : splitter.wideUntilSample(from, count))) {
                return timeOut(lanes[lane].address);
            }
            int stream = into.stream(0, 0) + lane;
            whole &= splitter == null
                    ? lanes[lane].ring.read(from, count, into.i(stream), into.q(stream), offset)
                    : splitter.split(lanes[lane].ring, lane, from, count, into, offset);
        }
        if (!whole) {
            timedOut = false;
        }
        return whole ? RadioResult.OK : RadioResult.OVERFLOW;
    }

    /** Waits for as long as samples keep coming. */
    private boolean awaitSamples(Receiver receiver, long streamSample) {
        long heard = -1;
        long deadline = 0;
        while (receiver.ring.head() < streamSample) {
            checkRunning();
            if (receiver.receivedUntilSample() != heard) {
                heard = receiver.receivedUntilSample();
                deadline = System.nanoTime() + SILENCE_NANOS;
            } else if (DaemonThreads.passed(deadline)) {
                return false;
            }
            receiver.sleepUntil(streamSample, SLEEP_NANOS);
        }
        return true;
    }

    private boolean awaitChecks(DeviceWorker worker, long untilSample) {
        long deadline = System.nanoTime() + SILENCE_NANOS;
        Transmitter transmitter = worker.transmitter;
        while (worker.tuner.checkedUntilSample() < untilSample
                || (transmitter != null && transmitter.checkedUntilSample() < untilSample)) {
            checkRunning();
            boolean passed = DaemonThreads.passed(deadline);
            if (transmitter != null) {
                transmitter.wake(); // To look for reports.
                transmitter.sent.giveUp(passed ? untilSample : 0);
            }
            if (passed) {
                return false;
            }
            LockSupport.parkNanos(CHECK_POLL_NANOS);
        }
        return true;
    }

    /** One silence may pass. A second straight after it means that the device is gone. */
    private RadioResult timeOut(String address) {
        if (timedOut) {
            run.fail(new RadioException(
                    "the USRP at " + address + " has not answered for a second; check its power and cable"));
            run.throwIfFailed();
        }
        timedOut = true;
        return RadioResult.TIMEOUT;
    }

    private void checkRunning() {
        if (!run.isActive()) {
            run.throwIfFailed();
            throw new IllegalStateException("the USRP frontend was closed");
        }
    }
}
