package org.rfind.internal.tracking;

/** How long a reader takes to come round to a tag again, as far as the times of its fixes show. */
final class PassLength {
    /** Tags that pass by and are each seen once look like an endless first pass, so that guess has a limit. */
    private static final double LONGEST_GUESS_S = 60;

    /** Too short a length loses tags and too long a one only keeps them, so a longer wait counts at once for this much. */
    private static final double RISE = 0.5;

    private static final int FEWEST_STEPS_AVERAGED = 8;

    private double waitS;
    private double stepS;
    private long steps;

    /** Until tags have come round again, each is taken to cost as much time as lies between two tags' turns. */
    double seconds(int tags) {
        return Math.max(waitS, Math.min(LONGEST_GUESS_S, tags * stepS));
    }

    /** Takes the time between the turns of two tags. */
    void addStep(double seconds, int tags) {
        stepS += (seconds - stepS) / Math.min(++steps, Math.max(FEWEST_STEPS_AVERAGED, 2L * tags));
    }

    /** Takes the length of one sweep. A pass is no shorter, unless one of the sweep's times is wrong. */
    void addSweep(double seconds) {
        waitS = Math.max(waitS, Math.min(LONGEST_GUESS_S, seconds));
    }

    /** Takes the time between two fixes of one tag. It is weighted by its length, or a tag that is swept often would drown the rest. */
    void addWait(double seconds, int tags) {
        if (seconds > 0) {
            waitS += (seconds - waitS) * (seconds > waitS ? RISE : seconds / (waitS * tags));
        }
    }
}
