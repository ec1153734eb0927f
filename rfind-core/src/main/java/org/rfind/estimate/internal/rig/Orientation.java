package org.rfind.estimate.internal.rig;

import java.util.Arrays;
import org.rfind.Vec3;
import org.rfind.estimate.internal.Priors;
import org.rfind.internal.rig.Aerial;
import org.rfind.internal.rig.Legs;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.WindUp;

/**
 * M34: the wind-up of a tag whose tilt is known only roughly, as a mean and a covariance over the antennas. Aim it at a place, and
 * then read it. It starts from the site's belief about the tilt, which the rays' strengths can {@link #settle} further.
 */
abstract sealed class Orientation permits Lean, Tumble {
    /** Bearings that step by this spread evenly, however many there are. */
    static final double GOLDEN_ANGLE_RAD = Math.PI * (3 - Math.sqrt(5));

    final int antennas;
    final WindUp windUp;
    final Vec3 axis;
    /** Two unit vectors across the axis, toward which a tag can lean. */
    final Vec3[] leans;

    final double sigmaRad;
    /** What one antenna's imperfect field adds, since a tag that rolls meets it otherwise than the references did. */
    final double legRad2;

    private final Legs legs;
    private final double[][] axialRatioRad2;
    private final double[] aimedAtM = {Double.NaN, 0, 0};

    Orientation(Rig rig) {
        antennas = rig.ports();
        legs = new Legs(rig);
        windUp = new WindUp(rig);
        axis = rig.site().tagAxis();
        Vec3 lean = Aerial.unitOr(axis.cross(new Vec3(0, 0, 1)), new Vec3(1, 0, 0));
        leans = new Vec3[] {lean, axis.cross(lean)};
        sigmaRad = Math.toRadians(rig.site().tagTiltSigmaDeg());
        legRad2 = Math.pow(Priors.CROSS_POLAR_RATIO, 2) * Math.min(1, 2 * sigmaRad * sigmaRad);
        axialRatioRad2 = new double[antennas][antennas];
        for (int a = 0; a < antennas; a++) {
            for (int b = 0; b < antennas; b++) {
                axialRatioRad2[a][b] = legRad2 * (shared(rig, rig.transmit(a), b) + shared(rig, rig.receive(a), b));
            }
        }
    }

    static Orientation of(Rig rig) {
        return rig.site().tagTiltSigmaDeg() > Priors.LINEAR_TILT_DEG ? new Tumble(rig) : new Lean(rig);
    }

    final boolean isWide() {
        return this instanceof Tumble;
    }

    /** Forgets the last tag. */
    void restart() {
        aimedAtM[0] = Double.NaN;
    }

    final void aim(double[] positionM) {
        if (!Arrays.equals(positionM, aimedAtM)) {
            System.arraycopy(positionM, 0, aimedAtM, 0, 3);
            windUp.aim(legs.aim(positionM));
            moved();
        }
    }

    /** Adds the phases' covariance, times a scale. */
    final void addCovariance(double scale, double[][] to) {
        for (int a = 0; a < antennas; a++) {
            for (int b = 0; b <= a; b++) {
                to[a][b] += scale * (covarianceRad2(a, b) + axialRatioRad2[a][b]);
                to[b][a] = to[a][b];
            }
        }
    }

    /** The wind-up has been aimed at another place. */
    abstract void moved();

    /**
     * Estimates the tilt at a place from the rays' strengths. The arrays are by antenna.
     *
     * @param excess each ray's log amplitude less what the rig would give with no polarization; NaN where there is no ray
     * @param ownVariance how far each of those may be off on its own
     * @param commonVariance how far all may be off together
     */
    abstract void settle(double[] positionM, double[] excess, double[] ownVariance, double commonVariance);

    abstract double phaseRad(int antenna);

    abstract double covarianceRad2(int antenna, int other);

    /** The log of the amplitude that polarization is expected to leave. */
    abstract double logAmplitude(int antenna);

    /** How far the tilt may take all log amplitudes from that together, as a variance. */
    abstract double commonLogVariance();

    /** How far it may take each one on its own. */
    abstract double ownLogVariance();

    /** On how many of a port's legs a polarized aerial is. */
    private static int shared(Rig rig, int aerial, int port) {
        return rig.aerial(aerial).polarization().isEmpty()
                ? 0
                : (rig.transmit(port) == aerial ? 1 : 0) + (rig.receive(port) == aerial ? 1 : 0);
    }

    /** The dipole that leans so far from the axis, toward a bearing about it. */
    final Vec3 leaning(double leanRad, double bearingRad) {
        Vec3 toward = leans[0].times(Math.cos(bearingRad)).plus(leans[1].times(Math.sin(bearingRad)));
        return axis.times(Math.cos(leanRad)).plus(toward.times(Math.sin(leanRad)));
    }
}
