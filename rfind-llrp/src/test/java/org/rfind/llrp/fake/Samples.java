package org.rfind.llrp.fake;

import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.llrp.ltk.generated.enumerations.ConnectionAttemptStatusType;
import org.llrp.ltk.generated.messages.KEEPALIVE;
import org.llrp.ltk.generated.messages.RO_ACCESS_REPORT;
import org.llrp.ltk.generated.parameters.ROReportSpec;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.llrp.ltk.generated.parameters.TagReportContentSelector;
import org.llrp.ltk.generated.parameters.TagReportData;
import org.llrp.ltk.types.LLRPBitList;

/** Whole messages of a reader, from LTKJava, for tests that need no socket. */
public final class Samples {
    private Samples() {}

    /** A greeting, capabilities, the ports' states, a report of two reads and a keepalive. */
    public static List<byte[]> of(Personality personality) {
        ROSpec spec = new ROSpec();
        ROReportSpec reports = new ROReportSpec();
        reports.setTagReportContentSelector(
                new TagReportContentSelector(new LLRPBitList(HexFormat.of().parseHex("00ee00061e80"))));
        spec.setROReportSpec(reports);
        RO_ACCESS_REPORT report = new RO_ACCESS_REPORT();
        for (String epc : List.of("00A1", "3034F00D0000000000000001")) {
            TagReportData read =
                    Messages.read(personality, spec, new Room.Reply(epc, 1, 915.25e6, 0, -50, 1), 7, 1_000_000);
            Messages.addPhase(personality, read, 1, -50.25);
            report.addToTagReportDataList(read);
        }
        return Stream.of(
                        Messages.event(personality, 0, Messages.attempt(ConnectionAttemptStatusType.Success)),
                        Messages.capabilities(personality, FakeReader.usHopTable(1), true),
                        Messages.antennas(Set.of(2)),
                        report,
                        new KEEPALIVE())
                .map(Messages::encode)
                .toList();
    }
}
