package org.rfind.estimate.internal.profile;

import org.rfind.PhaseMode;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.IndexSort;
import org.rfind.internal.math.Phasor;
import org.rfind.internal.math.Physics;

/**
 * Finds how a tag moved during its sweep. The power carrier's phase shows that directly (M2). Without it, the steady rate
 * that makes the delay profile sharpest is taken (M3), which works only if the hops were shuffled: in a rising sweep, motion
 * looks like a longer path.
 */
public final class MotionFinder {
    /** Rates are tried this many steps each way. */
    private static final int MOST_RATES = 48;

    /** Neighbouring rates differ over the sweep by a wavelength over this. */
    private static final int RATES_PER_CYCLE = 4;

    /** A smaller step is noise. It halves the rate that is carried across a hop, and does not replace it. */
    private static final double STILL_STEP_M = Priors.STILL_M / 4;

    private final PhaseMode mode;
    private final Band band;
    private final DelayGrid grid;
    private final Profile profile = new Profile();
    private final Phasor peak = new Phasor();
    private final Motion trial = new Motion(2);
    private final double[] timeS;
    private final int[] byTime;

    public MotionFinder(Geometry geometry, int maxTones) {
        mode = geometry.phaseMode;
        band = new Band(maxTones);
        grid = new DelayGrid(geometry.shortestPathM, geometry.longestPathM, maxTones);
        timeS = new double[maxTones];
        byTime = new int[maxTones];
    }

    /** The times and the carrier are read from the antenna with the most tones. */
    public void find(Tones[] antennas, Motion into) {
        into.clear();
        Tones fullest = antennas[0];
        for (Tones tones : antennas) {
            fullest = tones.count() > fullest.count() ? tones : fullest;
        }
        double spanS = spanS(fullest);
        if (!(spanS > Priors.INSTANT_S) || fullest.count() > byTime.length) {
            return;
        }
        for (int k = 0; k < fullest.count(); k++) {
            timeS[k] = fullest.timeS(k);
        }
        IndexSort.sort(timeS, byTime, fullest.count());
        if (followCarrier(fullest, byTime, into) || mode == PhaseMode.MODULO_PI) {
            return;
        }
        double rateMPerS = sharpestRate(antennas, fullest.frequencyHz(0), spanS);
        if (rateMPerS != 0) {
            into.setSteady(rateMPerS);
            double excursionM = Math.abs(rateMPerS) * spanS;
            if (excursionM > Priors.MOST_EXCURSION_M || isMonotonic(fullest, byTime)) {
                into.doubt(excursionM);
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

    /** M2. It unwraps the carrier's phase, carries the last rate across its hops, and returns whether that sufficed. */
    private boolean followCarrier(Tones tones, int[] order, Motion into) {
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
        double excursionM = followed ? into.excursionM() : 0;
        if (excursionM < Priors.STILL_M) {
            into.clear();
        } else if (excursionM > Priors.MOST_EXCURSION_M) {
            into.doubt(excursionM);
        }
        into.countFromTimeZero();
        return followed;
    }

    /** M3. It returns 0 unless a rate is convincing. */
    private double sharpestRate(Tones[] antennas, double toneHz, double spanS) {
        double stepMPerS = Physics.LIGHT_M_PER_S / toneHz / (RATES_PER_CYCLE * spanS);
        int rates = (int) Math.min(MOST_RATES, Math.ceil(Priors.FASTEST_PATH_M_PER_S / stepMPerS));
        double still = unexplained(antennas, 0);
        double least = still;
        double bestRate = 0;
        for (int i = -rates; i <= rates; i++) {
            double left = unexplained(antennas, i * stepMPerS);
            bestRate = left < least ? i * stepMPerS : bestRate;
            least = Math.min(least, left);
        }
        double before = unexplained(antennas, bestRate - stepMPerS);
        double after = unexplained(antennas, bestRate + stepMPerS);
        bestRate += stepMPerS * Profile.vertex(before - after, before + after - 2 * least);
        return unexplained(antennas, bestRate) < Priors.CONVINCING_RATE_SHARE * still ? bestRate : 0;
    }

    /** The share of the power that each antenna's strongest peak leaves, summed, once this rate is taken out. */
    private double unexplained(Tones[] antennas, double rateMPerS) {
        trial.setSteady(rateMPerS);
        double sum = 0;
        for (Tones tones : antennas) {
            if (band.load(tones, mode, trial)) {
                grid.compute(band, profile);
                band.project(profile.peakM(profile.strongest()), peak);
                sum += 1 + Priors.RATE_FLOOR_POWER - peak.power() / (band.count() * band.count());
            }
        }
        return sum;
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
