package org.rfind.estimate.internal.channel;

import java.util.Arrays;
import org.rfind.estimate.internal.Priors;
import org.rfind.internal.math.HermitianCholesky;
import org.rfind.internal.math.HermitianMatrix;
import org.rfind.internal.math.SymmetricInverse;

/**
 * M12 and M13: the marginal likelihood of trial paths at one antenna or several, under one guess at the near echoes. The
 * echoes, the rays' amplitudes and the scale of the variances are integrated out.
 *
 * <p>The unknowns x are the mirrors' coefficients, then each tap at every antenna, and last the rays. So the rays' estimates
 * and their covariance need only the last rows of J's factor.
 */
final class RayLikelihood {
    private final NearEchoes guess;
    private final int mirrors;
    private final HermitianCholesky factor;
    private final double[][] tapPrecision;
    private final double[] vectorReal;
    private final double[] vectorImag;
    private int count;
    private double freedom;
    private double logConstant;

    RayLikelihood(NearEchoes guess, int mostAntennas) {
        this.guess = guess;
        mirrors = guess.hasMirrors() ? FloorAndCeiling.MIRRORS : 0;
        factor = new HermitianCholesky(mostUnknowns(mostAntennas));
        tapPrecision = new double[mostAntennas][mostAntennas];
        vectorReal = new double[mostUnknowns(mostAntennas)];
        vectorImag = new double[vectorReal.length];
    }

    /** The size of the scratch matrix that {@link #build} needs, which all guesses can share. */
    static int mostUnknowns(int antennas) {
        return FloorAndCeiling.MIRRORS + antennas * WhiteningFilter.FIRST_MIRROR;
    }

    boolean hasMirrors() {
        return mirrors > 0;
    }

    /**
     * Forms J and factors it, for the first {@code n} of these antennas, their filters and their echo powers.
     *
     * @param rayCovarianceInto gets the real part of the covariance of the rays' amplitudes, before {@link Rays#scale}
     */
    void build(
            WhiteningFilter[] filters,
            EchoPower[] powers,
            int[] antennas,
            int n,
            HermitianMatrix scratch,
            double[][] rayCovarianceInto) {
        count = n;
        freedom = -n;
        logConstant = 0;
        for (int i = 0; i < n; i++) {
            freedom += filters[i].tones();
            logConstant -= filters[i].logDeterminant();
        }
        for (int mirror = 0; mirror < mirrors; mirror++) {
            logConstant -= Math.log(Priors.MIRROR_POWER_RATIO);
            fillMirrorRow(filters, mirror, scratch);
        }
        for (int column = 0; column <= WhiteningFilter.RAY; column++) {
            for (int i = 0; i < n; i++) {
                fillRow(filters[i].gram, column, i, scratch);
            }
        }
        // The rays' prior is flat, so only the taps get a precision.
        for (int tap = 0; tap < WhiteningFilter.TAPS; tap++) {
            guess.tapCovariance(tap, powers, antennas, n, tapPrecision);
            logConstant -= SymmetricInverse.invert(tapPrecision, n);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j <= i; j++) {
                    scratch.real[unknown(tap, i)][unknown(tap, j)] += tapPrecision[i][j];
                }
            }
        }
        logConstant -= factor.factor(scratch, unknown(WhiteningFilter.RAY, n));
        factor.invertFrom(unknown(WhiteningFilter.RAY, 0), rayCovarianceInto, vectorReal, vectorImag);
    }

    /** Returns log L for a trial path at each antenna, and writes the rays that go with it. */
    double evaluate(Match[] matches, Rays into) {
        double energy = 0;
        Arrays.fill(vectorReal, 0, mirrors, 0);
        Arrays.fill(vectorImag, 0, mirrors, 0);
        for (int i = 0; i < count; i++) {
            for (int mirror = 0; mirror < mirrors; mirror++) {
                vectorReal[mirror] += matches[i].real[WhiteningFilter.FIRST_MIRROR + mirror];
                vectorImag[mirror] += matches[i].imag[WhiteningFilter.FIRST_MIRROR + mirror];
            }
            energy += matches[i].energy;
            for (int column = 0; column <= WhiteningFilter.RAY; column++) {
                vectorReal[unknown(column, i)] = matches[i].real[column];
                vectorImag[unknown(column, i)] = matches[i].imag[column];
            }
        }
        double unexplained = Math.max(0, energy - factor.whiten(vectorReal, vectorImag));
        int firstRay = unknown(WhiteningFilter.RAY, 0);
        factor.backSubstitute(vectorReal, vectorImag, firstRay);
        System.arraycopy(vectorReal, firstRay, into.real, 0, count);
        System.arraycopy(vectorImag, firstRay, into.imag, 0, count);
        into.scale = (Priors.SCALE_SHAPE + unexplained) / (Priors.SCALE_SHAPE + freedom);
        return logConstant - freedom - (Priors.SCALE_SHAPE + freedom) * Math.log(into.scale);
    }

    private int unknown(int column, int antenna) {
        return mirrors + column * count + antenna;
    }

    /** All antennas share a mirror's coefficient, so their terms add up. */
    private void fillMirrorRow(WhiteningFilter[] filters, int mirror, HermitianMatrix into) {
        int row = WhiteningFilter.FIRST_MIRROR + mirror;
        for (int other = 0; other <= mirror; other++) {
            double re = other == mirror ? 1 / Priors.MIRROR_POWER_RATIO : 0;
            double im = 0;
            for (int i = 0; i < count; i++) {
                re += filters[i].gram.real[row][WhiteningFilter.FIRST_MIRROR + other];
                im += filters[i].gram.imag[row][WhiteningFilter.FIRST_MIRROR + other];
            }
            into.real[mirror][other] = re;
            into.imag[mirror][other] = im;
        }
    }

    private void fillRow(HermitianMatrix gram, int column, int i, HermitianMatrix into) {
        double[] re = into.real[unknown(column, i)];
        double[] im = into.imag[unknown(column, i)];
        Arrays.fill(re, 0, unknown(column, i) + 1, 0);
        Arrays.fill(im, 0, unknown(column, i) + 1, 0);
        for (int mirror = 0; mirror < mirrors; mirror++) {
            re[mirror] = gram.real[WhiteningFilter.FIRST_MIRROR + mirror][column];
            im[mirror] = -gram.imag[WhiteningFilter.FIRST_MIRROR + mirror][column];
        }
        for (int other = 0; other <= column; other++) {
            re[unknown(other, i)] = gram.real[column][other];
            im[unknown(other, i)] = gram.imag[column][other];
        }
    }
}
