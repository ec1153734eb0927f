package org.rfind.estimate.internal.position;

/** What a {@link PositionFit} found: the position and its covariance (M17), and how well the paths meet there (M18). */
public final class FittedPosition {
    public final double[] positionM = new double[3];
    /** Nine values, row by row. A known axis has zeros. */
    public final double[] covarianceM2 = new double[9];

    private double chiSquare;
    private double logEvidence;

    public double chiSquare() {
        return chiSquare;
    }

    /** The log of the paths' likelihood, integrated over the position. */
    public double logEvidence() {
        return logEvidence;
    }

    /** The variance that the position's error gives a quantity with this gradient, such as another antenna's path. */
    public double varianceAlong(double[] gradient) {
        double sum = 0;
        for (int i = 0; i < 9; i++) {
            sum += gradient[i / 3] * covarianceM2[i] * gradient[i % 3];
        }
        return sum;
    }

    public void copyFrom(FittedPosition other) {
        System.arraycopy(other.positionM, 0, positionM, 0, 3);
        System.arraycopy(other.covarianceM2, 0, covarianceM2, 0, 9);
        setFit(other.chiSquare, other.logEvidence);
    }

    void setFit(double chiSquare, double logEvidence) {
        this.chiSquare = chiSquare;
        this.logEvidence = logEvidence;
    }
}
