package org.rfind.estimate.internal.position;

/**
 * What a {@link PositionFit} is given: a path at some of the antennas, and their covariance V of M17. That is each path's own
 * variance, any covariances between them, and one error that they all share.
 */
public final class Paths {
    private final double[] lengthM;
    private final double[][] covarianceM2;
    private int used;
    private boolean correlated;
    private double commonVarianceM2;

    public Paths(int antennas) {
        lengthM = new double[antennas];
        covarianceM2 = new double[antennas][antennas];
    }

    /** Leaves every antenna out, and sets the variance of the error that all will share, such as the tag's own phase. */
    public void reset(double commonVarianceM2) {
        this.commonVarianceM2 = commonVarianceM2;
        used = 0;
        correlated = false;
    }

    /** An infinite variance says nothing, and so adds no path. */
    public void add(int antenna, double pathM, double varianceM2) {
        if (varianceM2 != Double.POSITIVE_INFINITY) {
            used |= 1 << antenna;
            lengthM[antenna] = pathM;
            covarianceM2[antenna][antenna] = varianceM2;
        }
    }

    /** If it is called at all, it must be for every pair of the antennas in use. */
    public void setCovariance(int antenna, int other, double valueM2) {
        covarianceM2[antenna][other] = valueM2;
        covarianceM2[other][antenna] = valueM2;
        correlated = true;
    }

    /** Takes offsets out of the paths, and adds their covariance. Both are by antenna. */
    public void correct(double[] offsetsM, double[][] moreM2) {
        for (int a = 0; a < lengthM.length; a++) {
            lengthM[a] -= offsetsM[a];
            for (int b = 0; b < lengthM.length; b++) {
                covarianceM2[a][b] = (correlated || a == b ? covarianceM2[a][b] : 0) + moreM2[a][b];
            }
        }
        correlated = true;
    }

    /** Adds to the variance of the error that all share. */
    public void widenAll(double varianceM2) {
        commonVarianceM2 += varianceM2;
    }

    public void widen(int antenna, double varianceM2) {
        covarianceM2[antenna][antenna] += varianceM2;
    }

    boolean has(int antenna) {
        return (used >>> antenna & 1) == 1;
    }

    public double lengthM(int antenna) {
        return lengthM[antenna];
    }

    public double covarianceM2(int antenna, int other) {
        return covarianceM2[antenna][other];
    }

    boolean isCorrelated() {
        return correlated;
    }

    double commonVarianceM2() {
        return commonVarianceM2;
    }
}
