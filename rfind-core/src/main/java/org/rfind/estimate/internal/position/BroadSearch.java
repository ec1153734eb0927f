package org.rfind.estimate.internal.position;

/**
 * The position's distribution where it is no small blob: a ring about antennas in a line, or metres wide from a narrow
 * band. The bounds are covered with Gaussians, each is updated with the paths, and their mixture is summed up.
 */
public final class BroadSearch {
    private static final int COMPONENTS = 160;
    private static final int[] HALTON_BASES = {2, 3, 5};

    public final GaussianMixture mixture = new GaussianMixture(COMPONENTS);

    private final double[][] starts = new double[COMPONENTS][];
    private final double spreadM2;
    private final PositionPrior prior;

    public BroadSearch(Geometry geometry) {
        prior = new PositionPrior(geometry);
        double volume = 1;
        for (int axis : geometry.freeAxes) {
            volume *= geometry.max[axis] - geometry.min[axis];
        }
        spreadM2 = Math.pow(volume / COMPONENTS, 2.0 / geometry.dimensions) / 2;
        for (int i = 0; i < COMPONENTS; i++) {
            starts[i] = geometry.min.clone();
            for (int j = 0; j < geometry.dimensions; j++) {
                int axis = geometry.freeAxes[j];
                starts[i][axis] += halton(i + 1, HALTON_BASES[j]) * (geometry.max[axis] - geometry.min[axis]);
            }
        }
    }

    /** Fills {@link #mixture} from the paths that {@code fit} holds. */
    public void search(PositionFit fit) {
        mixture.clear();
        for (double[] start : starts) {
            fit.solveNear(start, spreadM2);
            mixture.add(fit.positionM, fit.covarianceM2, fit.logEvidence + prior.logDensity(fit.positionM), 0);
        }
        mixture.normalize();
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
