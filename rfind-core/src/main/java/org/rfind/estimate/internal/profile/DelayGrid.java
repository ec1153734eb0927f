package org.rfind.estimate.internal.profile;

import java.util.Arrays;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;

/**
 * M4, the delay profile |Σ xₖ·exp(jκₖd)|², on a coarse grid of paths d. It keeps one row of phasors for each tone from sweep
 * to sweep, and loops over paths innermost with one bare index, which is the form that the JIT vectorizes.
 */
public final class DelayGrid {
    /** Further tones share the last row, which is then worked out anew for each. */
    private static final int CACHED_ROWS = 256;

    /** Enough for a parabola through three points to find a peak. */
    private static final double POINTS_PER_RESOLUTION = 3;

    /** The grid reaches this far past both ends, so that a peak at an end has its flanks. */
    private static final double MARGIN_M = 1;

    /** Tones that are within this share of a step of a raster make the profile repeat. */
    private static final double ON_RASTER_SHARE = 0.1;

    private final double shortestM;
    private final double longestM;
    private final float[] sumReal = new float[Profile.MOST_POINTS];
    private final float[] sumImag = new float[Profile.MOST_POINTS];
    private final float[][] rowCos;
    private final float[][] rowSin;
    private final double[] rowWavenumber;
    /** The grid that the rows are for. */
    private double stepM;

    private int points;

    public DelayGrid(double shortestM, double longestM, int maxTones) {
        this.shortestM = shortestM - MARGIN_M;
        this.longestM = longestM + MARGIN_M;
        rowWavenumber = new double[Math.min(maxTones, CACHED_ROWS)];
        rowCos = new float[rowWavenumber.length][Profile.MOST_POINTS];
        rowSin = new float[rowWavenumber.length][Profile.MOST_POINTS];
    }

    /** The profile of the band's own tones. */
    public void compute(Band band, Profile into) {
        compute(band, band.real, band.imag, 1, into);
    }

    /** The profile of other values at the band's tones, whose phase turns {@code multiple} times as fast with the path. */
    void compute(Band band, double[] real, double[] imag, int multiple, Profile into) {
        resize(Physics.LIGHT_M_PER_S / (multiple * band.spanHz()));
        int n = points;
        float[] re = sumReal;
        float[] im = sumImag;
        Arrays.fill(re, 0, n, 0);
        Arrays.fill(im, 0, n, 0);
        for (int k = 0; k < band.count(); k++) {
            int row = row(k, multiple * band.wavenumber[k]);
            accumulate(re, im, rowCos[row], rowSin[row], (float) real[k], (float) imag[k], n);
        }
        float[] power = into.power;
        for (int i = 0; i < n; i++) {
            power[i] = re[i] * re[i] + im[i] * im[i];
        }
        into.setGrid(shortestM, stepM, n, unambiguousPoints(band, multiple));
    }

    private int unambiguousPoints(Band band, int multiple) {
        double rasterHz = band.spanHz();
        for (int k = 1; k < band.count(); k++) {
            rasterHz = Math.min(rasterHz, band.frequencyHz[k] - band.frequencyHz[k - 1]);
        }
        double period = Physics.LIGHT_M_PER_S / (multiple * rasterHz * stepM);
        for (int k = 1; period < points && k < band.count(); k++) {
            double steps = (band.frequencyHz[k] - band.frequencyHz[0]) / rasterHz;
            if (Math.abs(steps - Math.rint(steps)) > ON_RASTER_SHARE) {
                return points;
            }
        }
        return (int) Math.min(points, Math.ceil(period));
    }

    private static void accumulate(float[] re, float[] im, float[] cos, float[] sin, float a, float b, int n) {
        for (int i = 0; i < n; i++) {
            float c = cos[i];
            float s = sin[i];
            re[i] += a * c - b * s;
            im[i] += a * s + b * c;
        }
    }

    private void resize(double resolutionM) {
        // A power of two, so that a lost tone at the band's edge seldom changes the grid.
        double step =
                Math.scalb(1.0, Math.getExponent(Math.min(resolutionM, longestM - shortestM) / POINTS_PER_RESOLUTION));
        if (step != stepM) {
            stepM = step;
            points = (int) Math.min(Profile.MOST_POINTS, Math.ceil((longestM - shortestM) / step) + 1);
            Arrays.fill(rowWavenumber, 0);
        }
    }

    private int row(int tone, double wavenumber) {
        int row = Math.min(tone, rowWavenumber.length - 1);
        if (rowWavenumber[row] != wavenumber) {
            rowWavenumber[row] = wavenumber;
            double cos = FastTrig.cos(wavenumber * shortestM);
            double sin = FastTrig.sin(wavenumber * shortestM);
            double stepCos = FastTrig.cos(wavenumber * stepM);
            double stepSin = FastTrig.sin(wavenumber * stepM);
            for (int i = 0; i < points; i++) {
                rowCos[row][i] = (float) cos;
                rowSin[row][i] = (float) sin;
                double next = cos * stepCos - sin * stepSin;
                sin = cos * stepSin + sin * stepCos;
                cos = next;
            }
        }
        return row;
    }
}
