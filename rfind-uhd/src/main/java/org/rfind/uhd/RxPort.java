package org.rfind.uhd;

import java.util.OptionalDouble;
import org.rfind.internal.Checks;
import org.rfind.uhd.internal.n210.DeviceArgs;
import org.rfind.uhd.internal.n210.Sbx;
import org.rfind.uhd.internal.rig.RxSettings;

/** A receiver of a {@link UsrpRig}. Immutable. */
public final class RxPort {
    private final RxSettings settings;

    private RxPort(DeviceArgs device, String port, double gainDb, OptionalDouble delayS) {
        settings = new RxSettings(device, port, gainDb, delayS);
    }

    /**
     * The receiver of an N210.
     *
     * @param device UHD's arguments with an IPv4 address, such as {@code addr=192.168.10.2}
     * @param port {@code RX2} or {@code TX/RX} on an SBX; on an LFRX {@code AB} if input A is I, or else {@code BA}
     * @param gainDb in steps of 0.5 dB: up to 31.5 on an SBX, and 0 on an LFRX
     */
    public static RxPort of(String device, String port, double gainDb) {
        return new RxPort(new DeviceArgs(device), port, Sbx.checkGainDb(gainDb), OptionalDouble.empty());
    }

    /**
     * The same, with the whole time from sending a sample of the carrier to receiving it here, which is then taken out
     * of the timestamps. It replaces the default, which is what the N210's digital filters add at the rig's rates.
     */
    public RxPort withDelayS(double seconds) {
        Checks.between("a receiver's delay in s", seconds, 0, 500e-6);
        return new RxPort(settings.device(), settings.port(), settings.gainDb(), OptionalDouble.of(seconds));
    }

    RxSettings settings() {
        return settings;
    }
}
