package org.rfind.estimate.internal.profile;

import org.rfind.PhaseMode;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.IndexSort;
import org.rfind.internal.math.Physics;

/**
 * Finds how a tag moved during its sweep. The power carrier's phase shows that directly. Without it, the steady rate that
 * makes the delay profile sharpest is taken, which works only if the hops were shuffled: in a rising sweep, motion looks
 * like a longer path.
 */
public final class MotionFinder {
    /** A tag at walking pace moves a millimetre in this time. */
    private static final double INSTANT_S = 1e-3;

    /** Less change than this is the carrier's own noise. */
    private static final double STILL_M = 0.004;

    /** With more change than this the antennas' paths no longer change alike, and the fix is not vouched for. */
    private static final double MOST_EXCURSION_M = 0.3;

    private static final double FASTEST_M_PER_S = 5;
    private static final int MOST_RATES = 48;

    /** A rate is believed if it leaves at most this share of what standing still leaves unexplained. */
    private static final double CONVINCING = 0.6;

    private final PhaseMode mode;
    private final Motion motion;
    private final Band band;
    private final DelayGrid grid;
    private final Tones[] antennas;
    private final double[] timeS;
    private final int[] order;
    private int antennaCount;
    private double excursionM;
    private boolean doubtful;

    public MotionFinder(Geometry geometry, PhaseMode mode, int maxTones) {
        this.mode = mode;
        motion = new Motion(maxTones);
        band = new Band(maxTones);
        grid = new DelayGrid(geometry.shortestPathM, geometry.longestPathM, maxTones);
        antennas = new Tones[geometry.antennas];
        timeS = new double[maxTones];
        order = new int[maxTones];
    }

    public Motion find(SweepBuffer sweep) {
        antennaCount = sweep.antennaCount();
        Tones fullest = sweep.antenna(0);
        for (int a = 0; a < antennaCount; a++) {
            antennas[a] = sweep.antenna(a);
            fullest = antennas[a].count() > fullest.count() ? antennas[a] : fullest;
        }
        return follow(fullest);
    }

    public Motion find(Tones tones) {
        antennaCount = 1;
        antennas[0] = tones;
        return follow(tones);
    }

    /** The factor by which the last motion lowers the confidence. */
    public double trust() {
        return doubtful ? 0.5 : 1;
    }

    public double doubtM2() {
        return doubtful ? excursionM * excursionM : 0;
    }

    private Motion follow(Tones tones) {
        motion.clear();
        excursionM = 0;
        doubtful = false;
        double first = Double.POSITIVE_INFINITY;
        double last = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < tones.count(); k++) {
            first = Math.min(first, tones.timeS(k));
            last = Math.max(last, tones.timeS(k));
        }
        if (last - first > INSTANT_S && tones.count() <= order.length) {
            for (int k = 0; k < tones.count(); k++) {
                timeS[k] = tones.timeS(k);
            }
            IndexSort.sort(timeS, order, tones.count());
            if (!followCarrier(tones) && mode != PhaseMode.MODULO_PI) {
                searchRates(tones, last - first);
            }
            doubtful |= excursionM > MOST_EXCURSION_M;
        }
        return motion;
    }

    /** Unwraps the carrier's phase. Across its hops the last rate is carried on; with too many of those it gives up. */
    private boolean followCarrier(Tones tones) {
        int previous = order[0];
        double pathM = 0;
        double rateMPerS = 0;
        int steps = 0;
        int blind = 0;
        motion.add(tones.timeS(previous), 0);
        for (int i = 1; i < tones.count(); i++) {
            int k = order[i];
            double elapsedS = tones.timeS(k) - tones.timeS(previous);
            if (elapsedS > 0) {
                double turn = tones.carrierPhaseRad(k) - tones.carrierPhaseRad(previous);
                if (Double.isNaN(turn) || tones.carrierHop(k) != tones.carrierHop(previous)) {
                    blind++;
                    pathM += rateMPerS * Math.min(elapsedS, 0.05);
                } else {
                    double stepM = -(mode == PhaseMode.MODULO_PI ? FastTrig.wrap(2 * turn) / 2 : FastTrig.wrap(turn))
                            / Physics.radiansPerMetre(tones.carrierFrequencyHz(k));
                    rateMPerS = Math.abs(stepM) < STILL_M / 4 ? rateMPerS / 2 : stepM / elapsedS;
                    pathM += stepM;
                }
                motion.add(tones.timeS(k), pathM);
                previous = k;
                steps++;
            }
        }
        boolean followed = 3 * blind <= steps;
        excursionM = followed ? motion.excursionM() : 0;
        if (excursionM < STILL_M) {
            motion.clear();
        }
        motion.finish();
        return followed;
    }

    private void searchRates(Tones tones, double spanS) {
        double stepMPerS = Physics.LIGHT_M_PER_S / tones.frequencyHz(0) / (4 * spanS);
        int rates = (int) Math.min(MOST_RATES, Math.ceil(FASTEST_M_PER_S / stepMPerS));
        double still = unexplained(0);
        double least = still;
        double bestRate = 0;
        for (int i = -rates; i <= rates; i++) {
            double left = unexplained(i * stepMPerS);
            bestRate = left < least ? i * stepMPerS : bestRate;
            least = Math.min(least, left);
        }
        double before = unexplained(bestRate - stepMPerS);
        double after = unexplained(bestRate + stepMPerS);
        double curvature = before + after - 2 * least;
        bestRate += curvature > 0 ? stepMPerS * Math.max(-0.5, Math.min(0.5, (before - after) / (2 * curvature))) : 0;
        if (unexplained(bestRate) < CONVINCING * still) {
            excursionM = Math.abs(bestRate) * spanS;
            doubtful = isMonotonic(tones);
        } else {
            motion.clear();
        }
    }

    /** The share of the power that each antenna's strongest peak leaves, summed, once this rate is taken out. */
    private double unexplained(double rateMPerS) {
        motion.setSteady(rateMPerS);
        double sum = 0;
        for (int a = 0; a < antennaCount; a++) {
            if (band.load(antennas[a], mode, motion)) {
                grid.compute(band, band.real, band.imag, 1);
                int peak = grid.strongest(grid.points);
                band.project(grid.pathM(peak + grid.peakOffset(peak)));
                sum += 1.005 - (band.sumReal * band.sumReal + band.sumImag * band.sumImag) / (band.count * band.count);
            }
        }
        return sum;
    }

    private boolean isMonotonic(Tones tones) {
        int trend = 0;
        for (int i = 1; i < tones.count(); i++) {
            trend += Double.compare(tones.frequencyHz(order[i]), tones.frequencyHz(order[i - 1]));
        }
        return Math.abs(trend) > 0.8 * tones.count();
    }
}
