package org.rfind.estimate.internal.aperture;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rfind.Vec3;
import org.rfind.internal.LogWeights;

/** Sums a {@link Hologram}'s cells up into a position, a covariance and a confidence. */
final class Posterior {
    /** The looks are counted cautiously, for the sigma's sake. The position is better for trusting them this much more. */
    private static final double SHARPENING = 2;

    /**
     * Errors that bend the whole path alike, which no agreement between its parts can show. Odometry that is 2 % long puts a
     * tag 4 % further away, and an antenna's phase front is no perfect sphere. Both are shares of the range.
     */
    private static final double RANGE_ERROR_SHARE = 0.05;

    private static final double ACROSS_ERROR_SHARE = 0.01;

    private final List<Cell> cells;
    private final DoubleUnaryOperator logLikelihood;
    private final Vec3 nearest;
    private final double wavelengthM;
    private final Cell likeliest;
    private final double[] weights;
    private final Vec3 position;

    /**
     * Takes the cells over.
     *
     * @param nearest where the rig heard the tag loudest
     */
    Posterior(List<Cell> cells, DoubleUnaryOperator logLikelihood, Vec3 nearest, double wavelengthM) {
        this.cells = cells;
        this.logLikelihood = logLikelihood;
        this.nearest = nearest;
        this.wavelengthM = wavelengthM;
        likeliest = cells.stream()
                .max(Comparator.comparingDouble(
                        cell -> logDensity(cell, cell.misfit().atMiddle())))
                .orElseThrow();
        // A cell that was left too coarse to judge gets the benefit of the doubt, up to the best that was found.
        weights = weigh(cell -> logDensity(
                cell, Math.max(cell.misfit().hoped(), Math.min(cell.misfit().atMiddle(), misfit()))));
        position = sharpMean(cell -> cell.misfit().atMiddle());
    }

    /** The mean, which for a ring lies inside it. */
    Vec3 position() {
        return position;
    }

    /** The best single place, which for a ring lies on it. */
    Vec3 likeliest() {
        return likeliest.middle();
    }

    /** At the likeliest place, from 0 for a perfect fit to 1 for chance. */
    double misfit() {
        return likeliest.misfit().atMiddle();
    }

    /** The probability that the tag is within half a wavelength of the position. */
    double confidence() {
        return Math.min(
                1,
                IntStream.range(0, weights.length)
                        .filter(i -> cells.get(i).middle().distanceTo(position) < wavelengthM / 2)
                        .mapToDouble(i -> weights[i])
                        .sum());
    }

    /** The mean square error of a point, row by row. */
    double[] covarianceAbout(Vec3 point) {
        double[] covarianceM2 = new double[9];
        for (int i = 0; i < weights.length; i++) {
            addOuter(cells.get(i).middle().minus(point), weights[i], covarianceM2);
            for (int axis = 0; axis < 3; axis++) {
                covarianceM2[4 * axis] +=
                        weights[i] * Math.pow(cells.get(i).size().get(axis), 2) / 12;
            }
        }
        addDisagreementOfParts(covarianceM2);
        Vec3 range = likeliest().minus(nearest);
        addOuter(range, RANGE_ERROR_SHARE * RANGE_ERROR_SHARE, covarianceM2);
        for (int i = 0; i < 9; i++) {
            covarianceM2[i] += i % 4 == 0 ? Math.pow(ACROSS_ERROR_SHARE * range.length(), 2) : 0;
            covarianceM2[i] *=
                    likeliest.size().get(i / 3) > 0 && likeliest.size().get(i % 3) > 0 ? 1 : 0;
        }
        return covarianceM2;
    }

    /** The jackknife: how far the position moves when each part of the path in turn is left out. */
    private void addDisagreementOfParts(double[] covarianceM2) {
        double kept = (PhaseFit.PARTS - 1.0) / PhaseFit.PARTS;
        List<Vec3> without = IntStream.range(0, PhaseFit.PARTS)
                .mapToObj(part -> sharpMean(cell ->
                        Math.max(0, cell.misfit().atMiddle() - cell.misfit().byPart()[part]) / kept))
                .toList();
        Vec3 mean = without.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / PhaseFit.PARTS);
        without.forEach(place -> addOuter(place.minus(mean), kept, covarianceM2));
    }

    private Vec3 sharpMean(ToDoubleFunction<Cell> misfit) {
        double[] sharp = weigh(cell -> SHARPENING * logDensity(cell, misfit.applyAsDouble(cell)));
        // Summed from one cell, so that a known axis keeps its exact value.
        Vec3 shift = Vec3.ZERO;
        for (int i = 0; i < sharp.length; i++) {
            shift = shift.plus(cells.get(i).middle().minus(likeliest()).times(sharp[i]));
        }
        return likeliest().plus(shift);
    }

    private double logDensity(Cell cell, double misfit) {
        return cell.logBeam() + logLikelihood.applyAsDouble(misfit);
    }

    private double[] weigh(ToDoubleFunction<Cell> logDensity) {
        double[] shares = cells.stream()
                .mapToDouble(cell -> cell.logVolume() + logDensity.applyAsDouble(cell))
                .toArray();
        LogWeights.normalize(shares, shares.length);
        return shares;
    }

    private static void addOuter(Vec3 offset, double weight, double[] into) {
        for (int i = 0; i < 9; i++) {
            into[i] += weight * offset.get(i / 3) * offset.get(i % 3);
        }
    }
}
