package org.rfind.estimate.internal.position;

/**
 * The mixture of M29: the position's distribution where it is no small blob, such as a ring about antennas in a line, or
 * metres wide from a narrow band. The bounds are covered with Gaussians, and each is updated with the paths.
 */
public final class BroadSearch {
    /** How many Gaussians there are. */
    public static final int COMPONENTS = 160;

    /** Halton's sequence covers a box evenly with any number of points. */
    private static final int[] HALTON_BASES = {2, 3, 5};

    private final double[][] startsM = new double[COMPONENTS][];
    private final double spreadM2;
    private final PositionFit fit;
    private final PositionPrior prior;
    private final FittedPosition fitted = new FittedPosition();

    public BroadSearch(Geometry geometry) {
        fit = new PositionFit(geometry);
        prior = new PositionPrior(geometry);
        double volume = 1;
        for (int axis : geometry.freeAxes) {
            volume *= geometry.sideM(axis);
        }
        // Half the squared spacing, so that neighbours overlap and their sum is nearly flat.
        spreadM2 = Math.pow(volume / COMPONENTS, 2.0 / geometry.dimensions) / 2;
        for (int i = 0; i < COMPONENTS; i++) {
            startsM[i] = geometry.min.clone();
            for (int j = 0; j < geometry.dimensions; j++) {
                int axis = geometry.freeAxes[j];
                startsM[i][axis] += halton(i + 1, HALTON_BASES[j]) * geometry.sideM(axis);
            }
        }
    }

    /** Overwrites a mixture that has room for {@link #COMPONENTS}, and normalizes it. */
    public void search(Paths paths, GaussianMixture into) {
        into.clear();
        for (double[] startM : startsM) {
            fit.solveNear(paths, startM, spreadM2, fitted);
            into.add(fitted, fitted.logEvidence() + prior.logDensity(fitted.positionM));
        }
        into.normalize();
    }

    private static double halton(int index, int base) {
        double sum = 0;
        double digitWeight = 1.0 / base;
        for (int rest = index; rest > 0; rest /= base, digitWeight /= base) {
            sum += digitWeight * (rest % base);
        }
        return sum;
    }
}
