package org.rfind.estimate.internal.channel;

import org.rfind.estimate.internal.profile.Band;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.HermitianCholesky;
import org.rfind.internal.math.Physics;

/**
 * Whitens one antenna's tones against noise and late echoes, and reduces them, for any trial path, to a few numbers: how
 * they match the direct ray and each of the taps that stand for the echoes close behind it.
 */
public final class WhiteningFilter {
    /** Denser sweeps are thinned, since the work grows with the cube of this. */
    public static final int MOST_TONES = 48;

    /** The taps' delays, in resolution cells. No echo comes early: the first stands for a tag that is tuned differently. */
    public static final double[] TAP_CELLS = {-0.45, 0.22, 0.5, 0.88, 1.32};

    public static final int TAPS = TAP_CELLS.length;

    /** The taps, and then the direct ray. */
    public static final int COLUMNS = TAPS + 1;

    /** The mirrors' columns come after those, once they are aimed. */
    private static final int ALL_COLUMNS = COLUMNS + FloorAndCeiling.COUNT;

    /** The late echoes' share of all the echo power. */
    private static final double LATE_SHARE = 0.7;

    /** What no model explains, such as drift since calibration, against the sweep's power. */
    private static final double FLOOR = 2e-4;

    private static final double USUAL_ECHO_POWER = 0.15;

    /** A narrow band's cycle would rest on the finest detail of its shape, which no real rig keeps. This share stops that. */
    private static final double UNRESOLVED_FLOOR = 0.2;

    /** The whitened tones' match with each column, and their energy. */
    public static final class Match {
        public final double[] real = new double[ALL_COLUMNS];
        public final double[] imag = new double[ALL_COLUMNS];
        double energy;
    }

    /** The columns' inner products, lower triangle. */
    public final double[][] gramReal = new double[ALL_COLUMNS][ALL_COLUMNS];

    public final double[][] gramImag = new double[ALL_COLUMNS][ALL_COLUMNS];
    public final Band band;
    /** The echo power that it was built for, against the sweep's. */
    public double echoPower;
    /** The direct ray's rough amplitude, by which antennas are brought to one scale. */
    public double rayAmplitude;

    private final HermitianCholesky covariance = new HermitianCholesky(MOST_TONES);
    private final double[][] columnReal = new double[ALL_COLUMNS][MOST_TONES];
    private final double[][] columnImag = new double[ALL_COLUMNS][MOST_TONES];
    private final double[] turnedReal = new double[MOST_TONES];
    private final double[] turnedImag = new double[MOST_TONES];

    public WhiteningFilter(Band band) {
        this.band = band;
    }

    /** In a band narrower than the paper's, the taps stay where a room puts its first echoes. */
    public static double cellM(Band band) {
        return Math.min(Physics.PAPER_RESOLUTION_M, Physics.LIGHT_M_PER_S / band.spanHz());
    }

    /** The power of a usual room's echoes that so narrow a band takes for part of the ray. */
    public static double unresolvedEchoPower(double spanHz) {
        return USUAL_ECHO_POWER * Physics.unresolvedShare(spanHz);
    }

    public double logDeterminant() {
        return covariance.logDeterminant;
    }

    /** Builds it for this much echo power, with the band's variances scaled by {@code noiseScale}. */
    public void build(LateEchoes late, double echoes, double noiseScale) {
        echoPower = echoes;
        int n = band.count;
        double floor = FLOOR + UNRESOLVED_FLOOR * unresolvedEchoPower(band.spanHz());
        late.build(band);
        for (int k = 0; k < n; k++) {
            for (int l = 0; l <= k; l++) {
                covariance.real[k][l] = LATE_SHARE * echoes * late.real[k][l];
                covariance.imag[k][l] = LATE_SHARE * echoes * late.imag[k][l];
            }
            covariance.real[k][k] += noiseScale * band.variance[k] + floor;
        }
        covariance.factor(n);
        double cellM = cellM(band);

        for (int column = 0; column < COLUMNS; column++) {
            double delayM = column < TAPS ? TAP_CELLS[column] * cellM : 0;
            for (int k = 0; k < n; k++) {
                columnReal[column][k] = FastTrig.cos(band.wavenumber[k] * delayM);
                columnImag[column][k] = -FastTrig.sin(band.wavenumber[k] * delayM);
            }
            whitenColumn(column);
        }
    }

    /** Adds the mirrors' echoes to the last {@link #match}. */
    public void matchMirrors(FloorAndCeiling mirrors, Match into) {
        for (int mirror = 0; mirror < FloorAndCeiling.COUNT; mirror++) {
            int column = COLUMNS + mirror;
            double[] delayM = mirrors.delayM[mirror];
            double[] amplitude = mirrors.amplitude[mirror];
            for (int k = 0; k < band.count; k++) {
                double out = band.wavenumber[k] * delayM[0];
                double back = band.wavenumber[k] * delayM[1];
                columnReal[column][k] =
                        rayAmplitude * (amplitude[0] * FastTrig.cos(out) + amplitude[1] * FastTrig.cos(back));
                columnImag[column][k] =
                        -rayAmplitude * (amplitude[0] * FastTrig.sin(out) + amplitude[1] * FastTrig.sin(back));
            }
            whitenColumn(column);
            dot(column, turnedReal, turnedImag, into.real, into.imag, column);
        }
    }

    private void whitenColumn(int column) {
        covariance.whiten(columnReal[column], columnImag[column]);
        for (int other = 0; other <= column; other++) {
            dot(column, columnReal[other], columnImag[other], gramReal[column], gramImag[column], other);
        }
    }

    public void match(double pathM, Match into) {
        for (int k = 0; k < band.count; k++) {
            double cos = FastTrig.cos(band.wavenumber[k] * pathM);
            double sin = FastTrig.sin(band.wavenumber[k] * pathM);
            turnedReal[k] = band.real[k] * cos - band.imag[k] * sin;
            turnedImag[k] = band.real[k] * sin + band.imag[k] * cos;
        }
        into.energy = covariance.whiten(turnedReal, turnedImag);
        for (int column = 0; column < COLUMNS; column++) {
            dot(column, turnedReal, turnedImag, into.real, into.imag, column);
        }
    }

    private void dot(int column, double[] xRe, double[] xIm, double[] intoReal, double[] intoImag, int at) {
        double[] re = columnReal[column];
        double[] im = columnImag[column];
        double a = 0;
        double b = 0;
        for (int k = 0; k < band.count; k++) {
            a += re[k] * xRe[k] + im[k] * xIm[k];
            b += re[k] * xIm[k] - im[k] * xRe[k];
        }
        intoReal[at] = a;
        intoImag[at] = b;
    }
}
