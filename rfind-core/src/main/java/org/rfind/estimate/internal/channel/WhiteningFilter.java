package org.rfind.estimate.internal.channel;

import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.HermitianCholesky;
import org.rfind.internal.math.HermitianMatrix;
import org.rfind.internal.math.Physics;

/**
 * M1 and M9 for one antenna. It holds C, the covariance of its noise and late echoes, and the columns of B: the taps that stand
 * for the near echoes, the direct ray, and the floor and the ceiling. With both it reduces the tones, at any trial path, to a
 * {@link Match} of a few numbers.
 */
public final class WhiteningFilter {
    /** Denser sweeps are thinned, since the work grows with the cube of this. */
    public static final int MOST_TONES = 48;

    private static final double[] TAP_CELLS =
            Priors.TAP_CELLS.stream().mapToDouble(cells -> cells).toArray();

    /** The first columns are the taps. */
    static final int TAPS = TAP_CELLS.length;

    /** The direct ray's column. */
    static final int RAY = TAPS;

    /** The floor's and the ceiling's columns start here. They are filled only by {@link #aimMirrors}. */
    static final int FIRST_MIRROR = RAY + 1;

    static final int ALL_COLUMNS = FIRST_MIRROR + FloorAndCeiling.MIRRORS;

    /** BᴴC⁻¹B. */
    final HermitianMatrix gram = new HermitianMatrix(ALL_COLUMNS);

    private final HermitianMatrix covariance = new HermitianMatrix(MOST_TONES);
    private final HermitianCholesky factor = new HermitianCholesky(MOST_TONES);
    private final double[][] columnReal = new double[ALL_COLUMNS][MOST_TONES];
    private final double[][] columnImag = new double[ALL_COLUMNS][MOST_TONES];
    private final double[] turnedReal = new double[MOST_TONES];
    private final double[] turnedImag = new double[MOST_TONES];
    private int tones;
    private int columns;
    private double logDeterminant;

    WhiteningFilter() {}

    /** A resolution cell. In a band narrower than the paper's, the taps stay where a room puts its first echoes. */
    static double cellM(Band band) {
        return Math.min(Physics.PAPER_RESOLUTION_M, Physics.LIGHT_M_PER_S / band.spanHz());
    }

    /** Builds it for a band, which the other methods must then be given too. */
    void build(Band band, HermitianMatrix lateEchoes, EchoPower power) {
        tones = band.count();
        double late = Priors.LATE_ECHO_SHARE * power.echoes();
        double floor = Priors.TONE_FLOOR_POWER + Priors.UNRESOLVED_NOISE_SHARE * EchoPower.unresolved(band.spanHz());
        for (int k = 0; k < tones; k++) {
            for (int l = 0; l <= k; l++) {
                covariance.real[k][l] = late * lateEchoes.real[k][l];
                covariance.imag[k][l] = late * lateEchoes.imag[k][l];
            }
            covariance.real[k][k] += band.variance[k] + floor;
        }
        logDeterminant = factor.factor(covariance, tones);
        double cellM = cellM(band);
        for (int column = 0; column <= RAY; column++) {
            double delayM = column == RAY ? 0 : TAP_CELLS[column] * cellM;
            for (int k = 0; k < tones; k++) {
                columnReal[column][k] = FastTrig.cos(band.wavenumber[k] * delayM);
                columnImag[column][k] = -FastTrig.sin(band.wavenumber[k] * delayM);
            }
            whitenColumn(column);
        }
        columns = FIRST_MIRROR;
    }

    /** Gives it the columns of M11, for a tag at a trial place. */
    void aimMirrors(Band band, double rayAmplitude, FloorAndCeiling mirrors, int antenna, double[] tagM) {
        for (int mirror = 0; mirror < FloorAndCeiling.MIRRORS; mirror++) {
            int column = FIRST_MIRROR + mirror;
            mirrors.echo(mirror, antenna, tagM, band, rayAmplitude, columnReal[column], columnImag[column]);
            whitenColumn(column);
        }
        columns = ALL_COLUMNS;
    }

    /** Turns the tones back by a trial path, which gives z of M1, and matches them with each column. */
    void match(Band band, double pathM, Match into) {
        for (int k = 0; k < tones; k++) {
            double cos = FastTrig.cos(band.wavenumber[k] * pathM);
            double sin = FastTrig.sin(band.wavenumber[k] * pathM);
            turnedReal[k] = band.real[k] * cos - band.imag[k] * sin;
            turnedImag[k] = band.real[k] * sin + band.imag[k] * cos;
        }
        into.energy = factor.whiten(turnedReal, turnedImag);
        for (int column = 0; column < columns; column++) {
            dot(column, turnedReal, turnedImag, into.real, into.imag, column);
        }
    }

    int tones() {
        return tones;
    }

    /** Of C. */
    double logDeterminant() {
        return logDeterminant;
    }

    private void whitenColumn(int column) {
        factor.whiten(columnReal[column], columnImag[column]);
        for (int other = 0; other <= column; other++) {
            dot(column, columnReal[other], columnImag[other], gram.real[column], gram.imag[column], other);
        }
    }

    private void dot(int column, double[] xRe, double[] xIm, double[] intoReal, double[] intoImag, int at) {
        double[] re = columnReal[column];
        double[] im = columnImag[column];
        double a = 0;
        double b = 0;
        for (int k = 0; k < tones; k++) {
            a += re[k] * xRe[k] + im[k] * xIm[k];
            b += re[k] * xIm[k] - im[k] * xRe[k];
        }
        intoReal[at] = a;
        intoImag[at] = b;
    }
}
