package org.rfind.uhd;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;

/** Serves {@code receive} on the caller's thread: waits for a window, copies it, and judges it by the fault logs. */
final class Windows {
    static final int BLOCK = 2048;

    private static final long SILENCE_NANOS = 500_000_000;
    private static final long SLEEP_NANOS = 20_000_000;
    private static final long CHECK_POLL_NANOS = 50_000;

    private final Run run;
    private final Unit[] units;
    private final Receiver carrier;
    private final Receiver[] lanes;
    private final @Nullable CombSplitter splitter;
    private final int streams;
    private final FaultLog[] logs;
    private long goneUntil;
    private boolean timedOut;

    Windows(Run run, List<Unit> units, RigLayout rig, int tonesPerHop, @Nullable CombSplitter splitter) {
        this.run = run;
        this.units = units.toArray(Unit[]::new);
        this.splitter = splitter;
        carrier = receiver(units, rig.powerRx);
        lanes = rig.lanes.stream().map(port -> receiver(units, port)).toArray(Receiver[]::new);
        streams = 1 + tonesPerHop * lanes.length;
        List<FaultLog> all = new ArrayList<>();
        units.forEach(unit -> all.add(unit.tuner.unlocked));
        units.forEach(unit -> all.add(unit.tuner.late));
        units.stream().map(unit -> unit.transmitter).filter(Objects::nonNull).forEach(tx -> all.add(tx.sent.faults));
        logs = all.toArray(FaultLog[]::new);
    }

    RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
        if (into.streams() != streams || count < 0 || offset < 0 || count > into.capacity() - offset) {
            throw new IllegalArgumentException("receiving " + count + " samples at " + offset + " in " + streams
                    + " streams does not fit a buffer of " + into.capacity() + " in " + into.streams());
        }
        if (fromSample < goneUntil) {
            return RadioResult.OVERFLOW;
        }
        goneUntil = fromSample;
        for (int done = 0, size; done < count; done += size) {
            size = Math.min(BLOCK, count - done);
            size = splitter == null ? size : splitter.inOneHop(fromSample + done, size);
            RadioResult result = copy(fromSample + done, size, into, offset + done);
            if (result != RadioResult.OK) {
                return result;
            }
        }
        for (Unit unit : units) {
            if (!awaitChecks(unit, fromSample + count)) {
                return timeOut(unit.address);
            }
        }
        timedOut = false;
        goneUntil = fromSample + count;
        for (FaultLog log : logs) {
            RadioResult result = log.take(fromSample, goneUntil);
            if (result != RadioResult.OK) {
                return result;
            }
        }
        return RadioResult.OK;
    }

    private static Receiver receiver(List<Unit> units, RxPort port) {
        return units.stream()
                .filter(unit -> unit.address.equals(port.device.address()))
                .map(unit -> Objects.requireNonNull(unit.receiver))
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
            if (!awaitSamples(lanes[lane], splitter == null ? from + count : splitter.wideUntil(from, count))) {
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
            if (receiver.heardUntil() != heard) {
                heard = receiver.heardUntil();
                deadline = System.nanoTime() + SILENCE_NANOS;
            } else if (Threads.passed(deadline)) {
                return false;
            }
            receiver.sleepUntil(streamSample, SLEEP_NANOS);
        }
        return true;
    }

    private boolean awaitChecks(Unit unit, long untilSample) {
        long deadline = System.nanoTime() + SILENCE_NANOS;
        Transmitter transmitter = unit.transmitter;
        while (unit.tuner.checkedUntil() < untilSample
                || (transmitter != null && transmitter.checkedUntil() < untilSample)) {
            checkRunning();
            boolean passed = Threads.passed(deadline);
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
            run.checkHealth();
        }
        timedOut = true;
        return RadioResult.TIMEOUT;
    }

    private void checkRunning() {
        if (!run.goesOn()) {
            run.checkHealth();
            throw new IllegalStateException("the USRP frontend was closed");
        }
    }
}
