package org.rfind.estimate.internal.channel;

import java.util.Arrays;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.internal.math.ComplexArray;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;

/**
 * R, the covariance over tones of the echoes that arrive more than about a resolution cell after the direct ray. Their power
 * falls exponentially with delay, which has the closed form of M7, unless a sweep has taught it better (M8).
 */
final class LateEchoes {

    /** They reach to 21.5 cells, where the profile of the paper's 23 tones repeats. */
    private static final int BINS = 30;

    /** A bin with less of the learnt power is left out. */
    private static final double LEAST_BIN_SHARE = 0.01;

    /** Tones whose gaps differ by less than this, in radians for each metre, are evenly spaced. */
    private static final double SAME_GAP = 1e-12;

    private final ComplexArray[] matrix = ComplexArray.several(WhiteningFilter.MOST_TONES, WhiteningFilter.MOST_TONES);

    private final TonePlan matrixPlan = new TonePlan();

    /** exp(jκτ) by tone and then bin, its conjugate by bin and then tone, and the taper h, for the tones of {@link #binPlan}. */
    private final ComplexArray[] binPhasors = ComplexArray.several(WhiteningFilter.MOST_TONES, BINS);

    private final ComplexArray[] binEchoes = ComplexArray.several(BINS, WhiteningFilter.MOST_TONES);
    private final double[] taper = new double[WhiteningFilter.MOST_TONES];
    private final TonePlan binPlan = new TonePlan();
    private double binCellM;

    private final double[] binPower = new double[BINS];
    private double learntPower;

    private final ComplexArray binSum = new ComplexArray(BINS);

    /** s of M8, by bin. */
    private final double[] binShare = new double[BINS];

    /** Forgets what was learnt. The bins are sized for this band. */
    void restart(Band band) {
        Arrays.fill(binPower, 0);
        learntPower = 0;
        matrixPlan.forget();
        if (binCellM != WhiteningFilter.cellM(band)) {
            binCellM = WhiteningFilter.cellM(band);
            binPlan.forget();
        }
    }

    /** M8: adds the delay profile of what the direct ray leaves. All antennas see much the same delays, in other phases. */
    void learn(Band band, double pathM, double rayAmplitude) {
        if (Physics.LIGHT_M_PER_S / band.spanHz() > Priors.COARSEST_LEARNING_CELLS * binCellM) {
            return;
        }
        matrixPlan.forget();
        prepareBins(band);
        int n = band.count();
        Arrays.fill(binSum.real, 0);
        Arrays.fill(binSum.imag, 0);
        ComplexArray z = band.turnedBack(pathM);
        for (int k = 0; k < n; k++) {
            binSum.subtractMultiple(
                    binPhasors[k], taper[k] * (rayAmplitude - z.real[k]), -taper[k] * z.imag[k], 0, BINS);
        }
        // With few tones the profile repeats early, and then shows the near echoes again.
        int bins = (int) Math.min(BINS, (n - 1 - Priors.FIRST_BIN_CELLS) / Priors.BIN_CELLS);
        for (int bin = 0; bin < bins; bin++) {
            double power = (binSum.real[bin] * binSum.real[bin] + binSum.imag[bin] * binSum.imag[bin]) / (n * n);
            binPower[bin] += power;
            learntPower += power;
        }
    }

    /** At unit power, by column and from the diagonal down. The result is its own matrix, which holds until the next call. */
    ComplexArray[] covariance(Band band) {
        if (!matrixPlan.changeTo(band)) {
            return matrix;
        }
        double exponentialShare = 1;
        if (learntPower > 0) {
            prepareBins(band);
            for (int bin = 0; bin < BINS; bin++) {
                boolean counts = binPower[bin] > LEAST_BIN_SHARE * learntPower;
                binShare[bin] = counts ? Priors.LEARNT_SHARE * binPower[bin] / learntPower : 0;
                exponentialShare -= binShare[bin];
            }
        }
        int n = band.count();
        boolean even = isEven(band);
        for (int l = 0; l < n; l++) {
            if (even && l > 0) {
                // An entry depends only on the gap between its tones.
                System.arraycopy(matrix[0].real, 0, matrix[l].real, l, n - l);
                System.arraycopy(matrix[0].imag, 0, matrix[l].imag, l, n - l);
            } else {
                fillColumn(band, l, exponentialShare);
            }
        }
        return matrix;
    }

    private static boolean isEven(Band band) {
        double[] wavenumber = band.wavenumber;
        boolean even = true;
        for (int k = 2; k < band.count(); k++) {
            even &= Math.abs(wavenumber[k] - wavenumber[k - 1] - (wavenumber[1] - wavenumber[0])) < SAME_GAP;
        }
        return even;
    }

    /** Each entry is the sum over the bins in M8, and a share of R⁰ of M7. */
    private void fillColumn(Band band, int l, double exponentialShare) {
        int n = band.count();
        ComplexArray column = matrix[l];
        Arrays.fill(column.real, l, n, 0);
        Arrays.fill(column.imag, l, n, 0);
        for (int bin = 0; bin < BINS && learntPower > 0; bin++) {
            if (binShare[bin] > 0) {
                ComplexArray echo = binEchoes[bin];
                column.subtractMultiple(echo, -binShare[bin] * echo.real[l], binShare[bin] * echo.imag[l], l, n);
            }
        }
        double cellM = WhiteningFilter.cellM(band);
        for (int k = l; k < n; k++) {
            double gap = band.wavenumber[k] - band.wavenumber[l];
            double blur = 1 / (1 + Priors.BIN_BLUR_CELLS2 * gap * gap * cellM * cellM);
            double cos = FastTrig.cos(gap * Priors.LATE_START_CELLS * cellM);
            double sin = FastTrig.sin(gap * Priors.LATE_START_CELLS * cellM);
            double decay = gap * Priors.LATE_DECAY_M;
            double scale = exponentialShare / (1 + decay * decay);
            column.set(
                    k,
                    blur * column.real[k] + scale * (cos - sin * decay),
                    blur * column.imag[k] - scale * (sin + cos * decay));
        }
    }

    private void prepareBins(Band band) {
        if (!binPlan.changeTo(band)) {
            return;
        }
        int n = band.count();
        double middle = (band.wavenumber[0] + band.wavenumber[n - 1]) / 2;
        double width = band.wavenumber[n - 1] - band.wavenumber[0];
        for (int k = 0; k < n; k++) {
            double cos = FastTrig.cos(Priors.TAPER_SPAN_RAD * (band.wavenumber[k] - middle) / width);
            taper[k] = cos * cos;
        }
        for (int bin = 0; bin < BINS; bin++) {
            binPlan.phasors(-(Priors.FIRST_BIN_CELLS + bin * Priors.BIN_CELLS) * binCellM, binEchoes[bin]);
            for (int k = 0; k < n; k++) {
                binPhasors[k].set(bin, binEchoes[bin].real[k], -binEchoes[bin].imag[k]);
            }
        }
    }
}
