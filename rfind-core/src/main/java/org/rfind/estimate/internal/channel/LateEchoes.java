package org.rfind.estimate.internal.channel;

import java.util.Arrays;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;

/**
 * The covariance over tones of the echoes that arrive more than about one resolution cell after the direct ray. Unless it
 * has learnt better, their power falls exponentially with delay, which has a closed form.
 */
public final class LateEchoes {
    private static final double START_CELLS = 1.45;
    private static final double DECAY_M = 8;

    /** The learnt profile is noisy, so the exponential one keeps a share. */
    private static final double LEARNT_SHARE = 0.7;

    private static final double FIRST_BIN_CELLS = 1.2;
    private static final double BIN_CELLS = 0.7;
    private static final int BINS = 30;
    private static final double SMALLEST_BIN = 0.01;

    public final double[][] real = new double[WhiteningFilter.MOST_TONES][WhiteningFilter.MOST_TONES];
    public final double[][] imag = new double[WhiteningFilter.MOST_TONES][WhiteningFilter.MOST_TONES];

    private final double[] builtFor = new double[WhiteningFilter.MOST_TONES];
    private final double[] cos = new double[WhiteningFilter.MOST_TONES];
    private final double[] sin = new double[WhiteningFilter.MOST_TONES];
    private final double[] binPower = new double[BINS];
    private final double[] binReal = new double[BINS];
    private final double[] binImag = new double[BINS];
    private int builtCount;
    private double cellM;
    private double total;

    /** Forgets what was learnt. The bins are sized for this band. */
    public void restart(Band band) {
        Arrays.fill(binPower, 0);
        cellM = WhiteningFilter.cellM(band);
        total = 0;
        builtCount = 0;
    }

    /** Adds the delay profile of what the direct ray leaves. All antennas see much the same delays, in other phases. */
    public void learn(Band band, double pathM, double rayAmplitude) {
        if (Physics.LIGHT_M_PER_S / band.spanHz() > 2 * cellM) {
            return; // So narrow a band cannot tell the bins apart.
        }
        Arrays.fill(binReal, 0);
        Arrays.fill(binImag, 0);
        double middle = (band.wavenumber[0] + band.wavenumber[band.count - 1]) / 2;
        double width = band.wavenumber[band.count - 1] - band.wavenumber[0];
        for (int k = 0; k < band.count; k++) {
            double wavenumber = band.wavenumber[k];
            double taper = FastTrig.cos(2.3 * (wavenumber - middle) / width);
            double first = wavenumber * FIRST_BIN_CELLS * cellM;
            double c = FastTrig.cos(wavenumber * pathM + first);
            double s = FastTrig.sin(wavenumber * pathM + first);
            double re = taper * taper * (band.real[k] * c - band.imag[k] * s - rayAmplitude * FastTrig.cos(first));
            double im = taper * taper * (band.real[k] * s + band.imag[k] * c - rayAmplitude * FastTrig.sin(first));
            double stepCos = FastTrig.cos(wavenumber * BIN_CELLS * cellM);
            double stepSin = FastTrig.sin(wavenumber * BIN_CELLS * cellM);
            for (int bin = 0; bin < BINS; bin++) {
                binReal[bin] += re;
                binImag[bin] += im;
                double next = re * stepCos - im * stepSin;
                im = re * stepSin + im * stepCos;
                re = next;
            }
        }
        // With few tones the profile repeats early, and then shows the near echoes again.
        int bins = (int) Math.min(BINS, (band.count - 1 - FIRST_BIN_CELLS) / BIN_CELLS);
        for (int bin = 0; bin < bins; bin++) {
            double power = (binReal[bin] * binReal[bin] + binImag[bin] * binImag[bin]) / (band.count * band.count);
            binPower[bin] += power;
            total += power;
        }
    }

    /** Fills the lower triangle, at unit power, unless it already holds these tones. */
    public void build(Band band) {
        int n = band.count;
        if (Arrays.equals(builtFor, 0, builtCount, band.wavenumber, 0, n)) {
            return;
        }
        System.arraycopy(band.wavenumber, 0, builtFor, 0, n);
        builtCount = n;
        double cell = WhiteningFilter.cellM(band);
        double smoothShare = 1;
        for (int k = 0; k < n; k++) {
            Arrays.fill(real[k], 0, k + 1, 0);
            Arrays.fill(imag[k], 0, k + 1, 0);
        }
        for (int bin = 0; bin < BINS && total > 0; bin++) {
            if (binPower[bin] > SMALLEST_BIN * total) {
                smoothShare -= LEARNT_SHARE * binPower[bin] / total;
                addEcho(band, (FIRST_BIN_CELLS + bin * BIN_CELLS) * cellM, LEARNT_SHARE * binPower[bin] / total);
            }
        }
        phasors(band, START_CELLS * cell);
        for (int k = 0; k < n; k++) {
            for (int l = 0; l <= k; l++) {
                double apart = band.wavenumber[k] - band.wavenumber[l];
                double blur = 1 / (1 + 0.03 * apart * apart * cell * cell); // Spreads each bin over its own width.
                double decay = apart * DECAY_M;
                double scale = smoothShare / (1 + decay * decay);
                double re = cos[k] * cos[l] + sin[k] * sin[l];
                double im = cos[k] * sin[l] - sin[k] * cos[l];
                real[k][l] = real[k][l] * blur + scale * (re + im * decay);
                imag[k][l] = imag[k][l] * blur + scale * (im - re * decay);
            }
        }
    }

    private void addEcho(Band band, double delayM, double power) {
        phasors(band, delayM);
        for (int k = 0; k < band.count; k++) {
            double c = power * cos[k];
            double s = power * sin[k];
            double[] re = real[k];
            double[] im = imag[k];
            for (int l = 0; l <= k; l++) {
                re[l] += c * cos[l] + s * sin[l];
                im[l] += c * sin[l] - s * cos[l];
            }
        }
    }

    private void phasors(Band band, double delayM) {
        for (int k = 0; k < band.count; k++) {
            cos[k] = FastTrig.cos(band.wavenumber[k] * delayM);
            sin[k] = FastTrig.sin(band.wavenumber[k] * delayM);
        }
    }
}
