package org.rfind.estimate.internal.profile;

import org.rfind.estimate.internal.position.Geometry;
import org.rfind.internal.math.FastTrig;

/** Gives tones that are known only modulo π one common sign. Squaring removes the signs, and doubles the path. */
public final class SignResolver {
    private final DelayGrid grid;
    private final double[] real;
    private final double[] imag;

    public SignResolver(Geometry geometry, int maxTones) {
        grid = new DelayGrid(geometry.shortestPathM, geometry.longestPathM, maxTones);
        real = new double[maxTones];
        imag = new double[maxTones];
    }

    public void resolve(Band band) {
        for (int k = 0; k < band.count; k++) {
            double re = band.real[k];
            double im = band.imag[k];
            double scale = 1 / (re * re + im * im + (band.noiseKnown ? band.variance[k] : 0) + 0.3);
            real[k] = (re * re - im * im) * scale;
            imag[k] = 2 * re * im * scale;
        }
        grid.compute(band, real, imag, 2);
        int peak = grid.strongest(grid.unambiguousPoints(band, 2));
        double pathM = grid.pathM(peak + grid.peakOffset(peak));
        double re = 0;
        double im = 0;
        for (int k = 0; k < band.count; k++) {
            double angle = 2 * band.wavenumber[k] * pathM;
            re += real[k] * FastTrig.cos(angle) - imag[k] * FastTrig.sin(angle);
            im += real[k] * FastTrig.sin(angle) + imag[k] * FastTrig.cos(angle);
        }
        band.alignSigns(pathM, Math.atan2(im, re) / 2);
    }
}
