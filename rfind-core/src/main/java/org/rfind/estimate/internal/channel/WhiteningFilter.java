package org.rfind.estimate.internal.channel;

import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.internal.math.ComplexArray;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.HermitianCholesky;
import org.rfind.internal.math.HermitianMatrix;
import org.rfind.internal.math.LogProduct;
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

    private final HermitianCholesky factor = new HermitianCholesky(MOST_TONES);
    private final LogProduct determinant = new LogProduct();
    private final double[] noise = new double[MOST_TONES];
    /** The taps' and the ray's columns, which depend only on the tones' frequencies. */
    private final ComplexArray[] plainColumns = ComplexArray.several(FIRST_MIRROR, MOST_TONES);

    private final TonePlan plan = new TonePlan();
    private final ComplexArray[] whiteColumns = ComplexArray.several(ALL_COLUMNS, MOST_TONES);
    private final ComplexArray turned = new ComplexArray(MOST_TONES);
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
        double floor = Priors.TONE_FLOOR_POWER + Priors.UNRESOLVED_NOISE_SHARE * EchoPower.unresolved(band.spanHz());
        for (int k = 0; k < tones; k++) {
            noise[k] = band.variance[k] + floor;
        }
        determinant.reset();
        factor.factor(Priors.LATE_ECHO_SHARE * power.echoes(), lateEchoes, noise, tones, determinant);
        logDeterminant = determinant.log();
        if (plan.changeTo(band)) {
            for (int column = 0; column <= RAY; column++) {
                double delayM = column == RAY ? 0 : TAP_CELLS[column] * cellM(band);
                plan.phasors(-delayM, plainColumns[column]);
            }
        }
        for (int column = 0; column <= RAY; column++) {
            whiteColumns[column].copyFrom(plainColumns[column], tones);
        }
        whitenColumns(0, FIRST_MIRROR);
    }

    /** Gives it the columns of M11, for a tag at a trial place. */
    void aimMirrors(Band band, double rayAmplitude, FloorAndCeiling mirrors, int antenna, double[] tagM) {
        for (int mirror = 0; mirror < FloorAndCeiling.MIRRORS; mirror++) {
            mirrors.echo(mirror, antenna, tagM, band, rayAmplitude, whiteColumns[FIRST_MIRROR + mirror]);
        }
        whitenColumns(FIRST_MIRROR, ALL_COLUMNS);
    }

    /** Turns the tones back by a trial path, which gives z of M1, and matches them with each column. */
    void match(Band band, double pathM, Match into) {
        for (int k = 0; k < tones; k++) {
            double cos = FastTrig.cos(band.wavenumber[k] * pathM);
            double sin = FastTrig.sin(band.wavenumber[k] * pathM);
            turned.set(k, band.real[k] * cos - band.imag[k] * sin, band.real[k] * sin + band.imag[k] * cos);
        }
        into.energy = factor.whiten(turned);
        for (int column = 0; column < columns; column++) {
            whiteColumns[column].dot(turned, tones, into.columns, column);
        }
    }

    int tones() {
        return tones;
    }

    /** Of C. */
    double logDeterminant() {
        return logDeterminant;
    }

    /** Whitens these columns, which become the last in use, and gives them their rows of the Gram matrix. */
    private void whitenColumns(int from, int to) {
        for (int column = from; column < to; column += 2) {
            if (column + 1 < to) {
                factor.whiten(whiteColumns[column], whiteColumns[column + 1]);
            } else {
                factor.whiten(whiteColumns[column]);
            }
        }
        for (int column = from; column < to; column++) {
            for (int other = 0; other <= column; other++) {
                whiteColumns[column].dot(whiteColumns[other], tones, gram.rows[column], other);
            }
        }
        columns = to;
    }
}
