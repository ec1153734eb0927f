package org.rfind.gen2.internal.health;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;
import org.rfind.source.HealthCounters;
import org.rfind.source.ReadJob;

/** A frontend whose results are counted and turned into {@link SlotAbort}s, and whose calls a watchdog can time. */
public final class CheckedRadio {
    private final RadioFrontend frontend;
    private final HealthCounters counters;
    private final double sampleRateHz;
    private final List<String> antennas;
    private final FaultTally faults;
    private long deadline;
    private boolean windingDown;
    private @Nullable ReadJob job;

    public CheckedRadio(RadioFrontend frontend, HealthCounters counters) {
        this.frontend = frontend;
        this.counters = counters;
        faults = new FaultTally(counters);
        sampleRateHz = frontend.capabilities().sampleRateHz();
        antennas = frontend.capabilities().antennas();
    }

    public List<String> antennas() {
        return antennas;
    }

    /** Returns the job's last sample. One that does not finish its sweep ends when it asks for a later one. */
    public long setDeadline(long startSample) {
        long end = (long) (startSample + job().seconds() * sampleRateHz);
        deadline = job().finishesSweep() ? Long.MAX_VALUE : end;
        return end;
    }

    /** Stops the job's clock, and returns a last sample that never comes. */
    public long clearDeadline() {
        deadline = Long.MAX_VALUE;
        return deadline;
    }

    /** Lets the calls that turn the carrier off go through, though the job is over. */
    public void windDown() {
        windingDown = true;
        deadline = Long.MAX_VALUE;
    }

    public void endIfStopping() {
        if (!windingDown && job().isStopped()) {
            throw SlotAbort.END;
        }
    }

    public void start(ReadJob started, int tonesPerHop) {
        job = started;
        windingDown = false;
        deadline = Long.MAX_VALUE;
        faults.reset();
        started.beginSlowCall();
        frontend.start(tonesPerHop);
        started.endCall();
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
        faults.reset();
        if (!windingDown) {
            counters.setAirTimeS((from + count) / sampleRateHz);
        }
    }

    private void beginCall() {
        endIfStopping();
        job().beginCall();
    }

    private ReadJob job() {
        return Objects.requireNonNull(job);
    }

    private void check(RadioResult result) {
        check(result, SlotAbort.LATE);
    }

    private void check(RadioResult result, SlotAbort ifLate) {
        job().endCall();
        if (result == RadioResult.OK) {
            return;
        }
        if (result == RadioResult.END_OF_RECORDING) {
            throw SlotAbort.END;
        }
        faults.add(result);
        throw result == RadioResult.LATE ? ifLate : SlotAbort.FAULT;
    }
}
