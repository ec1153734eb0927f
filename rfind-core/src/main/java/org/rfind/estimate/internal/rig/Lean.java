package org.rfind.estimate.internal.rig;

import java.util.Arrays;
import org.rfind.estimate.internal.Priors;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.WindUp;

/** M34, for a small tilt τ about two axes. The log of each ray's factor is made a quadratic in τ, anew at each place. */
final class Lean extends Orientation {
    private final double priorRad2;
    private final WindUp.Series[] series;
    private final double[] logAmplitude;
    private final double[] meanSlope = new double[2];

    /** The mean of τ, and its covariance as the entries 11, 12 and 22. */
    private final double[] tiltRad = new double[2];

    private final double[] tiltRad2 = new double[3];
    private boolean expanded;
    private boolean settled;

    Lean(Rig rig) {
        super(rig);
        // The wind-up goes with a tangent, whose tails are wider than the angle's.
        priorRad2 = sigmaRad * sigmaRad * (1 + 2 * sigmaRad * sigmaRad);
        series = new WindUp.Series[antennas];
        Arrays.setAll(series, antenna -> new WindUp.Series());
        logAmplitude = new double[antennas];
    }

    @Override
    void moved() {
        expanded = false;
        settled = false;
        tiltRad2[0] = priorRad2;
        tiltRad2[1] = 0;
        tiltRad2[2] = priorRad2;
    }

    /** A least squares, whose noise is scaled by how badly it fits, so that a shadow is not taken for a tilt. */
    @Override
    void settle(double[] positionM, double[] excess, double[] ownVariance, double commonVariance) {
        aim(positionM);
        if (priorRad2 > 0) {
            expand();
            double scale = fit(excess, ownVariance, commonVariance + lossVariance(), 1);
            if (scale > 1) {
                fit(excess, ownVariance, commonVariance + lossVariance(), scale);
            }
            settled = true;
        }
    }

    @Override
    double phaseRad(int antenna) {
        double[] slope = series[antenna].phaseSlope;
        return windUp.phaseRad(antenna) + (settled ? slope[0] * tiltRad[0] + slope[1] * tiltRad[1] : 0);
    }

    /** With opposite hands a roll cancels, and the product of the two tilts can count for more than either. */
    @Override
    double covarianceRad2(int antenna, int other) {
        expand();
        double[] a = series[antenna].phaseSlope;
        double[] b = series[other].phaseSlope;
        double[] p = series[antenna].phaseCurve;
        double[] q = series[other].phaseCurve;
        return tiltRad2[0] * a[0] * b[0]
                + tiltRad2[1] * (a[0] * b[1] + a[1] * b[0])
                + tiltRad2[2] * a[1] * b[1]
                + priorRad2 * priorRad2 / 2 * (p[0] * q[0] + 2 * p[1] * q[1] + p[2] * q[2]);
    }

    @Override
    double logAmplitude(int antenna) {
        expand();
        return logAmplitude[antenna];
    }

    @Override
    double commonLogVariance() {
        expand();
        return priorRad2 * (meanSlope[0] * meanSlope[0] + meanSlope[1] * meanSlope[1]) + lossVariance() + legRad2;
    }

    @Override
    double ownLogVariance() {
        expand();
        double sum = 0;
        for (WindUp.Series own : series) {
            for (int i = 0; i < 2; i++) {
                sum += (own.amplitudeSlope[i] - meanSlope[i]) * (own.amplitudeSlope[i] - meanSlope[i]);
            }
        }
        return priorRad2 * sum / antennas + legRad2;
    }

    /** Straight ahead the amplitude has no slope, and a tag that leans toward the rig loses τ² of it. */
    private double lossVariance() {
        return 3 * priorRad2 * priorRad2;
    }

    /** Sets τ and its covariance, and returns the factor on the variances that the misfit calls for. */
    private double fit(double[] excess, double[] ownVariance, double commonVariance, double scale) {
        // The sums are of w·x·y, where x and y are the slopes s and t, the excess e, or 1.
        double ss = 0;
        double st = 0;
        double tt = 0;
        double se = 0;
        double te = 0;
        double ee = 0;
        double s1 = 0;
        double t1 = 0;
        double e1 = 0;
        double weights = 1 / (scale * commonVariance);
        int count = 0;
        for (int a = 0; a < antennas; a++) {
            if (!Double.isNaN(excess[a])) {
                double weight = 1 / (scale * ownVariance[a]);
                double s = series[a].amplitudeSlope[0];
                double t = series[a].amplitudeSlope[1];
                double e = excess[a] - logAmplitude[a];
                ss += weight * s * s;
                st += weight * s * t;
                tt += weight * t * t;
                se += weight * s * e;
                te += weight * t * e;
                ee += weight * e * e;
                s1 += weight * s;
                t1 += weight * t;
                e1 += weight * e;
                weights += weight;
                count++;
            }
        }
        ss += 1 / priorRad2 - s1 * s1 / weights;
        st -= s1 * t1 / weights;
        tt += 1 / priorRad2 - t1 * t1 / weights;
        se -= s1 * e1 / weights;
        te -= t1 * e1 / weights;
        double determinant = ss * tt - st * st;
        tiltRad2[0] = tt / determinant;
        tiltRad2[1] = -st / determinant;
        tiltRad2[2] = ss / determinant;
        tiltRad[0] = tiltRad2[0] * se + tiltRad2[1] * te;
        tiltRad[1] = tiltRad2[1] * se + tiltRad2[2] * te;
        double chiSquare = ee - e1 * e1 / weights - tiltRad[0] * se - tiltRad[1] * te;
        return (Priors.STRENGTH_SHAPE + chiSquare) / (Priors.STRENGTH_SHAPE + count);
    }

    /** Most places are only asked for their phases, so the rest waits until it is needed. */
    private void expand() {
        if (expanded) {
            return;
        }
        expanded = true;
        Arrays.fill(meanSlope, 0);
        for (int a = 0; a < antennas; a++) {
            windUp.expand(a, leans[0], leans[1], series[a]);
            logAmplitude[a] = windUp.logAmplitude(a);
            meanSlope[0] += series[a].amplitudeSlope[0] / antennas;
            meanSlope[1] += series[a].amplitudeSlope[1] / antennas;
        }
    }
}
