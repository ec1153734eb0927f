package org.rfind.uhd.internal.stream;

import java.util.List;
import org.rfind.radio.RadioResult;
import org.rfind.uhd.internal.capi.UsrpDevice;
import org.rfind.uhd.internal.n210.Direction;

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

    private final RunState run;
    private final TimeBudget timing;
    private final RetuneSchedule schedule;
    private final Direction[] synthesizers;
    private final boolean needsExactTick;
    private final SampleClock.Alarm alarm;

    private volatile long retunesDone;
    private volatile long ranAtSample;
    private volatile long lockReadSample = Long.MAX_VALUE / 2;

    /** @param needsExactTick whether a retune that is at all late leaves a wrong phase for the whole hop */
    Tuner(RunState run, RetuneSchedule schedule, List<Direction> synthesizers, boolean needsExactTick) {
        this.run = run;
        this.schedule = schedule;
        this.synthesizers = synthesizers.toArray(Direction[]::new);
        this.needsExactTick = needsExactTick;
        timing = run.timing;
        alarm = run.clock.newAlarm();
    }

    void wake() {
        alarm.wake();
    }

    /** A window that ends by this sample has had its faults logged. It stays behind if the device stops answering. */
    long checkedUntilSample() {
        long settledSample = Math.max(nextRetuneSample(), ranAtSample) + timing.settleSamples;
        return Math.min(settledSample, lockReadSample + 5 * timing.lockIntervalSamples);
    }

    /** The sample by which this thread must next have spoken to the device. */
    long owedSample() {
        return Math.min(
                nextRetuneSample() - timing.deliveredLeadSamples, lockReadSample + 3 * timing.lockIntervalSamples);
    }

    long lockDueSample() {
        return lockReadSample + timing.lockIntervalSamples;
    }

    void serve(UsrpDevice device) {
        lockReadSample = run.clock.now();
        while (run.isActive()) {
            long now = run.clock.now();
            long retuneDue = nextRetuneSample() - timing.tuneAheadSamples;
            long lockDue = lockDueSample();
            if (now >= retuneDue) {
                long number = retunesDone;
                retune(device, schedule.get(number));
                retunesDone = number + 1;
            } else if (now >= lockDue) {
                readLocks(device, retunesDone > 0, lockReadSample, now);
                lockReadSample = now;
            } else {
                alarm.sleepUntil(Math.min(retuneDue, lockDue), IDLE_NANOS);
            }
        }
    }

    private long nextRetuneSample() {
        long number = retunesDone;
        return synthesizers.length > 0 && number < schedule.count()
                ? Math.min(schedule.get(number).atSample, Long.MAX_VALUE / 2)
                : Long.MAX_VALUE / 2;
    }

    private void retune(UsrpDevice device, Retune retune) {
        long at = retune.atSample;
        device.commandAt(at, timing.rateHz);
        try {
            for (Direction direction : synthesizers) {
                if (direction == Direction.TX) {
                    device.setGain(direction, retune.gainDb);
                }
                device.tune(direction, retune.oscillatorHz);
            }
            boolean surelyOnTime = run.clock.now() + timing.deliveredLeadSamples <= at;
            long ranAt = Math.max(at, device.now(timing.rateHz));
            long settled = ranAt + timing.settleSamples;
            boolean slow = settled > at + timing.retuneSamples;
            late.end(at);
            if (needsExactTick ? slow || !surelyOnTime : slow) {
                late.add(at, needsExactTick ? FaultLog.OPEN : settled, RadioResult.LATE);
            }
            ranAtSample = ranAt;
            device.commandAt(settled, timing.rateHz);
            readLocks(device, true, at, at);
            lockReadSample = settled;
        } finally {
            device.commandNow();
        }
    }

    private void readLocks(UsrpDevice device, boolean tuned, long badFromSample, long goodFromSample) {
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
