package org.rfind.estimate.internal.channel;

import java.util.Arrays;
import java.util.stream.Stream;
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
    private final int mirroredGuesses;
    private final CholeskyBatch batch;
    /** D⁻¹, by tap and then lane. */
    private final double[][] ownPrecision;
    /** BᴴC⁻¹z, which {@link #fit} whitens and {@link #solve} turns into the unknowns. */
    private final ComplexArray[] vector;
    /** The same for each mirror's column in the place of z. */
    private final ComplexArray[][] mirrorVectors;

    private final double[] misfit;
    private int count;
    private int lanes;

    /** The guesses with mirrors must come first. */
    AntennaBlocks(NearEchoes[] guesses, int mostAntennas) {
        this.guesses = guesses.clone();
        mirroredGuesses =
                (int) Stream.of(guesses).takeWhile(NearEchoes::hasMirrors).count();
        int mostLanes = guesses.length * mostAntennas;
        batch = new CholeskyBatch(SIZE, mostLanes);
        ownPrecision = new double[TAPS][mostLanes];
        vector = ComplexArray.several(SIZE, mostLanes);
        mirrorVectors = new ComplexArray[mirroredGuesses > 0 ? FloorAndCeiling.MIRRORS : 0][];
        Arrays.setAll(mirrorVectors, mirror -> ComplexArray.several(SIZE, mirroredGuesses * mostAntennas));
        misfit = new double[mostLanes];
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
        for (int row = 0; row < SIZE; row++) {
            for (int column = 0; column <= row; column++) {
                ComplexArray entry = batch.entry(row, column);
                for (int i = 0; i < n; i++) {
                    ComplexArray given = filters[i].gram.rows[row];
                    entry.set(i, given.real[column], given.imag[column]);
                }
                repeat(entry, lanes);
            }
        }
        // The rays' prior is flat, so only the taps get a precision.
        for (int g = 0; g < guesses.length; g++) {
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
                vector[column].set(i, matches[i].columns.real[column], matches[i].columns.imag[column]);
            }
            repeat(vector[column], lanes);
        }
        for (int i = 0; i < count; i++) {
            misfit[i] = matches[i].energy;
        }
        for (int lane = count; lane < lanes; lane++) {
            misfit[lane] = misfit[lane - count];
        }
        batch.whiten(vector, lanes);
        for (ComplexArray entry : vector) {
            entry.subtractPowersFrom(misfit, lanes);
        }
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
        int mirroredLanes = lane(mirroredGuesses);
        for (int mirror = 0; mirror < mirrorVectors.length; mirror++) {
            ComplexArray[] x = mirrorVectors[mirror];
            for (int column = 0; column < SIZE; column++) {
                for (int i = 0; i < count; i++) {
                    ComplexArray given = filters[i].gram.rows[WhiteningFilter.FIRST_MIRROR + mirror];
                    x[column].set(i, given.real[column], -given.imag[column]);
                }
                repeat(x[column], mirroredLanes);
            }
            batch.whiten(x, mirroredLanes);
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

    /** Gives the other guesses what the first has. */
    private void repeat(ComplexArray values, int upToLane) {
        for (int lane = count; lane < upToLane; lane++) {
            values.set(lane, values.real[lane - count], values.imag[lane - count]);
        }
    }
}
