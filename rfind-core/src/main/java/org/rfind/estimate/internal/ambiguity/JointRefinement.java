package org.rfind.estimate.internal.ambiguity;

import java.util.Arrays;
import java.util.stream.Stream;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.internal.channel.AmplitudeLikelihood;
import org.rfind.estimate.internal.channel.FloorAndCeiling;
import org.rfind.estimate.internal.channel.LateEchoes;
import org.rfind.estimate.internal.channel.NearEchoes;
import org.rfind.estimate.internal.channel.RayLikelihood;
import org.rfind.estimate.internal.channel.WhiteningFilter;
import org.rfind.estimate.internal.position.GaussianMixture;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.PositionFit;
import org.rfind.estimate.internal.position.PositionPrior;
import org.rfind.internal.math.LogWeights;

/**
 * Looks again at the likeliest places with all their antennas at once, and with the late echoes' delays learnt from the
 * sweep. It shares their probability out anew, and gives each a better position and covariance.
 */
public final class JointRefinement {
    private static final int MOST_PLACES = 8;
    private static final double NEGLIGIBLE = 2e-4;

    /** The echoes were learnt behind the best place's paths, and say nothing of paths further from those than this. */
    private static final double NEARBY_M = 0.9;

    /** What is left of calibration's and the antennas' own errors of phase, as a path, at each antenna. */
    private static final double FLOOR_M = 0.0005;

    /** Gives the two guesses with mirrors about as much weight as the six of each other kind. */
    private static final double LOG_MIRROR_WEIGHT = 1.4;

    private static final double STRAY_SIGMAS = 2.5;

    private final Geometry geometry;
    private final CycleFinder finder;
    private final AmbiguityResolver search;
    private final PositionFit fit;
    private final PositionPrior prior;
    private final LateEchoes late = new LateEchoes();
    private final FloorAndCeiling mirrors;
    private final RayLikelihood[] models;
    private final int[] antennas;
    private final int[] slots = new int[MOST_PLACES];
    private final double[] logWeight = new double[MOST_PLACES];
    private final WhiteningFilter.Match[] match;
    private final double[] modelWeight;
    private final double[][][] modelCovariance;
    private final AmplitudeLikelihood[] amplitudes;
    private final double[] meanReal;
    private final double[] meanImag;
    private final double[] across;
    private final double[][] covariance;
    private int count;
    private double calibrationEchoPower;

    public JointRefinement(Geometry geometry, CycleFinder finder, AmbiguityResolver search, PositionFit fit) {
        this.geometry = geometry;
        this.finder = finder;
        this.search = search;
        this.fit = fit;
        int n = geometry.antennas;
        prior = new PositionPrior(geometry);
        mirrors = new FloorAndCeiling(geometry);

        models = Stream.of(NearEchoes.Kind.values())
                .filter(kind -> kind == NearEchoes.Kind.MIRRORED
                        ? mirrors.arePossible()
                        : kind == NearEchoes.Kind.SCATTERED || n > 1)
                .flatMap(NearEchoes::guesses)
                .map(near -> new RayLikelihood(near, geometry, n))
                .toArray(RayLikelihood[]::new);
        antennas = new int[n];
        match = Stream.generate(WhiteningFilter.Match::new).limit(n).toArray(WhiteningFilter.Match[]::new);
        modelWeight = new double[models.length];
        modelCovariance = new double[models.length][n][n];
        amplitudes = Stream.generate(() -> new AmplitudeLikelihood(geometry))
                .limit(models.length)
                .toArray(AmplitudeLikelihood[]::new);
        meanReal = new double[n];
        meanImag = new double[n];
        across = new double[n];
        covariance = new double[n][n];
    }

    /** Takes the search's normalized places, and leaves them normalized. */
    public void refine(SweepBuffer sweep) {
        GaussianMixture places = search.places;
        int[] best = search.chosen[places.rank[0]];
        build(sweep, best);
        int group = 0;
        double mass = 0;
        for (int i = 0; i < places.count && group < MOST_PLACES; i++) {
            int slot = places.rank[i];
            if (places.weight[slot] > NEGLIGIBLE * places.weight[places.rank[0]] && isNear(search.chosen[slot], best)) {
                mass += places.weight[slot];
                slots[group] = slot;

                logWeight[group] = refinePlace(slot, sweep);
                group++;
            }
        }
        if (Double.isFinite(LogWeights.normalize(logWeight, group))) {
            for (int i = 0; i < group; i++) {
                places.weight[slots[i]] = mass * logWeight[i];
            }
            places.sort();
        }
    }

    private void build(SweepBuffer sweep, int[] best) {
        count = 0;
        for (int a = 0; a < geometry.antennas; a++) {
            if (best[a] != AmbiguityResolver.LEFT_OUT) {
                antennas[count++] = a;
            }
        }
        late.restart(finder.filters[antennas[0]].band);

        for (int i = 0; i < count; i++) {
            int a = antennas[i];
            WhiteningFilter filter = finder.filters[a];
            double pathM = finder.cycles[a].pathM[best[a]];
            filter.echoPower = finder.echoPower(a, pathM, sweep.antenna(a).calibrationEchoPower());
            late.learn(filter.band, pathM, Math.copySign(filter.rayAmplitude, filter.band.sumReal));
        }
        for (int i = 0; i < count; i++) {
            WhiteningFilter filter = finder.filters[antennas[i]];
            filter.build(late, filter.echoPower, finder.noiseScale[antennas[i]]);
        }
        calibrationEchoPower = sweep.antenna(antennas[0]).calibrationEchoPower();
        buildModels(false);
    }

    /** Those with mirrors depend on the place, and so are built for each. */
    private void buildModels(boolean withMirrors) {
        for (int m = 0; m < models.length; m++) {
            if ((models[m].mirrors > 0) == withMirrors) {
                models[m].build(finder.filters, antennas, count);
                models[m].rayCovariance(modelCovariance[m]);
                amplitudes[m].build(finder.filters, antennas, count, modelCovariance[m], calibrationEchoPower);
            }
        }
    }

    private boolean isNear(int[] chosen, int[] best) {
        for (int a = 0; a < geometry.antennas; a++) {
            boolean out = chosen[a] == AmbiguityResolver.LEFT_OUT;
            if (out != (best[a] == AmbiguityResolver.LEFT_OUT)
                    || (!out
                            && Math.abs(finder.cycles[a].pathM[chosen[a]] - finder.cycles[a].pathM[best[a]])
                                    > NEARBY_M)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the place's log weight. */
    private double refinePlace(int slot, SweepBuffer sweep) {
        int[] chosen = search.chosen[slot];
        for (int i = 0; i < count; i++) {
            finder.filters[antennas[i]].match(finder.cycles[antennas[i]].pathM[chosen[antennas[i]]], match[i]);
            mirrors.aim(antennas[i], search.places.positionM[slot]);
            finder.filters[antennas[i]].matchMirrors(mirrors, match[i]);
            alignSign(match[i]);
        }
        buildModels(true);
        for (int m = 0; m < models.length; m++) {
            modelWeight[m] = models[m].evaluate(match) + (models[m].mirrors > 0 ? LOG_MIRROR_WEIGHT : 0);
            modelWeight[m] +=
                    amplitudes[m].logLikelihood(finder.filters, antennas, models[m], search.places.positionM[slot]);
        }
        double weight = LogWeights.normalize(modelWeight, models.length);
        averageRays();

        for (int i = 0; i < count; i++) {
            int a = antennas[i];
            double power = Math.max(1e-4, meanReal[i] * meanReal[i] + meanImag[i] * meanImag[i]);
            double wavenumber = finder.filters[a].band.meanWavenumber();
            weight += CycleFinder.logAmplitudePrior(power);
            fit.pathM[a] = finder.cycles[a].pathM[chosen[a]] + finder.shiftM(meanReal[i], meanImag[i], wavenumber);
            across[i] = 1 / (Math.sqrt(power) * wavenumber);
        }
        for (int i = 0; i < count; i++) {
            covariance[i][i] += CycleFinder.HIDDEN_ECHO_SHARE * finder.filters[antennas[i]].echoPower / 2;
            for (int j = 0; j < count; j++) {
                covariance[i][j] *= across[i] * across[j];
            }
            covariance[i][i] += FLOOR_M * FLOOR_M + sweep.antenna(antennas[i]).pathVarianceM2();
        }
        GaussianMixture places = search.places;
        fit.solveCorrelated(places.positionM[slot], antennas, count, covariance);
        if (count > geometry.dimensions + 1) {
            distrustStrays();
            fit.solveCorrelated(fit.positionM, antennas, count, covariance);
        }
        if (!Double.isFinite(weight + fit.logEvidence)) {
            return Double.NEGATIVE_INFINITY;
        }
        System.arraycopy(fit.positionM, 0, places.positionM[slot], 0, 3);
        System.arraycopy(fit.covarianceM2, 0, places.covarianceM2[slot], 0, 9);
        search.chiSquare[slot] = fit.chiSquare;
        return weight + fit.logEvidence + prior.logDensity(fit.positionM);
    }

    /**
     * Echoes' errors have heavier tails than a Gaussian. With antennas to spare, one whose path the others contradict gets
     * the variance that explains it.
     */
    private void distrustStrays() {
        for (int i = 0; i < count; i++) {
            double strayM = fit.strayM(i);
            covariance[i][i] += Math.max(0, strayM * strayM - STRAY_SIGMAS * STRAY_SIGMAS * fit.strayVarianceM2(i)) / 2;
        }
    }

    /** Where phase is known only modulo π, a ray may come out negative, and the echoes that it shares with it. */
    private static void alignSign(WhiteningFilter.Match match) {
        double sign = match.real[WhiteningFilter.TAPS] < 0 ? -1 : 1;
        for (int column = 0; column < match.real.length; column++) {
            match.real[column] *= sign;
            match.imag[column] *= sign;
        }
    }

    /** The rays' mean over the guesses, and the covariance of their imaginary parts, which is what moves a path. */
    private void averageRays() {
        for (int i = 0; i < count; i++) {
            meanReal[i] = 0;
            meanImag[i] = 0;
            Arrays.fill(covariance[i], 0);
            for (int m = 0; m < models.length; m++) {
                meanReal[i] += modelWeight[m] * models[m].rayReal[i];
                meanImag[i] += modelWeight[m] * models[m].rayImag[i];
            }
        }
        for (int m = 0; m < models.length; m++) {
            if (modelWeight[m] < 0.005) {
                continue;
            }

            for (int i = 0; i < count; i++) {
                for (int j = 0; j < count; j++) {
                    double apart = (models[m].rayImag[i] - meanImag[i]) * (models[m].rayImag[j] - meanImag[j]);
                    covariance[i][j] += modelWeight[m] * (models[m].scale * modelCovariance[m][i][j] / 2 + apart);
                }
            }
        }
    }
}
