package org.rfind.uhd;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.rfind.radio.Comb;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioResult;
import org.rfind.uhd.RigLayout.Roles;
import org.rfind.uhd.RigLayout.Sends;
import org.rfind.uhd.UsrpRig.Wiring;

/** A started rig: it turns the SPI's timed calls, whose arguments have been checked, into work for the units. */
final class StartedRig {
    private static final Duration START_WAIT = Duration.ofSeconds(3);

    final Run run;
    final List<Unit> units = new ArrayList<>();
    final Windows windows;
    final int tonesPerHop;

    private final RigLayout rig;
    private final Tunings carrierTunings = new Tunings(0);
    private final Tunings sensingTunings;
    private final Envelope envelope = new Envelope(carrierTunings);
    private final @Nullable Comb comb;
    private final Transmitter carrier;
    private final Transmitter gate;
    private final List<Thread> threads;

    /** Starts the units' threads, and returns at once. */
    StartedRig(RigLayout rig, Timing timing, Rack rack, int tonesPerHop) {
        this.rig = rig;
        this.tonesPerHop = tonesPerHop;
        run = new Run(timing);
        sensingTunings = new Tunings(tonesPerHop);
        for (Roles roles : rig.devices()) {
            Tunings tunings = roles.sensing ? sensingTunings : carrierTunings;
            units.add(new Unit(run, rig, roles, rack.devices.get(units.size()), tunings, waveform(roles.sends)));
        }
        boolean combs = rig.wiring == Wiring.SBX;
        comb = combs ? new Comb(rig.streamRateHz(), tonesPerHop) : null;
        carrier = transmitter(Sends.CARRIER);
        gate = transmitter(combs ? Sends.COMB : Sends.GATE);
        CombSplitter splitter = combs ? new CombSplitter(sensingTunings, rig, tonesPerHop, Windows.BLOCK) : null;
        windows = new Windows(run, units, rig, tonesPerHop, splitter);
        threads = units.stream().map(Unit::start).toList();
    }

    /** Waits for every receiver, and then starts the mixers' oscillator behind its open switch. */
    void awaitReady() {
        long deadline = Threads.deadline(START_WAIT);
        for (Unit unit : units) {
            while (run.goesOn() && !unit.isReady()) {
                if (Threads.passed(deadline)) {
                    run.fail(new RadioException("the USRP at " + unit.address + " does not start streaming"));
                }
                LockSupport.parkNanos(1_000_000);
            }
        }
        if (rig.wiring == Wiring.MIXERS) {
            Transmitter oscillator = transmitter(Sends.OSCILLATOR);
            while (oscillator.queue(earliestSample(), Long.MAX_VALUE) == RadioResult.LATE) {
                // The host was held up between the two calls.
            }
        }
    }

    long earliestSample() {
        return run.clock.now() + run.timing.offered;
    }

    RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
        if (run.isLate(atSample)) {
            return RadioResult.LATE;
        }
        Tuning tuning = carrierTunings.next(atSample, run.clock.now());
        tuning.oscillatorHz = frequencyHz;
        tuning.setLevel(rig.powerTx, eirpDbm, 1);
        return wakeTuners(carrier.publish(carrierTunings, atSample));
    }

    RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
        double oscillatorHz =
                comb == null ? frequenciesHz[0] : CombPlacement.oscillatorHz(frequenciesHz, (double) rig.sampleRateHz);
        if (run.isLate(atSample)) {
            return RadioResult.LATE;
        }
        Tuning tuning = sensingTunings.next(atSample, run.clock.now());
        tuning.oscillatorHz = oscillatorHz;
        if (comb == null) {
            tuning.setGainAlone(rig.sensingTx, eirpDbm);
            sensingTunings.publish();
            return wakeTuners(RadioResult.OK);
        }
        tuning.tones = frequenciesHz.length;
        for (int k = 0; k < tuning.tones; k++) {
            tuning.offsetsHz[k] = frequenciesHz[k] - oscillatorHz;
        }
        comb.tune(tuning.offsetsHz, tuning.tones);
        for (int k = 0; k < tuning.tones; k++) {
            tuning.phasesRad[k] = comb.phaseRad(k);
        }
        tuning.setLevel(rig.sensingTx, eirpDbm, comb.crestFactor());
        return wakeTuners(gate.publish(sensingTunings, atSample));
    }

    RadioResult transmit(long atSample, float[] samples, int count) {
        envelope.put(samples, count, carrier);
        return queue(carrier, carrierTunings, atSample, atSample + count);
    }

    RadioResult gateSensing(long fromSample, long untilSample) {
        return queue(gate, sensingTunings, fromSample, untilSample);
    }

    /** Ends the run, and gives whether every device was quiet in time. */
    boolean stop(Duration wait) {
        run.end();
        long deadline = Threads.deadline(wait);
        return threads.stream().allMatch(thread -> Threads.join(thread, deadline));
    }

    /** After this no thread uses a device. */
    void awaitThreads() {
        threads.forEach(Threads::join);
    }

    private RadioResult queue(Transmitter transmitter, Tunings tunings, long fromSample, long untilSample) {
        if (!run.isLate(fromSample) && tunings.numberAt(fromSample) == Tunings.NONE) {
            throw new IllegalStateException("tune before transmitting: the frequency and the power are not set");
        }
        return transmitter.queue(fromSample, untilSample);
    }

    private RadioResult wakeTuners(RadioResult result) {
        for (int n = 0; n < units.size(); n++) {
            units.get(n).tuner.wake();
        }
        return result;
    }

    private @Nullable Waveform waveform(Sends sends) {
        return switch (sends) {
            case NOTHING -> null;
            case CARRIER -> envelope;
            case COMB -> new CombWaveform(sensingTunings, rig, tonesPerHop);
            case OSCILLATOR, GATE -> Waveform.STEADY;
        };
    }

    private Transmitter transmitter(Sends sends) {
        int index = rig.devices().stream().map(roles -> roles.sends).toList().indexOf(sends);
        return Objects.requireNonNull(units.get(index).transmitter);
    }
}
