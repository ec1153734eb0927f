package org.rfind.bench.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.rfind.Locator;
import org.rfind.Sweep;
import org.rfind.estimate.FixEstimate;

/**
 * Times one method's fixes in short turns, going round the sweeps. The first half of the turns are the warm-up. Of the
 * rest it takes the median, so that a turn in which the machine was busy does not count.
 */
final class FixTimer {
    private static final int TIMED_TURNS = 9;

    static final int TURNS = 2 * TIMED_TURNS;

    private final List<Sweep> sweeps;
    private final LongSupplier clockNanos;
    private final FixEstimate fix = new FixEstimate();
    private final List<Double> secondsPerFix = new ArrayList<>();
    private int next;

    FixTimer(List<Sweep> sweeps, LongSupplier clockNanos) {
        this.sweeps = sweeps;
        this.clockNanos = clockNanos;
    }

    /** Locates sweeps for about this long, and at least one. Gives how many. */
    int takeTurn(Locator locator, long nanos) {
        long start = clockNanos.getAsLong();
        long spent;
        int fixes = 0;
        do {
            locator.locateInto(sweeps.get(next), fix);
            next = (next + 1) % sweeps.size();
            fixes++;
            spent = clockNanos.getAsLong() - start;
        } while (spent < nanos);
        secondsPerFix.add(spent / 1e9 / fixes);
        return fixes;
    }

    /** NaN until all the turns have been taken. */
    double fixTimeS() {
        return secondsPerFix.size() < TURNS
                ? Double.NaN
                : secondsPerFix.stream()
                        .skip(TURNS - TIMED_TURNS)
                        .sorted()
                        .toList()
                        .get(TIMED_TURNS / 2);
    }
}
