package org.rfind.estimate.internal.best;

import org.rfind.Site;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.rig.RigCorrection;

/**
 * M38 for a lone path. That has no place, so the rig's offsets cannot be taken out of it. Their mean square over the bounds goes into
 * its variance instead.
 */
public final class RangeDoubt {
    /** The corners of a box with half the bounds' size, about their middle. */
    private static final int PLACES = 8;

    private final Geometry geometry;
    private final RigCorrection rig;
    private final double[] positionM = new double[3];

    public RangeDoubt(Site site) {
        geometry = new Geometry(site);
        rig = new RigCorrection(site, geometry);
    }

    /** Adds it to each antenna's {@link Tones#pathVarianceM2}. */
    public void addTo(SweepBuffer sweep, double meanWavenumber) {
        rig.start(sweep.rigModel(), meanWavenumber);
        for (int corner = 0; corner < PLACES && rig.matters(); corner++) {
            for (int axis = 0; axis < 3; axis++) {
                positionM[axis] = geometry.min[axis] + geometry.sideM(axis) * ((corner >> axis & 1) == 0 ? 0.25 : 0.75);
            }
            double[] offsetsM = rig.offsetsAt(positionM);
            double[][] covarianceM2 = rig.covarianceAt(positionM);
            for (int a = 0; a < offsetsM.length; a++) {
                Tones tones = sweep.antenna(a);
                tones.setPathVarianceM2(
                        tones.pathVarianceM2() + (offsetsM[a] * offsetsM[a] + covarianceM2[a][a]) / PLACES);
            }
        }
    }
}
