package org.rfind.gen2.internal.health;

import java.util.List;
import org.rfind.gen2.Health.Counter;
import org.rfind.gen2.internal.plan.Job;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;

/** A frontend whose results are counted and turned into {@link SlotAbort}s, and whose calls a watchdog can time. */
public final class CheckedRadio {
    /** A frontend times out after about half a second. */
    private static final int MOST_TIMEOUTS = 2;

    private static final int MOST_FAULTS = 200;
    /** Starting may take this much longer than any other call, as when a radio waits for a PPS. */
    private static final long START_GRACE_NANOS = 10_000_000_000L;

    private static final long IDLE = Long.MIN_VALUE;

    private final RadioFrontend frontend;
    private final HealthCounters counters;
    private final double sampleRateHz;
    private final List<String> antennas;
    private int timeoutsInARow;
    private int faultsInARow;
    private long deadline;
    private volatile boolean stopping;
    private volatile long callStartedNanos = IDLE;

    public CheckedRadio(RadioFrontend frontend, HealthCounters counters) {
        this.frontend = frontend;
        this.counters = counters;
        sampleRateHz = frontend.capabilities().sampleRateHz();
        antennas = frontend.capabilities().antennas();
    }

    public List<String> antennas() {
        return antennas;
    }

    /** Called before the radio's thread starts, so that a stop cannot be missed. */
    public void resetForJob() {
        stopping = false;
        callStartedNanos = IDLE;
        deadline = Long.MAX_VALUE;
        timeoutsInARow = 0;
        faultsInARow = 0;
    }

    /** From any thread: the loop ends at its next call. */
    public void requestStop() {
        stopping = true;
    }

    /** Returns the job's last sample. One that does not finish its sweep ends when it asks for a later one. */
    public long setDeadline(Job job, long startSample) {
        long end = (long) (startSample + job.seconds() * sampleRateHz);
        deadline = job.finishesSweep() ? Long.MAX_VALUE : end;
        return end;
    }

    public void endIfStopping() {
        if (stopping) {
            throw SlotAbort.END;
        }
    }

    /** From any thread: how long the present call has taken, by the wall clock. */
    public long blockedNanos() {
        long started = callStartedNanos;
        return started == IDLE ? 0 : System.nanoTime() - started;
    }

    /** Whether the last call to the frontend has not returned. On the radio's own thread, that means that it threw. */
    public boolean isInCall() {
        return callStartedNanos != IDLE;
    }

    public void start(int tonesPerHop) {
        callStartedNanos = System.nanoTime() + START_GRACE_NANOS;
        frontend.start(tonesPerHop);
        callStartedNanos = IDLE;
    }

    public void stop() {
        callStartedNanos = System.nanoTime();
        try {
            frontend.stop();
        } finally {
            callStartedNanos = IDLE;
        }
    }

    public long earliestSample() {
        beginCall();
        long sample = frontend.earliestSample();
        check(RadioResult.OK);
        return sample;
    }

    public void tuneCarrier(long at, double frequencyHz, double eirpDbm) {
        beginCall();
        check(frontend.tuneCarrier(at, frequencyHz, eirpDbm));
    }

    public void tuneSensing(long at, double[] frequenciesHz, double eirpDbm) {
        beginCall();
        check(frontend.tuneSensing(at, frequenciesHz, eirpDbm));
    }

    public void transmit(long at, float[] envelope, int count) {
        beginCall();
        check(frontend.transmit(at, envelope, count));
    }

    public void gateSensing(long from, long until) {
        beginCall();
        check(frontend.gateSensing(from, until));
    }

    public void receive(long from, int count, SampleBuffer into, int offset) {
        if (from > deadline) {
            throw SlotAbort.END;
        }
        beginCall();
        check(frontend.receive(from, count, into, offset), SlotAbort.WAS_LATE);
        timeoutsInARow = 0;
        faultsInARow = 0;
        counters.setAirTimeS((from + count) / sampleRateHz);
    }

    private void beginCall() {
        endIfStopping();
        callStartedNanos = System.nanoTime();
    }

    private void check(RadioResult result) {
        check(result, SlotAbort.LATE);
    }

    private void check(RadioResult result, SlotAbort ifLate) {
        callStartedNanos = IDLE;
        if (result == RadioResult.OK) {
            return;
        }
        counters.add(
                switch (result) {
                    case LATE -> Counter.LATE_COMMANDS;
                    case OVERFLOW -> Counter.OVERFLOWS;
                    case UNDERFLOW -> Counter.UNDERFLOWS;
                    case TIMEOUT -> Counter.TIMEOUTS;
                    case UNLOCKED -> Counter.UNLOCKS;
                    case OK, END_OF_RECORDING -> throw SlotAbort.END;
                });
        counters.add(Counter.DAMAGED_HOPS);
        if (result == RadioResult.TIMEOUT && ++timeoutsInARow > MOST_TIMEOUTS) {
            throw new RadioException("the radio has stopped sending samples; check its cable and its power");
        }
        if (++faultsInARow > MOST_FAULTS) {
            throw new RadioException("the radio gave " + MOST_FAULTS + " faults in a row, the last of them " + result);
        }
        throw result == RadioResult.LATE ? ifLate : SlotAbort.FAULT;
    }
}
