package org.rfind.uhd.internal.stream;

import java.util.Arrays;
import org.rfind.internal.Checks;

/** The recent and coming retunes of the carrier, or of the tones, numbered from 0. One thread adds; any may read. */
final class RetuneSchedule {
    static final long NONE = -1;

    private static final int CAPACITY = 512;

    /** Leaves those in use far from the one that is being overwritten. */
    private static final int MOST_AHEAD = CAPACITY / 4;

    private final Retune[] slots = new Retune[CAPACITY];
    private volatile long count;

    RetuneSchedule(int maxTones) {
        Arrays.setAll(slots, slot -> new Retune(maxTones));
    }

    long count() {
        return count;
    }

    Retune get(long number) {
        return slots[(int) (number % CAPACITY)];
    }

    /** The number of the one in force at a sample: {@link #NONE} before the first, or if it has been overwritten. */
    long numberAt(long sample) {
        long added = count;
        for (long number = added - 1; number >= 0 && number > added - CAPACITY; number--) {
            if (get(number).atSample <= sample) {
                return number;
            }
        }
        return NONE;
    }

    boolean hasForgotten(long sample) {
        return count >= CAPACITY && numberAt(sample) == NONE;
    }

    /** Gives the next one to fill in, which nobody sees until {@link #publish}. */
    Retune next(long atSample, long nowSample) {
        Checks.require(
                count == 0 || atSample >= get(count - 1).atSample, "retunes must come in the order of their times");
        Checks.require(count - numberAt(nowSample) <= MOST_AHEAD, "too many retunes are queued");
        Retune next = get(count);
        next.atSample = atSample;
        return next;
    }

    void publish() {
        long added = count;
        count = added + 1;
    }
}
