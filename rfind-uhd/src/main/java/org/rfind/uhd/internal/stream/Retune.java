package org.rfind.uhd.internal.stream;

import org.rfind.internal.math.Physics;
import org.rfind.uhd.internal.n210.Sbx;
import org.rfind.uhd.internal.rig.TxSettings;

/** What one retune sets. {@link RetuneSchedule} reuses these. */
final class Retune {
    long atSample;
    double oscillatorHz;
    double gainDb;

    /** Of the samples sent: the carrier at envelope 1, or a comb's RMS. */
    double amplitude;

    int tones;
    final double[] offsetsHz;
    final double[] phasesRad;

    Retune(int maxTones) {
        offsetsHz = new double[maxTones];
        phasesRad = new double[maxTones];
    }

    /** Takes as much of the reduction as it can from the gain, which lowers the SBX's noise and leakage too. */
    void setLevel(TxSettings port, double eirpDbm, double crestFactor) {
        double spareDb = port.peakEirpDbm() - eirpDbm - 2 * Physics.decibels(crestFactor);
        double cutDb = Math.min(port.gainDb(), Math.floor(spareDb / Sbx.GAIN_STEP_DB + 1e-9) * Sbx.GAIN_STEP_DB);
        gainDb = port.gainDb() - Math.max(0, cutDb);
        amplitude = Sbx.PEAK * Physics.amplitudeRatio(eirpDbm - port.peakEirpDbm() + port.gainDb() - gainDb);
    }

    /** For samples that are not scaled: the step of gain at or below the power asked for. */
    void setGainAlone(TxSettings port, double eirpDbm) {
        double cutDb = Math.ceil((port.peakEirpDbm() - eirpDbm) / Sbx.GAIN_STEP_DB - 1e-9) * Sbx.GAIN_STEP_DB;
        gainDb = port.gainDb() - cutDb;
        amplitude = Sbx.PEAK;
    }
}
