package org.rfind.llrp.internal.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TagReportTest {
    private static final String EPC = "00f10008001000a1";

    @ParameterizedTest
    @ValueSource(strings = {"03ff000e000000a1000002c5c000", "03ff0010000000a1000002c5c0000000"})
    void zebrasPhaseIsReadInItsFirmwaresFormAndInItsManuals(String parameter) throws MalformedException {
        assertEquals(-Math.PI / 2, read(EPC + parameter).phaseRad(), 1e-12);
    }

    @Test
    void impinjsFineRssiTakesThePlaceOfTheStandardOne() throws MalformedException {
        TagReport read = read(EPC + "03ff000e0000651a00000039ec46" + "86ce" + "03ff000e0000651a000000380400");
        assertEquals(-50.5, read.rssiDbm());
        assertEquals(Math.PI / 2, read.phaseRad(), 1e-12);
    }

    @Test
    void whatIsLeftOutOrUnknownIsMarked() throws MalformedException {
        assertEquals(
                new TagReport("00A1", 0, 0, 0, Double.NaN, Double.NaN, Double.NaN, true),
                read(EPC + "880002" + "03ff000e00007ed9000000380400" + "01f40004"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "00f10000", "00f10009001000a1", "00f1000600ff", EPC + "ff", EPC + "8100"})
    void aBadReadIsRefused(String fields) {
        assertThrows(MalformedException.class, () -> read(fields));
    }

    private static TagReport read(String fields) throws MalformedException {
        byte[] body = HexFormat.of().parseHex(String.format("00f0%04x%s", 4 + fields.length() / 2, fields));
        return TagReport.parse(new Message(Message.REPORT, 0, ByteBuffer.wrap(body)))
                .get(0);
    }
}
