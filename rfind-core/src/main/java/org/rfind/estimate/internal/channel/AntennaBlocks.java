package org.rfind.estimate.internal.channel;

import java.util.Arrays;
import org.rfind.internal.math.CholeskyBatch;
import org.rfind.internal.math.ComplexArray;

/**
 * The first step of M12: each antenna's taps and ray, as if it shared nothing with the others. Its block of J is Jₐ = BᴴC⁻¹B +
 * D⁻¹, with the D of {@link NearEchoes}. There is one for each guess at each antenna, and they are solved together, each in its
 * own {@link #lane}. {@link RayLikelihood} then adds what the antennas share.
 */
final class AntennaBlocks {
    private static final int TAPS = WhiteningFilter.TAPS;
    private static final int RAY = WhiteningFilter.RAY;
    private static final int SIZE = RAY + 1;

    private final NearEchoes[] guesses;
    private final CholeskyBatch batch;
    /** D⁻¹, by tap and then lane. */
    private final double[][] ownPrecision;
    /** BᴴC⁻¹z, which {@link #fit} whitens and {@link #solve} turns into the unknowns. */
    private final ComplexArray[] vector;
    /** The same for each mirror's column in the place of z. */
    private final ComplexArray[][] mirrorVectors;

    private final double[] misfit;
    private final double[] unused;
    private int count;
    private int lanes;
    private int mirroredLanes;

    /** The guesses with mirrors must come first. */
    AntennaBlocks(NearEchoes[] guesses, int mostAntennas) {
        this.guesses = guesses.clone();
        int mostLanes = guesses.length * mostAntennas;
        batch = new CholeskyBatch(SIZE, mostLanes);
        ownPrecision = new double[TAPS][mostLanes];
        vector = ComplexArray.several(SIZE, mostLanes);
        mirrorVectors = new ComplexArray[FloorAndCeiling.MIRRORS][];
        Arrays.setAll(mirrorVectors, mirror -> ComplexArray.several(SIZE, mostLanes));
        misfit = new double[mostLanes];
        unused = new double[mostLanes];
    }

    NearEchoes guess(int index) {
        return guesses[index];
    }

    /** That of a guess at the first antenna. The other antennas' follow it. */
    int lane(int guess) {
        return guess * count;
    }

    /** Forms the blocks and factors them, for the first {@code n} of these antennas, their filters and their echo powers. */
    void build(WhiteningFilter[] filters, EchoPower[] powers, int[] antennas, int n) {
        count = n;
        lanes = guesses.length * n;
        mirroredLanes = 0;
        for (int row = 0; row < SIZE; row++) {
            for (int column = 0; column <= row; column++) {
                ComplexArray entry = batch.entry(row, column);
                for (int i = 0; i < n; i++) {
                    ComplexArray given = filters[i].gram.rows[row];
                    setForAllGuesses(entry, i, given.real[column], given.imag[column], lanes);
                }
            }
        }
        // The rays' prior is flat, so only the taps get a precision.
        for (int g = 0; g < guesses.length; g++) {
            mirroredLanes += guesses[g].hasMirrors() ? n : 0;
            for (int i = 0; i < n; i++) {
                for (int tap = 0; tap < TAPS; tap++) {
                    ownPrecision[tap][lane(g) + i] = 1 / guesses[g].ownVariance(tap, antennas[i], powers[i]);
                }
            }
        }
        for (int tap = 0; tap < TAPS; tap++) {
            double[] diagonal = batch.entry(tap, tap).real;
            double[] precision = ownPrecision[tap];
            for (int lane = 0; lane < lanes; lane++) {
                diagonal[lane] += precision[lane];
            }
        }
        batch.factor(lanes);
    }

    /** |D|·|Jₐ|. */
    double determinant(int lane) {
        double precision = 1;
        for (int tap = 0; tap < TAPS; tap++) {
            precision *= ownPrecision[tap][lane];
        }
        return batch.determinant(lane) / precision;
    }

    /** D⁻¹ of a tap, by lane. */
    double[] ownPrecision(int tap) {
        return ownPrecision[tap];
    }

    /** The ray's entry of Jₐ⁻¹. */
    double rayVariance(int lane) {
        return batch.lastReciprocal(lane) * batch.lastReciprocal(lane);
    }

    /** Prepares {@link #inverse}. */
    void invert() {
        batch.invert();
    }

    /** An entry of Jₐ⁻¹ by lane, on or below the diagonal. */
    ComplexArray inverse(int row, int column) {
        return batch.inverse(row, column);
    }

    /** Fits each antenna's match, but only as far as its misfit and its ray, which is the last unknown. */
    void fit(Match[] matches) {
        for (int column = 0; column < SIZE; column++) {
            for (int i = 0; i < count; i++) {
                ComplexArray given = matches[i].columns;
                setForAllGuesses(vector[column], i, given.real[column], given.imag[column], lanes);
            }
        }
        for (int i = 0; i < count; i++) {
            for (int lane = i; lane < lanes; lane += count) {
                misfit[lane] = matches[i].energy;
            }
        }
        batch.whiten(vector, misfit, lanes);
    }

    /** The antenna's own Q. */
    double misfit(int lane) {
        return misfit[lane];
    }

    /** The antenna's own α̂, between {@link #fit} and {@link #solve}. */
    double rayReal(int lane) {
        return vector[RAY].real[lane] * batch.lastReciprocal(lane);
    }

    double rayImag(int lane) {
        return vector[RAY].imag[lane] * batch.lastReciprocal(lane);
    }

    /** Finishes the fit for all the unknowns, and fits the mirrors' columns in the same way. */
    void solve(WhiteningFilter[] filters) {
        batch.backSubstitute(vector, lanes);
        for (int mirror = 0; mirror < mirrorVectors.length && mirroredLanes > 0; mirror++) {
            ComplexArray[] x = mirrorVectors[mirror];
            for (int column = 0; column < SIZE; column++) {
                for (int i = 0; i < count; i++) {
                    ComplexArray given = filters[i].gram.rows[WhiteningFilter.FIRST_MIRROR + mirror];
                    setForAllGuesses(x[column], i, given.real[column], -given.imag[column], mirroredLanes);
                }
            }
            batch.whiten(x, unused, mirroredLanes);
            batch.backSubstitute(x, mirroredLanes);
        }
    }

    /** Jₐ⁻¹·BᴴC⁻¹z, by unknown and then lane. */
    ComplexArray[] solution() {
        return vector;
    }

    /** The same with a mirror's column for z: how the antenna's own taps and ray would stand in for that mirror. */
    ComplexArray[] mirrorSolution(int mirror) {
        return mirrorVectors[mirror];
    }

    private void setForAllGuesses(ComplexArray values, int i, double re, double im, int upToLane) {
        for (int lane = i; lane < upToLane; lane += count) {
            values.set(lane, re, im);
        }
    }
}
