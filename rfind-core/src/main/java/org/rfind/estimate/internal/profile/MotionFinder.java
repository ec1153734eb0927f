package org.rfind.estimate.internal.profile;

import org.rfind.PhaseMode;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.IndexSort;
import org.rfind.internal.math.Physics;

/**
 * Finds how each antenna's path changed during a sweep. It starts from a motion that all share (M2). The power carrier's phase
 * shows that directly. Without it, the steady rate that makes the delay profiles sharpest is taken, which works only if the hops
 * were shuffled: in a rising sweep, motion looks like a longer path. {@link OwnRates} then adds what differs between antennas.
 */
public final class MotionFinder {
    /** A smaller step is noise. It halves the rate that is carried across a hop, and does not replace it. */
    private static final double STILL_STEP_M = Priors.STILL_M / 4;

    private final PhaseMode mode;
    private final SharpestRate sharpest;
    private final OwnRates ownRates;
    private final Motion shared;
    private final double[] timeS;
    private final int[] byTime;

    public MotionFinder(Geometry geometry, int maxTones) {
        mode = geometry.phaseMode;
        sharpest = new SharpestRate(geometry, maxTones);
        ownRates = new OwnRates(geometry, sharpest, maxTones);
        shared = new Motion(maxTones);
        timeS = new double[maxTones];
        byTime = new int[maxTones];
    }

    /** Writes a motion for each of these antennas. The times and the carrier are read from the one with the most tones. */
    public void find(Tones[] antennas, Motion[] into) {
        for (Motion motion : into) {
            motion.clear();
        }
        Tones fullest = antennas[0];
        for (Tones tones : antennas) {
            fullest = tones.count() > fullest.count() ? tones : fullest;
        }
        double spanS = spanS(fullest);
        if (!(spanS > Priors.INSTANT_S) || fullest.count() > byTime.length) {
            return;
        }
        findShared(antennas, fullest, spanS);
        for (Motion motion : into) {
            motion.copyFrom(shared);
        }
        if (mode != PhaseMode.MODULO_PI) {
            ownRates.add(antennas, shared, spanS, into);
        }
        for (Motion motion : into) {
            double excursionM = motion.excursionM(spanS);
            if (excursionM > Priors.MOST_EXCURSION_M) {
                motion.doubt(excursionM);
            }
        }
    }

    private void findShared(Tones[] antennas, Tones fullest, double spanS) {
        for (int k = 0; k < fullest.count(); k++) {
            timeS[k] = fullest.timeS(k);
        }
        IndexSort.sort(timeS, byTime, fullest.count());
        if (followCarrier(fullest, byTime, spanS, shared) || mode == PhaseMode.MODULO_PI) {
            return;
        }
        double rateMPerS = sharpest.find(antennas, shared, fullest.frequencyHz(0), spanS, Priors.FASTEST_PATH_M_PER_S);
        if (rateMPerS != 0) {
            shared.setSteady(rateMPerS, spanS);
            if (isMonotonic(fullest, byTime)) {
                shared.doubt(shared.excursionM(spanS));
            }
        }
    }

    /** NaN where a tone has no time. */
    private static double spanS(Tones tones) {
        double first = Double.POSITIVE_INFINITY;
        double last = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < tones.count(); k++) {
            first = Math.min(first, tones.timeS(k));
            last = Math.max(last, tones.timeS(k));
        }
        return last - first;
    }

    /** It unwraps the carrier's phase, carries the last rate across its hops, and returns whether that sufficed. */
    private boolean followCarrier(Tones tones, int[] order, double spanS, Motion into) {
        into.clear();
        int previous = order[0];
        double pathM = 0;
        double rateMPerS = 0;
        int steps = 0;
        int blind = 0;
        into.add(tones.timeS(previous), 0);
        for (int i = 1; i < tones.count(); i++) {
            int k = order[i];
            double elapsedS = tones.timeS(k) - tones.timeS(previous);
            if (elapsedS > 0) {
                double turn = tones.carrierPhaseRad(k) - tones.carrierPhaseRad(previous);
                if (Double.isNaN(turn) || tones.carrierHop(k) != tones.carrierHop(previous)) {
                    blind++;
                    pathM += rateMPerS * Math.min(elapsedS, Priors.LONGEST_COAST_S);
                } else {
                    double stepM = -(mode == PhaseMode.MODULO_PI ? FastTrig.wrap(2 * turn) / 2 : FastTrig.wrap(turn))
                            / Physics.radiansPerMetre(tones.carrierFrequencyHz(k));
                    rateMPerS = Math.abs(stepM) < STILL_STEP_M ? rateMPerS / 2 : stepM / elapsedS;
                    pathM += stepM;
                }
                into.add(tones.timeS(k), pathM);
                previous = k;
                steps++;
            }
        }
        boolean followed = Priors.STEPS_PER_BLIND_STEP_RATIO * blind <= steps;
        if (!followed || into.excursionM(spanS) < Priors.STILL_M) {
            into.clear();
        }
        into.countFromTimeZero();
        return followed;
    }

    /** A tone that is read again is no hop. */
    private static boolean isMonotonic(Tones tones, int[] order) {
        int trend = 0;
        int hops = 1;
        for (int i = 1; i < tones.count(); i++) {
            int step = Double.compare(tones.frequencyHz(order[i]), tones.frequencyHz(order[i - 1]));
            trend += step;
            hops += Math.abs(step);
        }
        return Math.abs(trend) > Priors.MONOTONIC_HOP_SHARE * hops;
    }
}
