package org.rfind.radio.internal.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.BadInputException;

class SigMfFileTest {
    @TempDir
    Path folder;

    /** With single quotes for double ones. */
    private static String meta(String datatype, String global, String captures) {
        return ("{'global': {'core:datatype': '" + datatype + "', 'core:sample_rate': 1e6" + global
                        + "},\n'captures': [" + captures + "], 'annotations': []}")
                .replace('\'', '"');
    }

    private Path recording(String meta, byte[] data) throws IOException {
        Files.write(folder.resolve("a.sigmf-data"), data);
        return Files.writeString(folder.resolve("a.sigmf-meta"), meta);
    }

    /** The samples of a recording in ri8, as the text that they were written from. */
    private static String text(Path recording) throws IOException {
        try (SigMfFile file = SigMfFile.open(recording)) {
            float[] i = new float[(int) file.samples()];
            file.read(0, 0, i.length, i, new float[i.length], 0);
            StringBuilder text = new StringBuilder();
            for (float sample : i) {
                text.append((char) (sample * 128));
            }
            return text.toString();
        }
    }

    private static void assertRefused(String cause, Path recording) {
        String message =
                assertThrows(BadInputException.class, () -> text(recording)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    /** The bytes are those of 0.5 and of -1, with the most significant first. */
    @ParameterizedTest
    @CsvSource({
        "f64, 3FE0000000000000, BFF0000000000000",
        "f32, 3F000000, BF800000",
        "i32, 40000000, 80000000",
        "u32, C0000000, 00000000",
        "i16, 4000, 8000",
        "u16, C000, 0000",
        "i8, 40, 80",
        "u8, C0, 00"
    })
    void everyDatatype(String type, String half, String least) throws IOException {
        int width = half.length() / 2;
        for (String order : width == 1 ? List.of("") : List.of("_be", "_le")) {
            byte[] big = HexFormat.of().parseHex(least + least + half + least + least + half + least + half);
            byte[] data = new byte[big.length];
            for (int n = 0; n < data.length; n++) {
                data[n] = big[order.equals("_le") ? n / width * width + width - 1 - n % width : n];
            }
            for (boolean complex : new boolean[] {true, false}) {
                String datatype = (complex ? "c" : "r") + type + order;
                try (SigMfFile file = SigMfFile.open(recording(meta(datatype, ", 'core:num_channels': 2", ""), data))) {
                    float[] i = new float[(int) file.samples()];
                    float[] q = new float[i.length];
                    file.read(1, 0, i.length, i, q, 0);
                    float slack = type.equals("u8") ? 0.01f : 1e-4f;
                    assertArrayEquals(complex ? new float[] {.5f, -1} : new float[] {-1, -1, .5f, .5f}, i, slack);
                    assertArrayEquals(complex ? new float[] {-1, .5f} : new float[4], q, slack);
                    assertEquals(!type.startsWith("f"), file.isClipped(i, q, i.length));
                    assertFalse(file.isClipped(new float[] {.98f}, new float[] {-.98f}, 1));
                }
            }
        }
    }

    /** Each capture is its start and its global index. */
    @ParameterizedTest
    @CsvSource({
        "0:0 10:10 20:20, [40]",
        "0:500 10:510 20:521 30:531, '[20, 40]'",
        "0:null 10:15, '[10, 40]'",
        "0:500 10:null 20:520, [40]",
        "0:1800000000000000001 10:1800000000000000011 20:1800000000000000022, '[20, 40]'",
        "0:0 90:100, [40]"
    })
    void onlyAJumpOfTheClockEndsASegment(String captures, String ends) throws IOException {
        String list = captures.replaceAll("(\\w+):(\\w+)", "{'core:sample_start':$1,'core:global_index':$2}")
                .replace(' ', ',');
        List<Long> found = new ArrayList<>();
        try (SigMfFile file = SigMfFile.open(recording(meta("ri8", "", list), new byte[40]))) {
            for (long from = 0; from < file.samples(); from = file.segmentEnd(from)) {
                found.add(file.segmentEnd(from));
            }
        }
        assertEquals(ends, found.toString());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 7000})
    void headersAndTrailingBytesAreNoSamples(int offset) throws IOException {
        Files.writeString(folder.resolve("other name.dat"), "###abcde#fg..");
        String meta = meta(
                "ri8",
                ", 'core:dataset': 'other name.dat', 'core:trailing_bytes': 2, 'core:offset': " + offset,
                ("{'core:sample_start': %d, 'core:header_bytes': 3}, {'core:sample_start': %d},"
                                + "{'core:sample_start': %d, 'core:header_bytes': 1},"
                                + "{'core:sample_start': %d, 'core:header_bytes': 4}")
                        .formatted(offset, offset + 2, offset + 5, offset + 99));
        assertEquals("abcdefg", text(recording(meta, new byte[0])));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "cf16_le | | | a.sigmf-meta:1: unknown datatype 'cf16_le'",
                "cf32 | | | has no byte order; a PC writes cf32_le",
                "ri8 | , 'core:dataset': '../a.sigmf-data' | | with no folder",
                "ri8 | , 'core:metadata_only': true | | there are no samples",
                "ri8 | , 'core:trailing_bytes': -1 | | core:trailing_bytes must be 0 or more",
                "ri8 | | {'core:sample_start': -1} | a.sigmf-meta:2: core:sample_start must be a whole number",
                "ri8 | | {'core:sample_start': 5, 'core:header_bytes': 1}, {'core:sample_start': 1, 'core:header_bytes': 1} | in the order"
            })
    void whatCannotBeReadIsRefused(String datatype, String global, String captures, String cause) throws IOException {
        String meta = meta(datatype, global == null ? "" : global, captures == null ? "" : captures);
        assertRefused(cause, recording(meta, new byte[8]));
    }

    private Path archive(int longNames, String... namesAndTexts) throws IOException {
        Path archive = folder.resolve("all.sigmf");
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(Files.newOutputStream(archive), UTF_8.name())) {
            tar.setLongFileMode(longNames);
            tar.setAddPaxHeadersForNonAsciiNames(true);
            for (int k = 0; k < namesAndTexts.length; k += 2) {
                byte[] bytes = namesAndTexts[k + 1].getBytes(UTF_8);
                TarArchiveEntry entry = new TarArchiveEntry(namesAndTexts[k]);
                entry.setSize(bytes.length);
                tar.putArchiveEntry(entry);
                tar.write(bytes);
                tar.closeArchiveEntry();
            }
        }
        return archive;
    }

    @ParameterizedTest
    @ValueSource(ints = {TarArchiveOutputStream.LONGFILE_POSIX, TarArchiveOutputStream.LONGFILE_GNU})
    void anArchiveIsReadInPlaceWhateverItsNames(int longNames) throws IOException {
        for (String inside : List.of("", "./", "one/two/", "Mess ü/", "long folder/".repeat(30))) {
            for (String name : List.of("a", "v1.2 b", "long".repeat(40))) {
                String samples = "sample".repeat(200);
                Path archive = archive(
                        longNames,
                        "folder/",
                        "",
                        inside + name + ".sigmf-data",
                        samples,
                        inside + "._" + name + ".sigmf-meta",
                        "attributes",
                        inside + name + ".sigmf-meta",
                        meta("ri8", "", ""),
                        "README",
                        "more");
                assertEquals(samples, text(archive));
            }
        }
    }

    /** The archive's writer splits no path between two fields, and sizes none in binary, so a header is edited. */
    @Test
    void aUstarFolderAndABinarySize() throws IOException {
        Path archive = archive(0, "a.sigmf-data", "abc", "deep/a.sigmf-meta", meta("ri8", "", ""));
        byte[] bytes = Files.readAllBytes(archive);
        System.arraycopy("deep".getBytes(UTF_8), 0, bytes, 345, 4);
        System.arraycopy(HexFormat.of().parseHex("800000000000000000000003"), 0, bytes, 124, 12);
        Arrays.fill(bytes, 148, 156, (byte) ' ');
        int sum = 0;
        for (int n = 0; n < 512; n++) {
            sum += Byte.toUnsignedInt(bytes[n]);
        }
        System.arraycopy("%06o".formatted(sum).getBytes(UTF_8), 0, bytes, 148, 6);
        assertEquals("abc", text(Files.write(archive, bytes)));
    }

    @Test
    void oneOfSeveralRecordingsIsNamedAsInAFolder() throws IOException {
        Path archive = archive(
                0,
                "x/a.sigmf-meta",
                meta("ri8", "", ""),
                "x/a.sigmf-data",
                "first",
                "y/b.sigmf-meta",
                meta("ri8", ", 'core:dataset': 'b.dat', 'core:trailing_bytes': 1", ""),
                "y/b.dat",
                "second.");
        assertRefused(archive + "/x/a, " + archive + "/y/b", archive);
        assertEquals("first", text(archive.resolve("x/a.sigmf-meta")));
        assertEquals("second", text(archive.resolve("b")));
    }

    @Test
    void aDamagedArchiveSaysWhatIsWrong() throws IOException {
        Path archive = archive(0, "a.sigmf-meta", meta("ri8", "", ""), "a.sigmf-data", "abcdef");
        byte[] whole = Files.readAllBytes(archive);
        assertEquals("abcd", text(Files.write(archive, Arrays.copyOf(whole, 3 * 512 + 4))));
        assertRefused("has no 'a.sigmf-data'", Files.write(archive, Arrays.copyOf(whole, 2 * 512 + 4)));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(archive))) {
            out.write(whole);
        }
        assertRefused("compressed", archive);
        whole[2 * 512]++;
        assertRefused("damaged at byte 1024", Files.write(archive, whole));
        assertRefused("not a SigMF archive", Files.writeString(archive, "{}"));
    }
}
