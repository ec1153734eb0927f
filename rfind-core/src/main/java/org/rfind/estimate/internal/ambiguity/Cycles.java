package org.rfind.estimate.internal.ambiguity;

import org.rfind.internal.math.IndexSort;
import org.rfind.internal.math.LogWeights;

/** The paths that one antenna's tones allow, one for each carrier cycle, with their probabilities. */
public final class Cycles {
    public static final int MOST = 256;

    public final double[] pathM = new double[MOST];
    public final double[] varianceM2 = new double[MOST];
    /** The direct ray's amplitude, where the sweep's power is 1. */
    public final double[] amplitude = new double[MOST];
    /** Logs until {@link #normalize}. */
    public final double[] probability = new double[MOST];
    /** After {@link #normalize}, the cycles from the likeliest down. */
    public final int[] rank = new int[MOST];

    public int count;
    /** The probability that the tones hold a direct ray at all, rather than noise or diffuse echoes. */
    public double hasRay;
    /** The path over all cycles. */
    public double meanM;

    public double spreadM2;

    private final double[] negated = new double[MOST];

    public void add(double path, double variance, double rayAmplitude, double logLikelihood) {
        if (count < MOST && Double.isFinite(path + variance + logLikelihood)) {
            pathM[count] = path;
            varianceM2[count] = variance;
            amplitude[count] = rayAmplitude;
            probability[count++] = logLikelihood;
        }
    }

    /** Returns the log of the likelihoods' sum. */
    public double normalize() {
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

    public int best() {
        return rank[0];
    }

    /** The probability of the {@code n} likeliest. */
    public double massOfBest(int n) {
        double mass = 0;
        for (int i = 0; i < Math.min(n, count); i++) {
            mass += probability[rank[i]];
        }
        return mass;
    }
}
