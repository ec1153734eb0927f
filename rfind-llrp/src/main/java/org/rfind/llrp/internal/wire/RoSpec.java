package org.rfind.llrp.internal.wire;

import java.util.List;

/**
 * An inventory that runs until it is stopped, and reports every read at once.
 *
 * @param channelIndex the channel of a reader that does not hop, from 1
 * @param withPhase whether to ask for the vendor's phase
 */
public record RoSpec(
        Vendor vendor,
        List<Integer> ports,
        int hopTableId,
        int channelIndex,
        int powerIndex,
        int modeId,
        boolean withPhase) {
    private static final int RO_SPEC = 177;
    private static final int BOUNDARY = 178;
    private static final int START_TRIGGER = 179;
    private static final int STOP_TRIGGER = 182;
    private static final int AI_SPEC = 183;
    private static final int AI_STOP_TRIGGER = 184;
    private static final int INVENTORY_PARAMETERS = 186;
    private static final int ANTENNA_CONFIGURATION = 222;
    private static final int TRANSMITTER = 224;
    private static final int REPORT_SPEC = 237;
    private static final int CONTENT_SELECTOR = 238;
    private static final int INVENTORY_COMMAND = 330;
    private static final int RF_CONTROL = 335;
    private static final int SINGULATION = 336;

    private static final int IMPINJ_SEARCH_MODE = 23;
    private static final int IMPINJ_DUAL_TARGET = 2;
    private static final int IMPINJ_SELECTOR = 50;
    private static final int IMPINJ_ENABLE_PHASE = 52;
    private static final int IMPINJ_ENABLE_RSSI = 53;
    private static final int ZEBRA_SELECTOR = 708;
    private static final int ZEBRA_ENABLE_PHASE = 0x1000_0000;

    private static final int GEN2 = 1;
    private static final int UPON_N_TAGS = 2;

    /** The ROSpec's id, the antenna, the channel, the RSSI, the time first seen and the count. */
    private static final int REPORTED_FIELDS = 0x9E80;

    /** Its flag is the first to be forgotten, so tags soon answer again. */
    private static final int SESSION_0 = 0;

    /** Only the reader's first guess at Q. */
    private static final int TAG_POPULATION = 32;

    Bytes encode(int id) {
        Bytes boundary = new Bytes().tlv(START_TRIGGER, new Bytes().u8(0)).tlv(STOP_TRIGGER, never());
        Bytes spec = new Bytes().u32(id).u8(0).u8(0).tlv(BOUNDARY, boundary).tlv(AI_SPEC, antennas());
        return new Bytes().tlv(RO_SPEC, spec.tlv(REPORT_SPEC, reports()));
    }

    private Bytes antennas() {
        Bytes spec = new Bytes().u16(ports.size());
        Bytes parameters = new Bytes().u16(1).u8(GEN2);
        Bytes transmitter = new Bytes().u16(hopTableId).u16(channelIndex).u16(powerIndex);
        for (int port : ports) {
            spec.u16(port);
            parameters.tlv(
                    ANTENNA_CONFIGURATION,
                    new Bytes().u16(port).tlv(TRANSMITTER, transmitter).tlv(INVENTORY_COMMAND, command()));
        }
        return spec.tlv(AI_STOP_TRIGGER, never()).tlv(INVENTORY_PARAMETERS, parameters);
    }

    private Bytes command() {
        Bytes command = new Bytes()
                .u8(0)
                .tlv(RF_CONTROL, new Bytes().u16(modeId).u16(0))
                .tlv(SINGULATION, new Bytes().u8(SESSION_0).u16(TAG_POPULATION).u32(0));
        return vendor == Vendor.IMPINJ
                ? command.custom(vendor, IMPINJ_SEARCH_MODE, new Bytes().u16(IMPINJ_DUAL_TARGET))
                : command;
    }

    private Bytes reports() {
        Bytes spec = new Bytes().u8(UPON_N_TAGS).u16(1).tlv(CONTENT_SELECTOR, new Bytes().u16(REPORTED_FIELDS));
        if (withPhase && vendor == Vendor.IMPINJ) {
            Bytes on = new Bytes().u16(1);
            spec.custom(
                    vendor,
                    IMPINJ_SELECTOR,
                    new Bytes().custom(vendor, IMPINJ_ENABLE_PHASE, on).custom(vendor, IMPINJ_ENABLE_RSSI, on));
        } else if (withPhase && vendor == Vendor.ZEBRA) {
            spec.custom(vendor, ZEBRA_SELECTOR, new Bytes().u32(ZEBRA_ENABLE_PHASE));
        }
        return spec;
    }

    private static Bytes never() {
        return new Bytes().u8(0).u32(0);
    }
}
