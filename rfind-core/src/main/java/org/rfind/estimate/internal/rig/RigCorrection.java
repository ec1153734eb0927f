package org.rfind.estimate.internal.rig;

import java.util.Arrays;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.jspecify.annotations.Nullable;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.estimate.RigModel;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.Paths;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;
import org.rfind.internal.rig.Rig;

/**
 * M38: all that the rig adds to the paths toward a place, as offsets b and their covariance S. They are the wind-up's and the
 * {@link RigModel}'s. Start it for each sweep, and then ask it about any places. The arrays that it returns are its own.
 */
public final class RigCorrection {
    /** Keeps a tag that touches an antenna from having no spreading at all. */
    private static final double LEAST_SPREADING_M2 = 0.01;

    private final Geometry geometry;
    private final @Nullable Orientation orientation;
    private final int fold;
    private final double[] offsetsM;
    private final double[][] covarianceM2;
    private final double[] logAmplitudes;
    private final double[] excess;
    private final double[] leanVariances;
    private final double[] turnedRad;
    private final double[][] gradients;
    private final DMatrix3x3 information = new DMatrix3x3();
    private final DMatrix3x3 inverse = new DMatrix3x3();
    private @Nullable RigModel model;
    private double wavenumber;

    public RigCorrection(Site site, Geometry geometry) {
        this.geometry = geometry;
        Rig rig = new Rig(site);
        orientation = rig.isPolarized() ? Orientation.of(rig) : null;
        fold = Physics.fold(geometry.phaseMode);
        offsetsM = new double[geometry.antennas];
        covarianceM2 = new double[geometry.antennas][geometry.antennas];
        logAmplitudes = new double[geometry.antennas];
        excess = new double[geometry.antennas];
        leanVariances = new double[geometry.antennas];
        turnedRad = new double[geometry.antennas];
        gradients = new double[geometry.antennas][3];
    }

    public void start(@Nullable RigModel rigModel, double meanWavenumber) {
        model = rigModel;
        wavenumber = meanWavenumber;
        Arrays.fill(turnedRad, 0);
        if (orientation != null) {
            orientation.restart();
        }
    }

    public boolean isPolarized() {
        return orientation != null;
    }

    /** Whether it does anything at all. */
    public boolean matters() {
        return geometry.phaseMode != PhaseMode.SLOPE_ONLY && (model != null || orientation != null);
    }

    /** b, by antenna: how much longer each path seems than it is. */
    public double[] offsetsAt(double[] positionM) {
        Arrays.fill(offsetsM, 0);
        if (model != null) {
            model.pathOffsetsAt(positionM, offsetsM);
        }
        if (orientation != null) {
            orientation.aim(positionM);
            for (int a = 0; a < offsetsM.length; a++) {
                double leftRad = orientation.phaseRad(a) - turnedRad[a];
                offsetsM[a] -= (orientation.isWide() ? leftRad : FastTrig.wrap(fold * leftRad) / fold) / wavenumber;
            }
        }
        return offsetsM;
    }

    /** S, by antenna. */
    public double[][] covarianceAt(double[] positionM) {
        if (model != null) {
            model.pathCovarianceAt(positionM, covarianceM2);
        } else {
            for (double[] row : covarianceM2) {
                Arrays.fill(row, 0);
            }
        }
        if (orientation != null) {
            orientation.aim(positionM);
            orientation.addCovariance(1 / (wavenumber * wavenumber), covarianceM2);
        }
        return covarianceM2;
    }

    /** Takes b out of paths that meet near a place, and adds S to their covariance. */
    public void correct(double[] positionM, Paths paths) {
        if (matters()) {
            paths.correct(offsetsAt(positionM), covarianceAt(positionM));
        }
    }

    /** Estimates a small tilt from the rays' log amplitudes, for what is asked of this place next. It takes a calibration. */
    public void settleLean(double[] positionM, double[] rayLogs, Paths paths) {
        if (orientation != null && !orientation.isWide() && model != null) {
            for (int a = 0; a < leanVariances.length; a++) {
                // Echoes change a ray's log amplitude as much as its phase.
                leanVariances[a] = paths.covarianceM2(a, a) * wavenumber * wavenumber;
            }
            settle(orientation, positionM, rayLogs, leanVariances);
        }
    }

    /** The mean variance of the part of S that no move of the tag could mimic, which is all that spare antennas see of it. */
    public double roughnessM2(double[] positionM) {
        int n = geometry.antennas;
        if (n <= geometry.dimensions || !matters()) {
            return 0;
        }
        double[][] spreadM2 = covarianceAt(positionM);
        double least = Priors.LEAST_INFORMATION_RATIO;
        information.setTo(least, 0, 0, 0, least, 0, 0, 0, least);
        for (int a = 0; a < n; a++) {
            geometry.pathM(a, positionM, gradients[a]);
            geometry.addInformation(gradients[a], information);
        }
        CommonOps_DDF3.invert(information, inverse);
        double sumM2 = 0;
        for (int a = 0; a < n; a++) {
            sumM2 += spreadM2[a][a];
            for (int row : geometry.freeAxes) {
                double gain = 0;
                for (int column : geometry.freeAxes) {
                    gain += inverse.unsafe_get(row, column) * gradients[a][column];
                }
                for (int b = 0; b < n; b++) {
                    sumM2 -= gain * spreadM2[a][b] * gradients[b][row];
                }
            }
        }
        return Math.max(0, sumM2) / (n - geometry.dimensions);
    }

    /** The log of the amplitude that each antenna's ray should have, but for what all of them share where that is unknown. */
    public double[] logAmplitudesAt(double[] positionM) {
        unpolarizedAt(positionM);
        if (orientation != null) {
            orientation.aim(positionM);
            for (int a = 0; a < logAmplitudes.length; a++) {
                logAmplitudes[a] += orientation.logAmplitude(a);
            }
        }
        return logAmplitudes;
    }

    /** The mean log of what polarization leaves of the rays. */
    double logCouplingAt(double[] positionM) {
        double sum = 0;
        if (orientation != null) {
            orientation.aim(positionM);
            for (int a = 0; a < geometry.antennas; a++) {
                sum += orientation.logAmplitude(a);
            }
        }
        return sum / geometry.antennas;
    }

    /** How far a tag's own strength and tilt may change all of those together. It is infinite where the beams are unknown. */
    double commonLogVarianceAt(double[] positionM) {
        double variance = tagVarianceAt(positionM);
        if (orientation != null && Double.isFinite(variance)) {
            orientation.aim(positionM);
            variance += orientation.commonLogVariance();
        }
        return variance;
    }

    /** How far each may differ on its own. */
    double ownLogVarianceAt(double[] positionM) {
        if (orientation != null) {
            orientation.aim(positionM);
        }
        return beamVarianceAt(positionM) + (orientation == null ? 0 : orientation.ownLogVariance());
    }

    /**
     * Decides whether the wind-up at a first answer is so large, or so unknown, that the cycles must be weighed again without it.
     * If so, the caller turns each antenna's tones back by {@link #turnedRad}, and the offsets are only the rest from then on.
     *
     * @param rayLogs the log of each calibrated ray's amplitude, or NaN for none
     * @param rayVariances of those logs, from echoes and noise. It is overwritten.
     */
    public boolean turnsAt(double[] positionM, double[] rayLogs, double[] rayVariances) {
        if (orientation == null || !matters()) {
            return false;
        }
        if (orientation.isWide()) {
            settle(orientation, positionM, rayLogs, rayVariances);
        }
        orientation.aim(positionM);
        boolean turns = orientation.isWide();
        for (int a = 0; a < turnedRad.length; a++) {
            turnedRad[a] = orientation.phaseRad(a);
            turns |= Math.abs(turnedRad[a]) > Priors.SLIGHT_WIND_UP_RAD;
        }
        if (!turns) {
            Arrays.fill(turnedRad, 0);
        }
        return turns;
    }

    public double turnedRad(int antenna) {
        return turnedRad[antenna];
    }

    private void settle(Orientation tilt, double[] positionM, double[] rayLogs, double[] rayVariances) {
        unpolarizedAt(positionM);
        double ownVariance = beamVarianceAt(positionM) + tilt.legRad2;
        for (int a = 0; a < rayLogs.length; a++) {
            excess[a] = rayLogs[a] - logAmplitudes[a];
            rayVariances[a] += ownVariance;
        }
        tilt.settle(positionM, excess, rayVariances, tagVarianceAt(positionM) + tilt.legRad2);
    }

    private double tagVarianceAt(double[] positionM) {
        double sigma = model == null ? Double.POSITIVE_INFINITY : model.commonLogAmplitudeSigmaAt(positionM);
        return sigma * sigma;
    }

    private double beamVarianceAt(double[] positionM) {
        double sigma = model == null ? Double.POSITIVE_INFINITY : model.ownLogAmplitudeSigmaAt(positionM);
        return Double.isFinite(sigma) ? sigma * sigma : Priors.UNKNOWN_BEAM_SIGMA_NP * Priors.UNKNOWN_BEAM_SIGMA_NP;
    }

    private void unpolarizedAt(double[] positionM) {
        if (model != null) {
            model.logAmplitudesAt(positionM, logAmplitudes);
            return;
        }
        for (int a = 0; a < logAmplitudes.length; a++) {
            double spreadingM2 = Geometry.distance(positionM, geometry.transmit[a])
                    * Geometry.distance(positionM, geometry.receive[a]);
            logAmplitudes[a] = -Math.log(Math.max(LEAST_SPREADING_M2, spreadingM2));
        }
    }
}
