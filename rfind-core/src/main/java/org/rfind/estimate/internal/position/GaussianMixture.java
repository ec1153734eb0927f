package org.rfind.estimate.internal.position;

import java.util.Arrays;
import org.rfind.internal.Verdict;
import org.rfind.internal.math.IndexSort;
import org.rfind.internal.math.LogWeights;

/** Weighted Gaussians over position. When it is full, a new one takes the place of the lightest. */
public final class GaussianMixture {
    public final double[][] positionM;
    public final double[][] covarianceM2;
    /** Logs until {@link #normalize}, and probabilities after it. */
    public final double[] weight;
    /** The caller's label for each. */
    public final long[] label;
    /** After {@link #normalize}, the components from the heaviest down. */
    public final int[] rank;

    public int count;

    private final double[] negated;

    public GaussianMixture(int capacity) {
        positionM = new double[capacity][3];
        covarianceM2 = new double[capacity][9];
        weight = new double[capacity];
        label = new long[capacity];
        rank = new int[capacity];
        negated = new double[capacity];
    }

    public void clear() {
        count = 0;
    }

    /** Returns the slot that it took, or -1 if it was too light. */
    public int add(double[] position, double[] covariance, double logWeight, long ownLabel) {
        if (!Double.isFinite(logWeight + Verdict.trace(covariance))) {
            return -1;
        }
        int slot = count;
        if (count == weight.length) {
            slot = 0;
            for (int i = 1; i < count; i++) {
                slot = weight[i] < weight[slot] ? i : slot;
            }
            if (weight[slot] > logWeight) {
                return -1;
            }
        } else {
            count++;
        }
        System.arraycopy(position, 0, positionM[slot], 0, 3);
        System.arraycopy(covariance, 0, covarianceM2[slot], 0, 9);
        weight[slot] = logWeight;
        label[slot] = ownLabel;
        return slot;
    }

    public void normalize() {
        LogWeights.normalize(weight, count);
        sort();
    }

    public void sort() {
        for (int i = 0; i < count; i++) {
            negated[i] = -weight[i];
        }
        IndexSort.sort(negated, rank, count);
    }

    public void mean(double[] into) {
        Arrays.fill(into, 0);
        for (int i = 0; i < count; i++) {
            for (int axis = 0; axis < 3; axis++) {
                into[axis] += weight[i] * (positionM[i][axis] - positionM[0][axis]);
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            into[axis] += positionM[0][axis]; // Summed as offsets, so that a known axis stays exact.
        }
    }

    /** Adds {@code share} times the expected squared error of answering with this point. */
    public void addSpreadAbout(double[] point, double share, double[] covariance) {
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < 9; j++) {
                double offsets = (positionM[i][j / 3] - point[j / 3]) * (positionM[i][j % 3] - point[j % 3]);
                covariance[j] += share * weight[i] * (covarianceM2[i][j] + offsets);
            }
        }
    }
}
