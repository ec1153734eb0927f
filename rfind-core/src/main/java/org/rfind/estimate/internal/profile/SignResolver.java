package org.rfind.estimate.internal.profile;

import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.internal.math.FastTrig;

/** M5: gives tones that are known only modulo π one common sign. Squaring removes the signs, and doubles the path. */
public final class SignResolver {
    private final DelayGrid grid;
    private final Profile profile = new Profile();
    private final double[] real;
    private final double[] imag;

    public SignResolver(Geometry geometry, int maxTones) {
        grid = new DelayGrid(geometry.shortestPathM, geometry.longestPathM, maxTones);
        real = new double[maxTones];
        imag = new double[maxTones];
    }

    /** Negates some of the band's tones. */
    public void resolve(Band band) {
        for (int k = 0; k < band.count(); k++) {
            double re = band.real[k];
            double im = band.imag[k];
            double noise = band.isNoiseGiven() ? band.variance[k] : 0;
            double scale = 1 / (re * re + im * im + noise + Priors.SQUARING_FLOOR_POWER);
            real[k] = (re * re - im * im) * scale;
            imag[k] = 2 * re * im * scale;
        }
        grid.compute(band, real, imag, 2, profile);
        double pathM = profile.peakM(profile.strongest());
        double re = 0;
        double im = 0;
        for (int k = 0; k < band.count(); k++) {
            double angle = 2 * band.wavenumber[k] * pathM;
            re += real[k] * FastTrig.cos(angle) - imag[k] * FastTrig.sin(angle);
            im += real[k] * FastTrig.sin(angle) + imag[k] * FastTrig.cos(angle);
        }
        band.alignSigns(pathM, Math.atan2(im, re) / 2);
    }
}
