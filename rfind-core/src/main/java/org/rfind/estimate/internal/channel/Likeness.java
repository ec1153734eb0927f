package org.rfind.estimate.internal.channel;

import java.util.Arrays;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.Geometry;

/**
 * ρ of M10, how alike two antennas' near echoes are, in the form that M12 needs. A few <i>factors</i> are common to all the
 * antennas, antenna a has the <i>loading</i> F[a,r] on factor r, and ρ[a,b] = Σᵣ F[a,r]·F[b,r] for a ≠ b. What that leaves of
 * ρ[a,a] = 1 is the antenna's own. Immutable.
 */
final class Likeness {
    /** The work of a guess grows with the cube of this. */
    private static final int MOST_FACTORS = 6;

    /** Factors are added until no entry of ρ is off by more. ρ itself is a far rougher belief than that. */
    private static final double TOLERANCE = 0.01;

    /** The fit of the loadings ends when none moves by more than this in a round. */
    private static final double SETTLED = 1e-9;

    private static final int MOST_ROUNDS = 200;

    /** F, by factor and then antenna. */
    private final double[][] loadings;

    private Likeness(double[][] loadings) {
        this.loadings = loadings;
    }

    /** For an antenna on its own, which shares nothing. */
    static Likeness none() {
        return new Likeness(new double[0][]);
    }

    static Likeness of(NearEchoes.Kind kind, Geometry geometry) {
        int n = geometry.antennas;
        double[][] left = new double[n][n];
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < n; b++) {
                double out = Arrays.equals(geometry.transmit[a], geometry.transmit[b])
                        ? 1
                        : ofLeg(kind, geometry.transmit[a], geometry.transmit[b]);
                double back = ofLeg(kind, geometry.receive[a], geometry.receive[b]);
                left[a][b] = a == b ? 1 : Priors.TRANSMIT_LEG_SHARE * out + (1 - Priors.TRANSMIT_LEG_SHARE) * back;
            }
        }
        return new Likeness(fit(left));
    }

    int factors() {
        return loadings.length;
    }

    double loading(int antenna, int factor) {
        return loadings[factor][antenna];
    }

    /** Σᵣ F[a,r]², the share of an antenna's echo power that the factors hold. It is at most 1. */
    double sharedPart(int antenna) {
        double sum = 0;
        for (double[] factor : loadings) {
            sum += factor[antenna] * factor[antenna];
        }
        return sum;
    }

    private static double ofLeg(NearEchoes.Kind kind, double[] aM, double[] bM) {
        double height = (aM[2] - bM[2]) / Priors.LEVEL_HEIGHT_M;
        double width = Math.hypot(aM[0] - bM[0], aM[1] - bM[1]) / Priors.LEVEL_WIDTH_M;
        return kind == NearEchoes.Kind.LEVEL ? Priors.LEVEL_SHARE * Math.exp(-height * height - width * width) : 0;
    }

    /** Least squares off the diagonal, one loading at a time. The matrix starts as ρ, and is kept at ρ - F·Fᵀ. */
    private static double[][] fit(double[][] left) {
        double[][] loadings = new double[0][];
        while (loadings.length < MOST_FACTORS) {
            double[] added = start(left);
            if (added.length == 0) {
                break;
            }
            loadings = Arrays.copyOf(loadings, loadings.length + 1);
            loadings[loadings.length - 1] = added;
            double moved = 1;
            for (int round = 0; round < MOST_ROUNDS && moved > SETTLED; round++) {
                moved = 0;
                for (double[] factor : loadings) {
                    for (int a = 0; a < left.length; a++) {
                        moved = Math.max(moved, improve(factor, a, left));
                    }
                }
            }
        }
        return loadings;
    }

    /** A small new factor, on the two antennas whose entry is furthest off. It is empty if all are near enough. */
    private static double[] start(double[][] left) {
        int first = 0;
        int second = 0;
        double worst = TOLERANCE;
        for (int a = 0; a < left.length; a++) {
            for (int b = 0; b < a; b++) {
                if (Math.abs(left[a][b]) > worst) {
                    worst = Math.abs(left[a][b]);
                    first = a;
                    second = b;
                }
            }
        }
        if (first == second) {
            return new double[0];
        }
        double[] factor = new double[left.length];
        move(factor, first, Math.sqrt(worst), left);
        move(factor, second, Math.copySign(Math.sqrt(worst), left[first][second]), left);
        return factor;
    }

    /** Gives one loading its best value while the others stay, and returns how far it moved. */
    private static double improve(double[] factor, int antenna, double[][] left) {
        double sum = 0;
        double squares = 0;
        for (int b = 0; b < factor.length; b++) {
            if (b != antenna) {
                sum += left[antenna][b] * factor[b];
                squares += factor[b] * factor[b];
            }
        }
        return squares > 0 ? move(factor, antenna, factor[antenna] + sum / squares, left) : 0;
    }

    /** Moves a loading as near to a value as leaves the antenna's own part at 0 or more, and returns how far that was. */
    private static double move(double[] factor, int antenna, double wanted, double[][] left) {
        double room = Math.max(0, left[antenna][antenna] + factor[antenna] * factor[antenna]);
        double value = Math.copySign(Math.min(Math.abs(wanted), Math.sqrt(room)), wanted);
        double step = value - factor[antenna];
        for (int b = 0; b < factor.length; b++) {
            left[antenna][b] -= step * factor[b];
            left[b][antenna] = left[antenna][b];
        }
        factor[antenna] = value;
        left[antenna][antenna] = room - value * value;
        return Math.abs(step);
    }
}
