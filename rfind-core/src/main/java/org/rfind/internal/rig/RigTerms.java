package org.rfind.internal.rig;

import java.util.Arrays;

/**
 * M35: the small errors of a rig, as one vector of lengths in which every path is linear. Each aerial has a shift along three axes,
 * and two terms for a phase centre that moves with direction. Each port then has a constant. Aim it, and then read a port's row of
 * coefficients, of which only a few are not 0.
 */
public final class RigTerms {
    /** How many an aerial has. The first three are its shift. */
    public static final int PER_AERIAL = 5;

    /** How many a port's path depends on. */
    public static final int PER_PORT = 2 * PER_AERIAL + 1;

    private final Rig rig;
    private final int[][] index;
    private final double[][] coefficient;
    private final double[] product;

    public RigTerms(Rig rig) {
        this.rig = rig;
        index = new int[rig.ports()][PER_PORT];
        coefficient = new double[rig.ports()][PER_PORT];
        product = new double[count(rig)];
        for (int port = 0; port < rig.ports(); port++) {
            for (int i = 0; i < PER_AERIAL; i++) {
                index[port][i] = ofAerial(rig.transmit(port), i);
                index[port][PER_AERIAL + i] = ofAerial(rig.receive(port), i);
            }
            index[port][PER_PORT - 1] = ofPort(rig, port);
            coefficient[port][PER_PORT - 1] = 1;
        }
    }

    public static int count(Rig rig) {
        return PER_AERIAL * rig.aerials() + rig.ports();
    }

    /** The index of an aerial's term. */
    public static int ofAerial(int aerial, int term) {
        return PER_AERIAL * aerial + term;
    }

    /** The index of a port's constant. */
    public static int ofPort(Rig rig, int port) {
        return PER_AERIAL * rig.aerials() + port;
    }

    public RigTerms aim(Legs legs) {
        for (int port = 0; port < index.length; port++) {
            fill(legs, rig.transmit(port), coefficient[port], 0);
            fill(legs, rig.receive(port), coefficient[port], PER_AERIAL);
        }
        return this;
    }

    /** Which term the i-th of a port's coefficients belongs to. */
    public int index(int port, int i) {
        return index[port][i];
    }

    public double coefficient(int port, int i) {
        return coefficient[port][i];
    }

    /** What these terms add to a port's path. */
    public double pathM(int port, double[] termsM) {
        double sum = 0;
        for (int i = 0; i < PER_PORT; i++) {
            sum += coefficient[port][i] * termsM[index[port][i]];
        }
        return sum;
    }

    /** Writes the covariance that terms of this covariance give the paths of some ports, in the order of those. */
    public void pathCovariance(double[][] termsM2, int[] ports, double[][] intoM2) {
        for (int a = 0; a < ports.length; a++) {
            Arrays.fill(product, 0);
            for (int i = 0; i < PER_PORT; i++) {
                double factor = coefficient[ports[a]][i];
                double[] row = termsM2[index[ports[a]][i]];
                for (int j = 0; j < product.length; j++) {
                    product[j] += factor * row[j];
                }
            }
            for (int b = 0; b <= a; b++) {
                intoM2[a][b] = pathM(ports[b], product);
                intoM2[b][a] = intoM2[a][b];
            }
        }
    }

    private static void fill(Legs legs, int aerial, double[] into, int from) {
        for (int axis = 0; axis < 3; axis++) {
            into[from + axis] = -legs.direction[aerial][axis];
        }
        into[from + 3] = legs.across[aerial] * legs.across[aerial] - legs.up[aerial] * legs.up[aerial];
        into[from + 4] = 2 * legs.across[aerial] * legs.up[aerial];
    }
}
