package org.rfind.estimate.internal.ambiguity;

import org.jspecify.annotations.Nullable;
import org.rfind.LeftOut;
import org.rfind.PhaseMode;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.channel.AntennaLikelihood;
import org.rfind.estimate.internal.channel.DirectRay;
import org.rfind.estimate.internal.channel.WhiteningFilter;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.PositionPrior;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.estimate.internal.profile.Motion;
import org.rfind.estimate.internal.profile.PeakFinder;
import org.rfind.estimate.internal.profile.SignResolver;
import org.rfind.internal.math.Phasor;
import org.rfind.internal.math.Physics;

/**
 * M15 and M16: weighs the carrier cycles of one antenna on its own, around each peak of its delay profile that could be the
 * direct ray, and then the chance that it has no direct ray.
 */
public final class CycleFinder {

    /** Each one that is dropped costs another profile. */
    private static final int MOST_WILD_TONES = 4;

    /** With no absolute phase there are no cycles, and the likelihood is sampled this many times in a wavelength. */
    private static final int SLOPE_STEPS_PER_CYCLE = 6;

    /** A walk stops once its log likelihood is falling and this far below the best. */
    private static final double NEGLIGIBLE_LOG = 8;

    /** It stops this far below even where it rises. */
    private static final double HOPELESS_LOG = 33;

    /** A walk may go this far past the searched paths, so that a peak at either end has its neighbours. */
    private static final double WALK_MARGIN_M = 1.5;

    /** One peak's steps are widened so that they take at most this share of the room for cycles. */
    private static final double WALK_ROOM_SHARE = 0.6;

    /** A trial path is refined by at most this share of a step, so that it cannot become its neighbour. */
    private static final double MOST_SHIFT_SHARE = 1.0 / 3;

    /** Keeps the noise that is estimated for a perfect sweep above 0. */
    private static final double LEAST_RESIDUAL_POWER = 1e-6;

    private static final double[] NOISE_SHARES =
            Priors.NOISE_SHARES.stream().mapToDouble(share -> share).toArray();

    private final Geometry geometry;
    private final PhaseMode mode;
    private final int stepsPerCycle;
    private final SignResolver signs;
    private final PeakFinder peakFinder;
    private final AntennaLikelihood likelihood;
    private final AntennaLikelihood.Refinement refinement = new AntennaLikelihood.Refinement();
    private final Phasor ray = new Phasor();
    private final double[] peaksM = new double[PeakFinder.MOST_PEAKS];

    public CycleFinder(Geometry geometry, int maxTones) {
        this.geometry = geometry;
        mode = geometry.phaseMode;
        stepsPerCycle = mode == PhaseMode.SLOPE_ONLY ? SLOPE_STEPS_PER_CYCLE : Physics.fold(mode);
        signs = new SignResolver(geometry, maxTones);
        peakFinder = new PeakFinder(Math.max(geometry.longestPathM, Priors.SEARCHED_PATH_M), maxTones);
        likelihood = new AntennaLikelihood(geometry);
    }

    /**
     * Returns null once it has found the antenna's cycles, or else why there are none.
     *
     * @param band gets the tones as they were used: cleaned, thinned, and with their noise known
     */
    public @Nullable LeftOut find(Tones tones, int antenna, Motion motion, Band band, Cycles into) {
        if (!band.load(tones, mode, motion)) {
            return tones.count() < 2 || band.count() == 1 ? LeftOut.NO_READS : LeftOut.NO_SIGNAL;
        }
        if (mode == PhaseMode.MODULO_PI) {
            signs.resolve(band);
        }
        int peaks = peakFinder.find(band, peaksM);
        for (int dropped = 0; peaks > 0 && dropped < MOST_WILD_TONES && band.dropWildTone(peaksM[0]); dropped++) {
            peaks = peakFinder.find(band, peaksM);
        }
        if (peaks == 0) {
            return LeftOut.NO_SIGNAL;
        }
        band.thin(WhiteningFilter.MOST_TONES, peaksM[0]);
        if (!band.isNoiseGiven()) {
            estimateNoise(band, peaksM[0], tones.calibrationEchoPower());
        }
        into.reset(band.meanWavenumber(), band.spanHz());
        double longestM = Math.max(geometry.longestM[antenna], Priors.SEARCHED_PATH_M);
        double stepM = stepM(band, longestM);
        for (int peak = 0; peak < peaks; peak++) {
            // Each peak has the paths that are nearer to it than to another.
            double fromM = -WALK_MARGIN_M;
            double toM = longestM + WALK_MARGIN_M;
            for (int other = 0; other < peaks; other++) {
                double halfwayM = (peaksM[other] + peaksM[peak]) / 2;
                fromM = peaksM[other] < peaksM[peak] ? Math.max(fromM, halfwayM) : fromM;
                toM = peaksM[other] > peaksM[peak] ? Math.min(toM, halfwayM) : toM;
            }
            likelihood.build(band, peaksM[peak], tones.calibrationEchoPower());
            walk(tones, antenna, band, nearestCycleM(band, peaksM[peak]), stepM, fromM, toM, into);
        }
        if (into.count() == 0) {
            return LeftOut.NO_SIGNAL;
        }
        double logRay = into.normalize() - (mode == PhaseMode.SLOPE_ONLY ? Math.log(SLOPE_STEPS_PER_CYCLE) : 0);
        into.setRayProbability(1 / (1 + Math.exp(Priors.NO_RAY_LOG_ODDS + likelihood.evaluateNoRay(band) - logRay)));
        return null;
    }

    /** Gives the band the level of noise, in M9, under which its strongest peak is likeliest. */
    private void estimateNoise(Band band, double peakM, double calibrationEchoPower) {
        double residual = Math.max(LEAST_RESIDUAL_POWER, band.residualPower(peakM));
        double best = Double.NEGATIVE_INFINITY;
        double bestLevel = residual;
        for (double share : NOISE_SHARES) {
            band.setMeanVariance(share * residual);
            likelihood.build(band, peakM, calibrationEchoPower);
            double logLikelihood = likelihood.evaluate(band, peakM, refinement);
            if (logLikelihood > best) {
                best = logLikelihood;
                bestLevel = share * residual;
            }
        }
        band.setMeanVariance(bestLevel);
    }

    /** One cycle. Over a very narrow band there are too many to list and only their spread matters, so it is several. */
    private double stepM(Band band, double longestM) {
        double cycleM = Physics.TWO_PI / band.meanWavenumber() / stepsPerCycle;
        // A peak's main lobe reaches one resolution each way.
        double lobeM = Math.min(longestM, 2 * Physics.LIGHT_M_PER_S / band.spanHz());
        return cycleM * Math.ceil(lobeM / cycleM / (WALK_ROOM_SHARE * Cycles.MOST));
    }

    private double nearestCycleM(Band band, double peakM) {
        band.project(peakM, ray);
        return peakM + DirectRay.shiftM(mode, ray.real(), ray.imag(), band.meanWavenumber());
    }

    /** Steps cycle by cycle each way from a start, between two limits and as far as is likely. */
    private void walk(
            Tones tones, int antenna, Band band, double startM, double stepM, double fromM, double toM, Cycles into) {
        double best = into.largestLogWeight();
        double mostShiftM = MOST_SHIFT_SHARE * stepM;
        double firstM = startM;
        for (int direction = -1; direction <= 1; direction += 2) {
            double before = Double.NEGATIVE_INFINITY;
            for (double pathM = firstM;
                    pathM > fromM && pathM < toM && into.count() < Cycles.MOST;
                    pathM += direction * stepM) {
                double logLikelihood = likelihood.evaluate(band, pathM, refinement);
                firstM = pathM == startM ? pathM + refinement.shiftM() : firstM;
                pathM += Math.max(-mostShiftM, Math.min(mostShiftM, refinement.shiftM()));
                double varianceM2 = mode == PhaseMode.SLOPE_ONLY
                        ? Math.pow(Priors.SLOPE_SAMPLE_SHARE * stepM, 2)
                        : Priors.HEAVY_TAILS_FACTOR * refinement.varianceM2();
                into.add(
                        pathM,
                        tones.pathVarianceM2() + band.motionVarianceM2() + varianceM2,
                        refinement.amplitude() * band.rms(),
                        logLikelihood + logPathPrior(antenna, pathM));
                best = Math.max(best, logLikelihood);
                if (logLikelihood < best - (logLikelihood < before ? NEGLIGIBLE_LOG : HOPELESS_LOG)) {
                    break;
                }
                before = logLikelihood;
            }
            firstM += stepM;
        }
    }

    private double logPathPrior(int antenna, double pathM) {
        boolean outside = geometry.outsideM(antenna, pathM) > Priors.BOUNDS_SLACK_M;
        return PositionPrior.logReach(pathM / 2) + (outside ? Priors.OUTSIDE_LOG_ODDS : 0);
    }
}
