package org.rfind.uhd.internal.stream;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The devices' time, as the newest timestamp received. Asking a device would wait behind its timed commands, and the
 * wall clock drifts. Safe for any thread.
 */
final class SampleClock {
    private final AtomicLong now = new AtomicLong();
    private volatile Alarm[] alarms = new Alarm[0];

    long now() {
        return now.get();
    }

    void advanceTo(long sample) {
        now.accumulateAndGet(sample, Math::max);
        for (Alarm alarm : alarms) {
            if (sample >= alarm.sample) {
                alarm.wake();
            }
        }
    }

    synchronized Alarm newAlarm() {
        Alarm[] more = Arrays.copyOf(alarms, alarms.length + 1);
        more[alarms.length] = new Alarm();
        alarms = more;
        return more[more.length - 1];
    }

    void wakeAll() {
        for (Alarm alarm : alarms) {
            alarm.wake();
        }
    }

    /** Lets one thread sleep on this clock. */
    final class Alarm {
        private volatile long sample = Long.MAX_VALUE;
        private volatile @Nullable Thread sleeper;

        /** It may return early. A ring that came since the last sleep is not lost. */
        void sleepUntil(long wakeSample, long mostNanos) {
            boolean first = sleeper == null;
            sleeper = Thread.currentThread();
            sample = wakeSample;
            if (!first && now() < wakeSample) {
                LockSupport.parkNanos(mostNanos);
            }
            sample = Long.MAX_VALUE;
        }

        void wake() {
            LockSupport.unpark(sleeper);
        }
    }
}
