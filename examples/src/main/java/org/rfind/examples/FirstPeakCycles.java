package org.rfind.examples;

import org.rfind.Site;
import org.rfind.Status;
import org.rfind.estimate.DelayProfile;
import org.rfind.estimate.Estimator;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.Estimators;
import org.rfind.estimate.PathEstimate;
import org.rfind.estimate.Tones;

/**
 * An estimator of your own, to copy. Like the paper it starts from the first peak of the delay profile. But it offers all the
 * carrier cycles near that peak, and lets the joint search choose. It is kept short, so it allocates, and needs absolute phase.
 */
public final class FirstPeakCycles implements EstimatorProvider {
    private static final double LIGHT_M_PER_S = 299_792_458;
    private static final double LONGEST_PATH_M = 25;
    private static final int PROFILE_POINTS = 501;
    private static final int CYCLES_EACH_WAY = 4;

    /** Echoes close behind the ray move it as far as noise of this many times their power would. A guess. */
    private static final double ECHO_INFLATION = 4;

    @Override
    public String name() {
        return "first-peak-cycles";
    }

    @Override
    public Estimator create(Site site, int maxTones) {
        return Estimators.resolvingJointly(site, FirstPeakCycles::range);
    }

    static void range(Tones tones, int antenna, PathEstimate result) {
        result.clear();
        int n = tones.count();
        if (n < 3) {
            return;
        }
        double peakM = DelayProfile.of(tones, 0, LONGEST_PATH_M, PROFILE_POINTS).firstPeakM();

        // The ray at that peak, the tones' whole power, and the band's centre and width in radians for each metre.
        double real = 0;
        double imag = 0;
        double power = 0;
        double centre = 0;
        double meanSquare = 0;
        for (int k = 0; k < n; k++) {
            double wavenumber = 2 * Math.PI * tones.frequencyHz(k) / LIGHT_M_PER_S;
            double cos = Math.cos(wavenumber * peakM);
            double sin = Math.sin(wavenumber * peakM);
            real += (tones.real(k) * cos - tones.imag(k) * sin) / n;
            imag += (tones.real(k) * sin + tones.imag(k) * cos) / n;
            power += (tones.real(k) * tones.real(k) + tones.imag(k) * tones.imag(k)) / n;
            centre += wavenumber / n;
            meanSquare += wavenumber * wavenumber / n;
        }
        double phaseSigmaRad = Math.sqrt(ECHO_INFLATION * (power / (real * real + imag * imag) - 1) / (2 * n));
        double peakSigmaM = Math.hypot(
                phaseSigmaRad / Math.sqrt(meanSquare - centre * centre), LONGEST_PATH_M / PROFILE_POINTS / 2);
        double sigmaM = Math.sqrt(Math.pow(phaseSigmaRad / centre, 2) + tones.pathVarianceM2());
        if (!Double.isFinite(peakSigmaM)) {
            return;
        }

        // The ray's phase allows one path in each wavelength. The nearer that is to the peak, the likelier it is.
        double[] pathsM = new double[2 * CYCLES_EACH_WAY + 1];
        double[] weights = new double[pathsM.length];
        double total = 0;
        for (int i = 0; i < pathsM.length; i++) {
            pathsM[i] = peakM + (2 * Math.PI * (i - CYCLES_EACH_WAY) - Math.atan2(imag, real)) / centre;
            weights[i] = Math.exp(-Math.pow((pathsM[i] - peakM) / peakSigmaM, 2) / 2);
            total += weights[i];
        }
        for (int i = 0; i < pathsM.length; i++) {
            result.addCandidate(pathsM[i], sigmaM, weights[i] / total);
        }
        double confidence = result.candidateProbability(0);
        boolean sure = confidence >= 0.95;
        result.set(
                result.candidatePathM(0), sure ? sigmaM : peakSigmaM, confidence, sure ? Status.OK : Status.AMBIGUOUS);
    }
}
