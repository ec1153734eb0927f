package org.rfind.estimate.internal.profile;

import org.rfind.estimate.internal.Priors;
import org.rfind.internal.math.ComplexArray;
import org.rfind.internal.math.FastTrig;

/**
 * The fit of M3: the rate at which one antenna's path still changes in its band. The ray and its near echoes are smooth over
 * frequency, and motion under shuffled hops is not, so the rate is the one that leaves the tones nearest to a polynomial.
 */
final class RateFit {
    private static final int TERMS = Priors.SMOOTH_TERMS;

    /** With fewer tones, too little is left over to judge a rate by. */
    private static final int FEWEST_TONES = 2 * TERMS;

    private static final int MOST_STEPS = 5;

    /** The tones are linear in a step that turns them by less than this, as an rms. */
    private static final double LINEAR_STEP_RAD = 0.1;

    /** A longer step could leave the peak that the fit started on. */
    private static final double LONGEST_STEP_RAD = 0.5;

    /** One antenna's rate, as its own tones show it. */
    static final class Result {
        double rateMPerS;
        /** The inverse of its variance. It is 0 where the tones say nothing. */
        double weightS2PerM2;
        /** The log of how much likelier the tones are with it than without. */
        double logGain;

        void clear() {
            rateMPerS = 0;
            weightS2PerM2 = 0;
            logGain = 0;
        }
    }

    /** Orthonormal polynomials in the wavenumber, each multiplied by the root of the tones' weights. */
    private final double[][] basis;

    private final double[] rootWeight;
    /** How far a rate of 1 m/s turns each tone. */
    private final double[] turnRad;

    private final double[] weightedTurnRad;
    private final ComplexArray tones;
    private final ComplexArray rough;
    private final ComplexArray slope;

    RateFit(int maxTones) {
        basis = new double[TERMS][maxTones];
        rootWeight = new double[maxTones];
        turnRad = new double[maxTones];
        weightedTurnRad = new double[maxTones];
        tones = new ComplexArray(maxTones);
        rough = new ComplexArray(maxTones);
        slope = new ComplexArray(maxTones);
    }

    /** Whether a band can show a rate. Hops that are in order make motion smooth too, and echoes would then pass for it. */
    boolean canShowRate(Band band) {
        int n = band.count();
        if (n < FEWEST_TONES) {
            return false;
        }
        findTurns(band);
        findBasis(band);
        for (int k = 0; k < n; k++) {
            weightedTurnRad[k] = rootWeight[k] * turnRad[k];
        }
        double whole = dot(weightedTurnRad, weightedTurnRad, n);
        removeSmooth(weightedTurnRad, TERMS, n);
        return dot(weightedTurnRad, weightedTurnRad, n) > Priors.LEAST_ROUGH_SHARE * whole;
    }

    /** Takes Gauss-Newton steps from a rate of 0, for the ray at this peak. */
    void fit(Band band, double peakM, Result into) {
        into.clear();
        if (!canShowRate(band)) {
            return;
        }
        int n = band.count();
        double rmsTurnRad = Math.sqrt(dot(turnRad, turnRad, n) / n);
        ComplexArray z = band.turnedBack(peakM);
        for (int k = 0; k < n; k++) {
            tones.set(k, rootWeight[k] * z.real[k], rootWeight[k] * z.imag[k]);
        }
        double floor = Priors.RATE_FLOOR_POWER * tones.power(n);
        double first = Double.NaN;
        for (int i = 0; i < MOST_STEPS; i++) {
            linearize(n);
            double left = rough.power(n) + floor;
            double curvature = slope.power(n);
            if (!(curvature > 0)) {
                return;
            }
            double gradient = slope.realDot(rough, n);
            double mostMPerS = LONGEST_STEP_RAD / rmsTurnRad;
            double stepMPerS = Math.max(-mostMPerS, Math.min(mostMPerS, -gradient / curvature));
            boolean settled = Math.abs(stepMPerS) * rmsTurnRad < LINEAR_STEP_RAD;
            first = i == 0 ? left : first;
            left += settled ? gradient * stepMPerS : 0;
            into.rateMPerS += stepMPerS;
            into.weightS2PerM2 = 2 * (n - TERMS) * curvature / left;
            into.logGain = (n - TERMS) * Math.log(first / left);
            if (settled) {
                return;
            }
            turn(stepMPerS, n);
        }
        // A fit that does not settle has found no rate.
        into.clear();
    }

    /** They count from the band's own mean time, so that a step leaves the ray's phase as it is. */
    private void findTurns(Band band) {
        double meanS = band.meanTimeS();
        for (int k = 0; k < band.count(); k++) {
            turnRad[k] = band.wavenumber[k] * (band.timeS[k] - meanS);
        }
    }

    /** By Gram-Schmidt. */
    private void findBasis(Band band) {
        int n = band.count();
        double middle = band.meanWavenumber();
        for (int k = 0; k < n; k++) {
            rootWeight[k] = band.isNoiseGiven() ? 1 / Math.sqrt(band.variance[k] + Priors.WEIGHTING_ECHO_POWER) : 1;
        }
        for (int term = 0; term < TERMS; term++) {
            double[] row = basis[term];
            for (int k = 0; k < n; k++) {
                row[k] = term == 0 ? rootWeight[k] : basis[term - 1][k] * (band.wavenumber[k] - middle);
            }
            removeSmooth(row, term, n);
            double scale = 1 / Math.sqrt(dot(row, row, n));
            for (int k = 0; k < n; k++) {
                row[k] *= scale;
            }
        }
    }

    /** Finds what no polynomial explains of the tones, and how that grows with the rate. */
    private void linearize(int n) {
        rough.copyFrom(tones, n);
        removeSmooth(rough.real, TERMS, n);
        removeSmooth(rough.imag, TERMS, n);
        for (int k = 0; k < n; k++) {
            slope.set(k, turnRad[k] * (rough.imag[k] - tones.imag[k]), turnRad[k] * (tones.real[k] - rough.real[k]));
        }
        removeSmooth(slope.real, TERMS, n);
        removeSmooth(slope.imag, TERMS, n);
    }

    private void turn(double rateMPerS, int n) {
        for (int k = 0; k < n; k++) {
            double cos = FastTrig.cos(turnRad[k] * rateMPerS);
            double sin = FastTrig.sin(turnRad[k] * rateMPerS);
            tones.set(k, tones.real[k] * cos - tones.imag[k] * sin, tones.real[k] * sin + tones.imag[k] * cos);
        }
    }

    private void removeSmooth(double[] values, int terms, int n) {
        for (int term = 0; term < terms; term++) {
            double[] row = basis[term];
            double share = dot(row, values, n);
            for (int k = 0; k < n; k++) {
                values[k] -= share * row[k];
            }
        }
    }

    private static double dot(double[] a, double[] b, int n) {
        double sum = 0;
        for (int k = 0; k < n; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
