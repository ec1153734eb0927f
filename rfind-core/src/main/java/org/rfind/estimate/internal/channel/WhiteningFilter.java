package org.rfind.estimate.internal.channel;

import java.util.Arrays;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.internal.math.BorderedCholesky;
import org.rfind.internal.math.ComplexArray;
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

    private final BorderedCholesky factor = new BorderedCholesky(MOST_TONES, FIRST_MIRROR);
    private final LogProduct determinant = new LogProduct();
    private final double[] noise = new double[MOST_TONES];
    /** The taps' and the ray's columns, which depend only on the tones' frequencies. */
    private final ComplexArray[] columns = ComplexArray.several(FIRST_MIRROR, MOST_TONES);

    private final TonePlan plan = new TonePlan();
    private final ComplexArray[] whiteMirrors =
            ComplexArray.several(FloorAndCeiling.MIRRORS, MOST_TONES + FIRST_MIRROR);
    private final ComplexArray turned = new ComplexArray(MOST_TONES + FIRST_MIRROR);
    private int tones;
    private int mirrors;

    /** C is {@link #scale} times the matrix that was factored. These two are of that matrix. */
    private final HermitianMatrix factoredGram = new HermitianMatrix(FIRST_MIRROR);

    private double factoredLogDeterminant;
    private double scale;
    private double latePower;

    /** The filter whose factor it uses, which is mostly itself. */
    private WhiteningFilter factored = this;

    WhiteningFilter() {}

    /** A resolution cell. In a band narrower than the paper's, the taps stay where a room puts its first echoes. */
    static double cellM(Band band) {
        return Math.min(Physics.PAPER_RESOLUTION_M, Physics.LIGHT_M_PER_S / band.spanHz());
    }

    /** ε + γPᵤ of M9, which is added to each tone's noise. */
    static double floorPower(Band band) {
        return Priors.TONE_FLOOR_POWER + Priors.UNRESOLVED_NOISE_SHARE * EchoPower.unresolved(band.spanHz());
    }

    /** Builds it for a band, which the other methods must then be given too. The late echoes' R is by column. */
    void build(Band band, ComplexArray[] lateEchoes, EchoPower power) {
        double floor = floorPower(band);
        for (int k = 0; k < band.count(); k++) {
            noise[k] = band.variance[k] + floor;
        }
        factor(band, Priors.LATE_ECHO_SHARE * power.echoes(), lateEchoes);
    }

    /**
     * As {@link #build}, with the factor of another filter that was built with the same late echoes, if this C is nearly a multiple of
     * that one's. Returns whether it is.
     */
    boolean borrow(WhiteningFilter other, Band band, EchoPower power) {
        if (other.factored != other || !other.isFor(band)) {
            return false;
        }
        double floor = floorPower(band);
        double lateRatio = Priors.LATE_ECHO_SHARE * power.echoes() / other.latePower;
        double least = lateRatio;
        double most = lateRatio;
        double sum = 0;
        for (int k = 0; k < band.count(); k++) {
            double ratio = (band.variance[k] + floor) / other.noise[k];
            least = ratio < least ? ratio : least;
            most = ratio > most ? ratio : most;
            sum += ratio;
        }
        if (!(most < Priors.ALIKE_COVARIANCE_RATIO * least)) {
            return false;
        }
        factored = other;
        tones = band.count();
        mirrors = 0;
        scaleTo(Math.sqrt(lateRatio * sum / tones));
        return true;
    }

    /** Builds it for late echoes of power 1, and noise that is the same at all tones. */
    void buildFlat(Band band, ComplexArray[] lateEchoes, double noisePower) {
        Arrays.fill(noise, noisePower);
        factor(band, 1, lateEchoes);
    }

    /** Whether it was built for tones of the same frequencies. */
    boolean isFor(Band band) {
        return plan.isOf(band);
    }

    /** Makes C this multiple of what it was built with. */
    void scaleTo(double multiple) {
        scale = multiple;
        for (int row = 0; row < FIRST_MIRROR; row++) {
            gram.rows[row].setToMultiple(factored.factoredGram.rows[row], 1 / scale, 0, row + 1);
        }
    }

    /** Gives it the columns of M11, for a tag at a trial place. */
    void aimMirrors(Band band, double rayAmplitude, FloorAndCeiling room, int antenna, double[] tagM) {
        mirrors = FloorAndCeiling.MIRRORS;
        for (int mirror = 0; mirror < mirrors; mirror++) {
            ComplexArray row = gram.rows[FIRST_MIRROR + mirror];
            room.echo(mirror, antenna, tagM, band, rayAmplitude, whiteMirrors[mirror]);
            factored.factor.whiten(whiteMirrors[mirror], row);
            for (int column = 0; column < FIRST_MIRROR; column++) {
                row.imag[column] = -row.imag[column];
            }
            for (int other = 0; other <= mirror; other++) {
                whiteMirrors[mirror].dot(whiteMirrors[other], tones, row, FIRST_MIRROR + other);
            }
            row.setToMultiple(row, 1 / scale, 0, FIRST_MIRROR + mirror + 1);
        }
    }

    /** Turns the tones back by a trial path, which gives z of M1, and matches them with each column. */
    void match(Band band, double pathM, Match into) {
        turned.copyFrom(band.turnedBack(pathM), tones);
        factored.factor.whiten(turned, into.columns);
        into.energy = turned.power(tones) / scale;
        for (int mirror = 0; mirror < mirrors; mirror++) {
            whiteMirrors[mirror].dot(turned, tones, into.columns, FIRST_MIRROR + mirror);
        }
        into.columns.setToMultiple(into.columns, 1 / scale, 0, FIRST_MIRROR + mirrors);
    }

    int tones() {
        return tones;
    }

    /** Of C. */
    double logDeterminant() {
        return factored.factoredLogDeterminant + (scale == 1 ? 0 : tones * Math.log(scale));
    }

    private void factor(Band band, double latePower, ComplexArray[] lateEchoes) {
        this.latePower = latePower;
        factored = this;
        tones = band.count();
        mirrors = 0;
        if (plan.changeTo(band)) {
            for (int column = 0; column <= RAY; column++) {
                plan.phasors(column == RAY ? 0 : -TAP_CELLS[column] * cellM(band), columns[column]);
            }
        }
        determinant.reset();
        factor.factor(latePower, lateEchoes, noise, columns, tones, determinant);
        factoredLogDeterminant = determinant.log();
        factor.gram(factoredGram);
        scaleTo(1);
    }
}
