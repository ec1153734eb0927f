package org.rfind.uhd.internal.rig;

import org.rfind.internal.Checks;

/**
 * Where to put the oscillator for a hop's tones. At 0 Hz lie the transmitter's oscillator leakage and the receiver's
 * offset, which would spoil a leakage reference, so no tone goes there. Where it can, it also keeps each tone off the
 * others' I/Q images. Distances here are in units of the reader's sample rate.
 */
public final class CombPlacement {
    /** The share of a stream that the N210's half-band filters pass. */
    private static final double PASSBAND = 0.8;

    private static final double CLEARANCE = 1;
    private static final double LEAST_GAP = 2 * CLEARANCE;

    private CombPlacement() {}

    static double maxSpanHz(double sampleRateHz, int decimation) {
        return maxTones(decimation) > 1 ? maxSpan(decimation) * sampleRateHz : 0;
    }

    static int maxTones(int decimation) {
        return 1 + (int) (maxSpan(decimation) / LEAST_GAP);
    }

    /** For rising tones within {@link #maxSpanHz}. It allocates nothing. */
    public static double oscillatorHz(double[] tonesHz, double sampleRateHz) {
        double centreHz = (tonesHz[0] + tonesHz[tonesHz.length - 1]) / 2;
        double reachHz = CLEARANCE * sampleRateHz;
        double loHz = centreHz - reachHz;
        for (int k = 0; k < tonesHz.length; k++) {
            Checks.require(
                    k == 0 || tonesHz[k] - tonesHz[k - 1] >= LEAST_GAP * sampleRateHz - 1e-3,
                    "on this radio, a hop's tones must be at least twice the sample rate apart");
            if (Math.abs(tonesHz[k] - loHz) < reachHz) {
                loHz = tonesHz[k] + reachHz; // Still within reach of the centre, and clear of the next tone.
            }
        }
        for (int quarter = -4; quarter <= 4 && !clearOfImages(tonesHz, loHz, reachHz); quarter++) {
            double otherHz = centreHz + quarter * reachHz / 4;
            if (clearOfImages(tonesHz, otherHz, reachHz)) {
                loHz = otherHz;
            }
        }
        return loHz;
    }

    /** Each tone needs half the sample rate at its side, and the comb room to move by the clearance either way. */
    private static double maxSpan(int decimation) {
        return PASSBAND * decimation - 1 - 2 * CLEARANCE;
    }

    private static boolean clearOfImages(double[] tonesHz, double loHz, double reachHz) {
        for (double toneHz : tonesHz) {
            if (Math.abs(toneHz - loHz) < reachHz) {
                return false;
            }
            for (double otherHz : tonesHz) {
                if (Math.abs(toneHz + otherHz - 2 * loHz) < reachHz) {
                    return false;
                }
            }
        }
        return true;
    }
}
