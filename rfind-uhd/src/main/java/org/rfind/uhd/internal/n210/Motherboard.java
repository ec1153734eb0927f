package org.rfind.uhd.internal.n210;

import org.rfind.BadInputException;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/** Facts about the N210's motherboard: its clock, the sample rates that it can make, their delays, and its packets. */
public final class Motherboard {
    public static final long TICKS_PER_S = 100_000_000;

    /** What gigabit Ethernet carries. */
    public static final double MAX_RATE_HZ = 25e6;

    private static final int PACKET_HEADER_BYTES = 20;
    private static final int LARGEST_PACKET_BYTES = 1472;
    private static final int BYTES_PER_SAMPLE = 4;

    private Motherboard() {}

    /** The N210 divides its clock by up to 128, by an even number up to 256, and by a multiple of 4 up to 512. */
    public static double checkRateHz(String name, double rateHz, double mostHz) {
        double divisor = TICKS_PER_S / Checks.between(name, rateHz, 2e5, mostHz);
        if (rateHz % 1 != 0 || divisor % (divisor > 256 ? 4 : divisor > 128 ? 2 : 1) != 0) {
            throw new BadInputException(name + " must be a whole number that an N210 makes by dividing 100 MHz, such"
                    + " as 1000000, not " + Text.number(rateHz));
        }
        return rateHz;
    }

    /**
     * How long the FPGA's filters hold a sample at this rate, between its timestamp and the converter. The lines are
     * fitted to a simulation of the FPGA's logic, and are within 0.1 µs of it.
     */
    public static long filterDelayTicks(Direction direction, double rateHz) {
        long divisor = Math.round(TICKS_PER_S / rateHz);
        // UHD gives each factor of two in the divisor to a half-band filter, of which there are two.
        int halfBands = Math.min(2, Long.numberOfTrailingZeros(divisor));
        if (direction == Direction.RX) {
            return halfBands == 2 ? 11 * divisor + 46 : halfBands == 1 ? 12 * divisor + 39 : 8 * divisor + 29;
        }
        long perSample = halfBands == 2 ? 53 * divisor / 4 : halfBands == 1 ? 15 * divisor / 2 : 8 * divisor;
        // At high rates a half-band's sum takes longer than a sample.
        return perSample + (halfBands > 0 && divisor <= 20 ? 41 : 25);
    }

    /** The size of a packet that holds so many samples, or of the largest packet if that holds fewer. */
    public static int packetBytes(long samples) {
        return (int) Math.min(LARGEST_PACKET_BYTES, PACKET_HEADER_BYTES + BYTES_PER_SAMPLE * samples);
    }
}
