package org.rfind;

import org.jspecify.annotations.Nullable;
import org.rfind.estimate.Tones;
import org.rfind.internal.calibration.AntennaResponse;
import org.rfind.internal.calibration.CalibrationData;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;
import org.rfind.internal.survey.Placement;
import org.rfind.internal.survey.Survey;

/** Brings a site's raw reads to what estimators expect: phase that falls with the path, with the rig's response taken out. */
final class Equalizer {
    private final Site site;
    private final boolean surveyed;
    private final @Nullable CalibrationData calibration;
    private final @Nullable Placement placement;
    private final AntennaResponse[] responses;
    private final double[] pathVarianceM2;
    private final double[] response = new double[3];

    /**
     * Refuses a calibration of another rig. It serves one thread.
     *
     * @param surveyed whether the estimator will get the rig's model, so that the tones need not carry what that explains
     */
    Equalizer(Site site, @Nullable Calibration given, boolean surveyed) {
        this.site = site;
        this.surveyed = surveyed;
        calibration = given == null ? null : given.data();
        placement = calibration == null ? null : new Placement(calibration.rig(), calibration.survey(), site);
        responses =
                new AntennaResponse[calibration == null ? 0 : site.antennas().size()];
        pathVarianceM2 = new double[responses.length];
        for (int antenna = 0; calibration != null && placement != null && antenna < responses.length; antenna++) {
            int port = placement.calibratedPort(antenna);
            responses[antenna] = calibration.responses().get(port);
            Survey survey = surveyed ? calibration.survey() : null;
            pathVarianceM2[antenna] = survey == null ? responses[antenna].pathVarianceM2() : survey.unexplainedM2(port);
        }
    }

    boolean isCalibrated() {
        return calibration != null;
    }

    /** A new model of the rig, where there is a calibration. */
    @Nullable
    FittedRig fittedRig() {
        return calibration == null || placement == null ? null : new FittedRig(calibration, placement, site);
    }

    /** The site for an estimator. Its antennas are as calibrated, and where it does not say how far tags differ, the calibration does. */
    Site estimatorSite() {
        if (calibration == null || placement == null) {
            return site;
        }
        Site.Builder placed = (surveyed ? placement.asCalibratedAndAimed() : placement.asCalibrated()).toBuilder();
        return (site.statesTagPhaseSigma() ? placed : placed.tagPhaseSigmaDeg(calibration.tagPhaseSigmaDeg())).build();
    }

    /** Refuses an unknown antenna, or a tone outside the calibrated band. */
    void check(String antennaId, double frequencyHz) {
        int antenna = site.indexOf(antennaId);
        if (calibration != null) {
            responses[antenna].at(frequencyHz, response);
        }
    }

    /** Adds a read of the antenna with this index, less a drift of its cables, and returns the tone's index. */
    int add(TagRead read, int antenna, double driftM, Tones tones) {
        double gainReal = 1;
        double gainImag = 0;
        double gainError = 0;
        if (tones.count() == 0) {
            tones.setCalibrated(isCalibrated());
        }
        if (calibration != null) {
            AntennaResponse calibrated = responses[antenna];
            calibrated.at(read.frequencyHz(), response);
            double driftRad = -Physics.radiansPerMetre(read.frequencyHz()) * driftM;
            double cos = FastTrig.cos(driftRad);
            double sin = FastTrig.sin(driftRad);
            gainReal = response[0] * cos - response[1] * sin;
            gainImag = response[0] * sin + response[1] * cos;
            gainError = response[2];
            tones.setCalibrationEchoPower(calibrated.echoPower());
            tones.setPathVarianceM2(pathVarianceM2[antenna]);
        }
        double gainPower = gainReal * gainReal + gainImag * gainImag;
        double imag = -site.phaseSign() * read.imag();
        double real = (read.real() * gainReal + imag * gainImag) / gainPower;
        imag = (imag * gainReal - read.real() * gainImag) / gainPower;
        double variance = read.noiseVariance() / gainPower + gainError * (real * real + imag * imag);
        int tone = tones.add(read.frequencyHz(), real, imag, variance);
        tones.setGain(tone, gainPower);
        return tone;
    }
}
