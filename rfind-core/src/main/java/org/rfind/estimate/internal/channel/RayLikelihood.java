package org.rfind.estimate.internal.channel;

import java.util.Arrays;
import org.rfind.estimate.internal.Priors;
import org.rfind.internal.math.ComplexArray;
import org.rfind.internal.math.HermitianCholesky;
import org.rfind.internal.math.HermitianMatrix;
import org.rfind.internal.math.LogProduct;

/**
 * M12 and M13: the marginal likelihood of trial paths at several antennas, under one guess at the near echoes. The echoes, the
 * rays' amplitudes and the scale of the variances are integrated out.
 *
 * <p>{@link AntennaBlocks} has dealt with each antenna's own unknowns. What is left is S, the Schur complement of J for the few
 * unknowns that they share: the sources of {@link NearEchoes}, and then the mirrors' coefficients. Each antenna adds one term to
 * S, so the work grows only in proportion to the antennas.
 */
final class RayLikelihood {
    private static final int RAY = WhiteningFilter.RAY;

    private final AntennaBlocks blocks;
    private final int index;
    private final NearEchoes guess;
    private final int sources;
    private final int mirrors;
    private final int size;

    /** S, but for the prior's precision on its diagonal. */
    private final HermitianMatrix schur;

    private final double[] priorPrecision;
    private final HermitianCholesky factor;
    private final LogProduct determinant = new LogProduct();
    /** U and D⁻¹U, by source and then antenna. */
    private final double[][] reach;

    private final double[][] weight;
    /** The right side that goes with S. */
    private final ComplexArray right;
    /** By antenna: the conjugate of how much each shared unknown moves its ray. */
    private final ComplexArray[] coupling;

    private final ComplexArray shift = new ComplexArray(1);
    private int count;
    private int lane;
    private int freedom;
    private double logNoiseDeterminant;
    private double logConstant;
    private double scale;

    /** For the guess with this index in the blocks. */
    RayLikelihood(AntennaBlocks blocks, int index, int mostAntennas) {
        this.blocks = blocks;
        this.index = index;
        guess = blocks.guess(index);
        sources = guess.sources();
        mirrors = guess.hasMirrors() ? FloorAndCeiling.MIRRORS : 0;
        size = sources + mirrors;
        schur = new HermitianMatrix(size);
        priorPrecision = new double[size];
        Arrays.setAll(priorPrecision, unknown -> unknown < sources ? 1 : 1 / Priors.MIRROR_POWER_RATIO);
        factor = new HermitianCholesky(size);
        reach = new double[sources][mostAntennas];
        weight = new double[sources][mostAntennas];
        right = new ComplexArray(size);
        coupling = ComplexArray.several(mostAntennas, size);
    }

    /** s of M13. */
    static double scale(double misfit, int freedom) {
        return (Priors.SCALE_SHAPE + (misfit < 0 ? 0 : misfit)) / (Priors.SCALE_SHAPE + freedom);
    }

    /** log L of M13, where the constant is -log|C| - log|Φ| - log|J|. */
    static double logLikelihood(double logConstant, double scale, int freedom) {
        return logConstant - freedom - (Priors.SCALE_SHAPE + freedom) * Math.log(scale);
    }

    private boolean hasMirrors() {
        return mirrors > 0;
    }

    /** Forms the sources' part of S. The blocks must have been built from the same arguments, and inverted. */
    void build(WhiteningFilter[] filters, EchoPower[] powers, int[] antennas, int n) {
        count = n;
        lane = blocks.lane(index);
        freedom = 0;
        logNoiseDeterminant = 0;
        for (int i = 0; i < n; i++) {
            freedom += filters[i].tones() - 1;
            logNoiseDeterminant += filters[i].logDeterminant();
        }
        for (int source = 0; source < sources; source++) {
            double[] precision = blocks.ownPrecision(guess.tapOf(source));
            for (int i = 0; i < n; i++) {
                reach[source][i] = guess.reach(source, antennas[i], powers[i]);
                weight[source][i] = reach[source][i] * precision[lane + i];
            }
            fillSourceRow(source);
        }
        if (!hasMirrors()) {
            factor();
        }
    }

    /** Returns log L for the trial paths that the blocks were solved for, whose matches these are. */
    double evaluate(WhiteningFilter[] filters, Match[] matches) {
        toSources(blocks.solution(), right);
        if (hasMirrors()) {
            for (int mirror = 0; mirror < mirrors; mirror++) {
                fillMirrorRow(filters, matches, mirror);
            }
            factor();
        }
        double misfit = -factor.whiten(right);
        for (int i = 0; i < count; i++) {
            misfit += blocks.misfit(lane + i);
        }
        scale = scale(misfit, freedom);
        return logLikelihood(logConstant, scale, freedom);
    }

    /**
     * Writes the rays that go with the last {@link #evaluate}.
     *
     * @param covarianceInto gets Γ, before {@link Rays#scale}
     */
    void raysInto(Rays into, double[][] covarianceInto) {
        for (int source = 0; source < sources; source++) {
            ComplexArray inverse = blocks.inverse(RAY, guess.tapOf(source));
            for (int i = 0; i < count; i++) {
                double w = weight[source][i];
                coupling[i].set(source, w * inverse.real[lane + i], -w * inverse.imag[lane + i]);
            }
        }
        for (int mirror = 0; mirror < mirrors; mirror++) {
            ComplexArray ray = blocks.mirrorSolution(mirror)[RAY];
            for (int i = 0; i < count; i++) {
                coupling[i].set(sources + mirror, -ray.real[lane + i], ray.imag[lane + i]);
            }
        }
        ComplexArray own = blocks.solution()[RAY];
        for (int i = 0; i < count; i++) {
            factor.whiten(coupling[i]);
            coupling[i].dot(right, size, shift, 0);
            into.real[i] = own.real[lane + i] + shift.real[0];
            into.imag[i] = own.imag[lane + i] + shift.imag[0];
            for (int j = 0; j <= i; j++) {
                covarianceInto[i][j] = coupling[i].realDot(coupling[j], size);
                covarianceInto[j][i] = covarianceInto[i][j];
            }
            covarianceInto[i][i] += blocks.rayVariance(lane + i);
        }
        into.scale = scale;
    }

    /** |Φ|·|J| is |S| times each antenna's |D|·|Jₐ| and each mirror's variance. */
    private void factor() {
        determinant.reset();
        for (int i = 0; i < count; i++) {
            determinant.multiply(blocks.determinant(lane + i));
        }
        for (int mirror = 0; mirror < mirrors; mirror++) {
            determinant.multiply(Priors.MIRROR_POWER_RATIO);
        }
        factor.factor(schur, priorPrecision, size, determinant);
        logConstant = -logNoiseDeterminant - determinant.log();
    }

    /** A row of Σₐ Uᵀ(D⁻¹ - D⁻¹Jₐ⁻¹D⁻¹)U. */
    private void fillSourceRow(int source) {
        int tap = guess.tapOf(source);
        double[] own = weight[source];
        for (int other = 0; other <= source; other++) {
            ComplexArray inverse = blocks.inverse(tap, guess.tapOf(other));
            double sameTap = guess.tapOf(other) == tap ? 1 : 0;
            double[] otherReach = reach[other];
            double[] otherWeight = weight[other];
            double re = 0;
            double im = 0;
            for (int i = 0; i < count; i++) {
                re += own[i] * (sameTap * otherReach[i] - otherWeight[i] * inverse.real[lane + i]);
                im -= own[i] * otherWeight[i] * inverse.imag[lane + i];
            }
            schur.rows[source].set(other, re, im);
        }
    }

    /** Σₐ UᵀD⁻¹x: what the antennas' own taps x say of each source. */
    private void toSources(ComplexArray[] x, ComplexArray into) {
        for (int source = 0; source < sources; source++) {
            ComplexArray tap = x[guess.tapOf(source)];
            double re = 0;
            double im = 0;
            for (int i = 0; i < count; i++) {
                re += weight[source][i] * tap.real[lane + i];
                im += weight[source][i] * tap.imag[lane + i];
            }
            into.set(source, re, im);
        }
    }

    /** A mirror's row of S, and its entry of the right side. They depend on the place. */
    private void fillMirrorRow(WhiteningFilter[] filters, Match[] matches, int mirror) {
        int column = WhiteningFilter.FIRST_MIRROR + mirror;
        ComplexArray row = schur.rows[sources + mirror];
        toSources(blocks.mirrorSolution(mirror), row);
        for (int source = 0; source < sources; source++) {
            row.imag[source] = -row.imag[source];
        }
        for (int other = 0; other <= mirror; other++) {
            row.set(sources + other, 0, 0);
        }
        right.set(sources + mirror, 0, 0);
        for (int i = 0; i < count; i++) {
            ComplexArray gram = filters[i].gram.rows[column];
            for (int other = 0; other <= mirror; other++) {
                int otherColumn = WhiteningFilter.FIRST_MIRROR + other;
                addUnexplained(gram, otherColumn, gram, blocks.mirrorSolution(other), i, row, sources + other);
            }
            addUnexplained(matches[i].columns, column, gram, blocks.solution(), i, right, sources + mirror);
        }
    }

    /**
     * Adds one antenna's match of a mirror with a vector, less the part that its own taps and ray explain.
     *
     * @param matched has that match at the index {@code at}
     * @param gram the mirror's row of BᴴC⁻¹B
     * @param x the taps and the ray that were fitted to the vector
     */
    private void addUnexplained(
            ComplexArray matched, int at, ComplexArray gram, ComplexArray[] x, int i, ComplexArray into, int unknown) {
        double re = matched.real[at];
        double im = matched.imag[at];
        for (int own = 0; own <= RAY; own++) {
            re -= gram.real[own] * x[own].real[lane + i] - gram.imag[own] * x[own].imag[lane + i];
            im -= gram.real[own] * x[own].imag[lane + i] + gram.imag[own] * x[own].real[lane + i];
        }
        into.real[unknown] += re;
        into.imag[unknown] += im;
    }
}
