package org.rfind.estimate.internal.ambiguity;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.LeftOut;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.channel.LateEchoes;
import org.rfind.estimate.internal.channel.NearEchoes;
import org.rfind.estimate.internal.channel.RayLikelihood;
import org.rfind.estimate.internal.channel.WhiteningFilter;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.PositionPrior;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.estimate.internal.profile.DelayGrid;
import org.rfind.estimate.internal.profile.Motion;
import org.rfind.estimate.internal.profile.SignResolver;
import org.rfind.internal.math.LogWeights;
import org.rfind.internal.math.Physics;

/** Weighs the carrier cycles of one antenna on its own, around each peak of its delay profile that could be the direct ray. */
public final class CycleFinder {
    /** An echo closer than the first tap cannot be told from the ray. This share of the echo power counts as such. */
    public static final double HIDDEN_ECHO_SHARE = 0.004;

    /** Paths are searched this far even in smaller bounds, so that a tag outside them is seen to be, rather than forced in. */
    private static final double SEARCHED_PATH_M = 26;

    private static final double LOG_ODDS_OUTSIDE = -7;

    /** With a ray less likely than this, the tones count as noise. */
    private static final double LEAST_RAY = 0.02;

    /** One antenna's errors have heavier tails than its model says, and the search must not leave it out for that. */
    private static final double HEAVY_TAILS = 2;

    private static final int MOST_PEAKS = 3;
    private static final int MOST_WILD_TONES = 4;

    /** Against the strongest peak: the least power of an earlier one, which is above a side lobe's, and of a later one. */
    private static final double EARLIER_PEAK = 0.09;

    private static final double LATER_PEAK = 0.6;

    /** Noise alone reaches this SNR somewhere in a profile about once in 10,000. */
    private static final double LEAST_PEAK_SNR = 13;

    private static final double LEAST_ECHO_POWER = 2e-3;

    /** The walk from a peak stops where the log likelihood has fallen by this much. */
    private static final double NEGLIGIBLE = 11;

    /** Where the noise is not given, these shares of the unexplained power are tried for it. */
    private static final double[] NOISE_SHARES = {0.02, 0.2, 0.9};

    /** The prior odds that an antenna has no direct ray, with the cost of fitting one to noise. */
    private static final double LOG_ODDS_OF_NO_RAY = 3;

    private static final int SLOPE_STEPS_PER_CYCLE = 6;

    /** By antenna, as its last sweep left them. */
    public final WhiteningFilter[] filters;

    public final Cycles[] cycles;
    public final double[] noiseScale;

    private final Geometry geometry;
    private final PhaseMode mode;
    private final DelayGrid grid;
    private final SignResolver signs;
    private final LateEchoes late = new LateEchoes();
    private final RayLikelihood[] models;
    private final WhiteningFilter.Match[] match = {new WhiteningFilter.Match()};
    private final int[] only = new int[1];
    private final double[] weightedReal;
    private final double[] weightedImag;
    private final double[] peaksM = new double[MOST_PEAKS];
    private final double[] peakPower = new double[MOST_PEAKS];
    private final double[] modelWeight;
    private final double[] modelVariance;
    private final double[][] rayVariance = new double[1][1];
    /** The last {@link #evaluate}. */
    private double shiftM;

    private double varianceM2;
    private double amplitude;

    public CycleFinder(Site site, Geometry geometry, int maxTones) {
        this.geometry = geometry;
        mode = site.phaseMode();
        grid = new DelayGrid(0, Math.max(geometry.longestPathM, SEARCHED_PATH_M), maxTones);
        signs = new SignResolver(geometry, maxTones);
        filters = Stream.generate(() -> new WhiteningFilter(new Band(maxTones)))
                .limit(geometry.antennas)
                .toArray(WhiteningFilter[]::new);
        cycles = Stream.generate(Cycles::new).limit(geometry.antennas).toArray(Cycles[]::new);
        noiseScale = new double[geometry.antennas];

        models = NearEchoes.guesses(NearEchoes.Kind.SCATTERED)
                .map(near -> new RayLikelihood(near, geometry, 1))
                .toArray(RayLikelihood[]::new);
        modelWeight = new double[models.length];
        modelVariance = new double[models.length];
        weightedReal = new double[maxTones];
        weightedImag = new double[maxTones];
    }

    /** Fills the antenna's {@link #cycles}, or returns why there are none. */
    @Nullable
    public LeftOut find(Tones tones, int antenna, Motion motion) {
        Band band = filters[antenna].band;
        Cycles found = cycles[antenna];
        found.count = 0;
        if (!band.load(tones, mode, motion)) {
            return tones.count() < 2 || band.count == 1 ? LeftOut.NO_READS : LeftOut.NO_SIGNAL;
        }
        if (mode == PhaseMode.MODULO_PI) {
            signs.resolve(band);
        }
        int peaks = findPeaks(band);
        for (int dropped = 0; peaks > 0 && dropped < MOST_WILD_TONES && band.dropWildTone(peaksM[0]); dropped++) {
            peaks = findPeaks(band);
        }
        if (peaks == 0) {
            return LeftOut.NO_SIGNAL;
        }
        band.thin(WhiteningFilter.MOST_TONES, peaksM[0]);
        only[0] = antenna;
        noiseScale[antenna] = band.noiseKnown ? 1 : estimateNoise(antenna, tones.calibrationEchoPower());
        for (int peak = 0; peak < peaks; peak++) {
            walk(antenna, peak, peaks, tones);
        }
        if (found.count == 0) {
            return LeftOut.NO_SIGNAL;
        }
        double logTotal = found.normalize() - Math.log(mode == PhaseMode.SLOPE_ONLY ? SLOPE_STEPS_PER_CYCLE : 1);
        found.hasRay = 1 / (1 + Math.exp(LOG_ODDS_OF_NO_RAY + logLikelihoodOfNoRay(antenna) - logTotal));
        return found.hasRay < LEAST_RAY ? LeftOut.NO_SIGNAL : null;
    }

    /** The power that a ray of this path leaves to echoes. It also sets the filter's rough amplitude. */
    public double echoPower(int antenna, double pathM, double calibrationEchoPower) {
        WhiteningFilter filter = filters[antenna];
        Band band = filter.band;
        double unexplained = band.unexplainedPower(pathM, noiseScale[antenna]);
        filter.rayAmplitude = Math.sqrt(band.sumReal * band.sumReal + band.sumImag * band.sumImag);
        // A few tones can fit a ray by luck, and a narrow band takes most echoes for the ray. Neither shows that there
        // are none.
        double unseen = 1.0 / (band.count * band.count) + WhiteningFilter.unresolvedEchoPower(band.spanHz());
        return Math.max(LEAST_ECHO_POWER + unseen, unexplained)
                + calibrationEchoPower * filter.rayAmplitude * filter.rayAmplitude;
    }

    /** The strongest peak comes first. Returns 0 where even that could be noise. */
    private int findPeaks(Band band) {
        double noise = 0;
        double even = band.noiseKnown ? 0.1 : band.meanVariance();
        for (int k = 0; k < band.count; k++) {
            double weight = 1 / (band.variance[k] + even);
            weightedReal[k] = weight * band.real[k];
            weightedImag[k] = weight * band.imag[k];
            noise += band.noiseKnown ? weight * weight * band.variance[k] : 0;
        }
        grid.compute(band, weightedReal, weightedImag, 1);
        int strongest = grid.strongest(grid.unambiguousPoints(band, 1));
        if (!(grid.power[strongest] > LEAST_PEAK_SNR * noise)) {
            return 0;
        }
        peaksM[0] = grid.pathM(strongest + grid.peakOffset(strongest));
        int peaks = 1;
        for (int i = 0; i < grid.points; i++) {
            if (grid.power[i] > (i < strongest ? EARLIER_PEAK : LATER_PEAK) * grid.power[strongest]
                    && i != strongest
                    && grid.isPeak(i)) {
                int slot = peaks < MOST_PEAKS ? peaks : peakPower[1] < peakPower[2] ? 1 : 2;
                // The profile's repeats are all as strong, and the nearest are the likeliest.
                if (peaks < MOST_PEAKS || grid.power[i] > 1.2 * peakPower[slot]) {
                    peaksM[slot] = grid.pathM(i + grid.peakOffset(i));
                    peakPower[slot] = grid.power[i];
                    peaks = Math.min(MOST_PEAKS, peaks + 1);
                }
            }
        }
        return peaks;
    }

    private double estimateNoise(int antenna, double calibrationEchoPower) {
        Band band = filters[antenna].band;
        double unit = Math.max(1e-6, band.unexplainedPower(peaksM[0], 0)) / band.meanVariance();
        double best = Double.NEGATIVE_INFINITY;
        double bestScale = unit;
        for (double share : NOISE_SHARES) {
            noiseScale[antenna] = share * unit;
            build(antenna, peaksM[0], calibrationEchoPower);
            double logLikelihood = evaluate(antenna, peaksM[0]);
            if (logLikelihood > best) {
                best = logLikelihood;
                bestScale = share * unit;
            }
        }
        return bestScale;
    }

    private void build(int antenna, double pathM, double calibrationEchoPower) {
        filters[antenna].build(late, echoPower(antenna, pathM, calibrationEchoPower), noiseScale[antenna]);
        for (int m = 0; m < models.length; m++) {
            models[m].build(filters, only, 1);
            models[m].rayCovariance(rayVariance);
            modelVariance[m] = rayVariance[0][0];
        }
    }

    /** Steps cycle by cycle each way from a peak, as far as is likely and no nearer to another peak. */
    private void walk(int antenna, int peak, int peaks, Tones tones) {
        Band band = filters[antenna].band;
        Cycles found = cycles[antenna];
        build(antenna, peaksM[peak], tones.calibrationEchoPower());
        double wavenumber = band.meanWavenumber();
        double stepM = Physics.TWO_PI
                / wavenumber
                / (mode == PhaseMode.ABSOLUTE ? 1 : mode == PhaseMode.MODULO_PI ? 2 : SLOPE_STEPS_PER_CYCLE);
        // Over a very narrow band there are too many to list, and only their spread matters.
        double reachM = Math.min(
                Math.max(geometry.longestM[antenna], SEARCHED_PATH_M), 2 * Physics.LIGHT_M_PER_S / band.spanHz());
        stepM *= Math.ceil(reachM / stepM / (0.6 * Cycles.MOST));
        double startM = peaksM[peak];
        band.project(startM);
        startM += shiftM(band.sumReal, band.sumImag, wavenumber);
        double best = LogWeights.max(found.probability, found.count);
        double nextM = startM;
        for (int direction = -1; direction <= 1; direction += 2) {
            double before = Double.NEGATIVE_INFINITY;
            for (double pathM = nextM;
                    isOpen(antenna, peak, peaks, pathM) && found.count < Cycles.MOST;
                    pathM += direction * stepM) {
                double logLikelihood = evaluate(antenna, pathM);
                nextM = pathM == startM ? pathM + shiftM : nextM;
                pathM += Math.max(-stepM / 3, Math.min(stepM / 3, shiftM));
                found.add(
                        pathM,
                        tones.pathVarianceM2()
                                + (mode == PhaseMode.SLOPE_ONLY ? stepM * stepM / 4 : HEAVY_TAILS * varianceM2),
                        amplitude,
                        logLikelihood
                                + PositionPrior.logReach(pathM / 2)
                                + (geometry.outsideM(antenna, pathM) > 0.1 ? LOG_ODDS_OUTSIDE : 0));
                best = Math.max(best, logLikelihood);
                if (logLikelihood < best - NEGLIGIBLE
                        && (logLikelihood < before || logLikelihood < best - 3 * NEGLIGIBLE)) {
                    break;
                }
                before = logLikelihood;
            }
            nextM += stepM;
        }
    }

    private boolean isOpen(int antenna, int peak, int peaks, double pathM) {
        for (int other = 0; other < peaks; other++) {
            if (Math.abs(pathM - peaksM[other]) < Math.abs(pathM - peaksM[peak])) {
                return false;
            }
        }
        return pathM > -1.5 && pathM < Math.max(geometry.longestM[antenna], SEARCHED_PATH_M) + 1.5;
    }

    /** The log likelihood of a trial path over all guesses at the near echoes. It also refines the path. */
    private double evaluate(int antenna, double pathM) {
        WhiteningFilter filter = filters[antenna];
        filter.match(pathM, match[0]);
        for (int m = 0; m < models.length; m++) {
            modelWeight[m] = models[m].evaluate(match);
        }
        double logLikelihood = LogWeights.normalize(modelWeight, models.length) - Math.log(models.length);
        double re = 0;
        double im = 0;
        double squares = 0;
        for (int m = 0; m < models.length; m++) {
            RayLikelihood model = models[m];
            re += modelWeight[m] * model.rayReal[0];
            im += modelWeight[m] * model.rayImag[0];
            squares += modelWeight[m]
                    * (model.scale * modelVariance[m]
                            + model.rayReal[0] * model.rayReal[0]
                            + model.rayImag[0] * model.rayImag[0]);
        }
        double wavenumber = filter.band.meanWavenumber();
        double power = Math.max(1e-4, re * re + im * im);
        amplitude = Math.sqrt(power);
        shiftM = shiftM(re, im, wavenumber);
        varianceM2 = (Math.max(0, squares - power) + HIDDEN_ECHO_SHARE * filter.echoPower)
                / (2 * power * wavenumber * wavenumber);
        return logLikelihood + logAmplitudePrior(power);
    }

    /** Flat, but for rays so weak against the whole sweep that they are more likely noise, or a side lobe. */
    public static double logAmplitudePrior(double power) {
        return power < 0.15 ? Math.log(power / 0.15) : 0;
    }

    /** By how much a path must grow to turn a ray of this phase real, as far as the phase mode lets that be known. */
    public double shiftM(double rayReal, double rayImag, double wavenumber) {
        return switch (mode) {
            case ABSOLUTE -> -Math.atan2(rayImag, rayReal) / wavenumber;
            case MODULO_PI -> -Math.atan2(rayReal < 0 ? -rayImag : rayImag, Math.abs(rayReal)) / wavenumber;
            case SLOPE_ONLY -> 0;
        };
    }

    /** The tones as independent noise. Signs that were chosen to fit a ray have to be paid for. */
    private double logLikelihoodOfNoRay(int antenna) {
        Band band = filters[antenna].band;
        double meanNoise = band.meanVariance();
        double sum = mode == PhaseMode.MODULO_PI ? band.count * Math.log(2) : 0;
        double product = 1;
        for (int k = 0; k < band.count; k++) {
            double share = Math.min(0.9, noiseScale[antenna] * meanNoise);
            double variance = 1 - share + share * band.variance[k] / meanNoise;
            sum -= (band.real[k] * band.real[k] + band.imag[k] * band.imag[k]) / variance;
            product *= variance;
        }
        return sum - Math.log(product);
    }
}
