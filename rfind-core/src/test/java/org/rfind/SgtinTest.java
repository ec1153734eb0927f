package org.rfind;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SgtinTest {
    /** The first is the Tag Data Standard's example, sgtin-96:3.0614141.812345.6789. */
    @ParameterizedTest
    @CsvSource({
        "3074257BF7194E4000001A85, 80614141123458, 6789",
        "3074257bf7194e4000001a85/E200, 80614141123458, 6789",
        "3034257BF7194E7FFFFFFFFF, 80614141123458, 274877906943"
    })
    void givesTheGtinWithItsCheckDigitAndTheSerial(String epc, String gtin, long serial) {
        assertEquals(
                "(01)" + gtin + "(21)" + serial, Sgtin.decode(epc).orElseThrow().toString());
    }

    /** One product, with its digits split between company and item in each of the seven ways. */
    @ParameterizedTest
    @CsvSource({"0, 4", "1, 7", "2, 10", "3, 14", "4, 17", "5, 20", "6, 24"})
    void readsEveryPartition(int partition, int itemBits) {
        String digits = "061414112345";
        long company = Long.parseLong(digits.substring(0, 12 - partition));
        long item = Long.parseLong("8" + digits.substring(12 - partition));
        BigInteger epc = BigInteger.valueOf((((0x30L << 6) + partition) << 44) + (company << itemBits) + item);
        assertEquals(
                "80614141123458",
                Sgtin.decode(epc.shiftLeft(38).toString(16)).orElseThrow().gtin());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "box-7",
                "3074257BF7194E40",
                "3174257BF7194E4000001A85",
                "307C257BF7194E4000001A85",
                "3077FFFFF7194E4000001A85",
                "3074257BF7FFFFC000001A85"
            })
    void isEmptyForAnythingElse(String epc) {
        assertEquals(Optional.empty(), Sgtin.decode(epc));
    }
}
