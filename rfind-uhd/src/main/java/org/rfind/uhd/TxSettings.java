package org.rfind.uhd;

/** What a {@link TxPort} says about one transmitter. */
record TxSettings(DeviceArgs device, double gainDb, double outputDbm, double cableLossDb, double antennaGainDbi) {
    double peakEirpDbm() {
        return outputDbm - cableLossDb + antennaGainDbi;
    }
}
