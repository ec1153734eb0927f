package org.rfind.estimate.internal.position;

import java.util.Arrays;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.rfind.internal.math.Physics;
import org.rfind.internal.math.SymmetricInverse;

/** The weighted least-squares position for a set of paths, within the bounds, by Gauss-Newton. */
public final class PositionFit {
    private static final int MOST_STEPS = 20;
    private static final double LONGEST_STEP_M = 1.5;
    private static final double CONVERGED_M = 2e-5;

    /** Inputs, by antenna. An infinite variance leaves the antenna out. */
    public final double[] pathM;

    public final double[] varianceM2;
    /** The variance of an error that all paths share, such as the tag's own phase. */
    public double commonVarianceM2;

    /** The start, and then the result. */
    public final double[] positionM = new double[3];

    public final double[] covarianceM2 = new double[9];
    public double chiSquare;
    /** The log of the paths' likelihood, integrated over the position. */
    public double logEvidence;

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
    private final double[][] gradients;
    private final double[] residualM;
    private final int[] used;
    private int usedCount;
    /** The inverse covariance of the used paths, where they are correlated. */
    private final double[][] precision;

    private boolean correlated;
    private double logPathDeterminant;
    private double weightSum;

    public PositionFit(Geometry geometry) {
        this.geometry = geometry;
        pathM = new double[geometry.antennas];
        varianceM2 = new double[geometry.antennas];
        gradients = new double[geometry.antennas][3];
        residualM = new double[geometry.antennas];
        used = new int[geometry.antennas];
        precision = new double[geometry.antennas][geometry.antennas];
    }

    public void solveFrom(double[] startM) {
        solveNear(startM, Double.POSITIVE_INFINITY);
    }

    /** As {@link #solveFrom}, with a Gaussian prior of this variance about the start. */
    public void solveNear(double[] startM, double priorVarianceM2) {
        correlated = false;
        usedCount = 0;
        double determinant = 1;
        for (int antenna = 0; antenna < pathM.length; antenna++) {
            if (varianceM2[antenna] < Double.POSITIVE_INFINITY) {
                used[usedCount++] = antenna;
                determinant *= varianceM2[antenna];
            }
        }
        logPathDeterminant = Math.log(determinant);
        solve(startM, priorVarianceM2);
    }

    /** As {@link #solveFrom}, for the first {@code count} of these antennas and their full covariance. */
    public void solveCorrelated(double[] startM, int[] antennas, int count, double[][] pathCovarianceM2) {
        System.arraycopy(antennas, 0, used, 0, count);
        usedCount = count;
        for (int i = 0; i < count; i++) {
            System.arraycopy(pathCovarianceM2[i], 0, precision[i], 0, count);
        }
        logPathDeterminant = SymmetricInverse.invert(precision, count);
        correlated = true;
        solve(startM, Double.POSITIVE_INFINITY);
    }

    private void solve(double[] startM, double priorVarianceM2) {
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
    public double predictedPathM(int antenna) {
        return geometry.pathM(antenna, positionM, gradient);
    }

    public double predictedVarianceM2() {
        double sum = 0;
        for (int i = 0; i < 9; i++) {
            sum += gradient[i / 3] * covarianceM2[i] * gradient[i % 3];
        }
        return sum;
    }

    /** After {@link #solveCorrelated}: how far the i-th path is from what all the others make of it. */
    public double strayM(int i) {
        double weighted = 0;
        double sum = 0;
        double total = 0;
        for (int j = 0; j < usedCount; j++) {
            weighted += precision[i][j] * residualM[j];
            sum += precision[i][j];
            for (int k = 0; k < usedCount; k++) {
                total += precision[j][k] * residualM[k];
            }
        }
        return (weighted - sharedWeight() * sum * total) * strayVarianceM2(i);
    }

    /** The variance that {@link #strayM} should have. */
    public double strayVarianceM2(int i) {
        double sum = 0;
        for (int j = 0; j < usedCount; j++) {
            sum += precision[i][j];
        }
        for (int axis = 0; axis < 3; axis++) {
            gradient[axis] = -sharedWeight() * sum * meanGradient[axis];
            for (int j = 0; j < usedCount; j++) {
                gradient[axis] += precision[i][j] * gradients[j][axis];
            }
        }
        double own = precision[i][i] - sharedWeight() * sum * sum;
        return 1 / Math.max(1e-3 * own, own - predictedVarianceM2());
    }

    /** The shared error is a rank-one term of the paths' covariance, which takes this form in its inverse. */
    private double sharedWeight() {
        return commonVarianceM2 / (1 + commonVarianceM2 * weightSum);
    }

    private void linearize() {
        Arrays.fill(information, 0);
        Arrays.fill(pull, 0);
        Arrays.fill(meanGradient, 0);
        weightSum = 0;
        double residualSum = 0;
        chiSquare = 0;
        for (int i = 0; i < usedCount; i++) {
            residualM[i] = pathM[used[i]] - geometry.pathM(used[i], positionM, gradients[i]);
        }
        for (int i = 0; i < usedCount; i++) {
            for (int j = correlated ? 0 : i; j < (correlated ? usedCount : i + 1); j++) {
                double weight = correlated ? precision[i][j] : 1 / varianceM2[used[i]];
                weightSum += weight;
                residualSum += weight * residualM[j];
                chiSquare += weight * residualM[i] * residualM[j];
                for (int row = 0; row < 3; row++) {
                    double weighted = weight * gradients[i][row];
                    meanGradient[row] += weighted;
                    pull[row] += weighted * residualM[j];
                    for (int column = 0; column < 3; column++) {
                        information[3 * row + column] += weighted * gradients[j][column];
                    }
                }
            }
        }
        double shared = sharedWeight();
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
        logEvidence = ((geometry.dimensions - usedCount) * Math.log(Physics.TWO_PI)
                        - chiSquare
                        - logPathDeterminant
                        - Math.log(determinants))
                / 2;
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
