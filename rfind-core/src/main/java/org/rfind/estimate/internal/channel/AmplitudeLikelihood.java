package org.rfind.estimate.internal.channel;

import org.rfind.estimate.internal.Priors;
import org.rfind.internal.math.LogWeights;
import org.rfind.internal.math.SymmetricInverse;

/**
 * M21. After calibration, the direct ray is about as strong at every antenna, once its spreading is allowed for. An echo that
 * moves a ray by a cycle also changes its strength, so this tells cycles apart that the phases alone cannot.
 */
final class AmplitudeLikelihood {
    /** S⁻¹: the inverse covariance of the log amplitudes, in units of {@link #ownVariance}. */
    private final double[][] precision;

    private final double[] logAmplitude;
    private double ownVariance;
    private double logDeterminant;
    private int count;

    AmplitudeLikelihood(int mostAntennas) {
        precision = new double[mostAntennas][mostAntennas];
        logAmplitude = new double[mostAntennas];
    }

    /** Sets it up for the rays of the first {@code n} antennas, which have this covariance. */
    void build(EchoPower[] powers, int n, double[][] rayCovariance, double calibrationEchoPower) {
        count = n;
        ownVariance = Priors.PATTERN_SIGMA_NP * Priors.PATTERN_SIGMA_NP + calibrationEchoPower;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double amplitudes = powers[i].rayAmplitude() * powers[j].rayAmplitude();
                precision[i][j] = rayCovariance[i][j] / (2 * amplitudes * ownVariance) + (i == j ? 1 : 0);
            }
        }
        logDeterminant = SymmetricInverse.invert(precision, n);
    }

    /**
     * Returns the log of H, with the strength that all antennas share integrated out.
     *
     * @param gains what each ray is multiplied by to undo its band's scaling and its spreading
     */
    double evaluate(Rays rays, double[] gains) {
        for (int i = 0; i < count; i++) {
            logAmplitude[i] = Math.log(Math.max(Priors.LEAST_RAY_AMPLITUDE, rays.real[i]) * gains[i]);
        }
        double squares = 0;
        double sum = 0;
        double weights = 0;
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                squares += logAmplitude[i] * precision[i][j] * logAmplitude[j];
                sum += precision[i][j] * logAmplitude[j];
                weights += precision[i][j];
            }
        }
        double chiSquare = (squares - sum * sum / weights) / ownVariance;
        return LogWeights.add(
                -(chiSquare + logDeterminant + Math.log(weights / count)) / 2,
                (count - 1) * Math.log(Priors.SHADED_LIKELIHOOD_RATIO));
    }
}
