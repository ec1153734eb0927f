package org.rfind.estimate.internal.rig;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rfind.Vec3;
import org.rfind.estimate.internal.Priors;
import org.rfind.internal.math.Phasor;
import org.rfind.internal.rig.Legs;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.WindUp;

/**
 * What {@link Orientation} will leave unknown of a tag's wind-up at a place, before any tag is there. A wide tilt is estimated from
 * the rays' strengths, so its covariance is the mean over a few tags that lie in different ways. That is slow, and changes
 * smoothly, so it is worked out on a lattice of directions and ranges from the rig, and interpolated.
 */
public final class TiltForecast {
    /** The phases' covariance, and the log of the amplitude that polarization leaves a typical tag. Both are by port. */
    public static final class Tilt {
        private final double[][] covarianceRad2;
        private final double[] logAmplitude;

        private Tilt(int ports) {
            covarianceRad2 = new double[ports][ports];
            logAmplitude = new double[ports];
        }

        public double covarianceRad2(int port, int other) {
            return covarianceRad2[port][other];
        }

        public double logAmplitude(int port) {
            return logAmplitude[port];
        }

        private void add(double share, Tilt other) {
            for (int a = 0; a < logAmplitude.length; a++) {
                logAmplitude[a] += share * other.logAmplitude[a];
                for (int b = 0; b < logAmplitude.length; b++) {
                    covarianceRad2[a][b] += share * other.covarianceRad2[a][b];
                }
            }
        }
    }

    /** A point of the lattice, in steps. */
    private record Node(int azimuth, int elevation, int range) {}

    private static final int TAGS = 8;

    private static final double ANGLE_STEP_RAD = Math.toRadians(30);
    private static final double RANGE_STEP_LOG = Math.log(1.8);

    /** Nearer to the rig's middle, and further from it, the lattice's last shell stands in. */
    private static final double NEAREST_M = 0.6;

    private static final double FURTHEST_M = 11;

    /** How far a fitted beam and echoes each change one ray's log amplitude, and a tag's own strength all of them. Hand-set. */
    private static final double FITTED_BEAM_SIGMA_NP = 0.06;

    private static final double ECHO_SIGMA_NP = 0.1;
    private static final double TAG_SIGMA_NP = 0.2;

    private final Rig rig;
    private final Orientation orientation;
    private final Legs legs;
    private final WindUp windUp;
    private final List<Vec3> dipoles;
    private final Phasor coupling = new Phasor();
    private final Map<Node, Tilt> lattice = new HashMap<>();
    private final Vec3 middle;

    public TiltForecast(Rig rig) {
        this.rig = rig;
        orientation = Orientation.of(rig);
        legs = new Legs(rig);
        windUp = new WindUp(rig);
        dipoles = IntStream.range(0, TAGS).mapToObj(this::dipole).toList();
        middle = IntStream.range(0, rig.aerials())
                .mapToObj(aerial -> rig.aerial(aerial).position().times(1.0 / rig.aerials()))
                .reduce(Vec3.ZERO, Vec3::plus);
    }

    public Tilt at(Vec3 place) {
        if (!rig.isPolarized()) {
            return new Tilt(rig.ports());
        }
        if (orientation.isWide()) {
            return interpolate(place.minus(middle));
        }
        double[] positionM = {place.x(), place.y(), place.z()};
        orientation.aim(positionM);
        double[] upright = new double[rig.ports()];
        Arrays.setAll(upright, orientation::logAmplitude);
        settle(positionM, upright);
        Tilt tilt = new Tilt(rig.ports());
        orientation.addCovariance(1, tilt.covarianceRad2);
        Arrays.setAll(tilt.logAmplitude, orientation::logAmplitude);
        return tilt;
    }

    private Tilt interpolate(Vec3 offset) {
        double[] steps = {
            Math.atan2(offset.y(), offset.x()) / ANGLE_STEP_RAD,
            Math.atan2(offset.z(), Math.hypot(offset.x(), offset.y())) / ANGLE_STEP_RAD,
            Math.log(Math.max(NEAREST_M, Math.min(FURTHEST_M, offset.length())) / NEAREST_M) / RANGE_STEP_LOG
        };
        Tilt mean = new Tilt(rig.ports());
        int[] node = new int[3];
        for (int corner = 0; corner < 8; corner++) {
            double share = 1;
            for (int axis = 0; axis < 3; axis++) {
                node[axis] = (int) Math.floor(steps[axis]) + (corner >> axis & 1);
                share *= 1 - Math.abs(steps[axis] - node[axis]);
            }
            if (share > 0) {
                mean.add(share, lattice.computeIfAbsent(new Node(node[0], node[1], node[2]), this::overTags));
            }
        }
        return mean;
    }

    private Tilt overTags(Node node) {
        double rangeM = NEAREST_M * Math.exp(node.range * RANGE_STEP_LOG);
        double levelM = rangeM * Math.cos(node.elevation * ANGLE_STEP_RAD);
        double[] positionM = {
            middle.x() + levelM * Math.cos(node.azimuth * ANGLE_STEP_RAD),
            middle.y() + levelM * Math.sin(node.azimuth * ANGLE_STEP_RAD),
            middle.z() + rangeM * Math.sin(node.elevation * ANGLE_STEP_RAD)
        };
        windUp.aim(legs.aim(positionM));
        Tilt sum = new Tilt(rig.ports());
        double answers = 0;
        for (Vec3 dipole : dipoles) {
            Tilt one = new Tilt(rig.ports());
            for (int port = 0; port < rig.ports(); port++) {
                windUp.couple(port, dipole, coupling);
                one.logAmplitude[port] = WindUp.logAmplitude(coupling);
            }
            settle(positionM, one.logAmplitude);
            orientation.addCovariance(1, one.covarianceRad2);
            // A tag near the null does not answer, and so has no error.
            double meanLog = Arrays.stream(one.logAmplitude).average().orElseThrow();
            double answer = Math.min(1, Math.exp(2 * (meanLog - Priors.SILENT_COUPLING_LOG)));
            sum.add(answer, one);
            answers += answer;
        }
        Tilt mean = new Tilt(rig.ports());
        mean.add(1 / answers, sum);
        return mean;
    }

    private void settle(double[] positionM, double[] logAmplitudes) {
        double beamNp = rig.isAimed() ? FITTED_BEAM_SIGMA_NP : Priors.UNKNOWN_BEAM_SIGMA_NP;
        double[] ownVariance = new double[rig.ports()];
        Arrays.fill(ownVariance, beamNp * beamNp + ECHO_SIGMA_NP * ECHO_SIGMA_NP);
        double commonVariance = rig.isAimed() ? TAG_SIGMA_NP * TAG_SIGMA_NP : Double.POSITIVE_INFINITY;
        orientation.settle(positionM, logAmplitudes, ownVariance, commonVariance);
    }

    /** Each stands for an equal share of the tags. Their lean is Rayleigh's, until that is wider than any way round. */
    private Vec3 dipole(int index) {
        double quantile = (index + 0.5) / TAGS;
        double leanRad = Math.min(
                Math.acos(1 - quantile),
                Math.toRadians(rig.site().tagTiltSigmaDeg()) * Math.sqrt(-2 * Math.log1p(-quantile)));
        return orientation.leaning(leanRad, index * Orientation.GOLDEN_ANGLE_RAD);
    }
}
