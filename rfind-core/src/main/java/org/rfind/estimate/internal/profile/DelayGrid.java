package org.rfind.estimate.internal.profile;

import java.util.Arrays;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;

/**
 * The delay profile on a coarse grid of paths, fast. It keeps one row of phasors for each tone from sweep to sweep, and
 * loops over paths innermost with one bare index, which is the form that the JIT vectorizes.
 */
public final class DelayGrid {
    private static final int MOST_POINTS = 2048;
    private static final int CACHED_ROWS = 256;
    private static final double POINTS_PER_RESOLUTION = 3;
    private static final double MARGIN_M = 1;

    public final float[] power = new float[MOST_POINTS];
    public int points;
    public double stepM;

    private final double shortestM;
    private final double longestM;
    private final float[] sumReal = new float[MOST_POINTS];
    private final float[] sumImag = new float[MOST_POINTS];
    private final float[][] rowCos;
    private final float[][] rowSin;
    private final double[] rowWavenumber;

    public DelayGrid(double shortestM, double longestM, int maxTones) {
        this.shortestM = shortestM - MARGIN_M;
        this.longestM = longestM + MARGIN_M;
        rowWavenumber = new double[Math.min(maxTones, CACHED_ROWS)];
        rowCos = new float[rowWavenumber.length][MOST_POINTS];
        rowSin = new float[rowWavenumber.length][MOST_POINTS];
    }

    public double pathM(double point) {
        return shortestM + point * stepM;
    }

    /** Fills {@link #power} for channels at the band's tones, whose phase turns {@code multiple} times as fast. */
    public void compute(Band band, double[] real, double[] imag, int multiple) {
        resize(Physics.LIGHT_M_PER_S / (multiple * band.spanHz()));
        int n = points;
        float[] re = sumReal;
        float[] im = sumImag;
        Arrays.fill(re, 0, n, 0);
        Arrays.fill(im, 0, n, 0);
        for (int k = 0; k < band.count; k++) {
            int row = row(k, multiple * band.wavenumber[k]);
            accumulate(re, im, rowCos[row], rowSin[row], (float) real[k], (float) imag[k], n);
        }
        for (int i = 0; i < n; i++) {
            power[i] = re[i] * re[i] + im[i] * im[i];
        }
    }

    /** The strongest of the first {@code end} points. */
    public int strongest(int end) {
        int best = 0;
        for (int i = 1; i < end; i++) {
            best = power[i] > power[best] ? i : best;
        }
        return best;
    }

    public boolean isPeak(int i) {
        return (i == 0 || power[i] > power[i - 1]) && (i == points - 1 || power[i] >= power[i + 1]);
    }

    /** How far past a point, in points, the parabola through it and its neighbours peaks. */
    public double peakOffset(int i) {
        if (i == 0 || i == points - 1) {
            return 0;
        }
        double curvature = 2.0 * power[i] - power[i - 1] - power[i + 1];
        return curvature > 0 ? Math.max(-0.5, Math.min(0.5, 0.5 * (power[i + 1] - power[i - 1]) / curvature)) : 0;
    }

    /** How many points come before the profile repeats, as it does every c/Δf for tones on a raster of Δf. */
    public int unambiguousPoints(Band band, int multiple) {
        double rasterHz = band.spanHz();
        for (int k = 1; k < band.count; k++) {
            rasterHz = Math.min(rasterHz, band.frequencyHz[k] - band.frequencyHz[k - 1]);
        }
        double period = Physics.LIGHT_M_PER_S / (multiple * rasterHz * stepM);
        for (int k = 1; period < points && k < band.count; k++) {
            double steps = (band.frequencyHz[k] - band.frequencyHz[0]) / rasterHz;
            if (Math.abs(steps - Math.rint(steps)) > 0.1) {
                return points;
            }
        }
        return (int) Math.min(points, Math.ceil(period));
    }

    private static void accumulate(float[] re, float[] im, float[] cos, float[] sin, float a, float b, int n) {
        for (int i = 0; i < n; i++) {
            re[i] += a * cos[i] - b * sin[i];
            im[i] += a * sin[i] + b * cos[i];
        }
    }

    private void resize(double resolutionM) {
        // A power of two, so that a lost tone at the band's edge seldom changes the grid.
        double step =
                Math.scalb(1.0, Math.getExponent(Math.min(resolutionM, longestM - shortestM) / POINTS_PER_RESOLUTION));
        if (step != stepM) {
            stepM = step;
            points = (int) Math.min(MOST_POINTS, Math.ceil((longestM - shortestM) / step) + 1);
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
