package org.rfind.uhd.internal.rig;

import org.rfind.uhd.internal.n210.DeviceArgs;

/** What a {@code TxPort} says about one transmitter. */
public record TxSettings(
        DeviceArgs device, double gainDb, double outputDbm, double cableLossDb, double antennaGainDbi) {
    public double peakEirpDbm() {
        return outputDbm - cableLossDb + antennaGainDbi;
    }
}
