package org.rfind.estimate.internal.rig;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfind.Vec3;
import org.rfind.estimate.internal.Priors;
import org.rfind.internal.math.Phasor;
import org.rfind.internal.rig.Aerial;
import org.rfind.internal.rig.Legs;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.WindUp;

/**
 * M34: the wind-up of a tag whose tilt is known only roughly, as a mean and a covariance over the antennas. A small tilt is made
 * linear at each place. A wide one is left to {@link Tumble}, whose answer at one place then stands for all.
 */
final class Orientation {
    private final Rig rig;
    private final Legs legs;
    private final WindUp windUp;
    private final Vec3[] leans;
    private final double tiltRad2;
    private final @Nullable Tumble tumble;
    private final double[][] phaseSlope;
    private final double[][] amplitudeSlope;
    private final double[] logAmplitude;
    private final double[] meanSlope = new double[2];
    private final Phasor slope = new Phasor();
    private final double[] aimedAtM = {Double.NaN, 0, 0};

    /** What the antennas' imperfect fields add, since a tag that rolls meets them otherwise than the references did. */
    private final double[][] axialRatioRad2;

    private final double legRad2;
    private boolean slopesFound;
    private boolean tumbleAimed;

    Orientation(Rig rig) {
        this.rig = rig;
        legs = new Legs(rig);
        windUp = new WindUp(rig);
        Vec3 axis = rig.site().tagAxis();
        Vec3 lean = Aerial.unitOr(axis.cross(new Vec3(0, 0, 1)), new Vec3(1, 0, 0));
        leans = new Vec3[] {lean, axis.cross(lean)};
        double sigmaRad = Math.toRadians(rig.site().tagTiltSigmaDeg());
        // The wind-up goes with a tangent, whose tails are wider than the angle's.
        tiltRad2 = sigmaRad * sigmaRad * (1 + 2 * sigmaRad * sigmaRad);
        tumble = rig.site().tagTiltSigmaDeg() > Priors.LINEAR_TILT_DEG
                ? new Tumble(rig, leans[0], leans[1], sigmaRad)
                : null;
        phaseSlope = new double[rig.ports()][leans.length];
        logAmplitude = new double[rig.ports()];
        amplitudeSlope = new double[rig.ports()][leans.length];
        axialRatioRad2 = new double[rig.ports()][rig.ports()];
        legRad2 = Math.pow(Priors.CROSS_POLAR_RATIO, 2) * Math.min(1, 2 * sigmaRad * sigmaRad);
        for (int a = 0; a < rig.ports(); a++) {
            for (int b = 0; b < rig.ports(); b++) {
                axialRatioRad2[a][b] = legRad2 * (shared(rig.transmit(a), b) + shared(rig.receive(a), b));
            }
        }
    }

    /** Forgets the last tag. */
    void restart() {
        tumbleAimed = false;
    }

    boolean isWide() {
        return tumble != null;
    }

    void aim(double[] positionM) {
        if (!Arrays.equals(positionM, aimedAtM)) {
            System.arraycopy(positionM, 0, aimedAtM, 0, 3);
            windUp.aim(legs.aim(positionM));
            slopesFound = false;
        }
        if (tumble != null && !tumbleAimed) {
            tumble.aim(windUp);
            tumbleAimed = true;
        }
    }

    /** Finds a wide tilt anew at a place, from the rays' strengths; see {@link Tumble#weigh}. */
    void settle(double[] positionM, double[] excess, double[] ownVariance, double commonVariance) {
        tumbleAimed = false;
        aim(positionM);
        if (tumble != null) {
            tumble.weigh(excess, ownVariance, commonVariance);
        }
    }

    double phaseRad(int antenna) {
        return tumble == null ? windUp.phaseRad(antenna) : tumble.phaseRad[antenna];
    }

    double logAmplitude(int antenna) {
        findSlopes();
        return (tumble == null ? logAmplitude : tumble.logAmplitude)[antenna];
    }

    /** How far a small tilt may change all log amplitudes together, as a variance. A wide one has been fitted to them. */
    double commonLogVariance() {
        if (tumble != null) {
            return 0;
        }
        findSlopes();
        // Straight ahead the slope is 0, and the loss is of second order.
        return tiltRad2 * (meanSlope[0] * meanSlope[0] + meanSlope[1] * meanSlope[1])
                + 3 * tiltRad2 * tiltRad2
                + legRad2;
    }

    /** How far the tilt may change each one on its own. */
    double ownLogVariance() {
        double sum = 0;
        findSlopes();
        for (int a = 0; a < phaseSlope.length && tumble == null; a++) {
            for (int i = 0; i < leans.length; i++) {
                sum += (amplitudeSlope[a][i] - meanSlope[i]) * (amplitudeSlope[a][i] - meanSlope[i]);
            }
        }
        return tiltRad2 * sum / phaseSlope.length + legRad2;
    }

    /** Adds the phases' covariance, times a scale. */
    void addCovariance(double scale, double[][] to) {
        findSlopes();
        for (int a = 0; a < phaseSlope.length; a++) {
            for (int b = 0; b < phaseSlope.length; b++) {
                double tiltedRad2 = tumble == null
                        ? tiltRad2 * (phaseSlope[a][0] * phaseSlope[b][0] + phaseSlope[a][1] * phaseSlope[b][1])
                        : tumble.covarianceRad2[a][b];
                to[a][b] += scale * (tiltedRad2 + axialRatioRad2[a][b]);
            }
        }
    }

    /** Most places are only asked for their phases, so the rest waits until it is needed. */
    private void findSlopes() {
        for (int i = 0; i < leans.length && tumble == null && !slopesFound; i++) {
            meanSlope[i] = 0;
            for (int a = 0; a < phaseSlope.length; a++) {
                windUp.slope(a, leans[i], slope);
                phaseSlope[a][i] = slope.imag();
                amplitudeSlope[a][i] = slope.real();
                meanSlope[i] += slope.real() / phaseSlope.length;
            }
        }
        for (int a = 0; a < logAmplitude.length && tumble == null && !slopesFound; a++) {
            logAmplitude[a] = windUp.logAmplitude(a);
        }
        slopesFound = true;
    }

    /** On how many of a port's legs a polarized aerial is. */
    private int shared(int aerial, int port) {
        return rig.aerial(aerial).polarization().isEmpty()
                ? 0
                : (rig.transmit(port) == aerial ? 1 : 0) + (rig.receive(port) == aerial ? 1 : 0);
    }
}
