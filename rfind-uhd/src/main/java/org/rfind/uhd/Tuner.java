package org.rfind.uhd;

import java.util.List;
import org.rfind.radio.RadioResult;

/**
 * Retunes one device and watches its locks, on that device's thread.
 *
 * <p>The N210 runs commands and reads in order from a queue of 64, and runs a late one at once without a word. So the
 * retunes wait here and go one at a time, each followed by a read of the time at which it ran and, once it has settled,
 * of the locks. The queue never fills, and every hop is checked.
 */
final class Tuner {
    private static final long IDLE_NANOS = 100_000_000;

    final FaultLog late = new FaultLog(true);
    final FaultLog unlocked = new FaultLog(true);

    private final Run run;
    private final Timing timing;
    private final Tunings tunings;
    private final Direction[] synthesizers;
    private final boolean exact;
    private final SampleClock.Alarm alarm;

    private volatile long done;
    private volatile long ranAtSample;
    private volatile long lockReadSample = Long.MAX_VALUE / 2;

    /** @param exact whether a retune that is at all late leaves a wrong phase for the whole hop */
    Tuner(Run run, Tunings tunings, List<Direction> synthesizers, boolean exact) {
        this.run = run;
        this.tunings = tunings;
        this.synthesizers = synthesizers.toArray(Direction[]::new);
        this.exact = exact;
        timing = run.timing;
        alarm = run.clock.newAlarm();
    }

    void wake() {
        alarm.ring();
    }

    /** A window that ends by this sample has had its faults logged. It stays behind if the device stops answering. */
    long checkedUntil() {
        long settledSample = Math.max(nextRetuneSample(), ranAtSample) + timing.settle;
        return Math.min(settledSample, lockReadSample + 5 * timing.lockInterval);
    }

    /** The sample by which this thread must next have spoken to the device. */
    long owedSample() {
        return Math.min(nextRetuneSample() - timing.delivered, lockReadSample + 3 * timing.lockInterval);
    }

    long lockDueSample() {
        return lockReadSample + timing.lockInterval;
    }

    void serve(Device device) {
        lockReadSample = run.clock.now();
        while (run.goesOn()) {
            long now = run.clock.now();
            long retuneDue = nextRetuneSample() - timing.tuneAhead;
            long lockDue = lockDueSample();
            if (now >= retuneDue) {
                long number = done;
                retune(device, tunings.get(number));
                done = number + 1;
            } else if (now >= lockDue) {
                readLocks(device, done > 0, lockReadSample, now);
                lockReadSample = now;
            } else {
                alarm.sleepUntil(Math.min(retuneDue, lockDue), IDLE_NANOS);
            }
        }
    }

    private long nextRetuneSample() {
        long number = done;
        return synthesizers.length > 0 && number < tunings.count()
                ? Math.min(tunings.get(number).atSample, Long.MAX_VALUE / 2)
                : Long.MAX_VALUE / 2;
    }

    private void retune(Device device, Tuning tuning) {
        long at = tuning.atSample;
        device.commandAt(at, timing.rateHz);
        try {
            for (Direction way : synthesizers) {
                if (way == Direction.TX) {
                    device.setGain(way, tuning.gainDb);
                }
                device.tune(way, tuning.oscillatorHz);
            }
            boolean surelyOnTime = run.clock.now() + timing.delivered <= at;
            long ranAt = Math.max(at, device.now(timing.rateHz));
            long settled = ranAt + timing.settle;
            boolean slow = settled > at + timing.retune;
            late.end(at);
            if (exact ? slow || !surelyOnTime : slow) {
                late.add(at, exact ? FaultLog.OPEN : settled, RadioResult.LATE);
            }
            ranAtSample = ranAt;
            device.commandAt(settled, timing.rateHz);
            readLocks(device, true, at, at);
            lockReadSample = settled;
        } finally {
            device.commandNow();
        }
    }

    private void readLocks(Device device, boolean tuned, long badFromSample, long goodFromSample) {
        boolean locked = device.referenceLocked();
        for (int n = 0; locked && tuned && n < synthesizers.length; n++) {
            locked = device.synthesizerLocked(synthesizers[n]);
        }
        if (locked) {
            unlocked.end(goodFromSample);
        } else {
            unlocked.add(badFromSample, FaultLog.OPEN, RadioResult.UNLOCKED);
        }
    }
}
