package org.rfind.estimate.internal.position;

import java.util.Arrays;
import java.util.stream.Stream;
import org.rfind.internal.Verdict;
import org.rfind.internal.math.IndexSort;
import org.rfind.internal.math.LogWeights;

/**
 * Weighted Gaussians over position, each in a slot. Add them, {@link #normalize} them, and then read their probabilities. When
 * it is full, a new one takes the place of the lightest.
 */
public final class GaussianMixture {
    private final FittedPosition[] places;
    private final double[] logWeight;
    private final double[] probability;
    private final int[] rank;
    private final double[] scratch;
    private int count;

    public GaussianMixture(int capacity) {
        places = Stream.generate(FittedPosition::new).limit(capacity).toArray(FittedPosition[]::new);
        logWeight = new double[capacity];
        probability = new double[capacity];
        rank = new int[capacity];
        scratch = new double[capacity];
    }

    public void clear() {
        count = 0;
    }

    /** Copies a place in, and returns the slot that it took, or -1 if it was too light. */
    public int add(FittedPosition place, double placeLogWeight) {
        if (!Double.isFinite(placeLogWeight + Verdict.trace(place.covarianceM2))) {
            return -1;
        }
        int slot = count;
        if (count == places.length) {
            slot = 0;
            for (int i = 1; i < count; i++) {
                slot = logWeight[i] < logWeight[slot] ? i : slot;
            }
            if (logWeight[slot] > placeLogWeight) {
                return -1;
            }
        } else {
            count++;
        }
        places[slot].copyFrom(place);
        logWeight[slot] = placeLogWeight;
        return slot;
    }

    /** Adds to a slot's log weight. Normalize them afterwards. */
    public void reweigh(int slot, double moreLogWeight) {
        logWeight[slot] += moreLogWeight;
    }

    public void normalize() {
        LogWeights.normalize(logWeight, count, probability);
        IndexSort.sortFalling(probability, rank, count, scratch);
    }

    /** Divides what the first {@code n} of these slots hold together among them anew. The shares add up to 1. */
    public void reshare(int[] slots, double[] shares, int n) {
        double mass = 0;
        for (int i = 0; i < n; i++) {
            mass += probability[slots[i]];
        }
        for (int i = 0; i < n; i++) {
            probability[slots[i]] = mass * shares[i];
        }
        IndexSort.sortFalling(probability, rank, count, scratch);
    }

    public int count() {
        return count;
    }

    /** The place itself, not a copy. */
    public FittedPosition place(int slot) {
        return places[slot];
    }

    public double probability(int slot) {
        return probability[slot];
    }

    /** The slot of the likeliest for 0, of the next for 1, and so on. */
    public int ranked(int index) {
        return rank[index];
    }

    public int best() {
        return rank[0];
    }

    public void mean(double[] intoM) {
        double[] firstM = places[0].positionM;
        Arrays.fill(intoM, 0);
        for (int i = 0; i < count; i++) {
            for (int axis = 0; axis < 3; axis++) {
                intoM[axis] += probability[i] * (places[i].positionM[axis] - firstM[axis]);
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            intoM[axis] += firstM[axis]; // Summed as offsets, so that a known axis stays exact.
        }
    }

    /** Adds {@code share} times the expected squared error of answering with this point: the sum in M27. */
    public void addSpreadAbout(double[] pointM, double share, double[] covarianceM2) {
        for (int i = 0; i < count; i++) {
            double[] atM = places[i].positionM;
            for (int j = 0; j < 9; j++) {
                double offsets = (atM[j / 3] - pointM[j / 3]) * (atM[j % 3] - pointM[j % 3]);
                covarianceM2[j] += share * probability[i] * (places[i].covarianceM2[j] + offsets);
            }
        }
    }
}
