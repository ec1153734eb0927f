package org.rfind.estimate.internal.rig;

import java.util.Arrays;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.Paths;

/**
 * M39: holds each direct ray's strength against what the calibration expects from a place. A body in the way weakens a ray and
 * lengthens it, and on the transmit leg all antennas then agree on the wrong path, so only the strength gives it away. It does
 * nothing where the antennas' beams are unknown. Arrays are by antenna, with NaN where there is no ray.
 */
public final class Shadows {
    private final RigCorrection rig;
    private final int dimensions;
    private final double[] excess;
    private final double[] sorted;
    private int count;
    private double commonVariance;
    private double ownVariance;
    private double logCoupling;

    public Shadows(RigCorrection rig, int antennas, int dimensions) {
        this.rig = rig;
        this.dimensions = dimensions;
        excess = new double[antennas];
        sorted = new double[antennas];
    }

    /** Takes the log of each ray's amplitude for the methods below, and returns whether they can say anything. */
    public boolean compare(double[] positionM, double[] rayLogs) {
        commonVariance = rig.commonLogVarianceAt(positionM);
        if (!Double.isFinite(commonVariance)) {
            return false;
        }
        ownVariance = rig.ownLogVarianceAt(positionM);
        logCoupling = rig.logCouplingAt(positionM);
        double[] expected = rig.logAmplitudesAt(positionM);
        count = 0;
        for (int a = 0; a < excess.length; a++) {
            excess[a] = rayLogs[a] - expected[a];
            if (!Double.isNaN(excess[a])) {
                sorted[count++] = excess[a];
            }
        }
        Arrays.sort(sorted, 0, count);
        return count >= dimensions;
    }

    /** Whether a ray is shadowed while enough others are not, so that a fix is better off without it. */
    public boolean isDispensable(int antenna) {
        double needed = sorted[count - dimensions];
        return isShadow(needed - excess[antenna], 2 * ownVariance) && isShadow(-excess[antenna], ownVariance);
    }

    /** Whether the rays are far stronger than any from that place could be. */
    public boolean isTooStrong() {
        return isShadow(sorted[count / 2], commonVariance + ownVariance / count);
    }

    /** The log of how well the place explains the strength that the rays share. Much can weaken them, and little strengthens them. */
    public double logLikelihood() {
        double tooStrong = Math.max(0, sorted[count / 2]);
        return -Math.min(
                tooStrong * tooStrong / (2 * (commonVariance + ownVariance / count)), tooStrong / Priors.ECHO_GAIN_NP);
    }

    /**
     * Widens paths for what their rays' strengths leave unexplained, since whatever changes a ray's log amplitude changes its phase
     * about as much. It returns the factor on the confidence.
     */
    public double widen(double wavenumber, Paths paths) {
        double perRad2 = Priors.SHADOW_PHASE_SHARE / (wavenumber * wavenumber);
        double common = sorted[count / 2];
        double commonM2 = perRad2 * unexplained(common, commonVariance + ownVariance / count);
        paths.widenAll(commonM2);
        double worst = 0;
        for (int a = 0; a < excess.length; a++) {
            if (!Double.isNaN(excess[a])) {
                double ownM2 = perRad2 * unexplained(excess[a] - common, ownVariance);
                paths.widen(a, ownM2 + Priors.SHADOW_OWN_SHARE * commonM2);
                worst = Math.max(worst, sigmasOff(Math.abs(excess[a]), commonVariance + ownVariance));
            }
        }
        double clear = 1 / (1 + Math.exp((worst * worst - Priors.SHADOW_SIGMAS * Priors.SHADOW_SIGMAS) / 2));
        // Near its dipole's null a tag's direct ray is as weak as a shadowed one, and its echoes are not.
        clear /= 1 + Math.exp((Priors.NULL_COUPLING_LOG - logCoupling) / Priors.NULL_WIDTH_NP);
        return 1 - (1 - clear) * (1 - Priors.SHADOWED_TRUST_FACTOR);
    }

    private static boolean isShadow(double lossNp, double variance) {
        return sigmasOff(lossNp, variance) > Priors.SHADOW_SIGMAS;
    }

    private static double sigmasOff(double offNp, double variance) {
        return Math.max(0, offNp) / Math.sqrt(variance);
    }

    private static double unexplained(double offNp, double variance) {
        return Math.max(0, offNp * offNp - Priors.FREE_STRENGTH_SIGMAS * Priors.FREE_STRENGTH_SIGMAS * variance);
    }
}
