package org.rfind.llrp.internal.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Messages of a real Impinj reader against another project's reading of them, where they lie beside the checkout. */
class RealBytesTest {
    private static final Path FOLDER = Path.of("../../shared/llrp");

    @BeforeEach
    void needTheFolder() {
        assumeTrue(Files.isDirectory(FOLDER), "there is no ../shared/llrp beside the checkout");
    }

    @Test
    void capabilities() throws IOException {
        Message message = message(11, "GetReaderCapabilitiesResponse-000");
        Capabilities reader = Capabilities.parse(message);
        JsonNode expected = json("GetReaderCapabilitiesResponse-000");

        assertEquals(Optional.empty(), message.refusal());
        assertEquals(Vendor.IMPINJ, reader.vendor());
        assertEquals(expected.findValue("MaxSupportedAntennas").asInt(), reader.ports());
        assertTrue(reader.model().endsWith(expected.findValue("FirmwareVersion").asText()));
        assertEquals(expected.findValue("HopTableID").asInt(), reader.channels().tableId());
        assertEquals(
                expected.findValue("Frequencies")
                        .valueStream()
                        .map(khz -> 1e3 * khz.asInt())
                        .toList(),
                reader.channels().frequenciesHz());
        assertEquals(
                expected.findValue("TransmitPowerLevels")
                        .valueStream()
                        .map(level -> new Capabilities.Power(
                                level.get("Index").asInt(),
                                level.get("TransmitPowerValue").asInt() / 100.0))
                        .toList(),
                reader.powers());
        assertEquals(
                expected.findValue("UHFC1G2RFModeTableEntries")
                        .valueStream()
                        .map(mode -> new Mode(
                                mode.get("ModeID").asInt(),
                                1 << mode.get("Modulation").asInt(),
                                mode.get("BackscatterDataRate").asDouble(),
                                mode.get("ModeID").asInt() >= 1000))
                        .toList(),
                reader.modes());
    }

    @Test
    void antennas() throws IOException {
        assertEquals(
                json("GetReaderConfigResponse-000")
                        .get("AntennaProperties")
                        .valueStream()
                        .map(port -> new ReaderEvent.Plug(
                                port.get("AntennaID").asInt(),
                                port.get("AntennaConnected").asBoolean()))
                        .toList(),
                Events.plugs(message(12, "GetReaderConfigResponse-000")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ROAccessReport-001", "ROAccessReport-002"})
    void reports(String name) throws IOException {
        JsonNode expected = json(name);
        String epc = HexFormat.of()
                .withUpperCase()
                .formatHex(expected.findValue("EPC96").get("EPC").binaryValue());
        assertEquals(
                List.of(new TagReport(
                        epc,
                        0,
                        expected.findValue("AntennaID").asInt(),
                        0,
                        expected.findValue("FirstSeenUTC").asDouble() / 1e6,
                        expected.findValue("PeakRSSI").asDouble(),
                        Double.NaN,
                        false)),
                TagReport.parse(message(Message.REPORT, name)));
    }

    @Test
    void event() throws IOException {
        assertEquals(
                List.of(new ReaderEvent.Closing()),
                Events.parse(message(Message.EVENT, "ReaderEventNotification-000")));
    }

    private static Message message(int type, String name) throws IOException {
        return new Message(type, 0, ByteBuffer.wrap(Files.readAllBytes(FOLDER.resolve(name + ".bytes"))));
    }

    private static JsonNode json(String name) throws IOException {
        return new ObjectMapper().readTree(FOLDER.resolve(name + ".json").toFile());
    }
}
