package org.rfind.uhd.internal.n210;

import org.rfind.internal.Checks;

/** Facts about the SBX daughterboard, and the levels at which it is driven. */
public final class Sbx {
    public static final double MIN_HZ = 400e6;
    public static final double MAX_HZ = 4400e6;
    public static final double GAIN_STEP_DB = 0.5;
    public static final double SYNTHESIZER_STEP_HZ = 25e6 / 4095;

    /** From a tune until lock can be read and the phase is steady; UHD sets the phase resync for 0.49 ms. */
    public static final double SETTLE_S = 1e-3;

    /** The greatest sample sent. At some rates UHD doubles the samples, so more could wrap. */
    public static final double PEAK = 0.5;

    /** How far the samples may be scaled down once the gain is 0. The oscillator's leakage does not shrink with them. */
    public static final double DIGITAL_RANGE_DB = 20;

    private Sbx() {}

    public static double checkGainDb(double gainDb) {
        Checks.between("a gain in dB", gainDb, 0, 31.5);
        Checks.require(gainDb % GAIN_STEP_DB == 0, "a gain must be a multiple of 0.5 dB");
        return gainDb;
    }
}
