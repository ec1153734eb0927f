package org.rfind.estimate.internal.plan;

import java.util.ArrayList;
import java.util.List;
import org.rfind.Vec3;
import org.rfind.internal.math.SymmetricInverse;
import org.rfind.internal.rig.Legs;
import org.rfind.internal.rig.Rig;

/**
 * Spreads anchors in direction. By M41 an anchor that lies along the unit vector u from an aerial reads that aerial's drift, less u
 * times its shift. So the anchors give each aerial a small least squares in four unknowns. The choice makes the log determinants
 * of those as large as it can with each one's most needed anchor left out, so that no knock hides and no anchor is indispensable.
 */
final class AnchorChoice {
    /** A reading is good to about a millimetre, and a knock or a cable's jump is about thirty. This is the square of the ratio. */
    private static final double PRIOR_INFORMATION = 1e-3;

    /** One person can shade two anchors that are closer in direction than about this. Hand-set. */
    private static final double SHADED_TOGETHER_RAD = Math.toRadians(15);

    private static final int UNKNOWNS = 4;

    private final Rig rig;
    private final Legs legs;

    AnchorChoice(Rig rig) {
        this.rig = rig;
        legs = new Legs(rig);
    }

    /** These anchors and then more, up to so many in all, or as many as there is room for beside the other references. */
    List<Vec3> extend(List<Vec3> placed, int count, Stands stands, List<Vec3> references) {
        List<Vec3> anchors = new ArrayList<>(placed);
        for (int i = placed.size(); i < count; i++) {
            addBest(anchors, stands, references);
        }
        // The first were chosen without knowing of the last, so each is chosen once more.
        for (int i = anchors.size(); i > placed.size(); i--) {
            anchors.remove(placed.size());
            addBest(anchors, stands, references);
        }
        return anchors;
    }

    private void addBest(List<Vec3> anchors, Stands stands, List<Vec3> references) {
        List<Vec3> taken = new ArrayList<>(references);
        taken.addAll(anchors);
        double[][][] rows = new double[anchors.size() + 1][][];
        for (int r = 0; r < anchors.size(); r++) {
            rows[r] = rows(anchors.get(r));
        }
        Vec3 best = null;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (Vec3 place : stands.clearOf(taken)) {
            rows[anchors.size()] = rows(place);
            double score = 0;
            for (int aerial = 0; aerial < rig.aerials(); aerial++) {
                score += logInformation(rows, aerial) + logApart(rows, aerial);
            }
            best = score > bestScore ? place : best;
            bestScore = Math.max(bestScore, score);
        }
        if (best != null) {
            anchors.add(best);
        }
    }

    /** By aerial: the coefficients of its shift, and of its drift. */
    private double[][] rows(Vec3 anchor) {
        legs.aim(anchor);
        double[][] rows = new double[rig.aerials()][];
        for (int aerial = 0; aerial < rows.length; aerial++) {
            double[] u = legs.direction(aerial);
            rows[aerial] = new double[] {u[0], u[1], u[2], 1};
        }
        return rows;
    }

    /** Leaving a row out multiplies the determinant by 1 less that row's leverage. */
    private static double logInformation(double[][][] rows, int aerial) {
        double[][] matrix = new double[UNKNOWNS][UNKNOWNS];
        for (int i = 0; i < UNKNOWNS; i++) {
            matrix[i][i] = PRIOR_INFORMATION;
            for (double[][] anchor : rows) {
                for (int j = 0; j < UNKNOWNS; j++) {
                    matrix[i][j] += anchor[aerial][i] * anchor[aerial][j];
                }
            }
        }
        double logDeterminant = SymmetricInverse.invert(matrix, UNKNOWNS);
        double mostLeverage = 0;
        for (double[][] anchor : rows) {
            double leverage = 0;
            for (int i = 0; i < UNKNOWNS; i++) {
                for (int j = 0; j < UNKNOWNS; j++) {
                    leverage += anchor[aerial][i] * matrix[i][j] * anchor[aerial][j];
                }
            }
            mostLeverage = Math.max(mostLeverage, leverage);
        }
        return logDeterminant + Math.log1p(-mostLeverage);
    }

    /** It is 0 where the last anchor is well apart from all the others, and negative otherwise. */
    private static double logApart(double[][][] rows, int aerial) {
        double[] last = rows[rows.length - 1][aerial];
        double nearest2 = SHADED_TOGETHER_RAD * SHADED_TOGETHER_RAD;
        for (int r = 0; r < rows.length - 1; r++) {
            double apart2 = PRIOR_INFORMATION;
            for (int axis = 0; axis < 3; axis++) {
                double apart = rows[r][aerial][axis] - last[axis];
                apart2 += apart * apart;
            }
            nearest2 = Math.min(nearest2, apart2);
        }
        return Math.log(nearest2 / (SHADED_TOGETHER_RAD * SHADED_TOGETHER_RAD));
    }
}
