package org.rfind.llrp.internal.wire;

import java.util.ArrayList;
import java.util.List;

/**
 * What a reader says it can do.
 *
 * @param model its maker's number, its own and its firmware, for messages
 */
public record Capabilities(
        Vendor vendor, String model, int ports, Channels channels, List<Power> powers, List<Mode> modes) {
    private static final int GENERAL = 137;
    private static final int REGULATORY = 143;
    private static final int UHF_BAND = 144;
    private static final int POWER = 145;
    private static final int FREQUENCIES = 146;
    private static final int MODE_TABLE = 328;
    private static final int MODE = 329;

    /** A level of power at the port. */
    public record Power(int index, double dbm) {}

    public static Capabilities parse(Message answer) throws MalformedException {
        Fields general = answer.fields().first(GENERAL, "its general capabilities");
        int ports = general.u16();
        general.skip(2);
        long vendorId = general.u32();
        Vendor vendor = Vendor.of(vendorId);
        String model = "vendor " + vendorId + ", model " + general.u32() + ", firmware " + general.text();

        Fields regulatory = answer.fields().first(REGULATORY, "its region; set that on the reader");
        regulatory.skip(4);
        Fields band = regulatory.first(UHF_BAND, "its band; set the region on the reader");
        List<Power> powers = new ArrayList<>();
        for (Fields entry : band.all(POWER)) {
            powers.add(new Power(entry.u16(), entry.s16() / 100.0));
        }
        List<Mode> modes = new ArrayList<>();
        for (Fields entry : band.first(MODE_TABLE, "its modes").all(MODE)) {
            modes.add(Mode.parse(entry, vendor));
        }
        if (powers.isEmpty() || modes.isEmpty()) {
            throw new MalformedException("capabilities with no power level or no mode");
        }
        Channels channels = Channels.parse(band.first(FREQUENCIES, "its frequencies"));
        return new Capabilities(vendor, model, ports, channels, List.copyOf(powers), List.copyOf(modes));
    }
}
