package org.rfind.estimate;

import org.rfind.internal.math.LogWeights;

/** The paths that one antenna's tones allow, one for each carrier cycle, with their probabilities. */
final class Cycles {
    static final int MOST = 256;

    final double[] pathM = new double[MOST];
    final double[] varianceM2 = new double[MOST];
    /** The direct ray's amplitude, where the sweep's power is 1. */
    final double[] amplitude = new double[MOST];
    /** Logs until {@link #normalize}. */
    final double[] probability = new double[MOST];
    /** After {@link #normalize}, the cycles from the likeliest down. */
    final int[] rank = new int[MOST];

    int count;
    /** The probability that the tones hold a direct ray at all, rather than noise or diffuse echoes. */
    double hasRay;
    /** The path over all cycles. */
    double meanM;

    double spreadM2;

    private final double[] negated = new double[MOST];

    void add(double path, double variance, double rayAmplitude, double logLikelihood) {
        if (count < MOST && Double.isFinite(path + variance + logLikelihood)) {
            pathM[count] = path;
            varianceM2[count] = variance;
            amplitude[count] = rayAmplitude;
            probability[count++] = logLikelihood;
        }
    }

    /** Returns the log of the likelihoods' sum. */
    double normalize() {
        double logTotal = LogWeights.normalize(probability, count);
        meanM = 0;
        spreadM2 = 0;
        for (int i = 0; i < count; i++) {
            meanM += probability[i] * pathM[i];
            negated[i] = -probability[i];
        }
        for (int i = 0; i < count; i++) {
            spreadM2 += probability[i] * (varianceM2[i] + (pathM[i] - meanM) * (pathM[i] - meanM));
        }
        IndexSort.sort(negated, rank, count);
        return logTotal;
    }

    int best() {
        return rank[0];
    }

    /** The probability of the {@code n} likeliest. */
    double massOfBest(int n) {
        double mass = 0;
        for (int i = 0; i < Math.min(n, count); i++) {
            mass += probability[rank[i]];
        }
        return mass;
    }
}
