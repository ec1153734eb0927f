package org.rfind.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.BadInputException;
import org.rfind.Sweep;
import org.rfind.TagRead;

class ReaderLogTest {
    private static final String EPC = "3034AA0000000000000000F7";
    private static final String PLAIN = "time_s,epc,antenna,frequency_mhz,rssi_dbm,phase_deg\n";
    private static final String ITEM_TEST = """
            // 4/3/2031 5:06:07 AM
            // ReaderName=dock, AntennaIDs=1,2,3,4, PowersInDbm=1=>30,2=>30
            // Timestamp, EPC, TID, Antenna, RSSI, Frequency, Hostname, PhaseAngle, DopplerFrequency, CRHandle
            """;
    private static final String EVENT =
            "{\"timestamp\": \"2031-04-03T05:06:07.25Z\", \"eventType\": \"tagInventory\", \"tagInventoryEvent\":"
                    + " {\"epcHex\": \"" + EPC
                    + "\", \"antennaPort\": 2, \"peakRssiCdbm\": -6150, \"frequency\": 911250, \"phaseAngle\": 270}}";

    /** 2031-04-03T05:06:07.25Z. */
    private static final double WHEN_S = 1_932_959_167.25;

    private final List<String> warnings = new ArrayList<>();
    private final SweepReader reader =
            new SweepReader().window(Duration.ofSeconds(10)).warnings(warnings::add);

    private List<TagRead> reads(String text) throws IOException {
        return sweepsOf(reader, text).stream()
                .flatMap(sweep -> sweep.reads().stream())
                .toList();
    }

    private String refusal(String text) {
        return assertThrows(BadInputException.class, () -> reads(text)).getMessage();
    }

    private void assertTheRead(List<TagRead> reads) {
        assertEquals(1, reads.size());
        TagRead read = reads.get(0);
        assertEquals(
                List.of(EPC, "2", 911.25e6),
                List.of(read.epc().toUpperCase(Locale.ROOT), read.antenna(), read.frequencyHz()));
        assertEquals(-61.5, read.powerDb(), 1e-9);
        assertEquals(-Math.PI / 2, read.phaseRad(), 1e-3);
        assertEquals(WHEN_S, read.timeS(), 1e-6);
    }

    private static String rows(String header, IntFunction<String> row) {
        return IntStream.range(0, 40).mapToObj(row).collect(Collectors.joining("\n", header, "\n"));
    }

    static Stream<String> oneReadInEachLayout() {
        String row = "2031-04-03T07:06:07.2500000+02:00," + EPC + ",,2,-61.5,911.25,dock,4.7124,,\n";
        String german = row.replace(',', ';').replaceAll("\\.(?=\\d{1,4};)", ",");
        return Stream.of(
                ITEM_TEST + row,
                ITEM_TEST + german,
                ITEM_TEST + "# exported\n" + german,
                ITEM_TEST.replaceAll("(?m)^//.*$", "\"$0\";;;") + german,
                ITEM_TEST.replace(", ", "; ") + german,
                ITEM_TEST + row.replace(',', '\t'),
                ITEM_TEST + row + ITEM_TEST,
                ITEM_TEST.replace("// Timestamp", "Timestamp").replace("\n", "\r\n") + row,
                EVENT + "\n",
                "{\"eventType\": \"inventoryStatus\"}\n\n" + EVENT,
                "[\n" + EVENT.replace(", ", ",\n") + "\n]",
                EVENT.replace("\"epcHex\": \"" + EPC, "\"epc\": \"MDSqAAAAAAAAAAD3"),
                "time_ms,EPC,AntennaPort,Frequency (kHz),PeakRSSI,Phase (°)\n1932959167250,3034-AA00-0000-0000-0000-00F7,2,911250,-6150,270\n",
                "time_us\ttag_id\tant\tfreq\trssi\tphase_4096\n1932959167250000\t30 34 AA 00 00 00 00 00 00 00 00 F7\t2\t911250000\t-61.5\t3072\n",
                "timestamp epc antenna frequency rssi phase_deg\n1932959167250000000  0x" + EPC
                        + " 2 911.25 -61.5 -90\n",
                PLAIN + "1932959167.25," + EPC + ",2,\"911,25\",\"-61,5\",\"270,0\"\n");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void oneReadInEachLayout(String text) throws IOException {
        assertTheRead(reads(text));
        assertEquals(List.of(), warnings);
    }

    @Test
    void sllurpNeedsItsHopTable(@TempDir Path folder) throws IOException {
        String log = "timestamp,reader,antenna,rssi,epc,phase_angle,channel_index\n1932959167.25,dock,2,-61.5,b'"
                + EPC.toLowerCase(Locale.ROOT) + "',3072,2\n";
        assertTrue(refusal(log).contains("--hop-table"));
        reader.hopTable(
                Files.writeString(folder.resolve("hops"), "Channel_Index\tFrequency (MHz)\n1\t926.75\n2\t911.25\n"));
        assertTheRead(reads(log));
        assertEquals(Math.PI / 512, reads(log.replace("3072", "4")).get(0).phaseRad(), 1e-9);
        assertTrue(refusal(log.replace("3072,2", "3072,0"))
                .startsWith("log:2: channel_index is 0, which the hop table does not have"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Run 4\n", "no|id|port|MHz|angle|level|when\n"})
    void anyTableThroughItsColumns(String above) throws IOException {
        reader.columns(List.of("count", "epc", "antenna", "frequency_mhz", "phase_deg", "rssi_dbm", "time_us"));
        String row = "17|" + EPC + "|2|911.25|270|-61.5|1932959167250000\n";
        assertTheRead(reads(above + row));
        assertTheRead(reads(above + row.replace("|", "  ")));
        assertTrue(refusal(row.substring(3)).startsWith("log:1: the row has 6 cells, but 7 columns are named"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2031-04-03T05:06:07.25Z", "2031-04-03 05:06:07.250", "2031-04-02T23:36:07.25-0530",
                        "2031/4/3 5:06:07,25 AM",
                "03.04.2031 05:06:07.25", "03-Apr-2031 05:06:07.25", "Apr 3, 2031 05:06:07.25 UTC",
                        "20310403T050607.25Z"
            })
    void dateTimes(String time) throws IOException {
        assertTheRead(reads(PLAIN + '"' + time + "\"," + EPC + ",2,911.25,-61.5,270\n"));
    }

    @Test
    void aTimeOfDayRunsOnPastMidnight() throws IOException {
        assertEquals(
                List.of(86_399.5, 86_400.5),
                reads(PLAIN + "23:59:59.5,A,1,915,-60,0\n00:00:00.5,A,1,915,-60,1\n").stream()
                        .map(TagRead::timeS)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "03/04/2031 05:06:07,A,1,915,-60,0 | either the day or the month",
                "06:07.3,A,1,915,-60,0 | a spreadsheet",
                "2031-02-30 05:06:07,A,1,915,-60,0 | Invalid date",
                "1,A,1,911250,-60,0 | name the column frequency_khz",
                "1,A,1,911250000,-60,0 | name the column frequency_hz",
                "1,A,1,915,-60, | none of the 1 rows has a phase"
            })
    void refusals(String row, String cause) {
        String message = refusal(PLAIN + row + "\n");
        assertTrue(message.contains(cause), message);
    }

    static Stream<List<String>> mistakes() {
        String radians = PLAIN.replace("_deg", "_rad");
        return Stream.of(
                List.of(rows(radians, i -> i + ",A,1,915,-60," + (9 * i + 0.5)), "its unit is degrees"),
                List.of(rows(PLAIN, i -> i + ",A,1,915,-60," + 100 * i), "its unit is 4096ths"),
                List.of(rows(PLAIN, i -> i + ",A,1,915,-60," + 0.15 * i), "its unit is radians"),
                List.of(rows(PLAIN.replace("_deg", ""), i -> i + ",A,1,915,-60," + 9 * i), "is read as degrees"),
                List.of(rows(PLAIN, i -> i + ",A,1," + (1 + i) + ",-60,90"), "channel_index"),
                List.of(
                        rows(PLAIN, i -> (1_932_959_167_250L + i) + ",A,1,915,-60,90"),
                        "milliseconds; name the column time_ms"),
                List.of(
                        rows(PLAIN.replace("_s", "_us"), i -> (1_932_959_167 + i) + ",A,1,915,-60,90"),
                        "larger than microseconds"),
                List.of(rows(PLAIN, i -> (47_941.2 + i * 1e-7) + ",A,1,915,-60,90"), "a spreadsheet's days"),
                List.of(rows(PLAIN, i -> "1.93296E+09,A,1,915,-60,90"), "rounded the times"),
                List.of(rows(PLAIN, i -> i + ",3.0342E+23,1,915,-60,90"), "rounded to a number by a spreadsheet"),
                List.of(
                        rows("Hostname," + PLAIN, i -> "r" + i % 2 + "," + i + ",A,1,915,-60,90"),
                        "two readers, 'r0' and 'r1'"),
                List.of(rows(PLAIN, i -> i + ",A,1,915,-60," + (i % 10 == 0 ? "None" : "90")), "skipped 4 of 40 rows"),
                List.of(rows(PLAIN, i -> (i / 5.0 + ",A,1,915,-60,90\n").repeat(110)), "1 sweeps were cut short"),
                List.of(rows(PLAIN, i -> i + ",A,1,915," + 7 * i + ",-60"), "the order of the columns"),
                List.of(PLAIN, "no reads"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void mistakes(List<String> textAndCause) throws IOException {
        reads(textAndCause.get(0));
        assertTrue(warnings.size() == 1 && warnings.get(0).contains(textAndCause.get(1)), warnings::toString);
    }

    @Test
    void readersWithPortsOfTheirOwnMayShareALog() throws IOException {
        reads(rows("reader," + PLAIN, i -> "r" + i % 2 + "," + i + ",A," + i % 2 + ",915,-60,90"));
        assertEquals(List.of(), warnings);
    }

    static Stream<String> wholeLogs() {
        return Stream.of(
                rows(PLAIN, i -> i / 8.0 + ",A,1,915.25,-60.5," + (100 + i) + ".25"),
                rows(
                        "epc,antenna,frequency_khz,phase_deg,time_us\n",
                        i -> "A,1,915250,90," + (1_932_959_167_250_000L + 10_000L * i)),
                rows("", i -> EVENT.replace("07.25", "07." + (10 + i))));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("wholeLogs")
    void aLastLineCutAnywhereIsSkippedAndCounted(String log) throws IOException {
        List<TagRead> whole = reads(log);
        assertEquals(whole, reads(log.strip()));
        assertEquals(List.of(), warnings);
        for (int end = log.strip().lastIndexOf('\n') + 2; end < log.length() - 1; end++) {
            warnings.clear();
            assertEquals(whole.subList(0, 39), reads(log.substring(0, end)));
            assertTrue(warnings.size() == 1 && warnings.get(0).contains("skipped 1 "), warnings::toString);
        }
    }

    @Test
    void countsWithAThousandsSeparatorAreNotTakenForRadians() {
        String log = rows("time_s;antenna;freq;phase_angle\n", i -> i + ";1;915;" + (i % 2 == 0 ? "3.096" : "824"));
        assertTrue(refusal(log).contains("thousands separator"));
    }

    @Test
    void aBrokenEventInTheMiddleIsRefused() {
        assertTrue(refusal(EVENT + "\n" + EVENT.substring(0, 30) + "\n" + EVENT + "\n")
                .startsWith("log:2: not valid JSON"));
    }

    @Test
    void aCommaIsDecimalOnceItsColumnShowsThat() throws IOException {
        String radians = PLAIN.replace("_deg", "_rad");
        assertEquals(
                1.234,
                reads(radians + "0.5,A,1,915,-60,\"1,234\"\n0.6,A,1,915,-60,\"1,5\"\n")
                        .get(0)
                        .phaseRad(),
                1e-9);
        assertTrue(refusal(radians + "0.5,A,1,915,-60,\"1,234\"\n").contains("the other decimal mark"));
    }

    @Test
    void aMovingRigsSweepsHaveNoCap() throws IOException {
        String log = rows(PLAIN, i -> (i + "," + i % 2 + ",1,915,-60,90\n").repeat(300));
        assertEquals(8, sweepsOf(reader.movingRig(), log).size());
        assertEquals(
                List.of(6000, 6000),
                sweepsOf(new SweepReader().movingRig(), log).stream()
                        .map(sweep -> sweep.reads().size())
                        .toList());
    }

    @Test
    void aSweepFilesOwnTimeColumnDoesNotStopIt() throws IOException {
        String file = "sweep,antenna,frequency_hz,real,imag,time\n1,a,9e8,1,0,after lunch\n";
        assertTrue(Double.isNaN(
                sweepsOf(new SweepReader().warnings(warnings::add), file).get(0).timeS()));
        assertEquals(1, warnings.size());
    }

    private static List<Sweep> sweepsOf(SweepReader reader, String text) throws IOException {
        List<Sweep> sweeps = new ArrayList<>();
        reader.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "log", sweeps::add);
        return sweeps;
    }
}
