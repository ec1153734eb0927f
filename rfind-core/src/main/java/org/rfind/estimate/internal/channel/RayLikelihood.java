package org.rfind.estimate.internal.channel;

import java.util.Arrays;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.internal.math.HermitianCholesky;
import org.rfind.internal.math.SymmetricInverse;

/**
 * The likelihood of trial paths at one antenna or several, under one guess at the near echoes, with the echoes and the
 * rays' amplitudes integrated out. The antennas share the echoes of the transmit leg and the tag's own tuning.
 */
public final class RayLikelihood {
    /** The echo power is itself uncertain; this is the shape of its inverse-gamma prior. */
    private static final double SCALE_CERTAINTY = 30;

    /** The share of the near echoes that is on the transmit leg. */
    private static final double TRANSMIT_SHARE = 0.3;

    /** Echoes off floor and ceiling stay alike over these distances between antennas, and are at most so alike. */
    private static final double LEVEL_HEIGHT_M = 0.15;

    private static final double LEVEL_WIDTH_M = 2.5;
    private static final double LEVEL_LIKENESS = 0.95;

    /** A tag that is off in phase by σ is also off in shape over the band: by this much of σ² in each of two taps. */
    private static final double[] TUNING_SHARE = {0.25, 0, 0.25, 0, 0};

    /** After {@link #evaluate}: each ray's complex amplitude, by its place in the list of antennas. */
    public final double[] rayReal;

    public final double[] rayImag;
    /** By how much the data say that the variances should be scaled. */
    public double scale;

    /** The mirrors' coefficients, which all antennas share, are the first unknowns. */
    public final int mirrors;

    private final double[] tapPower;
    private final double[][] likeness;
    private final double tagPhaseVariance;
    private final HermitianCholesky information;
    private final double[][] prior;
    private final double[] vectorReal;
    private final double[] vectorImag;
    private int count;
    private double freedom;
    private double logConstant;

    public RayLikelihood(NearEchoes near, Geometry geometry, int mostAntennas) {
        tagPhaseVariance = geometry.tagPhaseVariance;
        mirrors = near.kind() == NearEchoes.Kind.MIRRORED ? FloorAndCeiling.COUNT : 0;
        tapPower = near.tapPowers().stream().mapToDouble(p -> p).toArray();
        likeness = new double[geometry.antennas][geometry.antennas];
        for (int a = 0; a < geometry.antennas; a++) {
            for (int b = 0; b < geometry.antennas; b++) {
                double out = Arrays.equals(geometry.transmit[a], geometry.transmit[b])
                        ? 1
                        : likeness(near, geometry.transmit[a], geometry.transmit[b]);
                likeness[a][b] = a == b
                        ? 1
                        : TRANSMIT_SHARE * out
                                + (1 - TRANSMIT_SHARE) * likeness(near, geometry.receive[a], geometry.receive[b]);
            }
        }
        information = new HermitianCholesky(mirrors + mostAntennas * WhiteningFilter.COLUMNS);
        prior = new double[mostAntennas][mostAntennas];
        vectorReal = new double[mirrors + mostAntennas * WhiteningFilter.COLUMNS];
        vectorImag = new double[vectorReal.length];
        rayReal = new double[mostAntennas];
        rayImag = new double[mostAntennas];
    }

    /** Sets it up for the first {@code n} of these antennas. The unknowns run tap by tap, and end with the rays. */
    public void build(WhiteningFilter[] filters, int[] antennas, int n) {
        count = n;
        freedom = -n;
        logConstant = 0;
        for (int i = 0; i < n; i++) {
            freedom += filters[antennas[i]].band.count;
            logConstant -= filters[antennas[i]].logDeterminant();
        }
        for (int mirror = 0; mirror < mirrors; mirror++) {
            logConstant -= Math.log(FloorAndCeiling.COEFFICIENT_POWER);
            for (int other = 0; other <= mirror; other++) {
                information.real[mirror][other] = other == mirror ? 1 / FloorAndCeiling.COEFFICIENT_POWER : 0;
                information.imag[mirror][other] = 0;
                for (int i = 0; i < n; i++) {
                    information.real[mirror][other] += filters[antennas[i]]
                            .gramReal[WhiteningFilter.COLUMNS + mirror][WhiteningFilter.COLUMNS + other];
                    information.imag[mirror][other] += filters[antennas[i]]
                            .gramImag[WhiteningFilter.COLUMNS + mirror][WhiteningFilter.COLUMNS + other];
                }
            }
        }
        for (int column = 0; column < WhiteningFilter.COLUMNS; column++) {
            logConstant -= column < WhiteningFilter.TAPS ? invertPrior(filters, antennas, column) : 0;
            for (int i = 0; i < n; i++) {
                fillRow(filters[antennas[i]], column, i);
            }
        }
        information.factor(unknown(WhiteningFilter.COLUMNS, 0));
        logConstant -= information.logDeterminant;
    }

    /** The log likelihood of one trial path at each antenna. */
    public double evaluate(WhiteningFilter.Match[] matches) {
        double unexplained = 0;
        Arrays.fill(vectorReal, 0, mirrors, 0);
        Arrays.fill(vectorImag, 0, mirrors, 0);
        for (int i = 0; i < count; i++) {
            for (int mirror = 0; mirror < mirrors; mirror++) {
                vectorReal[mirror] += matches[i].real[WhiteningFilter.COLUMNS + mirror];
                vectorImag[mirror] += matches[i].imag[WhiteningFilter.COLUMNS + mirror];
            }
            unexplained += matches[i].energy;
            for (int column = 0; column < WhiteningFilter.COLUMNS; column++) {
                vectorReal[unknown(column, i)] = matches[i].real[column];
                vectorImag[unknown(column, i)] = matches[i].imag[column];
            }
        }
        unexplained = Math.max(0, unexplained - information.whiten(vectorReal, vectorImag));
        int rays = unknown(WhiteningFilter.TAPS, 0);
        information.backSubstitute(vectorReal, vectorImag, rays);
        System.arraycopy(vectorReal, rays, rayReal, 0, count);
        System.arraycopy(vectorImag, rays, rayImag, 0, count);
        scale = (SCALE_CERTAINTY + unexplained) / (SCALE_CERTAINTY + freedom);
        return logConstant - freedom - (SCALE_CERTAINTY + freedom) * Math.log(scale);
    }

    /** Writes the covariance of the rays' complex amplitudes, before {@link #scale}. */
    public void rayCovariance(double[][] into) {
        information.invertFrom(unknown(WhiteningFilter.TAPS, 0), into, vectorReal, vectorImag);
    }

    private int unknown(int column, int antenna) {
        return mirrors + column * count + antenna;
    }

    private void fillRow(WhiteningFilter filter, int column, int i) {
        double[] re = information.real[unknown(column, i)];
        double[] im = information.imag[unknown(column, i)];
        Arrays.fill(re, 0, unknown(column, i) + 1, 0);
        Arrays.fill(im, 0, unknown(column, i) + 1, 0);
        for (int mirror = 0; mirror < mirrors; mirror++) {
            re[mirror] = filter.gramReal[WhiteningFilter.COLUMNS + mirror][column];
            im[mirror] = -filter.gramImag[WhiteningFilter.COLUMNS + mirror][column];
        }
        if (column < WhiteningFilter.TAPS) {
            System.arraycopy(prior[i], 0, re, unknown(column, 0), i + 1);
        }
        for (int other = 0; other <= column; other++) {
            re[unknown(other, i)] += filter.gramReal[column][other];
            im[unknown(other, i)] += filter.gramImag[column][other];
        }
    }

    private double invertPrior(WhiteningFilter[] filters, int[] antennas, int tap) {
        for (int i = 0; i < count; i++) {
            WhiteningFilter one = filters[antennas[i]];
            for (int j = 0; j <= i; j++) {
                WhiteningFilter other = filters[antennas[j]];
                double echoes =
                        tapPower[tap] * Math.sqrt(one.echoPower * other.echoPower) * likeness[antennas[i]][antennas[j]];
                prior[i][j] = echoes + TUNING_SHARE[tap] * tagPhaseVariance * one.rayAmplitude * other.rayAmplitude;
                prior[j][i] = prior[i][j];
            }
            prior[i][i] = 1.02 * prior[i][i] + 1e-7;
        }
        return SymmetricInverse.invert(prior, count);
    }

    private static double likeness(NearEchoes near, double[] a, double[] b) {
        double height = (a[2] - b[2]) / LEVEL_HEIGHT_M;
        double width = Math.hypot(a[0] - b[0], a[1] - b[1]) / LEVEL_WIDTH_M;
        return near.kind() == NearEchoes.Kind.LEVEL ? LEVEL_LIKENESS * Math.exp(-height * height - width * width) : 0;
    }
}
