package org.rfind.estimate.internal.channel;

import org.rfind.estimate.internal.position.Geometry;
import org.rfind.internal.math.LogWeights;
import org.rfind.internal.math.SymmetricInverse;

/**
 * After calibration, the direct ray is about as strong at every antenna, once its spreading is allowed for. An echo that
 * moves a ray by a cycle also changes its strength, so this tells cycles apart that the phases alone cannot.
 */
public final class AmplitudeLikelihood {
    /** How far antennas' patterns differ toward one tag, in nepers. */
    private static final double PATTERN_SIGMA = 0.1;

    /** The likelihood of a spare antenna that something shades, against one that matches. */
    private static final double LOG_SHADED = Math.log(0.17);

    private final Geometry geometry;
    /** The inverse covariance of the log amplitudes, in units of {@link #ownVariance}. */
    private final double[][] precision;

    private final double[] logAmplitude;
    private double ownVariance;
    private double logDeterminant;
    private int count;

    public AmplitudeLikelihood(Geometry geometry) {
        this.geometry = geometry;
        precision = new double[geometry.antennas][geometry.antennas];
        logAmplitude = new double[geometry.antennas];
    }

    /** Sets it up for rays with this covariance. Without calibration the antennas' gains are unknown, and it says nothing. */
    public void build(
            WhiteningFilter[] filters, int[] antennas, int n, double[][] rayCovariance, double calibrationEchoPower) {
        count = calibrationEchoPower > 0 && n > 1 ? n : 0;
        ownVariance = PATTERN_SIGMA * PATTERN_SIGMA + calibrationEchoPower;
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                double amplitudes = filters[antennas[i]].rayAmplitude * filters[antennas[j]].rayAmplitude;
                precision[i][j] = rayCovariance[i][j] / (2 * amplitudes * ownVariance) + (i == j ? 1 : 0);
            }
        }
        logDeterminant = SymmetricInverse.invert(precision, count);
    }

    /** With the strength that all antennas share integrated out. */
    public double logLikelihood(WhiteningFilter[] filters, int[] antennas, RayLikelihood model, double[] positionM) {
        if (count == 0) {
            return 0;
        }
        for (int i = 0; i < count; i++) {
            int a = antennas[i];
            double spreading = Geometry.distance(positionM, geometry.transmit[a])
                    * Geometry.distance(positionM, geometry.receive[a]);
            logAmplitude[i] =
                    Math.log(Math.max(0.05, model.rayReal[i]) * filters[a].band.rms * Math.max(0.01, spreading));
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
        return LogWeights.add(-(chiSquare + logDeterminant + Math.log(weights / count)) / 2, (count - 1) * LOG_SHADED);
    }
}
