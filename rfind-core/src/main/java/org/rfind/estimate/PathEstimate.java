package org.rfind.estimate;

import java.util.Objects;
import org.rfind.BadInputException;
import org.rfind.Status;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/**
 * The caller's result for one path, which an estimator overwrites. Besides the answer it can hold candidates: the paths that
 * the antenna's tones allow, which {@link Estimators#resolvingJointly} chooses among. It serves one thread.
 */
public final class PathEstimate {
    /** The most candidates that are kept. */
    public static final int MAX_CANDIDATES = 32;

    /** Probabilities that were normalized may add up to this, by rounding. */
    private static final double MOST_TOTAL_PROBABILITY = 1 + 1e-6;

    private final double[] candidatePathM = new double[MAX_CANDIDATES];
    private final double[] candidateSigmaM = new double[MAX_CANDIDATES];
    private final double[] candidateProbability = new double[MAX_CANDIDATES];
    private int candidates;
    private double offeredProbability;
    private double pathM = Double.NaN;
    private double sigmaM = Double.NaN;
    private double confidence;
    private Status status = Status.NO_FIX;

    /** Starts as {@link Status#NO_FIX}. */
    public PathEstimate() {}

    /** Forgets the answer and the candidates. */
    public void clear() {
        candidates = 0;
        offeredProbability = 0;
        set(Double.NaN, Double.NaN, 0, Status.NO_FIX);
    }

    /** Sets the answer, and leaves the candidates as they are. */
    public void set(double pathM, double sigmaM, double confidence, Status status) {
        this.pathM = pathM;
        this.sigmaM = sigmaM;
        this.confidence = confidence;
        this.status = status;
    }

    /**
     * Offers a path that the tag could have, usually one for each carrier cycle and the answer's own among them. They may come in
     * any order. Past {@link #MAX_CANDIDATES}, the least likely is dropped.
     *
     * @param sigmaM its error if it is the right one, without the tag's own phase, which all antennas share;
     *     it includes any {@link Tones#pathVarianceM2}
     * @param probability that it is the right one; what all candidates leave of 1 is the chance that none is
     * @throws BadInputException for a number that is not finite, a negative sigma, or probabilities that add up to more than 1
     */
    public void addCandidate(double pathM, double sigmaM, double probability) {
        Checks.finite("a candidate's path", pathM);
        Checks.atLeast("a candidate's sigma", sigmaM, 0);
        Checks.between("a candidate's probability", probability, 0, 1);
        Checks.require(
                offeredProbability + probability <= MOST_TOTAL_PROBABILITY,
                "the candidates' probabilities add up to more than 1; normalize them, and clear the result before each path");
        offeredProbability += probability;
        int at = candidates;
        candidates = Math.min(MAX_CANDIDATES, candidates + 1);
        for (; at > 0 && candidateProbability[at - 1] < probability; at--) {
            store(at, candidatePathM[at - 1], candidateSigmaM[at - 1], candidateProbability[at - 1]);
        }
        store(at, pathM, sigmaM, probability);
    }

    /** The whole way, from the transmit antenna to the tag and on to the receive antenna. */
    public double pathM() {
        return pathM;
    }

    public double sigmaM() {
        return sigmaM;
    }

    /** The probability that the carrier cycle is right. */
    public double confidence() {
        return confidence;
    }

    public Status status() {
        return status;
    }

    /** The candidates are numbered from 0, the likeliest first. */
    public int candidateCount() {
        return candidates;
    }

    public double candidatePathM(int candidate) {
        return candidatePathM[Objects.checkIndex(candidate, candidates)];
    }

    public double candidateSigmaM(int candidate) {
        return candidateSigmaM[Objects.checkIndex(candidate, candidates)];
    }

    public double candidateProbability(int candidate) {
        return candidateProbability[Objects.checkIndex(candidate, candidates)];
    }

    @Override
    public String toString() {
        return Text.fixed(pathM, 4) + " ± " + Text.fixed(sigmaM, 4) + " m " + status;
    }

    private void store(int slot, double path, double sigma, double probability) {
        if (slot < MAX_CANDIDATES) {
            candidatePathM[slot] = path;
            candidateSigmaM[slot] = sigma;
            candidateProbability[slot] = probability;
        }
    }
}
