package org.rfind.estimate.internal.channel;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.Paths;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.internal.math.LogWeights;

/**
 * The likelihood of a trial path at each of several antennas at once, over all guesses at the near echoes (Λ of M22), and the
 * refined paths with their covariance (M23). The late echoes' delays are learnt from the sweep.
 */
public final class JointLikelihood {
    /** A guess that is less likely is left out of the covariance. */
    private static final double NEGLIGIBLE_GUESS_PROBABILITY = 0.005;

    /** A guess whose term of Λ is surely this far below another's, in the log, is left out of everything. */
    private static final double NEGLIGIBLE_GUESS_LOG = 6;

    /** H of M21 is at most 1 + h, and this is the log of that. */
    private static final double MOST_AMPLITUDE_LOG = Math.log1p(Priors.SHADED_LIKELIHOOD_RATIO);

    /** A fix from fewer antennas is quick as it is, so each keeps its exact C. */
    private static final int FEWEST_TO_BORROW = 3;

    /** One guess at the near echoes, and what it makes of the rays. */
    private static final class Guess {
        final RayLikelihood likelihood;
        final Rays rays;
        final double[][] rayCovariance;

        Guess(AntennaBlocks blocks, int index, int antennas) {
            likelihood = new RayLikelihood(blocks, index, antennas);
            rays = new Rays(antennas);
            rayCovariance = new double[antennas][antennas];
        }
    }

    private final Geometry geometry;
    private final LateEchoes late = new LateEchoes();
    private final FloorAndCeiling mirrors;
    private final boolean hasMirrors;
    private final AntennaBlocks blocks;
    private final AmplitudeLikelihood amplitudes;
    private final Guess[] guesses;
    private final double[] logLikelihood;
    private final double[] probability;

    /** The antennas that it was built for. The arrays below are in their order. */
    private final int[] antennas;

    private final Band[] bands;
    private final EchoPower[] powers;
    private final WhiteningFilter[] filters;
    private final double[] ownVarianceM2;
    private final Match[] matches;
    private final double[] gains;
    private final Rays mean;
    private final double[][] imagCovariance;
    private final double[] metresPerImag;
    private int count;
    private boolean comparesAmplitudes;
    private double calibrationEchoPower;

    public JointLikelihood(Geometry geometry) {
        this.geometry = geometry;
        int n = geometry.antennas;
        mirrors = new FloorAndCeiling(geometry);
        hasMirrors = mirrors.arePossible();
        NearEchoes[] near = NearEchoes.joint(geometry, hasMirrors).toArray(NearEchoes[]::new);
        blocks = new AntennaBlocks(near, n);
        amplitudes = new AmplitudeLikelihood(n);
        guesses = IntStream.range(0, near.length)
                .mapToObj(index -> new Guess(blocks, index, n))
                .toArray(Guess[]::new);
        logLikelihood = new double[guesses.length];
        probability = new double[guesses.length];
        antennas = new int[n];
        bands = new Band[n];
        powers = Stream.generate(EchoPower::new).limit(n).toArray(EchoPower[]::new);
        filters = Stream.generate(WhiteningFilter::new).limit(n).toArray(WhiteningFilter[]::new);
        ownVarianceM2 = new double[n];
        matches = Stream.generate(Match::new).limit(n).toArray(Match[]::new);
        gains = new double[n];
        mean = new Rays(n);
        imagCovariance = new double[n][n];
        metresPerImag = new double[n];
    }

    /**
     * Prepares it for trial paths near these. Both arrays are by antenna, and a path of NaN leaves its antenna out. The bands must
     * stay as they are while it is used.
     */
    public void build(SweepBuffer sweep, Band[] allBands, double[] pathsM) {
        count = 0;
        for (int a = 0; a < geometry.antennas; a++) {
            if (!Double.isNaN(pathsM[a])) {
                bands[count] = allBands[a];
                antennas[count++] = a;
            }
        }
        late.restart(bands[0]);
        boolean calibrated = true;
        for (int i = 0; i < count; i++) {
            Tones tones = sweep.antenna(antennas[i]);
            calibrated &= tones.isCalibrated();
            ownVarianceM2[i] = Priors.ANTENNA_SIGMA_M * Priors.ANTENNA_SIGMA_M
                    + tones.pathVarianceM2()
                    + bands[i].motionVarianceM2();
            powers[i].setTo(bands[i], pathsM[antennas[i]], tones.calibrationEchoPower());
            late.learn(bands[i], pathsM[antennas[i]], powers[i].signedRayAmplitude());
        }
        for (int i = 0; i < count; i++) {
            boolean borrowed = false;
            for (int j = 0; j < i && !borrowed && count >= FEWEST_TO_BORROW; j++) {
                borrowed = filters[i].borrow(filters[j], bands[i], powers[i]);
            }
            if (!borrowed) {
                filters[i].build(bands[i], late.covariance(bands[i]), powers[i]);
            }
        }
        // Without a calibration the antennas' gains are unknown.
        comparesAmplitudes = calibrated && count > 1;
        calibrationEchoPower = sweep.antenna(antennas[0]).calibrationEchoPower();
        blocks.build(filters, powers, antennas, count);
        blocks.invert();
        for (Guess guess : guesses) {
            guess.likelihood.build(filters, powers, antennas, count);
        }
    }

    /**
     * Returns the log of Λ for trial paths, by antenna, that meet near a place.
     *
     * @param expectedLogs by antenna, the log of the amplitude that a ray from there should have
     * @param into has the refined paths and their covariance added
     */
    public double evaluate(double[] pathsM, double[] positionM, double[] expectedLogs, Paths into) {
        for (int i = 0; i < count; i++) {
            int a = antennas[i];
            if (hasMirrors) {
                filters[i].aimMirrors(bands[i], powers[i].rayAmplitude(), mirrors, a, positionM);
            }
            filters[i].match(bands[i], pathsM[a], matches[i]);
            matches[i].makeRayPositive();
            gains[i] = bands[i].rms() * Math.exp(-expectedLogs[a]);
        }
        weighGuesses();
        double logSum = LogWeights.normalize(logLikelihood, guesses.length, probability);
        averageRays(guesses, probability, mean, imagCovariance);
        addPaths(pathsM, mean, imagCovariance, into);
        for (int i = 0; i < count; i++) {
            logSum += DirectRay.logPrior(DirectRay.power(mean.real[i], mean.imag[i]));
        }
        return logSum;
    }

    /** Writes, by antenna, the log of each ray's amplitude at the last evaluation, in the channel's own unit, or NaN for none. */
    public void rayLogs(double[] into) {
        Arrays.fill(into, Double.NaN);
        for (int i = 0; i < count; i++) {
            into[antennas[i]] = Math.log(Math.sqrt(DirectRay.power(mean.real[i], mean.imag[i])) * bands[i].rms());
        }
    }

    /** Writes the log of each guess's term of Λ at the paths that were matched, and the rays of those that count. */
    private void weighGuesses() {
        blocks.fit(matches);
        blocks.solve(filters);
        int likeliest = 0;
        for (int g = 0; g < guesses.length; g++) {
            logLikelihood[g] = guesses[g].likelihood.evaluate(filters, matches)
                    + blocks.guess(g).logWeight();
            likeliest = logLikelihood[g] > logLikelihood[likeliest] ? g : likeliest;
        }
        double top = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < guesses.length; i++) {
            int g = (likeliest + i) % guesses.length;
            if (logLikelihood[g] + MOST_AMPLITUDE_LOG < top - NEGLIGIBLE_GUESS_LOG) {
                logLikelihood[g] = Double.NEGATIVE_INFINITY;
                continue;
            }
            Guess guess = guesses[g];
            guess.likelihood.raysInto(guess.rays, guess.rayCovariance);
            if (comparesAmplitudes) {
                amplitudes.build(powers, count, guess.rayCovariance, calibrationEchoPower);
                logLikelihood[g] += amplitudes.evaluate(guess.rays, gains);
            }
            top = Math.max(top, logLikelihood[g]);
        }
    }

    /** The rays' mean over the guesses, and the covariance of their imaginary parts, which is what moves a path. */
    private void averageRays(Guess[] all, double[] weights, Rays meanInto, double[][] covarianceInto) {
        for (int i = 0; i < count; i++) {
            meanInto.real[i] = 0;
            meanInto.imag[i] = 0;
            Arrays.fill(covarianceInto[i], 0);
            for (int g = 0; g < all.length; g++) {
                // The rays of a guess that was left out are stale.
                if (weights[g] != 0) {
                    meanInto.real[i] += weights[g] * all[g].rays.real[i];
                    meanInto.imag[i] += weights[g] * all[g].rays.imag[i];
                }
            }
        }
        for (int g = 0; g < all.length; g++) {
            Rays rays = all[g].rays;
            for (int i = 0; i < count && !(weights[g] < NEGLIGIBLE_GUESS_PROBABILITY); i++) {
                for (int j = 0; j < count; j++) {
                    double apart = (rays.imag[i] - meanInto.imag[i]) * (rays.imag[j] - meanInto.imag[j]);
                    covarianceInto[i][j] += weights[g] * (rays.scale * all[g].rayCovariance[i][j] / 2 + apart);
                }
            }
        }
    }

    /** M23. */
    private void addPaths(double[] trialM, Rays rays, double[][] covariance, Paths into) {
        for (int i = 0; i < count; i++) {
            double wavenumber = bands[i].meanWavenumber();
            metresPerImag[i] = 1 / (Math.sqrt(DirectRay.power(rays.real[i], rays.imag[i])) * wavenumber);
            double shiftM = DirectRay.shiftM(geometry.phaseMode, rays.real[i], rays.imag[i], wavenumber);
            double own = covariance[i][i] + Priors.HIDDEN_ECHO_SHARE * powers[i].echoes() / 2;
            into.add(
                    antennas[i],
                    trialM[antennas[i]] + shiftM,
                    own * metresPerImag[i] * metresPerImag[i] + ownVarianceM2[i]);
            for (int j = 0; j < i; j++) {
                into.setCovariance(antennas[i], antennas[j], covariance[i][j] * metresPerImag[i] * metresPerImag[j]);
            }
        }
    }
}
