package org.rfind.estimate.internal.best;

import org.jspecify.annotations.Nullable;
import org.rfind.LeftOut;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.estimate.FixEstimate;
import org.rfind.estimate.PathEstimate;
import org.rfind.estimate.internal.position.Geometry;

/** Makes ambiguous the answers that rest on an antenna which has changed past correction. It does not allocate. */
public final class BrokenRig {
    /** Of such an antenna's path: about that of a phase that could be anything. */
    public static final double PATH_VARIANCE_M2 = 0.01;

    /** The factor on the confidence of whatever such a rig gives. */
    private static final double TRUST = 0.5;

    private final Geometry geometry;
    private final double[] positionM = new double[3];
    private final double[] covarianceM2 = new double[9];
    private final @Nullable LeftOut[] leftOut;
    private final double[] straySigmas;

    public BrokenRig(Site site) {
        geometry = new Geometry(site);
        leftOut = new LeftOut[geometry.antennas];
        straySigmas = new double[geometry.antennas];
    }

    public static void doubt(PathEstimate path) {
        path.set(
                path.pathM(),
                Math.max(path.sigmaM(), Math.sqrt(PATH_VARIANCE_M2)),
                TRUST * path.confidence(),
                Status.AMBIGUOUS);
    }

    /** The fix is written anew without its hypotheses, since all of them rest on the same paths. */
    public void doubt(FixEstimate fix) {
        for (int row = 0; row < 3; row++) {
            positionM[row] = fix.positionM(row);
            for (int column = 0; column < 3; column++) {
                covarianceM2[3 * row + column] = fix.covarianceM2(row, column);
            }
            covarianceM2[4 * row] += (1 - TRUST) * geometry.anywhereM2(row, positionM[row]);
        }
        for (int a = 0; a < geometry.antennas; a++) {
            leftOut[a] = fix.leftOut(a);
            straySigmas[a] = fix.straySigmas(a);
        }
        double confidence = TRUST * fix.confidence();
        boolean shadowed = fix.isShadowed();
        fix.clear();
        fix.set(positionM, covarianceM2, confidence, Status.AMBIGUOUS);
        fix.setShadowed(shadowed);
        for (int a = 0; a < geometry.antennas; a++) {
            fix.setStraySigmas(a, straySigmas[a]);
            LeftOut reason = leftOut[a];
            if (reason != null) {
                fix.leaveOut(a, reason);
            }
        }
    }
}
