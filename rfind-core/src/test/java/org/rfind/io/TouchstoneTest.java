package org.rfind.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.BadInputException;

class TouchstoneTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static void assertReads(Touchstone data, double... hertzRealImag) {
        assertArrayEquals(
                hertzRealImag,
                data.reads("", "a").stream()
                        .flatMapToDouble(read -> DoubleStream.of(read.frequencyHz(), read.real(), read.imag()))
                        .toArray(),
                1e-9);
    }

    @Test
    void aDcPointMayBeMinusInfiniteDecibels() throws IOException {
        assertReads(Touchstone.read(file("a.s1p", "# mhz s db r 50\n0 -inf 0\n900 -20 0\n")), 900e6, 0.1, 0);
    }

    @Test
    void twoPortFilesPutS21SecondAndMayEndInNoiseFigures() throws IOException {
        Path file = file(
                "a.S2P",
                "! made up\n# mhz s ri r 50\n900 1 2 3 4 5 6 7 8 ! note\n910 0 0 -3 -4 0 0 0 0\n900 1.5 0.2 30 0.4\n");
        assertReads(Touchstone.read(file), 900e6, 3, 4, 910e6, -3, -4);
        assertReads(Touchstone.read(file, 1, 2).band(0, 905e6), 900e6, 5, 6);
    }

    @Test
    void defaultsAreGigahertzAndMagnitudeAngle() throws IOException {
        assertReads(Touchstone.read(file("a.s1p", "#\n0.9 2 90\n")), 900e6, 0, 2);
        assertReads(Touchstone.read(file("b.s1p", "# Hz DB\n9e8 -20 180\n")), 900e6, -0.1, 0);
    }

    @Test
    void largerFilesGoRowByRowOverSeveralLines() throws IOException {
        assertReads(
                Touchstone.read(
                        file("a.s3p", "# MHz S RI\n900 11 0 12 0 13 0\n21 0 22 0 23 0\n31 0 32 0 33 0\n"), 3, 1),
                900e6,
                31,
                0);
    }

    @Test
    void versionTwo() throws IOException {
        String text =
                "[Version] 2.0\n# MHz S RI\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Reference]\n50 50\n[Network Data]\n900 1 2 3 4 5 6 7 8\n[End]\n";
        assertReads(Touchstone.read(file("a.ts", text)), 900e6, 5, 6);
    }

    /** Each value is its own row and column, as the triangle has them. */
    @ParameterizedTest
    @CsvSource({
        "Lower, 2, 11 21 22",
        "Upper, 2, 11 12 22",
        "Lower, 4, 11 21 22 31 32 33 41 42 43 44",
        "Upper, 4, 11 12 13 14 22 23 24 33 34 44"
    })
    void aTriangleStandsForASymmetricMatrix(String format, int ports, String values) throws IOException {
        Path file = file(
                "a.ts",
                "[Version] 2.0\n# MHz S RI\n[Number of Ports] " + ports
                        + "\n[Two-Port Data Order] 21_12\n[Matrix Format] " + format + "\n[Network Data]\n900 "
                        + values.replace(" ", " 0\n") + " 0\n[End]\n");
        for (int to = 1; to <= ports; to++) {
            for (int from = 1; from <= ports; from++) {
                boolean stored = format.equals("Lower") ? to >= from : to <= from;
                assertReads(Touchstone.read(file, to, from), 900e6, stored ? 10 * to + from : 10 * from + to, 0);
            }
        }
    }

    @Test
    void fallingFrequenciesAreReadAsRising() throws IOException {
        String data = "# MHz RI\n920 0 0 3 0 0 0 0 0\n910 0 0 2 0 0 0 0 0\n900 0 0 1 0 0 0 0 0\n";
        for (String noise : List.of("", "920 1.5 0.2 30 0.4\n", "890 1.5 0.2 30 0.4\n")) {
            assertReads(Touchstone.read(file("a.s2p", data + noise)), 900e6, 1, 0, 910e6, 2, 0, 920e6, 3, 0);
        }
        String wrapped = "# MHz RI\n910 0 0 2 0\n0 0 0 0\n900 0 0 1 0\n0 0 0 0\n";
        assertReads(Touchstone.read(file("b.s2p", wrapped)), 900e6, 1, 0, 910e6, 2, 0);
    }

    @Test
    void pointsAtAndNearDcAreLeftOut() throws IOException {
        Touchstone tag = Touchstone.read(file("a.s1p", "# MHz RI\n0 1 0\n0.3 1 0\n900 5 5\n"));
        assertReads(tag.minus(Touchstone.read(file("b.s1p", "# MHz RI\n900 1 2\n0 7 7\n"))), 900e6, 4, 3);
    }

    @ParameterizedTest
    @CsvSource({
        "# MHz RI|900 1 0|920 1 0|910 1 0, ':4: the frequencies must all rise, or all fall'",
        "# Hz RI|900 1 0|920 1 0, ': the frequencies end at 920 Hz'",
        "# MHz RI|-900 1 0, ':2: the frequency in Hz must be 0 or more'",
        "[Matrix Format] Diagonal, ':1: the matrix format must be'",
        "# MHz RI|900 1|[Matrix Format] Upper, must come before the data"
    })
    void whatCannotBeRightIsRefused(String lines, String cause) throws IOException {
        Path file = file("a.s1p", lines.replace('|', '\n'));
        String message = assertThrows(BadInputException.class, () -> Touchstone.read(file))
                .getMessage();
        assertTrue(message.startsWith(file.toString()) && message.contains(cause), message);
    }

    @Test
    void subtractsABackgroundThatHasItsFrequencies() throws IOException {
        Touchstone tag = Touchstone.read(file("a.s1p", "# MHz RI\n900 5 5\n"));
        assertReads(tag.minus(Touchstone.read(file("b.s1p", "# GHz RI\n0.8 9 9\n0.9 1 2\n"))), 900e6, 4, 3);
        Touchstone other = Touchstone.read(file("c.s1p", "# MHz RI\n901 1 2\n"));
        assertTrue(assertThrows(BadInputException.class, () -> tag.minus(other))
                .getMessage()
                .contains("no point at 900 MHz"));
    }

    @Test
    void aCutFileIsRefused() throws IOException {
        Path file = file("a.s2p", "# MHz RI\n900 1 2 3\n");
        assertEquals(
                file + ":2: the file ends in the middle of a frequency's values",
                assertThrows(BadInputException.class, () -> Touchstone.read(file))
                        .getMessage());
    }
}
