package org.rfind.estimate.internal.channel;

import java.util.stream.Stream;
import org.rfind.PhaseMode;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.internal.math.LogWeights;

/** M14: the likelihood of a trial path at one antenna on its own, over all guesses at its near echoes. */
public final class AntennaLikelihood {
    /** What a trial path's ray says of the true path. */
    public static final class Refinement {
        private double shiftM;
        private double varianceM2;
        private double amplitude;

        /** What to add to the trial path. */
        public double shiftM() {
            return shiftM;
        }

        /** Of the shifted path, if its cycle is the right one. */
        public double varianceM2() {
            return varianceM2;
        }

        /** The ray's, where the sweep's power is 1. */
        public double amplitude() {
            return amplitude;
        }
    }

    private final PhaseMode mode;
    private final FlatFilters filters = new FlatFilters();
    private final EchoPower[] power = {new EchoPower()};
    private final WhiteningFilter[] filter = new WhiteningFilter[1];
    private final Match[] match = {new Match()};
    /** Which antenna it is matters only between antennas. */
    private final int[] anyAntenna = {0};

    private final AntennaBlocks blocks;
    private final int guesses;
    private final double logTotalWeight;
    private final double[] logConstant;
    private final double[] scale;
    private final double[] logLikelihood;
    private final double[] probability;

    public AntennaLikelihood(Geometry geometry) {
        mode = geometry.phaseMode;
        NearEchoes[] near = NearEchoes.alone(geometry).toArray(NearEchoes[]::new);
        blocks = new AntennaBlocks(near, 1);
        guesses = near.length;
        logTotalWeight = LogWeights.sum(
                Stream.of(near).mapToDouble(NearEchoes::logWeight).toArray(), guesses);
        logConstant = new double[guesses];
        scale = new double[guesses];
        logLikelihood = new double[guesses];
        probability = new double[guesses];
    }

    /** Prepares it for trial paths near one peak of the band's profile. */
    public void build(Band band, double peakM, double calibrationEchoPower) {
        power[0].setTo(band, peakM, calibrationEchoPower);
        filter[0] = filters.of(band, power[0]);
        blocks.build(filter, power, anyAntenna, 1);
        double logNoiseDeterminant = filter[0].logDeterminant();
        for (int g = 0; g < guesses; g++) {
            logConstant[g] = blocks.guess(g).logWeight() - logNoiseDeterminant - Math.log(blocks.determinant(g));
        }
    }

    /** Returns the log of Λ(d), for the band that it was built for. */
    public double evaluate(Band band, double pathM, Refinement into) {
        filter[0].match(band, pathM, match[0]);
        // With one antenna, its block is all of J, and a guess is a lane.
        blocks.fit(match);
        int freedom = band.count() - 1;
        for (int g = 0; g < guesses; g++) {
            scale[g] = RayLikelihood.scale(blocks.misfit(g), freedom);
            logLikelihood[g] = RayLikelihood.logLikelihood(logConstant[g], scale[g], freedom);
        }
        double logMean = LogWeights.normalize(logLikelihood, guesses, probability) - logTotalWeight;
        double re = 0;
        double im = 0;
        double meanSquare = 0;
        for (int g = 0; g < guesses; g++) {
            double rayReal = blocks.rayReal(g);
            double rayImag = blocks.rayImag(g);
            re += probability[g] * rayReal;
            im += probability[g] * rayImag;
            meanSquare += probability[g] * (scale[g] * blocks.rayVariance(g) + rayReal * rayReal + rayImag * rayImag);
        }
        double wavenumber = band.meanWavenumber();
        double rayPower = DirectRay.power(re, im);
        double hidden = Priors.HIDDEN_ECHO_SHARE * power[0].echoes();
        into.amplitude = Math.sqrt(rayPower);
        into.shiftM = DirectRay.shiftM(mode, re, im, wavenumber);
        into.varianceM2 = (Math.max(0, meanSquare - rayPower) + hidden) / (2 * rayPower * wavenumber * wavenumber);
        return logMean + DirectRay.logPrior(rayPower);
    }

    /** The log of Λ₀ of M16: the tones as independent noise. Signs that were chosen to fit a ray have to be paid for. */
    public double evaluateNoRay(Band band) {
        double meanNoise = band.meanVariance();
        double share = Math.min(Priors.NO_RAY_NOISE_SHARE, meanNoise);
        double sum = mode == PhaseMode.MODULO_PI ? band.count() * Math.log(2) : 0;
        double product = 1;
        for (int k = 0; k < band.count(); k++) {
            double variance = 1 - share + share * band.variance[k] / meanNoise;
            sum -= (band.real[k] * band.real[k] + band.imag[k] * band.imag[k]) / variance;
            product *= variance;
        }
        return sum - Math.log(product);
    }
}
