package org.rfind.estimate.internal.channel;

import java.util.Arrays;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.internal.math.ComplexArray;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.HermitianMatrix;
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

    /** Two pairs of tones whose gaps differ by less, in radians for each metre, have the same covariance. */
    private static final double SAME_GAP = 1e-12;

    private final HermitianMatrix matrix = new HermitianMatrix(WhiteningFilter.MOST_TONES);
    private final TonePlan matrixPlan = new TonePlan();

    /** exp(jκτ) by bin and then tone, and the taper h, for the tones of {@link #binPlan}. */
    private final ComplexArray[] binPhasors = ComplexArray.several(BINS, WhiteningFilter.MOST_TONES);

    private final double[] taper = new double[WhiteningFilter.MOST_TONES];
    private final TonePlan binPlan = new TonePlan();
    private double binCellM;

    private final double[] binPower = new double[BINS];
    private double learntPower;

    /** The bins that count, and their shares s. */
    private final int[] kept = new int[BINS];

    private final double[] keptShare = new double[BINS];
    private final ComplexArray scratch = new ComplexArray(WhiteningFilter.MOST_TONES);
    private final ComplexArray binSum = new ComplexArray(1);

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
        for (int k = 0; k < n; k++) {
            double cos = FastTrig.cos(band.wavenumber[k] * pathM);
            double sin = FastTrig.sin(band.wavenumber[k] * pathM);
            double re = band.real[k] * cos - band.imag[k] * sin - rayAmplitude;
            double im = band.real[k] * sin + band.imag[k] * cos;
            // The conjugate, which the inner product undoes.
            scratch.set(k, taper[k] * re, -taper[k] * im);
        }
        // With few tones the profile repeats early, and then shows the near echoes again.
        int bins = (int) Math.min(BINS, (n - 1 - Priors.FIRST_BIN_CELLS) / Priors.BIN_CELLS);
        for (int bin = 0; bin < bins; bin++) {
            scratch.dot(binPhasors[bin], n, binSum, 0);
            double power = binSum.power(1) / (n * n);
            binPower[bin] += power;
            learntPower += power;
        }
    }

    /** At unit power. The result is its own matrix, which holds until the next call. */
    HermitianMatrix covariance(Band band) {
        if (!matrixPlan.changeTo(band)) {
            return matrix;
        }
        int bins = 0;
        double exponentialShare = 1;
        for (int bin = 0; bin < BINS && learntPower > 0; bin++) {
            if (binPower[bin] > LEAST_BIN_SHARE * learntPower) {
                kept[bins] = bin;
                keptShare[bins] = Priors.LEARNT_SHARE * binPower[bin] / learntPower;
                exponentialShare -= keptShare[bins++];
            }
        }
        if (bins > 0) {
            prepareBins(band);
        }
        double cellM = WhiteningFilter.cellM(band);
        double[] wavenumber = band.wavenumber;
        for (int k = 0; k < band.count(); k++) {
            ComplexArray row = matrix.rows[k];
            ComplexArray above = matrix.rows[Math.max(0, k - 1)];
            for (int l = 0; l <= k; l++) {
                double gap = wavenumber[k] - wavenumber[l];
                // An entry depends only on the gap, so for evenly spaced tones all but the first column are copies.
                if (l > 0 && Math.abs(gap - (wavenumber[k - 1] - wavenumber[l - 1])) < SAME_GAP) {
                    row.set(l, above.real[l - 1], above.imag[l - 1]);
                } else {
                    setExponential(gap, cellM, exponentialShare, row, l);
                    addBins(bins, 1 / (1 + Priors.BIN_BLUR_CELLS2 * gap * gap * cellM * cellM), k, l);
                }
            }
        }
        return matrix;
    }

    /** A share of R⁰ of M7. */
    private static void setExponential(double gap, double cellM, double share, ComplexArray into, int index) {
        double cos = FastTrig.cos(gap * Priors.LATE_START_CELLS * cellM);
        double sin = FastTrig.sin(gap * Priors.LATE_START_CELLS * cellM);
        double decay = gap * Priors.LATE_DECAY_M;
        double scale = share / (1 + decay * decay);
        into.set(index, scale * (cos - sin * decay), -scale * (sin + cos * decay));
    }

    /** The sum over the bins in M8, for the tones k and l. */
    private void addBins(int bins, double blur, int k, int l) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < bins; i++) {
            ComplexArray phasor = binPhasors[kept[i]];
            re += keptShare[i] * (phasor.real[k] * phasor.real[l] + phasor.imag[k] * phasor.imag[l]);
            im += keptShare[i] * (phasor.real[k] * phasor.imag[l] - phasor.imag[k] * phasor.real[l]);
        }
        matrix.rows[k].real[l] += blur * re;
        matrix.rows[k].imag[l] += blur * im;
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
        binPlan.phasors(Priors.FIRST_BIN_CELLS * binCellM, binPhasors[0]);
        binPlan.phasors(Priors.BIN_CELLS * binCellM, scratch);
        for (int bin = 1; bin < BINS; bin++) {
            binPhasors[bin].setToProduct(binPhasors[bin - 1], scratch, n);
        }
    }
}
