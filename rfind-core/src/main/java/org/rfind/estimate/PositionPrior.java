package org.rfind.estimate;

/**
 * Where a tag that answers is likely to be, within the bounds: equally at any range from the transmitter out to the
 * reach of a passive tag, and ever less beyond it.
 */
final class PositionPrior {
    private static final double NEAR_M = 1;
    private static final double REACH_M = 10;

    private final Geometry geometry;

    PositionPrior(Geometry geometry) {
        this.geometry = geometry;
    }

    /** Not normalized. */
    double logDensity(double[] positionM) {
        double rangeM = Double.POSITIVE_INFINITY;
        for (double[] transmit : geometry.transmit) {
            rangeM = Math.min(rangeM, Geometry.distance(positionM, transmit));
        }
        return logReach(rangeM) - (geometry.dimensions - 1) * Math.log(Math.max(NEAR_M, rangeM));
    }

    static double logReach(double rangeM) {
        double square = rangeM * rangeM / (REACH_M * REACH_M);
        return -Math.log(1 + square * square * square * square);
    }
}
