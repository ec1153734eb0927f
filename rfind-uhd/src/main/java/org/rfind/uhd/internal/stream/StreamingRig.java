package org.rfind.uhd.internal.stream;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.rfind.radio.Comb;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;
import org.rfind.uhd.UsrpRig.Wiring;
import org.rfind.uhd.internal.capi.DaemonThreads;
import org.rfind.uhd.internal.rig.CombPlacement;
import org.rfind.uhd.internal.rig.DeviceGroup;
import org.rfind.uhd.internal.rig.DeviceRoles;
import org.rfind.uhd.internal.rig.RigLayout;
import org.rfind.uhd.internal.rig.TxRole;

/** A started rig: it turns the SPI's timed calls, whose arguments have been checked, into work for the devices' workers. */
public final class StreamingRig {
    private static final Duration START_WAIT = Duration.ofSeconds(3);

    private final RunState run;
    private final List<DeviceWorker> workers = new ArrayList<>();
    private final WindowReader windows;
    private final int tonesPerHop;

    private final RigLayout rig;
    private final RetuneSchedule carrierSchedule = new RetuneSchedule(0);
    private final RetuneSchedule sensingSchedule;
    private final CarrierEnvelope envelope = new CarrierEnvelope(carrierSchedule);
    private final @Nullable Comb comb;
    private final Transmitter carrier;
    private final Transmitter gate;
    private final List<Thread> threads;

    /** Starts the workers' threads, and returns at once. */
    public StreamingRig(RigLayout rig, DeviceGroup group, int tonesPerHop) {
        this.rig = rig;
        this.tonesPerHop = tonesPerHop;
        run = new RunState(new TimeBudget(rig.capabilities()));
        sensingSchedule = new RetuneSchedule(tonesPerHop);
        for (DeviceRoles roles : rig.devices()) {
            RetuneSchedule schedule = roles.sensing() ? sensingSchedule : carrierSchedule;
            workers.add(new DeviceWorker(
                    run, rig, roles, group.devices().get(workers.size()), schedule, waveform(roles.txRole())));
        }
        boolean combs = rig.settings().wiring() == Wiring.SBX;
        comb = combs ? new Comb(rig.streamRateHz(), tonesPerHop) : null;
        carrier = transmitter(TxRole.CARRIER);
        gate = transmitter(combs ? TxRole.COMB : TxRole.GATE);
        CombSplitter splitter =
                combs ? new CombSplitter(sensingSchedule, rig, tonesPerHop, WindowReader.BLOCK_SAMPLES) : null;
        windows = new WindowReader(run, workers, rig, tonesPerHop, splitter);
        threads = workers.stream().map(DeviceWorker::start).toList();
    }

    /** Waits for every receiver, and then starts the mixers' oscillator behind its open switch. */
    public void awaitReady() {
        long deadline = DaemonThreads.deadline(START_WAIT);
        for (DeviceWorker worker : workers) {
            while (run.isActive() && !worker.isReady()) {
                if (DaemonThreads.passed(deadline)) {
                    run.fail(new RadioException("the USRP at " + worker.address() + " does not start streaming"));
                }
                LockSupport.parkNanos(1_000_000);
            }
        }
        if (rig.settings().wiring() == Wiring.MIXERS) {
            Transmitter oscillator = transmitter(TxRole.OSCILLATOR);
            while (oscillator.queue(earliestSample(), Long.MAX_VALUE) == RadioResult.LATE) {
                // The host was held up between the two calls.
            }
        }
    }

    public int tonesPerHop() {
        return tonesPerHop;
    }

    public long earliestSample() {
        return run.clock.now() + run.timing.offeredLeadSamples;
    }

    public RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
        if (run.isLate(atSample)) {
            return RadioResult.LATE;
        }
        Retune retune = carrierSchedule.next(atSample, run.clock.now());
        retune.oscillatorHz = frequencyHz;
        retune.setLevel(rig.settings().powerTx(), eirpDbm, 1);
        return wakeTuners(carrier.publish(carrierSchedule, atSample));
    }

    public RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
        double oscillatorHz = comb == null
                ? frequenciesHz[0]
                : CombPlacement.oscillatorHz(frequenciesHz, (double) rig.sampleRateHz());
        if (run.isLate(atSample)) {
            return RadioResult.LATE;
        }
        Retune retune = sensingSchedule.next(atSample, run.clock.now());
        retune.oscillatorHz = oscillatorHz;
        if (comb == null) {
            retune.setGainAlone(rig.settings().sensingTx(), eirpDbm);
            sensingSchedule.publish();
            return wakeTuners(RadioResult.OK);
        }
        retune.tones = frequenciesHz.length;
        for (int k = 0; k < retune.tones; k++) {
            retune.offsetsHz[k] = frequenciesHz[k] - oscillatorHz;
        }
        comb.tune(retune.offsetsHz, retune.tones);
        for (int k = 0; k < retune.tones; k++) {
            retune.phasesRad[k] = comb.phaseRad(k);
        }
        retune.setLevel(rig.settings().sensingTx(), eirpDbm, comb.crestFactor());
        return wakeTuners(gate.publish(sensingSchedule, atSample));
    }

    public RadioResult transmit(long atSample, float[] samples, int count) {
        envelope.put(samples, count, carrier);
        return queue(carrier, carrierSchedule, atSample, atSample + count);
    }

    public RadioResult gateSensing(long fromSample, long untilSample) {
        return queue(gate, sensingSchedule, fromSample, untilSample);
    }

    public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
        return windows.receive(fromSample, count, into, offset);
    }

    public boolean hasFailed() {
        return run.hasFailed();
    }

    public void throwIfFailed() {
        run.throwIfFailed();
    }

    /** Empty once the run has ended. */
    public List<DeviceWorker> activeWorkers() {
        return run.isActive() ? Collections.unmodifiableList(workers) : List.of();
    }

    /** Ends the run, and gives whether every device was quiet in time. If one was not, the run has failed. */
    public boolean stop(Duration wait) {
        run.end();
        long deadline = DaemonThreads.deadline(wait);
        boolean quiet = threads.stream().allMatch(thread -> DaemonThreads.join(thread, deadline));
        if (!quiet) {
            run.fail(new RadioException("a USRP did not answer when told to stop"));
        }
        return quiet;
    }

    /** After this no thread uses a device. */
    public void awaitThreads() {
        threads.forEach(DaemonThreads::join);
    }

    private RadioResult queue(Transmitter transmitter, RetuneSchedule schedule, long fromSample, long untilSample) {
        if (!run.isLate(fromSample) && schedule.numberAt(fromSample) == RetuneSchedule.NONE) {
            throw new IllegalStateException("tune before transmitting: the frequency and the power are not set");
        }
        return transmitter.queue(fromSample, untilSample);
    }

    private RadioResult wakeTuners(RadioResult result) {
        for (int n = 0; n < workers.size(); n++) {
            workers.get(n).tuner.wake();
        }
        return result;
    }

    private @Nullable TxWaveform waveform(TxRole txRole) {
        return switch (txRole) {
            case NOTHING -> null;
            case CARRIER -> envelope;
            case COMB -> new CombWaveform(sensingSchedule, rig, tonesPerHop);
            case OSCILLATOR, GATE -> TxWaveform.STEADY;
        };
    }

    private Transmitter transmitter(TxRole txRole) {
        int index = rig.devices().stream().map(roles -> roles.txRole()).toList().indexOf(txRole);
        return Objects.requireNonNull(workers.get(index).transmitter);
    }
}
