package org.rfind.uhd.internal.capi;

import org.rfind.uhd.internal.n210.Direction;
import org.rfind.uhd.internal.n210.Sbx;

/**
 * Finds out how libuhd rounds a synthesizer's frequency. Its SBX driver never initialises the field that chooses between
 * two ways, so now and then one opens with the other way, and then tunes kilohertz away from its partners.
 */
public interface TuningProbe {
    /** The usual way misses this by 2.7 kHz, and the other hits it. */
    double FREQUENCY_HZ = 902.75e6;

    TuningProbe REAL = (device, direction) -> device.tune(direction, FREQUENCY_HZ);

    /** What a synthesizer gives when it is asked for {@link #FREQUENCY_HZ}. */
    double tunedHz(UsrpDevice device, Direction direction);

    static boolean isUsual(double tunedHz) {
        return Math.abs(Math.IEEEremainder(tunedHz, Sbx.SYNTHESIZER_STEP_HZ)) < 1;
    }
}
