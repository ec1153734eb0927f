package org.rfind.llrp.internal.wire;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.math.Physics;

/**
 * One read, as it was reported. What the reader left out is 0 for a whole number, and NaN for the others.
 *
 * @param epc in upper-case hex
 * @param stampS on the reader's clock, whether that is UTC or its uptime
 * @param merged whether it stands for several reads, so that its phase belongs to no one time or channel
 */
public record TagReport(
        String epc,
        long roSpecId,
        int port,
        int channelIndex,
        double stampS,
        double rssiDbm,
        double phaseRad,
        boolean merged) {
    private static final int ANTENNA = 1;
    private static final int FIRST_SEEN_UTC = 2;
    private static final int FIRST_SEEN_UPTIME = 3;
    private static final int RSSI = 6;
    private static final int CHANNEL = 7;
    private static final int COUNT = 8;
    private static final int RO_SPEC_ID = 9;
    private static final int EPC_96 = 13;
    private static final int TAG_REPORT = 240;
    private static final int EPC_DATA = 241;

    private static final int IMPINJ_PHASE = 56;
    private static final int IMPINJ_RSSI = 57;
    private static final int ZEBRA_PHASE = 709;
    private static final double IMPINJ_STEP_RAD = Physics.TWO_PI / 4096;
    private static final double ZEBRA_STEP_RAD = Math.PI / 32768;

    /** Gen2's 31 words. */
    private static final int MOST_EPC_BITS = 496;

    /** All the reads of a report, of which there may be none. */
    public static List<TagReport> parse(Message report) throws MalformedException {
        List<TagReport> reads = new ArrayList<>();
        for (Fields data : report.fields().all(TAG_REPORT)) {
            reads.add(new Parser().parse(data));
        }
        return reads;
    }

    private static final class Parser {
        private @Nullable String epc;
        private long roSpecId;
        private int port;
        private int channelIndex;
        private double stampS = Double.NaN;
        private double coarseRssiDbm = Double.NaN;
        private double fineRssiDbm = Double.NaN;
        private double phaseRad = Double.NaN;
        private boolean merged;

        TagReport parse(Fields data) throws MalformedException {
            while (data.hasMore()) {
                Fields field = data.next();
                switch (field.type()) {
                    case EPC_96 -> epc = field.hex(12);
                    case EPC_DATA -> epc = epcOfAnyLength(field);
                    case RO_SPEC_ID -> roSpecId = field.u32();
                    case ANTENNA -> port = field.u16();
                    case CHANNEL -> channelIndex = field.u16();
                    case FIRST_SEEN_UTC, FIRST_SEEN_UPTIME -> stampS = (double) field.s64() / 1e6;
                    case RSSI -> coarseRssiDbm = field.s8();
                    case COUNT -> merged = field.u16() > 1;
                    case Fields.CUSTOM -> custom(field);
                    default -> {}
                }
            }
            if (epc == null) {
                throw new MalformedException("a read with no EPC");
            }
            double rssiDbm = Double.isNaN(fineRssiDbm) ? coarseRssiDbm : fineRssiDbm;
            return new TagReport(epc, roSpecId, port, channelIndex, stampS, rssiDbm, phaseRad, merged);
        }

        private void custom(Fields field) throws MalformedException {
            Vendor vendor = Vendor.of(field.u32());
            long subtype = field.u32();
            if (vendor == Vendor.IMPINJ && subtype == IMPINJ_PHASE) {
                phaseRad = field.u16() * IMPINJ_STEP_RAD;
            } else if (vendor == Vendor.IMPINJ && subtype == IMPINJ_RSSI) {
                fineRssiDbm = field.s16() / 100.0;
            } else if (vendor == Vendor.ZEBRA && subtype == ZEBRA_PHASE) {
                // Zebra's manual has two reserved bytes after it, which its firmware leaves out.
                phaseRad = field.s16() * ZEBRA_STEP_RAD;
            }
        }

        private static String epcOfAnyLength(Fields field) throws MalformedException {
            int bits = field.u16();
            if (bits > MOST_EPC_BITS) {
                throw new MalformedException("an EPC of " + bits + " bits");
            }
            return field.hex((bits + 7) / 8);
        }
    }
}
