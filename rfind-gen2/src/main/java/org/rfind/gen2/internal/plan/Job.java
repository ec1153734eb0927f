package org.rfind.gen2.internal.plan;

/**
 * When a job ends by itself, and what it is for.
 *
 * @param seconds of air time
 * @param finishesSweep whether the pass over the tags that is under way is finished first
 * @param calibrates whether its tags are references, which a replay keeps apart from those to be located
 */
public record Job(double seconds, boolean finishesSweep, boolean calibrates) {
    public static final Job ENDLESS = sweeping(Double.POSITIVE_INFINITY);
    public static final Job CALIBRATION = new Job(0, true, true);

    private static final int CALIBRATION_PASSES = 3;

    public static Job sweeping(double seconds) {
        return new Job(seconds, true, false);
    }

    public static Job searching(double seconds) {
        return new Job(seconds, false, false);
    }

    public boolean isEndless() {
        return seconds == Double.POSITIVE_INFINITY;
    }

    public int leastPasses() {
        return calibrates ? CALIBRATION_PASSES : 1;
    }
}
