package org.rfind.uhd.internal.rig;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfind.uhd.UsrpRig.Wiring;
import org.rfind.uhd.internal.n210.DeviceArgs;

/**
 * A rig as its owner described it. Each value is in range, and {@link RigLayout} checks that they fit together.
 *
 * @param sensingRx the receivers of the {@code antennas}, in their order
 * @param streamRateHz 0 if it was not given
 */
public record RigSettings(
        Wiring wiring,
        TxSettings powerTx,
        RxSettings powerRx,
        TxSettings sensingTx,
        List<String> antennas,
        List<RxSettings> sensingRx,
        @Nullable RxSettings referenceRx,
        @Nullable Gate gate,
        double sampleRateHz,
        double streamRateHz,
        double minFrequencyHz,
        double maxFrequencyHz,
        double carrierGuardHz,
        double retuneS,
        double turnaroundS) {
    /** The line that closes the RF switch of the mixers wiring. */
    public record Gate(DeviceArgs device, int pin) {}
}
