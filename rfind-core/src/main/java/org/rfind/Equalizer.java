package org.rfind;

import org.jspecify.annotations.Nullable;
import org.rfind.estimate.Tones;
import org.rfind.internal.calibration.AntennaResponse;

/** Brings a site's raw reads to what estimators expect: phase that falls with the path, with the rig's response taken out. */
final class Equalizer {
    private final Site site;
    private final @Nullable Calibration calibration;
    private final int[] calibratedAntenna;
    private final double[] response = new double[3];

    /** Refuses a calibration of another rig. It serves one thread. */
    Equalizer(Site site, @Nullable Calibration calibration) {
        this.site = site;
        this.calibration = calibration;
        calibratedAntenna = calibration == null ? new int[0] : calibration.match(site);
    }

    boolean isCalibrated() {
        return calibration != null;
    }

    /** The site for an estimator: where it does not say how far tags differ, the calibration does. */
    Site estimatorSite() {
        return calibration == null || site.statesTagPhaseSigma()
                ? site
                : site.toBuilder()
                        .tagPhaseSigmaDeg(calibration.tagPhaseSigmaDeg())
                        .build();
    }

    /** Refuses an unknown antenna, or a tone outside the calibrated band. */
    void check(String antennaId, double frequencyHz) {
        int antenna = site.indexOf(antennaId);
        if (calibration != null) {
            calibration.response(calibratedAntenna[antenna]).at(frequencyHz, response);
        }
    }

    /** Adds a read of the antenna with this index, and returns the tone's index. */
    int add(TagRead read, int antenna, Tones tones) {
        double gainReal = 1;
        double gainImag = 0;
        double gainError = 0;
        tones.setCalibrated(isCalibrated());
        if (calibration != null) {
            AntennaResponse calibrated = calibration.response(calibratedAntenna[antenna]);
            calibrated.at(read.frequencyHz(), response);
            gainReal = response[0];
            gainImag = response[1];
            gainError = response[2];
            tones.setCalibrationEchoPower(calibrated.echoPower());
            tones.setPathVarianceM2(calibrated.pathVarianceM2());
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
