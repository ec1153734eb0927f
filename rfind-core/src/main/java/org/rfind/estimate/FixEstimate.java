package org.rfind.estimate;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rfind.LeftOut;
import org.rfind.Limits;
import org.rfind.Status;
import org.rfind.Vec3;
import org.rfind.internal.Checks;

/**
 * The caller's result for one position, which an estimator overwrites. Besides the answer it can hold the places that
 * other carrier cycles would give, which a tracker weighs over time. It serves one thread; only {@link #copy} allocates.
 */
public final class FixEstimate {
    /** The most hypotheses that are kept. */
    public static final int MAX_HYPOTHESES = 12;

    /** Position, covariance and probability. The answer comes first, then each hypothesis. */
    private static final int STRIDE = 13;

    private final double[] values = new double[STRIDE * (1 + MAX_HYPOTHESES)];
    private final @Nullable LeftOut[] leftOut = new LeftOut[Limits.MAX_ANTENNAS];
    private final boolean[] agrees = new boolean[MAX_HYPOTHESES];
    private final double[] straySigmas = new double[Limits.MAX_ANTENNAS];
    private Status status = Status.NO_FIX;
    private int hypotheses;
    private boolean shadowed;

    /** Starts as {@link Status#NO_FIX}. */
    public FixEstimate() {
        clear();
    }

    public void clear() {
        Arrays.fill(values, 0, STRIDE - 1, Double.NaN);
        values[STRIDE - 1] = 0;
        Arrays.fill(leftOut, null);
        Arrays.fill(straySigmas, Double.NaN);
        shadowed = false;
        status = Status.NO_FIX;
        hypotheses = 0;
    }

    /** Sets the answer, from copies of x, y, z and of nine covariances, row by row. */
    public void set(double[] positionM, double[] covarianceM2, double confidence, Status status) {
        store(0, positionM, covarianceM2, confidence);
        this.status = status;
    }

    /**
     * Adds a place that the tag could be, the likeliest first, with its covariance if its cycles are the right ones.
     * Those past {@link #MAX_HYPOTHESES} are dropped.
     */
    public void addHypothesis(double[] positionM, double[] covarianceM2, double probability) {
        append(positionM, covarianceM2, probability, false);
    }

    /**
     * As {@link #addHypothesis}, for one that is the answer in all but detail, such as the same cycles with an antenna fewer. The
     * confidence already counts it, so it is no {@linkplain #isRival rival}.
     */
    public void addAgreeingHypothesis(double[] positionM, double[] covarianceM2, double probability) {
        append(positionM, covarianceM2, probability, true);
    }

    public void leaveOut(int antenna, LeftOut reason) {
        leftOut[antenna] = reason;
    }

    /** See {@link #isShadowed}. */
    public void setShadowed(boolean restsOnAShadow) {
        shadowed = restsOnAShadow;
    }

    /** See {@link #straySigmas}. */
    public void setStraySigmas(int antenna, double sigmas) {
        straySigmas[antenna] = sigmas;
    }

    /** Along axis 0 (x), 1 (y) or 2 (z). */
    public double positionM(int axis) {
        return values[Objects.checkIndex(axis, 3)];
    }

    public double covarianceM2(int row, int column) {
        return values[covarianceIndex(row, column)];
    }

    /** The probability that the carrier cycles are right. */
    public double confidence() {
        return values[STRIDE - 1];
    }

    public Status status() {
        return status;
    }

    /** Why an antenna was not used, or null if it was. */
    public @Nullable LeftOut leftOut(int antenna) {
        return leftOut[antenna];
    }

    /** By how many sigmas an antenna's path is longer than the other antennas make it. It is NaN where none is spare to check it. */
    public double straySigmas(int antenna) {
        return straySigmas[antenna];
    }

    /** Whether the answer is doubted because a ray that it rests on is far weaker, or stronger, than the calibration expects. */
    public boolean isShadowed() {
        return shadowed;
    }

    public int hypothesisCount() {
        return hypotheses;
    }

    public double hypothesisPositionM(int hypothesis, int axis) {
        return values[start(hypothesis) + Objects.checkIndex(axis, 3)];
    }

    public double hypothesisCovarianceM2(int hypothesis, int row, int column) {
        return values[start(hypothesis) + covarianceIndex(row, column)];
    }

    public double hypothesisProbability(int hypothesis) {
        return values[start(hypothesis) + STRIDE - 1];
    }

    /** Whether a hypothesis is another answer: neither at the answer's own position, nor added as agreeing with it. */
    public boolean isRival(int hypothesis) {
        int start = start(hypothesis);
        return !agrees[hypothesis] && !Arrays.equals(values, 0, 3, values, start, start + 3);
    }

    public FixEstimate copy() {
        FixEstimate copy = new FixEstimate();
        System.arraycopy(values, 0, copy.values, 0, values.length);
        System.arraycopy(leftOut, 0, copy.leftOut, 0, leftOut.length);
        System.arraycopy(agrees, 0, copy.agrees, 0, agrees.length);
        System.arraycopy(straySigmas, 0, copy.straySigmas, 0, straySigmas.length);
        copy.shadowed = shadowed;
        copy.status = status;
        copy.hypotheses = hypotheses;
        return copy;
    }

    @Override
    public String toString() {
        return new Vec3(values[0], values[1], values[2]) + " " + status;
    }

    private void append(double[] positionM, double[] covarianceM2, double probability, boolean agreeing) {
        if (hypotheses < MAX_HYPOTHESES) {
            store(hypotheses + 1, positionM, covarianceM2, probability);
            agrees[hypotheses++] = agreeing;
        }
    }

    private void store(int slot, double[] positionM, double[] covarianceM2, double probability) {
        System.arraycopy(positionM, 0, values, STRIDE * slot, 3);
        System.arraycopy(covarianceM2, 0, values, STRIDE * slot + 3, 9);
        values[STRIDE * slot + STRIDE - 1] = Checks.between("a probability", probability, 0, 1);
    }

    private int start(int hypothesis) {
        return STRIDE * (1 + Objects.checkIndex(hypothesis, hypotheses));
    }

    private static int covarianceIndex(int row, int column) {
        return 3 + 3 * Objects.checkIndex(row, 3) + Objects.checkIndex(column, 3);
    }
}
