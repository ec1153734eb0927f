package org.rfind.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.BadInputException;
import org.rfind.CarrierPhase;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.internal.TextFiles;

class SweepReaderTest {
    private static final String HEADER = "sweep,epc,antenna,frequency_hz,real,imag\n";
    private static final String CLEAN = HEADER + "1,é,rx0,902750000,0.5,-1.25\n1,é,rx1,910000000,2e-3,4\n";

    private static List<Sweep> read(SweepReader reader, byte[] bytes) throws IOException {
        List<Sweep> sweeps = new ArrayList<>();
        reader.read(new ByteArrayInputStream(bytes), "f.csv", sweeps::add);
        return sweeps;
    }

    private static List<Sweep> read(String text) throws IOException {
        return read(new SweepReader(), text.getBytes(StandardCharsets.UTF_8));
    }

    static Stream<String> sameAsClean() {
        return Stream.of(
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replaceAll("[^,\n]+", "\"$0\""),
                CLEAN.replace(",", " , "),
                CLEAN.replace("\n", ",x\n"),
                CLEAN.replace("\n", "\n\n,,,,,\n"),
                CLEAN.strip(),
                CLEAN.replace("0.5", "\"0,5\""),
                "Run 7, \"lab\n# columns: sweep, epc, antenna\n\n" + CLEAN + "# the end\n",
                "# " + CLEAN,
                CLEAN.replace("902750000", "\"902,750,000\""),
                "IMAG,Real,Frequency (MHz),Antenna,EPC,Sweep\n-1.25,0.5,902.75,rx0,é,1\n4,2E-3,910,rx1,é,1\n");
    }

    @ParameterizedTest
    @MethodSource
    void sameAsClean(String text) throws IOException {
        assertEquals(
                List.of(Sweep.of(
                        "1",
                        List.of(
                                TagRead.of("é", "rx0", 902.75e6, 0.5, -1.25),
                                TagRead.of("é", "rx1", 910e6, 0.002, 4)))),
                read(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
    void otherEncodings(String charset) throws IOException {
        assertEquals(read(CLEAN), read(new SweepReader(), CLEAN.getBytes(Charset.forName(charset))));
    }

    static Stream<List<String>> refusals() {
        return Stream.of(
                List.of("", "f.csv:1: the file is empty"),
                List.of("x\nsweep,antenna,frequency_hz,real\n", "f.csv:2: the column 'imag' is missing"),
                List.of(CLEAN + "2,,rx0,9e8,NaN,0", "f.csv:4: real is 'NaN', which is not a finite number"),
                List.of(CLEAN + "2,,rx0,9e8,1d,0", "f.csv:4: real is '1d'"),
                List.of(CLEAN + "2,,rx0,9e8,1\n2,,rx1,9e8,1,0", "f.csv:4: imag is empty"),
                List.of(CLEAN + "2,,rx0,9e8,1,5,0", "f.csv:4: the row has 7 cells"),
                List.of(CLEAN + "2,,rx0,9e8,\"1,234\",0", "f.csv:4: real is '1,234', but earlier numbers"),
                List.of(CLEAN + "2,,rx0,915,1,0", "f.csv:4: the frequency in Hz must be"),
                List.of(
                        CLEAN + "2,,rx0,9e8,1,0\n1,é,rx0,9e8,1,0",
                        "f.csv:5: the rows of sweep '1' do not stand together"),
                List.of(HEADER + "1,,rx0,9e8,1,0\n".repeat(5000), "f.csv:4098: sweep '1' has more tones"),
                List.of(CLEAN + "x".repeat(70_000), "f.csv:4: the line is longer"),
                List.of(
                        "time_s,antenna,frequency_hz,real,imag\n",
                        "f.csv:1: the column 'sweep' is missing; to group a log"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void refusals(List<String> textAndMessage) {
        String message = assertThrows(BadInputException.class, () -> read(textAndMessage.get(0)))
                .getMessage();
        assertTrue(message.startsWith(textAndMessage.get(1)), message);
    }

    @Test
    void aReadersLog() throws IOException {
        String log =
                "time_s,epc,antenna,frequency_mhz,rssi_dbm,phase_deg\n10,A,1,902.75,-60,90\n10.1,B,1,902.75,-50,0\n10.4,A,1,903.25,-60,180\n11,A,1,903.75,-60,0\n";
        List<Sweep> sweeps =
                read(new SweepReader().window(Duration.ofMillis(500)), log.getBytes(StandardCharsets.UTF_8));
        assertEquals(
                List.of("A2", "B1", "A1"),
                sweeps.stream().map(sweep -> sweep.epc() + sweep.reads().size()).toList());
        assertEquals(1e-3, sweeps.get(0).reads().get(0).imag(), 1e-12);
        assertEquals(10.2, sweeps.get(0).timeS(), 1e-9);
    }

    @Test
    void whatIsWrittenReadsBackAndStaysText() throws IOException {
        TagRead read = TagRead.of("=SUM(A1),\"x\"", "-1", 9e8, 0.1 + 0.2, -1e-300)
                .withNoiseVariance(1e-9)
                .withTimeS(1.8e9 + 1e-6)
                .withCarrier(new CarrierPhase(3, 915e6, -2));
        List<Sweep> sweeps =
                List.of(Sweep.of("@one", List.of(read)), Sweep.of("#2", List.of(TagRead.of("", "a", 9e8, 1, 0))));
        StringWriter out = new StringWriter();
        SweepWriter.write(out, sweeps);
        assertTrue(out.toString().contains("\n'@one,\"'=SUM(A1),\"\"x\"\"\",-1,"), out::toString);
        assertEquals(sweeps, read(out.toString()));
    }

    @Test
    void aFailedWriteLeavesTheOldFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("kept.csv"), "old");
        assertThrows(
                IOException.class,
                () -> TextFiles.write(file, out -> {
                    out.write("half");
                    throw new IOException("disk full");
                }));
        assertEquals("old", Files.readString(file));
        assertArrayEquals(new String[] {"kept.csv"}, folder.toFile().list());
    }

    @Test
    void anAntennasIdMayBeANumber(@TempDir Path folder) throws IOException {
        String site = "{\"transmit\": [0, 0, 0], \"receive\": [{\"id\": 1, \"position\": [0, 1, 0]}],"
                + " \"bounds\": {\"min\": [0, 0, 0], \"max\": [5, 0, 0]}}";
        Path file = Files.writeString(folder.resolve("site.json"), site);
        assertEquals(List.of("1"), Site.read(file).antennaIds());
        Files.writeString(file, site.replace(": 1,", ": 1.5,"));
        assertThrows(BadInputException.class, () -> Site.read(file));
    }

    @Test
    void aMisspeltSiteKeyIsNamedWithItsLine(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("site.json"), "{\"receive\": [],\n \"phase_sing\": 1}");
        assertTrue(assertThrows(BadInputException.class, () -> Site.read(file))
                .getMessage()
                .startsWith(file + ":2: unknown key 'phase_sing'"));
    }
}
