package org.rfind;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfind.estimate.RigModel;
import org.rfind.internal.anchors.AnchorWatch;
import org.rfind.internal.calibration.AnchorChannel;
import org.rfind.internal.calibration.CalibrationData;
import org.rfind.internal.math.Physics;
import org.rfind.internal.rig.Legs;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.RigTerms;
import org.rfind.internal.survey.Beams;
import org.rfind.internal.survey.Placement;
import org.rfind.internal.survey.Survey;

/** The {@link RigModel} of a calibration and its anchors, for a site that may have been moved since. */
final class FittedRig implements RigModel {
    private final Rig rig;
    private final Survey survey;
    private final Placement placement;
    private final @Nullable Beams beams;
    private final @Nullable AnchorWatch watch;
    private final String whyUnusable;
    private final int[] ports;
    private final Legs legs;
    private final RigTerms terms;
    private final double[] termsM;
    private final double[][] covarianceM2;
    private final double[] aimedAtM = {Double.NaN, 0, 0};
    private final double[] carriedBackM = new double[3];
    private final double[] logAmplitudes;
    private final OptionalDouble statedStrengthNp;
    private double fromReferences = Double.NaN;
    private long version = -1;

    FittedRig(CalibrationData calibration, Placement placement, Site site) {
        rig = calibration.rig();
        survey = calibration.surveyOrExact();
        this.placement = placement;
        beams = calibration.beams();
        ports = IntStream.range(0, site.antennas().size())
                .map(placement::calibratedPort)
                .toArray();
        legs = new Legs(rig);
        terms = new RigTerms(rig);
        termsM = new double[RigTerms.count(rig)];
        covarianceM2 = new double[termsM.length][termsM.length];
        logAmplitudes = new double[ports.length];
        statedStrengthNp = site.tagStrengthSigmaDb().stream()
                .map(db -> Math.log(Physics.amplitudeRatio(db)))
                .findFirst();
        boolean hasPhase = site.phaseMode() != PhaseMode.SLOPE_ONLY;
        List<AnchorChannel> anchors = calibration.anchors().stream()
                .filter(anchor -> site.isAnchor(anchor.epc()))
                .toList();
        watch = anchors.isEmpty() || !hasPhase || placement.isMoved()
                ? null
                : new AnchorWatch(rig, anchors, Physics.fold(site.phaseMode()));
        whyUnusable = !hasPhase
                ? "the site's phase is slope_only"
                : placement.isMoved()
                        ? "the rig has been moved since calibration"
                        : "the calibration has no sweep of it; calibrate again with this site";
    }

    /** As it was calibrated. */
    Rig rig() {
        return rig;
    }

    int calibratedPort(int antenna) {
        return ports[antenna];
    }

    /** Null where no anchor can be used. */
    @Nullable
    AnchorWatch watch() {
        return watch;
    }

    /** For an anchor of the site that the watch does not have. */
    String whyUnusable() {
        return whyUnusable;
    }

    List<String> warnings() {
        return placement.warnings();
    }

    /** What the anchors say to take out of all of an antenna's paths, which the offsets then leave out. */
    double driftM(int antenna) {
        return watch == null ? 0 : watch.levelM(ports[antenna]);
    }

    double driftVarianceM2(int antenna) {
        return watch == null ? 0 : watch.levelVarianceM2(ports[antenna]);
    }

    @Override
    public void pathOffsetsAt(double[] positionM, double[] intoM) {
        aim(positionM);
        for (int a = 0; a < ports.length; a++) {
            intoM[a] = terms.pathM(ports[a], termsM);
        }
    }

    @Override
    public void pathCovarianceAt(double[] positionM, double[][] intoM2) {
        aim(positionM);
        terms.pathCovariance(covarianceM2, ports, intoM2);
    }

    @Override
    public void logAmplitudesAt(double[] positionM, double[] into) {
        aim(positionM);
        aimBeams();
        System.arraycopy(logAmplitudes, 0, into, 0, ports.length);
    }

    @Override
    public double commonLogAmplitudeSigmaAt(double[] positionM) {
        aim(positionM);
        aimBeams();
        return beams == null ? Double.POSITIVE_INFINITY : beams.commonSigmaNp(fromReferences, statedStrengthNp);
    }

    @Override
    public double ownLogAmplitudeSigmaAt(double[] positionM) {
        aim(positionM);
        aimBeams();
        return beams == null ? Double.POSITIVE_INFINITY : beams.ownSigmaNp(fromReferences);
    }

    private void aim(double[] positionM) {
        long latest = watch == null ? 0 : watch.version();
        if (version != latest) {
            version = latest;
            fromReferences = Double.NaN;
            survey.copyInto(termsM, covarianceM2);
            if (watch != null) {
                watch.addTerms(termsM, covarianceM2);
            }
        }
        if (!Arrays.equals(positionM, aimedAtM)) {
            System.arraycopy(positionM, 0, aimedAtM, 0, 3);
            placement.motion().carryBack(positionM, carriedBackM);
            terms.aim(legs.aim(carriedBackM));
            fromReferences = Double.NaN;
        }
    }

    /** Most places are only asked for their offsets, so these logs wait until they are needed. */
    private void aimBeams() {
        if (!Double.isNaN(fromReferences)) {
            return;
        }
        fromReferences = 0;
        for (int a = 0; a < ports.length; a++) {
            double logBeams = beams == null ? 0 : beams.fromReferences(legs, ports[a]);
            logAmplitudes[a] =
                    (beams == null ? 0 : beams.logGain(logBeams, ports[a])) - Math.log(legs.spreadingM2(ports[a]));
            logAmplitudes[a] += watch == null ? 0 : watch.gainNp(ports[a]);
            fromReferences += Math.abs(logBeams) / ports.length;
        }
    }
}
