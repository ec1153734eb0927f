package org.rfind.estimate.internal.ambiguity;

import java.util.Arrays;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.FittedPosition;
import org.rfind.estimate.internal.position.GaussianMixture;
import org.rfind.estimate.internal.position.Geometry;

/** The places that a tag could be, each in a slot with its probability (M20) and the cycle that it takes at every antenna. */
public final class Hypotheses {
    /** In place of a cycle, for an antenna that a hypothesis does not use. */
    public static final int LEFT_OUT = -1;

    /** Past this many, the lightest makes way. */
    private static final int MOST = 32;

    /** Fits of the same cycles that end this close are one place. Those further apart are mirror images. */
    private static final double SAME_PLACE_M = 0.05;

    private final GaussianMixture places = new GaussianMixture(MOST);
    private final int[][] cycles;
    private final double[][] straySigmas;
    private final double[] unshadowed = new double[MOST];

    public Hypotheses(int antennas) {
        cycles = new int[MOST][antennas];
        straySigmas = new double[MOST][antennas];
    }

    public GaussianMixture places() {
        return places;
    }

    public int cycle(int slot, int antenna) {
        return cycles[slot][antenna];
    }

    /** By antenna, the strays of M24 in sigmas, or NaN where they are not known. It is the array itself. */
    public double[] straySigmas(int slot) {
        return straySigmas[slot];
    }

    /** The probability that no ray which a place rests on is shadowed (M39). It is 1 until the place is refined. */
    public double unshadowed(int slot) {
        return unshadowed[slot];
    }

    void setUnshadowed(int slot, double probability) {
        unshadowed[slot] = probability;
    }

    /** Whether two are the same answer, but for which antennas they leave out. */
    public boolean agree(int slot, int other) {
        boolean agree = distanceM(places.place(slot), places.place(other)) < Priors.AGREEING_M;
        for (int a = 0; a < cycles[slot].length; a++) {
            agree &= cycles[slot][a] == cycles[other][a] || cycles[slot][a] == LEFT_OUT || cycles[other][a] == LEFT_OUT;
        }
        return agree;
    }

    boolean contains(int[] chosen, FittedPosition place) {
        for (int slot = 0; slot < places.count(); slot++) {
            if (Arrays.equals(cycles[slot], chosen) && distanceM(places.place(slot), place) < SAME_PLACE_M) {
                return true;
            }
        }
        return false;
    }

    void add(int[] chosen, FittedPosition place, double logWeight) {
        int slot = places.add(place, logWeight);
        if (slot >= 0) {
            System.arraycopy(chosen, 0, cycles[slot], 0, chosen.length);
            Arrays.fill(straySigmas[slot], Double.NaN);
            unshadowed[slot] = 1;
        }
    }

    private static double distanceM(FittedPosition a, FittedPosition b) {
        return Geometry.distance(a.positionM, b.positionM);
    }
}
