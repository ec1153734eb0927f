package org.rfind.llrp.internal.wire;

import org.rfind.internal.Text;

/**
 * One of a reader's links to the tags.
 *
 * @param cyclesPerBit Gen2's M: 1 for FM0, or 2, 4 or 8 for Miller
 * @param automatic whether the reader changes the link as it sees fit, so that the other figures mean nothing
 */
public record Mode(int id, int cyclesPerBit, double blfHz, boolean automatic) {
    private static final int FIRST_AUTOMATIC_OF_IMPINJ = 1000;
    private static final double HIGHEST_BLF_HZ = 640e3;

    static Mode parse(Fields entry, Vendor vendor) throws MalformedException {
        int id = (int) entry.u32();
        entry.skip(1);
        int cyclesPerBit = 1 << (entry.u8() & 3);
        entry.skip(2);
        double rate = (double) entry.u32();
        // The standard lists the bit rate, but Impinj lists the link frequency.
        boolean listsBlf = vendor == Vendor.IMPINJ || rate * cyclesPerBit > HIGHEST_BLF_HZ;
        boolean automatic = vendor == Vendor.IMPINJ && id >= FIRST_AUTOMATIC_OF_IMPINJ;
        return new Mode(id, cyclesPerBit, listsBlf ? rate : rate * cyclesPerBit, automatic);
    }

    /** A link in words. */
    public static String describe(int cyclesPerBit, double blfHz) {
        return (cyclesPerBit == 1 ? "FM0" : "Miller-" + cyclesPerBit) + " at " + Text.number(blfHz / 1e3) + " kHz";
    }

    @Override
    public String toString() {
        return id + " (" + (automatic ? "automatic" : describe(cyclesPerBit, blfHz)) + ")";
    }
}
