package org.rfind.gen2.internal.phy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.BadInputException;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;

/** Vectors from public Gen2 implementations and from real tags. */
class KnownAnswersTest {
    private final Command command = new Command();

    private static Bits bits(String binary) {
        Bits bits = new Bits(binary.length());
        binary.chars().forEach(c -> bits.add(c - '0', 1));
        return bits;
    }

    private static void assertCommand(String expected, Command.Kind kind, Command actual) {
        assertEquals(expected.replace(" ", ""), actual.bits().toString());
        assertEquals(kind, actual.kind());
    }

    private static String chips(Encoding encoding) {
        byte[] chips = new byte[1000];
        int count = LineCode.of(encoding, false).encode(Bits.ofHex("05FC"), chips);
        return IntStream.range(0, count).mapToObj(i -> chips[i] > 0 ? "1" : "0").collect(Collectors.joining());
    }

    @Test
    void queries() {
        assertCommand(
                "1000 0 00 0 00 00 0 0000 10000",
                Command.Kind.QUERY,
                command.query(LinkProfile.of(Encoding.FM0, 40e3), 0, 0, 0, 0));
        assertCommand(
                "1000 0 01 1 10 01 0 0011 01000",
                Command.Kind.QUERY,
                command.query(
                        LinkProfile.builder(Encoding.MILLER_2, 40e3)
                                .longPilot(true)
                                .build(),
                        2,
                        1,
                        0,
                        3));
        assertCommand(
                "1000 1 10 1 00 10 0 0100 00101",
                Command.Kind.QUERY,
                command.query(
                        LinkProfile.builder(Encoding.MILLER_4, 250e3)
                                .longPilot(true)
                                .build(),
                        0,
                        2,
                        0,
                        4));
    }

    @Test
    void select() {
        String known = "1010 100 100 01 00011011 00001011 01110001110 1 1011101100000001".replace(" ", "");
        // The vector truncates, which the reader never asks for, so it differs in that bit and the CRC.
        assertEquals(
                known.substring(0, 39) + "0",
                command.select(4, 4, 1, 27, bits("01110001110"), 0, 11)
                        .bits()
                        .toString()
                        .substring(0, 40));
        command.bits().setLength(39).add(1, 1).addCrc16();
        assertCommand(known, Command.Kind.SELECT, command);
        assertEquals(
                List.of(4, 4, 1, 27, 11),
                List.of(
                        command.selectTarget(),
                        command.selectAction(),
                        command.selectBank(),
                        command.selectPointer(),
                        command.maskLength()));
    }

    @Test
    void shortAndAccessCommands() {
        assertCommand("1001 01 011", Command.Kind.QUERY_ADJUST, command.queryAdjust(1, -1));
        assertCommand("00 01", Command.Kind.QUERY_REP, command.queryRep(1));
        assertCommand("01 0000010111111100", Command.Kind.ACK, command.ack(0x05FC));
        assertCommand("11000001 0000010111111100 1111001111000010", Command.Kind.REQ_RN, command.reqRn(0x05FC));
        assertCommand(
                "11000010 00 00000000 00000010 0000101111111000 1010101110001111",
                Command.Kind.READ,
                command.read(0, 0, 2, 0x0BF8));
    }

    @Test
    void extensibleBitVectors() {
        assertEquals("01111111", command.read(0, 127, 1, 0).bits().toString().substring(10, 18));
        assertEquals(
                "1000000100000000", command.read(0, 128, 1, 0).bits().toString().substring(10, 26));
    }

    @Test
    void crcCheckValues() {
        Bits digits = Bits.ofHex("313233343536373839");
        assertEquals(0x00, new Bits(99).add(digits, 0, 72).addCrc5().get(72, 5));
        assertEquals(0xD64E, new Bits(99).add(digits, 0, 72).addCrc16().get(72, 16));
    }

    @ParameterizedTest
    @CsvSource({
        "3400, 300833B2DEADDEADBABABABA, 651E",
        "1000, 11223344, 3658",
        "4000, 00000000000000000000000000000000, 41CB"
    })
    void realTagsReplies(String pc, String epc, String crc) {
        Bits reply = Bits.ofHex(pc + epc + crc);
        assertTrue(reply.crc16Holds());
        assertEquals(reply.length(), EpcReply.length(reply));
        assertEquals(epc, EpcReply.epc(reply));
    }

    @Test
    void chipSequences() {
        assertEquals(
                "110100100011 01 01 01 01 01 00 10 11 00 11 00 11 00 11 01 01 00".replace(" ", ""),
                chips(Encoding.FM0));
        assertEquals(Bits.ofHex("AAAAA95696A5A5A956969696A56").toString(), chips(Encoding.MILLER_2));
        assertEquals(
                Bits.ofHex("AAAAAAAAAAA5555AA55AAA55AA55AAA5555AA55AA55AA55AAA555A")
                        .toString(),
                chips(Encoding.MILLER_4));
        assertEquals(
                Bits.ofHex("AAAAAA55555555AAAA5555AA").toString(),
                chips(Encoding.MILLER_8).substring(64, 160));
    }

    @ParameterizedTest
    @CsvSource({"40, 0.04", "160, 0.07", "250, 0.12", "256, 0.10", "320, 0.15", "400, 0.22", "640, 0.15"})
    void clockTolerances(double kilohertz, double tolerance) {
        LinkProfile.Builder link = LinkProfile.builder(Encoding.FM0, kilohertz * 1e3);
        assertEquals(
                tolerance,
                (kilohertz == 160 ? link.tariS(12.5e-6) : link).build().clockTolerance());
    }

    @Test
    void illegalLinksAreRefusedWithTheReason() {
        assertTrue(assertThrows(
                        BadInputException.class,
                        LinkProfile.builder(Encoding.FM0, 640e3).tariS(25e-6)::build)
                .getMessage()
                .startsWith("TRcal must be 1.1 to 3 RTcal"));
        assertTrue(assertThrows(
                        BadInputException.class,
                        LinkProfile.builder(Encoding.FM0, 40e3).tariS(5e-6)::build)
                .getMessage()
                .startsWith("Tari must be from 6.25 to 25"));
        assertTrue(assertThrows(
                        BadInputException.class,
                        LinkProfile.builder(Encoding.FM0, 40e3).rtcalS(80e-6)::build)
                .getMessage()
                .startsWith("RTcal must be"));
    }
}
