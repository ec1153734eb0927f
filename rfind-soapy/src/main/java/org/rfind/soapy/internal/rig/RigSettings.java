package org.rfind.soapy.internal.rig;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A rig as its builder was told it, with each value checked on its own.
 *
 * @param receivers by rising channel
 */
public record RigSettings(
        DeviceArgs device,
        Chain transmitter,
        double fullScaleEirpDbm,
        List<Chain> receivers,
        List<Port> ports,
        @Nullable Gpio gpio,
        double sampleRateHz,
        int tonesPerDwell,
        Band tuning,
        Band stopBand,
        double switchS,
        double queueS) {

    /** One of the radio's channels. With no connector, the driver's choice stands. */
    public record Chain(
            int channel, double gainDb, @Nullable String connector) {}

    /** An antenna or the reference. With no state, it is cabled straight to its channel. */
    public record Port(String id, int channel, OptionalInt state) {}

    public record Band(double lowHz, double highHz) {}

    /** The lines that work the switch. */
    public record Gpio(String bank, int mask) {
        /** Deals a state's bits out to the mask's lines, lowest first. */
        public int lines(int state) {
            int lines = 0;
            for (int left = mask, bits = state; left != 0; left &= left - 1, bits >>= 1) {
                lines |= (bits & 1) * Integer.lowestOneBit(left);
            }
            return lines;
        }
    }
}
