package org.rfind.estimate;

import java.util.Arrays;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.rfind.internal.Physics;

/** The weighted least-squares position for a set of paths, within the bounds, by Gauss-Newton. */
final class PositionFit {
    private static final int MOST_STEPS = 20;
    private static final double LONGEST_STEP_M = 1.5;
    private static final double CONVERGED_M = 2e-5;

    /** Inputs, by antenna. An infinite variance leaves the antenna out. */
    final double[] pathM;

    final double[] varianceM2;
    /** The variance of an error that all paths share, such as the tag's own phase. */
    double commonVarianceM2;

    /** The start, and then the result. */
    final double[] positionM = new double[3];

    final double[] covarianceM2 = new double[9];
    double chiSquare;
    /** The log of the paths' likelihood, integrated over the position. */
    double logEvidence;

    private final Geometry geometry;
    private final double[] anchorM = new double[3];
    private double anchorVarianceM2;
    private final double[] gradient = new double[3];
    private final double[] meanGradient = new double[3];
    private final double[] pull = new double[3];
    private final double[] information = new double[9];
    private final boolean[] held = new boolean[3];
    private final DMatrix3x3 matrix = new DMatrix3x3();
    private final DMatrix3x3 inverse = new DMatrix3x3();
    private final DMatrix3 right = new DMatrix3();
    private final DMatrix3 step = new DMatrix3();
    private double weightSum;

    PositionFit(Geometry geometry) {
        this.geometry = geometry;
        pathM = new double[geometry.antennas];
        varianceM2 = new double[geometry.antennas];
    }

    void solveFrom(double[] startM) {
        solveNear(startM, Double.POSITIVE_INFINITY);
    }

    /** As {@link #solveFrom}, with a Gaussian prior of this variance about the start. */
    void solveNear(double[] startM, double priorVarianceM2) {
        System.arraycopy(startM, 0, anchorM, 0, 3);
        System.arraycopy(startM, 0, positionM, 0, 3);
        anchorVarianceM2 = priorVarianceM2;
        geometry.clamp(positionM);
        double limitM = LONGEST_STEP_M;
        double before = Double.POSITIVE_INFINITY;
        linearize();
        for (int i = 0; i < MOST_STEPS; i++) {
            limitM *= chiSquare > before ? 0.4 : 1;
            before = chiSquare;
            if (move(limitM) < CONVERGED_M) {
                break;
            }
            linearize();
        }
        finish();
    }

    /** The path that the result gives an antenna; {@link #predictedVarianceM2} then holds for the same antenna. */
    double predictedPathM(int antenna) {
        return geometry.pathM(antenna, positionM, gradient);
    }

    double predictedVarianceM2() {
        double sum = 0;
        for (int i = 0; i < 9; i++) {
            sum += gradient[i / 3] * covarianceM2[i] * gradient[i % 3];
        }
        return sum;
    }

    private void linearize() {
        Arrays.fill(information, 0);
        Arrays.fill(pull, 0);
        Arrays.fill(meanGradient, 0);
        weightSum = 0;
        double residualSum = 0;
        chiSquare = 0;
        for (int antenna = 0; antenna < pathM.length; antenna++) {
            double weight = 1 / varianceM2[antenna];
            if (weight == 0) {
                continue;
            }
            double residual = pathM[antenna] - geometry.pathM(antenna, positionM, gradient);
            weightSum += weight;
            residualSum += weight * residual;
            chiSquare += weight * residual * residual;
            for (int row = 0; row < 3; row++) {
                double weighted = weight * gradient[row];
                meanGradient[row] += weighted;
                pull[row] += weighted * residual;
                for (int column = 0; column < 3; column++) {
                    information[3 * row + column] += weighted * gradient[column];
                }
            }
        }
        // The shared error is a rank-one term of the paths' covariance (Sherman-Morrison).
        double shared = commonVarianceM2 / (1 + commonVarianceM2 * weightSum);
        chiSquare -= shared * residualSum * residualSum;
        for (int row = 0; row < 3; row++) {
            double offM = anchorM[row] - positionM[row];
            double sideM = geometry.max[row] - geometry.min[row];
            pull[row] += offM / anchorVarianceM2 - shared * meanGradient[row] * residualSum;
            chiSquare += sideM == 0 ? 0 : offM * offM / anchorVarianceM2;
            for (int column = 0; column < 3; column++) {
                information[3 * row + column] -= shared * meanGradient[row] * meanGradient[column];
            }
            // The bounds themselves keep an axis that the paths say nothing about finite.
            information[4 * row] += sideM == 0 ? 0 : 1 / anchorVarianceM2 + 4 / (sideM * sideM);
        }
    }

    /** Takes one step, holding each axis that presses against the bounds, and returns its length. */
    private double move(double limitM) {
        holdKnownAxes();
        for (boolean again = true; again; ) {
            invert();
            right.setTo(held[0] ? 0 : pull[0], held[1] ? 0 : pull[1], held[2] ? 0 : pull[2]);
            CommonOps_DDF3.mult(inverse, right, step);
            again = false;
            for (int axis = 0; axis < 3 && !again; axis++) {
                double along = step.unsafe_get(axis, 0);
                again = !held[axis]
                        && (along < 0 ? positionM[axis] <= geometry.min[axis] : positionM[axis] >= geometry.max[axis]);
                held[axis] |= again;
            }
        }
        double lengthM = Math.sqrt(CommonOps_DDF3.dot(step, step));
        if (!(lengthM >= CONVERGED_M)) {
            return 0;
        }
        for (int axis = 0; axis < 3; axis++) {
            positionM[axis] += step.unsafe_get(axis, 0) * Math.min(1, limitM / lengthM);
        }
        geometry.clamp(positionM);
        return lengthM;
    }

    private void finish() {
        holdKnownAxes();
        invert();
        for (int i = 0; i < 9; i++) {
            covarianceM2[i] = held[i / 3] || held[i % 3] ? 0 : inverse.unsafe_get(i / 3, i % 3);
        }
        double determinants = Math.abs(CommonOps_DDF3.det(matrix)) * (1 + commonVarianceM2 * weightSum);
        for (double variance : varianceM2) {
            determinants *= variance == Double.POSITIVE_INFINITY ? 1 : Physics.TWO_PI * variance;
        }
        logEvidence = 0.5 * (geometry.dimensions * Math.log(Physics.TWO_PI) - chiSquare - Math.log(determinants));
    }

    private void holdKnownAxes() {
        for (int axis = 0; axis < 3; axis++) {
            held[axis] = geometry.min[axis] == geometry.max[axis];
        }
    }

    private void invert() {
        matrix.setTo(
                entry(0, 0),
                entry(0, 1),
                entry(0, 2),
                entry(1, 0),
                entry(1, 1),
                entry(1, 2),
                entry(2, 0),
                entry(2, 1),
                entry(2, 2));
        CommonOps_DDF3.invert(matrix, inverse);
    }

    private double entry(int row, int column) {
        if (held[row] || held[column]) {
            return row == column ? 1 : 0;
        }
        return information[3 * row + column];
    }
}
