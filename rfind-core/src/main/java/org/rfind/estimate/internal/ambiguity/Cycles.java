package org.rfind.estimate.internal.ambiguity;

import org.rfind.internal.math.IndexSort;
import org.rfind.internal.math.LogWeights;

/**
 * The paths that one antenna's tones allow, one for each carrier cycle, with their probabilities (M15). Add them, {@link
 * #normalize} them, and then read them.
 */
public final class Cycles {

    /** Room for 84 m of path at one cycle in each wavelength. */
    static final int MOST = 256;

    private final double[] pathM = new double[MOST];
    private final double[] varianceM2 = new double[MOST];
    private final double[] amplitude = new double[MOST];
    private final double[] logWeight = new double[MOST];
    private final double[] probability = new double[MOST];
    private final int[] rank = new int[MOST];
    private final double[] scratch = new double[MOST];
    private int count;
    private double rayProbability;
    private double meanM;
    private double spreadM2;
    private double meanWavenumber;
    private double spanHz;

    /** Empties it, for the cycles of a band with this mean wavenumber and this width. */
    public void reset(double bandMeanWavenumber, double bandSpanHz) {
        count = 0;
        meanWavenumber = bandMeanWavenumber;
        spanHz = bandSpanHz;
    }

    /** One that has no weight, or that there is no room for, is dropped. */
    public void add(double cyclePathM, double cycleVarianceM2, double rayAmplitude, double cycleLogWeight) {
        if (count < MOST && Double.isFinite(cyclePathM + cycleVarianceM2 + cycleLogWeight)) {
            pathM[count] = cyclePathM;
            varianceM2[count] = cycleVarianceM2;
            amplitude[count] = rayAmplitude;
            logWeight[count++] = cycleLogWeight;
        }
    }

    /** Returns the log of the weights' sum. */
    public double normalize() {
        double logTotal = LogWeights.normalize(logWeight, count, probability);
        meanM = 0;
        spreadM2 = 0;
        for (int i = 0; i < count; i++) {
            meanM += probability[i] * pathM[i];
        }
        for (int i = 0; i < count; i++) {
            spreadM2 += probability[i] * (varianceM2[i] + (pathM[i] - meanM) * (pathM[i] - meanM));
        }
        IndexSort.sortFalling(probability, rank, count, scratch);
        return logTotal;
    }

    /** q of M16: the probability that the tones hold a direct ray at all, rather than noise or echoes alone. */
    public double rayProbability() {
        return rayProbability;
    }

    public void setRayProbability(double value) {
        rayProbability = value;
    }

    public int count() {
        return count;
    }

    public double pathM(int cycle) {
        return pathM[cycle];
    }

    /** If that cycle is the right one. */
    public double varianceM2(int cycle) {
        return varianceM2[cycle];
    }

    /** The direct ray's, in the channel's own unit. */
    public double amplitude(int cycle) {
        return amplitude[cycle];
    }

    /** If there is a direct ray. */
    public double probability(int cycle) {
        return probability[cycle];
    }

    /** The likeliest cycle for 0, the next for 1, and so on. */
    public int ranked(int index) {
        return rank[index];
    }

    public int best() {
        return rank[0];
    }

    /** The probability of those that {@link AmbiguityResolver} tries. Where it is low, the cycles are too many to list. */
    public double listedProbability() {
        double mass = 0;
        for (int i = 0; i < Math.min(AmbiguityResolver.SEED_CYCLES, count); i++) {
            mass += probability[rank[i]];
        }
        return mass;
    }

    /** The path's mean over all cycles. */
    public double meanM() {
        return meanM;
    }

    /** Its variance over all cycles. */
    public double spreadM2() {
        return spreadM2;
    }

    public double meanWavenumber() {
        return meanWavenumber;
    }

    public double spanHz() {
        return spanHz;
    }

    double largestLogWeight() {
        return LogWeights.max(logWeight, count);
    }
}
