package org.rfind.estimate.internal.position;

import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.rfind.internal.math.Physics;

/**
 * M17 and M18: the weighted least-squares position for a set of paths, its covariance and its evidence. It takes Gauss-Newton
 * steps, and stays within the bounds.
 */
public final class PositionFit {

    /** A fit from an intersection takes a few. One from far off may use them all. */
    private static final int MOST_STEPS = 20;

    /** Paths are far from linear over more than this. */
    private static final double LONGEST_STEP_M = 1.5;

    /** After a step that made the fit worse, the longest step shrinks by this. */
    private static final double BACK_OFF_FACTOR = 0.4;

    /** Far below any fix's sigma. */
    private static final double CONVERGED_M = 2e-5;

    private final Geometry geometry;
    private final PathWeights weights;
    private final NormalEquations equations;
    private final double[] priorMeanM = new double[3];
    private final DMatrix3x3 matrix = new DMatrix3x3();
    private final DMatrix3x3 inverse = new DMatrix3x3();
    private final DMatrix3 right = new DMatrix3();
    private final DMatrix3 step = new DMatrix3();

    public PositionFit(Geometry geometry) {
        this.geometry = geometry;
        weights = new PathWeights(geometry.antennas);
        equations = new NormalEquations(geometry);
    }

    /** Finds the best position near a start, which may be the result's own. */
    public void solve(Paths paths, double[] startM, FittedPosition into) {
        solveNear(paths, startM, Double.POSITIVE_INFINITY, into);
    }

    /** As {@link #solve}, with a Gaussian prior of this variance about the start. */
    void solveNear(Paths paths, double[] startM, double priorVarianceM2, FittedPosition into) {
        weights.setTo(paths);
        double[] positionM = into.positionM;
        System.arraycopy(startM, 0, priorMeanM, 0, 3);
        System.arraycopy(startM, 0, positionM, 0, 3);
        geometry.clamp(positionM);
        double limitM = LONGEST_STEP_M;
        double before = Double.POSITIVE_INFINITY;
        equations.setTo(weights, positionM, priorMeanM, priorVarianceM2);
        for (int i = 0; i < MOST_STEPS; i++) {
            limitM *= equations.chiSquare() > before ? BACK_OFF_FACTOR : 1;
            before = equations.chiSquare();
            if (!move(equations, limitM, positionM)) {
                break;
            }
            equations.setTo(weights, positionM, priorMeanM, priorVarianceM2);
        }
        int known = geometry.knownAxes;
        invert(equations.information, known, inverse);
        for (int i = 0; i < 9; i++) {
            into.covarianceM2[i] = holds(known, i / 3) || holds(known, i % 3) ? 0 : inverse.unsafe_get(i / 3, i % 3);
        }
        double logEvidence = ((geometry.dimensions - weights.count()) * Math.log(Physics.TWO_PI)
                        - equations.chiSquare()
                        - weights.logDeterminant()
                        + Math.log(Math.abs(CommonOps_DDF3.det(inverse))))
                / 2;
        into.setFit(equations.chiSquare(), logEvidence);
    }

    /** Takes one step, holding each axis that presses against the bounds. Returns false where it is too short to matter. */
    private boolean move(NormalEquations at, double limitM, double[] positionM) {
        int held = geometry.knownAxes;
        for (int before = -1; held != before; ) {
            before = held;
            invert(at.information, held, inverse);
            for (int axis = 0; axis < 3; axis++) {
                right.unsafe_set(axis, 0, holds(held, axis) ? 0 : at.gradient[axis]);
            }
            CommonOps_DDF3.mult(inverse, right, step);
            for (int axis = 0; axis < 3 && held == before; axis++) {
                boolean presses = step.unsafe_get(axis, 0) < 0
                        ? positionM[axis] <= geometry.min[axis]
                        : positionM[axis] >= geometry.max[axis];
                held |= presses ? 1 << axis : 0;
            }
        }
        double lengthM = Math.sqrt(CommonOps_DDF3.dot(step, step));
        if (!(lengthM >= CONVERGED_M)) {
            return false;
        }
        for (int axis = 0; axis < 3; axis++) {
            positionM[axis] += step.unsafe_get(axis, 0) * Math.min(1, limitM / lengthM);
        }
        geometry.clamp(positionM);
        return true;
    }

    /** The axes in the mask get the identity's rows and columns, so that one size of matrix serves 1D, 2D and 3D. */
    private void invert(double[] information, int held, DMatrix3x3 into) {
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                boolean free = !holds(held, row) && !holds(held, column);
                matrix.unsafe_set(row, column, free ? information[3 * row + column] : row == column ? 1 : 0);
            }
        }
        CommonOps_DDF3.invert(matrix, into);
    }

    private static boolean holds(int mask, int axis) {
        return (mask >>> axis & 1) == 1;
    }
}
