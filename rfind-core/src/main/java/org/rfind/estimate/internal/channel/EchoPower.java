package org.rfind.estimate.internal.channel;

import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.internal.math.ComplexArray;
import org.rfind.internal.math.Physics;

/**
 * M6: a rough split of one antenna's power between a ray of a given path and the echoes. It scales the priors on the echoes, so
 * a clean sweep is trusted more than a cluttered one.
 */
public final class EchoPower {
    private double echoes;
    private double echoAmplitude;
    private double rayAmplitude;
    private boolean rayNegative;

    /** Pᵤ: the power of a usual room's echoes that so narrow a band takes for part of the ray. */
    public static double unresolved(double spanHz) {
        return Priors.USUAL_ECHO_POWER * Physics.unresolvedShare(spanHz);
    }

    /** Fits the ray with the noisy tones counting less, and takes what it leaves beyond noise for echoes. */
    public void setTo(Band band, double pathM, double calibrationEchoPower) {
        ComplexArray z = band.turnedBack(pathM);
        double re = 0;
        double im = 0;
        double energy = 0;
        double weights = 0;
        for (int k = 0; k < band.count(); k++) {
            double weight = 1 / (band.variance[k] + Priors.WEIGHTING_ECHO_POWER);
            re += weight * z.real[k];
            im += weight * z.imag[k];
            double power = band.real[k] * band.real[k] + band.imag[k] * band.imag[k];
            energy += weight * (power - Priors.NOISE_DISCOUNT_SHARE * band.variance[k]);
            weights += weight;
        }
        double rayPower = (re * re + im * im) / (weights * weights);
        // A few tones can fit a ray by luck, and a narrow band takes most echoes for the ray. Neither shows that there
        // are none.
        double least = Priors.LEAST_ECHO_POWER + 1.0 / (band.count() * band.count()) + unresolved(band.spanHz());
        echoes = Math.max(least, energy / weights - rayPower) + calibrationEchoPower * rayPower;
        echoAmplitude = Math.sqrt(echoes);
        rayAmplitude = Math.sqrt(rayPower);
        rayNegative = re < 0;
    }

    /** P, against the sweep's power. */
    double echoes() {
        return echoes;
    }

    /** √P. */
    double echoAmplitude() {
        return echoAmplitude;
    }

    /** |ā|, by which antennas are brought to one scale. */
    double rayAmplitude() {
        return rayAmplitude;
    }

    /** It can be negative where phase is known only modulo π. */
    double signedRayAmplitude() {
        return rayNegative ? -rayAmplitude : rayAmplitude;
    }
}
