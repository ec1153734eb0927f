package org.rfind.uhd;

import org.rfind.internal.Checks;
import org.rfind.uhd.internal.n210.DeviceArgs;
import org.rfind.uhd.internal.n210.Sbx;
import org.rfind.uhd.internal.rig.TxSettings;

/** A transmitter of a {@link UsrpRig}: an SBX's TX/RX port, and what lies between it and the air. Immutable. */
public final class TxPort {
    private final TxSettings settings;

    private TxPort(TxSettings settings) {
        this.settings = settings;
    }

    /**
     * The transmitter of an N210. Nothing here has a default, since the radiated power follows from it.
     *
     * @param device UHD's arguments with an IPv4 address, such as {@code addr=192.168.10.2}
     * @param gainDb the most gain that the SBX may use, up to 31.5 in steps of 0.5
     * @param outputDbm the power measured into the antenna's cable, after any amplifier, at that gain and with one tone
     *     at half of full scale; the highest in the band
     */
    public static TxPort of(String device, double gainDb, double outputDbm, double cableLossDb, double antennaGainDbi) {
        return new TxPort(new TxSettings(
                new DeviceArgs(device),
                Sbx.checkGainDb(gainDb),
                Checks.between("the output in dBm", outputDbm, -80, 50),
                Checks.between("the cable loss in dB", cableLossDb, 0, 80),
                Checks.between("the antenna gain in dBi", antennaGainDbi, -30, 30)));
    }

    TxSettings settings() {
        return settings;
    }
}
