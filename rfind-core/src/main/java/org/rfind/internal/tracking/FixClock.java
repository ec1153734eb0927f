package org.rfind.internal.tracking;

import org.rfind.internal.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The time that has passed, as told by fixes whose clock may be wrong or be set. A leap ahead counts only once the next
 * time bears it out, and a clock that was set back is followed after a few fixes.
 */
final class FixClock {
    private static final Logger LOG = LoggerFactory.getLogger("org.rfind.Tracker");
    static final int FIXES_TO_STEP_BACK = 3;

    /** A longer step would leave the sum too few digits for later ones. */
    private static final double LONGEST_STEP_S = 1e9;

    private double latestS = Double.NaN;
    private double elapsedS;
    private double leapS = Double.NaN;
    private int fixesBehind;
    private long faults;

    /** On the fixes' clock; NaN until it has been told a time. */
    double latestS() {
        return latestS;
    }

    /** It never runs backward. */
    double elapsedS() {
        return elapsedS;
    }

    long faults() {
        return faults;
    }

    /** Takes or refuses the leap that the last time made, if it made one, by the time that follows. True if it is taken. */
    boolean settleLeap(double nextS) {
        boolean taken = nextS - latestS > leapS - nextS;
        if (taken) {
            advanceTo(Math.min(leapS, nextS));
        } else if (!Double.isNaN(leapS)) {
            report("a fix has the time", leapS, ", which is taken to be wrong");
        }
        leapS = Double.NaN;
        return taken;
    }

    /** Takes a fix's time, and returns whether it leaps by more than this limit, so that it is held back. */
    boolean note(double timeS, double leapLimitS) {
        fixesBehind = latestS - timeS > 2 * leapLimitS ? fixesBehind + 1 : 0;
        if (timeS - latestS > leapLimitS) {
            leapS = timeS;
            return true;
        }
        if (fixesBehind == FIXES_TO_STEP_BACK) {
            stepBackTo(timeS);
        }
        advanceTo(timeS);
        return false;
    }

    void stepBackTo(double timeS) {
        report("the fixes' clock has gone back to", timeS, ", and is followed from there");
        latestS = timeS;
        fixesBehind = 0;
    }

    void advanceTo(double timeS) {
        if (timeS > latestS) {
            elapsedS += Math.min(LONGEST_STEP_S, timeS - latestS);
        }
        latestS = timeS < latestS ? latestS : timeS;
    }

    private void report(String what, double timeS, String outcome) {
        // Ever more seldom, since a clock that is wrong once may be wrong in every other fix.
        if (Long.bitCount(++faults) == 1) {
            LOG.warn(
                    "After a time of {} s, {} {} s{} (clock faults so far: {})",
                    Text.number(latestS),
                    what,
                    Text.number(timeS),
                    outcome,
                    faults);
        }
    }
}
