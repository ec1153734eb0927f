package org.rfind.estimate.internal.paper;

import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.estimate.PathEstimate;
import org.rfind.estimate.RangeEstimator;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.estimate.internal.profile.DelayGrid;
import org.rfind.estimate.internal.profile.Profile;
import org.rfind.estimate.internal.profile.SignResolver;
import org.rfind.internal.Verdict;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Normal;
import org.rfind.internal.math.Phasor;
import org.rfind.internal.math.Physics;

/**
 * The ranging of Ma, Selby and Adib (MobiCom 2017), section 4.
 *
 * <p>The first peak of the delay profile (Eq. 2) gives a coarse path d̃. The filtered phases of Eq. 6 are exactly linear
 * in frequency, θₖ = φ - 2πfₖd̃/c with φ = ∠Σhᵢexp(j2πfᵢd̃/c). So the cluster of least WCSS (Eqs. 7 and 8) is always the
 * carrier cycle nearest to d̃, and its mean (Eq. 9) is d̃ - φ·mean(λₖ)/2π. A test holds this to the literal equations.
 *
 * <p>The paper does not define "first peak": here it is the first local maximum of at least half the largest amplitude.
 * Nor does it give an error bar: here all that the ray leaves unexplained counts as noise.
 */
public final class PaperRanger implements RangeEstimator {
    /** Against the strongest peak: half its amplitude. At a quarter of the amplitude, side lobes win. */
    private static final double FIRST_PEAK_POWER = 0.25;

    /** Echoes close behind the ray move it further than white noise of the same power would. Hand-set. */
    private static final double ECHO_INFLATION = 4;

    /** These keep the error bar finite and above 0 for a sweep with no ray, a perfect one, and one of two tones. */
    private static final double LEAST_RAY_POWER = 1e-9;

    private static final double LEAST_RESIDUAL_POWER = 1e-6;
    private static final double LEAST_FREEDOM = 0.01;

    private final PhaseMode mode;
    private final boolean superResolve;
    private final double tagPhaseVariance;
    private final Band band;
    private final DelayGrid grid;
    private final SignResolver signs;
    private final Profile profile = new Profile();
    private final Phasor sum = new Phasor();

    public PaperRanger(Site site, int maxTones, boolean superResolve) {
        Geometry geometry = new Geometry(site);
        mode = site.phaseMode();
        this.superResolve = superResolve && mode != PhaseMode.SLOPE_ONLY;
        tagPhaseVariance = geometry.tagPhaseVariance;
        band = new Band(maxTones);
        grid = new DelayGrid(geometry.shortestPathM, geometry.longestPathM, maxTones);
        signs = new SignResolver(geometry, maxTones);
    }

    @Override
    public void range(Tones tones, int antenna, PathEstimate result) {
        result.clear();
        if (!band.load(tones, mode, null)) {
            return;
        }
        if (mode == PhaseMode.MODULO_PI) {
            signs.resolve(band);
        }
        grid.compute(band, profile);
        double coarseM = climb(band, firstPeakM(profile), profile.stepM());
        band.project(coarseM, sum);
        int n = band.count();
        double rayPower = Math.max(LEAST_RAY_POWER, sum.power() / (n * n));
        double phaseVariance = ECHO_INFLATION
                * Math.max(LEAST_RESIDUAL_POWER, 1 - rayPower)
                / (2 * Math.max(LEAST_FREEDOM, n - 2) * rayPower);
        double coarseVariance = phaseVariance / wavenumberVariance(band);
        double meanWavelengthM = 0;
        for (int k = 0; k < n; k++) {
            meanWavelengthM += Physics.TWO_PI / (band.wavenumber[k] * n);
        }
        double cycleM = mode == PhaseMode.MODULO_PI ? meanWavelengthM / 2 : meanWavelengthM;
        if (!superResolve) {
            double sigmaM = Math.sqrt(coarseVariance);
            report(coarseM, sigmaM, Normal.within(meanWavelengthM / (2 * sigmaM)), result);
            return;
        }
        double metresPerRad = meanWavelengthM / Physics.TWO_PI;
        double shiftM = -Math.atan2(sum.imag(), sum.real()) * metresPerRad;
        shiftM -= cycleM * Math.rint(shiftM / cycleM);
        double rivalOdds = Math.exp(-cycleM * (cycleM - 2 * Math.abs(shiftM)) / (2 * coarseVariance));
        double confidence = Math.min(1 / (1 + rivalOdds), Normal.within(cycleM / (2 * Math.sqrt(coarseVariance))));
        double variance = (phaseVariance + tagPhaseVariance) * metresPerRad * metresPerRad;
        if (confidence < Verdict.OK_CONFIDENCE) {
            variance += Math.max(coarseVariance, (1 - confidence) * cycleM * cycleM);
        }
        report(coarseM + shiftM, Math.sqrt(variance), confidence, result);
    }

    private static void report(double pathM, double sigmaM, double confidence, PathEstimate result) {
        result.set(pathM, sigmaM, confidence, confidence >= Verdict.OK_CONFIDENCE ? Status.OK : Status.AMBIGUOUS);
    }

    private static double firstPeakM(Profile profile) {
        int strongest = profile.strongest();
        // A maximum at the grid's very start is the flank of something outside it.
        for (int peak = 1; peak < strongest; peak++) {
            if (profile.power(peak) >= FIRST_PEAK_POWER * profile.power(strongest) && profile.isPeak(peak)) {
                return profile.peakM(peak);
            }
        }
        return profile.peakM(strongest);
    }

    private static double wavenumberVariance(Band band) {
        double mean = band.meanWavenumber();
        double squares = 0;
        for (int k = 0; k < band.count(); k++) {
            squares += (band.wavenumber[k] - mean) * (band.wavenumber[k] - mean);
        }
        return squares / band.count();
    }

    /** One Newton step from near a peak of the profile to its top. */
    private static double climb(Band band, double pathM, double longestStepM) {
        double mean = band.meanWavenumber();
        double re = 0;
        double im = 0;
        double slopeRe = 0;
        double slopeIm = 0;
        double bendRe = 0;
        double bendIm = 0;
        for (int k = 0; k < band.count(); k++) {
            double w = band.wavenumber[k] - mean;
            double cos = FastTrig.cos(w * pathM);
            double sin = FastTrig.sin(w * pathM);
            double a = band.real[k] * cos - band.imag[k] * sin;
            double b = band.real[k] * sin + band.imag[k] * cos;
            re += a;
            im += b;
            slopeRe -= w * b;
            slopeIm += w * a;
            bendRe -= w * w * a;
            bendIm -= w * w * b;
        }
        double curvature = slopeRe * slopeRe + slopeIm * slopeIm + re * bendRe + im * bendIm;
        double stepM = curvature < 0 ? -(re * slopeRe + im * slopeIm) / curvature : 0;
        return pathM + Math.max(-longestStepM, Math.min(longestStepM, stepM));
    }
}
