package org.rfind.estimate.internal.position;

import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.rfind.estimate.internal.Priors;

/**
 * M19: where a tag that answers is likely to be, within the bounds. It is Jeffreys' prior, which makes all sets of paths equally
 * likely: for a compact rig, equal at any range and falling toward the antennas' own plane. Past the reach of a passive
 * tag it falls off.
 */
public final class PositionPrior {
    private final Geometry geometry;
    private final double[] gradient = new double[3];
    private final DMatrix3x3 information = new DMatrix3x3();

    public PositionPrior(Geometry geometry) {
        this.geometry = geometry;
    }

    /** Not normalized. */
    public double logDensity(double[] positionM) {
        double least = Priors.LEAST_INFORMATION_RATIO;
        information.setTo(least, 0, 0, 0, least, 0, 0, 0, least);
        double shortestM = Double.POSITIVE_INFINITY;
        for (int antenna = 0; antenna < geometry.antennas; antenna++) {
            shortestM = Math.min(shortestM, geometry.pathM(antenna, positionM, gradient));
            geometry.addInformation(gradient, information);
        }
        return logReach(shortestM / 2) + Math.log(Math.abs(CommonOps_DDF3.det(information))) / 2;
    }

    /** The log of R(r) = 1 / (1 + (r / reach)⁸), which is flat within reach and then falls steeply. */
    public static double logReach(double rangeM) {
        double square = rangeM * rangeM / (Priors.REACH_M * Priors.REACH_M);
        return -Math.log(1 + square * square * square * square);
    }
}
