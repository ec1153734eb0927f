package org.rfind.estimate.internal.aperture;

import java.util.List;
import java.util.stream.IntStream;
import org.rfind.Vec3;
import org.rfind.internal.Verdict;
import org.rfind.internal.math.LogWeights;
import org.rfind.internal.math.Normal;

/** Sums a {@link Hologram}'s cells up into a position, a covariance and a confidence. */
final class Posterior {
    /** A cell that is too coarse for its middle to speak for it, as on a thin ring, is judged this far from there, in sides. */
    private static final double DOUBTED_OFFSET = 0.1;

    /**
     * Errors that bend the whole path alike, which no agreement between its parts can show. Odometry that is 2 % long puts a
     * tag 4 % further away, and an antenna's phase front is no perfect sphere. Both are shares of the range.
     */
    private static final double RANGE_ERROR_SHARE = 0.05;

    private static final double ACROSS_ERROR_SHARE = 0.01;

    private final List<Cell> cells;
    private final Cell best;
    private final Vec3 nearest;
    private final double spreadM;
    private final double wavelengthM;
    private final double[] weights;
    private final Vec3 position;

    /**
     * Takes the cells over.
     *
     * @param nearest where the rig heard the tag loudest
     * @param spreadM the RMS distance of the path from its middle
     */
    Posterior(List<Cell> cells, Cell best, Vec3 nearest, double spreadM, double wavelengthM) {
        this.cells = cells;
        this.best = best;
        this.nearest = nearest;
        this.spreadM = spreadM;
        this.wavelengthM = wavelengthM;
        weights = weigh(Cell.NO_PART);
        position = mean(weights);
    }

    /** The mean, which for a ring lies inside it. */
    Vec3 position() {
        return position;
    }

    /** The best single place, which for a ring lies on it. */
    Vec3 likeliest() {
        return best.middle();
    }

    /** At the likeliest place. It compares two readings of the same reads. */
    double logDensity() {
        return best.logDensity();
    }

    /** The probability that the tag is within half a wavelength of the position, which has this covariance. */
    double confidence(double[] covarianceM2) {
        double inCells = IntStream.range(0, weights.length)
                .filter(i -> cells.get(i).middle().distanceTo(position) < wavelengthM / 2)
                .mapToDouble(i -> weights[i])
                .sum();
        return Math.min(inCells, Normal.within(wavelengthM / 2 / Math.sqrt(Verdict.trace(covarianceM2))));
    }

    /** The mean square error of the position, row by row. */
    double[] covarianceM2(double poseVarianceM2) {
        double[] covarianceM2 = new double[9];
        for (int i = 0; i < weights.length; i++) {
            Vectors.addOuter(cells.get(i).middle().minus(position), weights[i], covarianceM2);
            for (int axis = 0; axis < 3; axis++) {
                covarianceM2[4 * axis] +=
                        weights[i] * Math.pow(cells.get(i).size().get(axis), 2) / 12;
            }
        }
        Jackknife.addSpread(
                IntStream.range(0, Jackknife.PARTS)
                        .mapToObj(part -> mean(weigh(part)))
                        .toList(),
                covarianceM2);
        Vec3 range = likeliest().minus(nearest);
        double acrossShare2 = Math.pow(ACROSS_ERROR_SHARE, 2) + PoseWander.acrossShare2(poseVarianceM2, spreadM);
        double alongShare2 =
                Math.pow(RANGE_ERROR_SHARE, 2) + PoseWander.alongShare2(poseVarianceM2, spreadM, range.length());
        Vectors.addOuter(range, Math.min(1, alongShare2), covarianceM2);
        for (int i = 0; i < 9; i++) {
            covarianceM2[i] += i % 4 == 0 ? Math.min(1, acrossShare2) * range.dot(range) : 0;
            covarianceM2[i] *= best.size().get(i / 3) > 0 && best.size().get(i % 3) > 0 ? 1 : 0;
        }
        return covarianceM2;
    }

    private double[] weigh(int withoutPart) {
        double[] logMasses = cells.stream()
                .mapToDouble(cell -> cell.logMassWithin(DOUBTED_OFFSET, best, withoutPart))
                .toArray();
        double[] shares = new double[logMasses.length];
        LogWeights.normalize(logMasses, logMasses.length, shares);
        return shares;
    }

    /** Summed from one cell, so that a known axis keeps its exact value. */
    private Vec3 mean(double[] shares) {
        Vec3 shift = Vec3.ZERO;
        for (int i = 0; i < shares.length; i++) {
            shift = shift.plus(cells.get(i).middle().minus(likeliest()).times(shares[i]));
        }
        return likeliest().plus(shift);
    }
}
