package org.rfind.bench;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;
import org.rfind.estimate.Tones;
import org.rfind.internal.math.Physics;

/**
 * The paper's ranging written down directly, for evenly spaced, rising tones: the baseline for speed, and the oracle for
 * the library's closed form. It allocates nothing once built.
 */
final class LiteralPaperRanger {
    private static final int POINTS = 4096;

    static {
        // JTransforms would split a transform of this size among threads.
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private final DoubleFFT_1D fft = new DoubleFFT_1D(POINTS);
    private final double[] profile = new double[2 * POINTS];
    private final double[] power = new double[POINTS];
    private final double[] filteredPhase;

    LiteralPaperRanger(int tones) {
        filteredPhase = new double[tones];
    }

    double pathM(Tones tones) {
        double coarseM = firstPeakM(tones);
        for (int k = 0; k < tones.count(); k++) {
            filteredPhase[k] = filteredPhase(tones, k, coarseM);
        }
        return tightestClusterM(tones, coarseM);
    }

    /** Eq. 2. */
    private double firstPeakM(Tones tones) {
        Arrays.fill(profile, 0);
        for (int k = 0; k < tones.count(); k++) {
            profile[2 * k] = tones.real(k);
            profile[2 * k + 1] = tones.imag(k);
        }
        fft.complexInverse(profile, false);
        double largest = 0;
        for (int i = 0; i < POINTS; i++) {
            power[i] = profile[2 * i] * profile[2 * i] + profile[2 * i + 1] * profile[2 * i + 1];
            largest = power[i] > largest ? power[i] : largest;
        }
        int peak = 1;
        while (peak < POINTS - 1
                && !(power[peak] >= largest / 4 && power[peak] > power[peak - 1] && power[peak] >= power[peak + 1])) {
            peak++;
        }
        return Physics.LIGHT_M_PER_S * peak / (POINTS * (tones.frequencyHz(1) - tones.frequencyHz(0)));
    }

    /** Eq. 6. */
    private static double filteredPhase(Tones tones, int k, double coarseM) {
        double real = 0;
        double imag = 0;
        for (int i = 0; i < tones.count(); i++) {
            double angle = Physics.radiansPerMetre(tones.frequencyHz(i) - tones.frequencyHz(k)) * coarseM;
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            real += tones.real(i) * cos - tones.imag(i) * sin;
            imag += tones.real(i) * sin + tones.imag(i) * cos;
        }
        return Math.atan2(imag, real);
    }

    /** Eqs. 7 to 9. */
    private double tightestClusterM(Tones tones, double coarseM) {
        int n = tones.count();
        int eachSide =
                (int) Math.ceil(tones.frequencyHz(n / 2) / (tones.frequencyHz(n - 1) - tones.frequencyHz(0)) / 2);
        double least = Double.POSITIVE_INFINITY;
        double bestM = coarseM;
        for (int cycle = -eachSide; cycle <= eachSide; cycle++) {
            double pathM = coarseM + cycle * Physics.LIGHT_M_PER_S / tones.frequencyHz(0);
            double sum = 0;
            double squares = 0;
            for (int k = 0; k < n; k++) {
                double wavelengthM = Physics.LIGHT_M_PER_S / tones.frequencyHz(k);
                double withinM = -filteredPhase[k] / Physics.TWO_PI * wavelengthM;
                pathM = withinM + wavelengthM * Math.rint((pathM - withinM) / wavelengthM);
                sum += pathM;
                squares += pathM * pathM;
            }
            if (squares - sum * sum / n < least) {
                least = squares - sum * sum / n;
                bestM = sum / n;
            }
        }
        return bestM;
    }
}
