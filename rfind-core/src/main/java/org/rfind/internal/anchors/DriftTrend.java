package org.rfind.internal.anchors;

import java.util.Arrays;

/**
 * M42: each port's drift between rounds of anchors. Cables drift over minutes or over days, and rounds come every second or every
 * hour, so no fixed rate would do. The last rate is carried on, and doubted by how far that has missed so far.
 */
final class DriftTrend {
    /** What is assumed until two rounds have shown better: a miss of this size, over this time. */
    private static final double FIRST_MISS_M = 0.003;

    private static final double FIRST_INTERVAL_S = 600;

    /** The drift between the calibration and the first round, and the most that any wait adds. */
    private static final double UNWATCHED_M = 0.015;

    /** How much of the mean squared miss each round replaces. */
    private static final double MEMORY_SHARE = 0.25;

    /** A jump counts as a miss of so many sigmas, so that a fast drift is learnt and one jump is soon forgotten. */
    private static final double MOST_SIGMAS = 4;

    /** A change under this is mostly the anchors' noise, and is not carried on. */
    private static final double NOISE_M = 0.0004;

    /** A rate is carried on for at most so many intervals. */
    private static final double MOST_INTERVALS = 1.5;

    /** A round that comes after less of an interval shows no rate, and one after a pause does not make the interval much longer. */
    private static final double SOON_SHARE = 0.25;

    private final double[] levelM;
    private final double[] rateMPerS;
    private final double[] missM2;
    private double timeS = Double.NaN;
    private double intervalS = FIRST_INTERVAL_S;

    DriftTrend(int ports) {
        levelM = new double[ports];
        rateMPerS = new double[ports];
        missM2 = new double[ports];
        Arrays.fill(missM2, FIRST_MISS_M * FIRST_MISS_M);
    }

    void copyFrom(DriftTrend other) {
        System.arraycopy(other.levelM, 0, levelM, 0, levelM.length);
        System.arraycopy(other.rateMPerS, 0, rateMPerS, 0, levelM.length);
        System.arraycopy(other.missM2, 0, missM2, 0, levelM.length);
        timeS = other.timeS;
        intervalS = other.intervalS;
    }

    boolean isStarted() {
        return !Double.isNaN(timeS);
    }

    /** The usual time from one round to the next. */
    double intervalS() {
        return intervalS;
    }

    boolean isSoon(double seconds) {
        return Math.abs(seconds) < SOON_SHARE * intervalS;
    }

    /** By how much a port's paths toward the middle of the anchors had grown at the last round. */
    double levelM(int port) {
        return levelM[port];
    }

    /** What is expected to be added to that by a time. */
    double changeM(int port, double atS) {
        return rateMPerS[port] == 0
                ? 0
                : rateMPerS[port] * Math.max(-intervalS, Math.min(MOST_INTERVALS * intervalS, atS - timeS));
    }

    double varianceM2(int port, double atS) {
        return isStarted() ? varianceOver(port, atS - timeS) : UNWATCHED_M * UNWATCHED_M;
    }

    /** Of the drift over one interval. */
    double usualVarianceM2(int port) {
        return missM2[port];
    }

    /** Within an interval a wrong rate grows with the time, and after that the drift wanders. */
    double varianceOver(int port, double seconds) {
        double intervals = Math.abs(seconds) / intervalS;
        return Math.min(UNWATCHED_M * UNWATCHED_M, missM2[port] * intervals * Math.min(1, intervals));
    }

    /** Becomes what another trend is after a round at this time, which found these levels. NaN is a port that was not heard. */
    void follow(DriftTrend before, double atS, double[] levelsM, boolean[] jumped) {
        copyFrom(before);
        double elapsedS = atS - before.timeS;
        boolean soon = isSoon(elapsedS);
        for (int port = 0; port < levelM.length; port++) {
            double stepM = levelsM[port] - levelM[port];
            if (Double.isNaN(stepM) || !(elapsedS >= 0) || (soon && jumped[port])) {
                rateMPerS[port] = 0;
            } else if (!soon) {
                double missM = stepM - before.changeM(port, atS);
                double mostM2 = MOST_SIGMAS * MOST_SIGMAS * (missM2[port] + NOISE_M * NOISE_M);
                missM2[port] += MEMORY_SHARE * (Math.min(mostM2, missM * missM) - missM2[port]);
                rateMPerS[port] =
                        jumped[port] ? 0 : stepM / elapsedS * stepM * stepM / (stepM * stepM + NOISE_M * NOISE_M);
            }
            levelM[port] = Double.isNaN(stepM) ? levelM[port] : levelsM[port];
        }
        if (elapsedS > 0) {
            intervalS = soon ? intervalS / 2 : Math.min(elapsedS, intervalS / SOON_SHARE);
        }
        timeS = atS;
    }
}
