package org.rfind.estimate.internal.channel;

import java.util.Arrays;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.profile.Band;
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

    private final HermitianMatrix matrix = new HermitianMatrix(WhiteningFilter.MOST_TONES);
    /** The wavenumbers that the matrix is for, since all antennas and sweeps usually have the same. */
    private final double[] builtFor = new double[WhiteningFilter.MOST_TONES];

    private final double[] cos = new double[WhiteningFilter.MOST_TONES];
    private final double[] sin = new double[WhiteningFilter.MOST_TONES];
    private final double[] binPower = new double[BINS];
    private final double[] binReal = new double[BINS];
    private final double[] binImag = new double[BINS];
    private int builtCount;
    private double binCellM;
    private double learntPower;

    /** Forgets what was learnt. The bins are sized for this band. */
    void restart(Band band) {
        Arrays.fill(binPower, 0);
        binCellM = WhiteningFilter.cellM(band);
        learntPower = 0;
        builtCount = 0;
    }

    /** M8: adds the delay profile of what the direct ray leaves. All antennas see much the same delays, in other phases. */
    void learn(Band band, double pathM, double rayAmplitude) {
        if (Physics.LIGHT_M_PER_S / band.spanHz() > Priors.COARSEST_LEARNING_CELLS * binCellM) {
            return;
        }
        builtCount = 0;
        Arrays.fill(binReal, 0);
        Arrays.fill(binImag, 0);
        int n = band.count();
        double middle = (band.wavenumber[0] + band.wavenumber[n - 1]) / 2;
        double width = band.wavenumber[n - 1] - band.wavenumber[0];
        for (int k = 0; k < n; k++) {
            double wavenumber = band.wavenumber[k];
            double taper = FastTrig.cos(Priors.TAPER_SPAN_RAD * (wavenumber - middle) / width);
            double first = wavenumber * Priors.FIRST_BIN_CELLS * binCellM;
            double c = FastTrig.cos(wavenumber * pathM + first);
            double s = FastTrig.sin(wavenumber * pathM + first);
            double re = taper * taper * (band.real[k] * c - band.imag[k] * s - rayAmplitude * FastTrig.cos(first));
            double im = taper * taper * (band.real[k] * s + band.imag[k] * c - rayAmplitude * FastTrig.sin(first));
            double stepCos = FastTrig.cos(wavenumber * Priors.BIN_CELLS * binCellM);
            double stepSin = FastTrig.sin(wavenumber * Priors.BIN_CELLS * binCellM);
            for (int bin = 0; bin < BINS; bin++) {
                binReal[bin] += re;
                binImag[bin] += im;
                double next = re * stepCos - im * stepSin;
                im = re * stepSin + im * stepCos;
                re = next;
            }
        }
        // With few tones the profile repeats early, and then shows the near echoes again.
        int bins = (int) Math.min(BINS, (n - 1 - Priors.FIRST_BIN_CELLS) / Priors.BIN_CELLS);
        for (int bin = 0; bin < bins; bin++) {
            double power = (binReal[bin] * binReal[bin] + binImag[bin] * binImag[bin]) / (n * n);
            binPower[bin] += power;
            learntPower += power;
        }
    }

    /** At unit power. The result is its own matrix, which holds until the next call. */
    HermitianMatrix covariance(Band band) {
        int n = band.count();
        if (Arrays.equals(builtFor, 0, builtCount, band.wavenumber, 0, n)) {
            return matrix;
        }
        System.arraycopy(band.wavenumber, 0, builtFor, 0, n);
        builtCount = n;
        double[][] real = matrix.real;
        double[][] imag = matrix.imag;
        for (int k = 0; k < n; k++) {
            Arrays.fill(real[k], 0, k + 1, 0);
            Arrays.fill(imag[k], 0, k + 1, 0);
        }
        double exponentialShare = 1;
        for (int bin = 0; bin < BINS && learntPower > 0; bin++) {
            if (binPower[bin] > LEAST_BIN_SHARE * learntPower) {
                double share = Priors.LEARNT_SHARE * binPower[bin] / learntPower;
                exponentialShare -= share;
                addEcho(band, (Priors.FIRST_BIN_CELLS + bin * Priors.BIN_CELLS) * binCellM, share, matrix);
            }
        }
        double cellM = WhiteningFilter.cellM(band);
        phasors(band, Priors.LATE_START_CELLS * cellM, cos, sin);
        for (int k = 0; k < n; k++) {
            for (int l = 0; l <= k; l++) {
                double apart = band.wavenumber[k] - band.wavenumber[l];
                double blur = 1 / (1 + Priors.BIN_BLUR_CELLS2 * apart * apart * cellM * cellM);
                double decay = apart * Priors.LATE_DECAY_M;
                double scale = exponentialShare / (1 + decay * decay);
                double re = cos[k] * cos[l] + sin[k] * sin[l];
                double im = cos[k] * sin[l] - sin[k] * cos[l];
                real[k][l] = real[k][l] * blur + scale * (re + im * decay);
                imag[k][l] = imag[k][l] * blur + scale * (im - re * decay);
            }
        }
        return matrix;
    }

    private void addEcho(Band band, double delayM, double power, HermitianMatrix into) {
        phasors(band, delayM, cos, sin);
        for (int k = 0; k < band.count(); k++) {
            double c = power * cos[k];
            double s = power * sin[k];
            double[] re = into.real[k];
            double[] im = into.imag[k];
            for (int l = 0; l <= k; l++) {
                re[l] += c * cos[l] + s * sin[l];
                im[l] += c * sin[l] - s * cos[l];
            }
        }
    }

    private static void phasors(Band band, double delayM, double[] cosInto, double[] sinInto) {
        for (int k = 0; k < band.count(); k++) {
            cosInto[k] = FastTrig.cos(band.wavenumber[k] * delayM);
            sinInto[k] = FastTrig.sin(band.wavenumber[k] * delayM);
        }
    }
}
