package org.rfind.gen2.internal.health;

import org.rfind.gen2.Health.Counter;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioResult;
import org.rfind.source.HealthCounters;

/** Counts a radio's faults, and gives up on it when they do not clear. */
public final class FaultTally {
    /** A radio times out after about half a second. */
    private static final int MOST_TIMEOUTS = 2;

    private static final int MOST_FAULTS = 200;

    private final HealthCounters counters;
    private int timeoutsInARow;
    private int faultsInARow;

    public FaultTally(HealthCounters counters) {
        this.counters = counters;
    }

    /** The radio has worked. */
    public void reset() {
        timeoutsInARow = 0;
        faultsInARow = 0;
    }

    /** Counts a result that broke a hop off. It throws a {@link RadioException} for one too many. */
    public void add(RadioResult fault) {
        counters.add(
                switch (fault) {
                    case LATE -> Counter.LATE_COMMANDS;
                    case OVERFLOW -> Counter.OVERFLOWS;
                    case UNDERFLOW -> Counter.UNDERFLOWS;
                    case TIMEOUT -> Counter.TIMEOUTS;
                    case UNLOCKED -> Counter.UNLOCKS;
                    case OK, END_OF_RECORDING -> throw new RadioException("the radio has no more samples");
                });
        counters.add(Counter.DAMAGED_HOPS);
        if (fault == RadioResult.TIMEOUT && ++timeoutsInARow > MOST_TIMEOUTS) {
            throw new RadioException("the radio has stopped sending samples; check its cable and its power");
        }
        if (++faultsInARow > MOST_FAULTS) {
            throw new RadioException("the radio gave " + MOST_FAULTS + " faults in a row, the last of them " + fault);
        }
    }
}
