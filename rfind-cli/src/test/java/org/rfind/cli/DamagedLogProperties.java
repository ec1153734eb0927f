package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.rfind.BadInputException;
import org.rfind.Sweep;
import org.rfind.io.PoseFile;
import org.rfind.io.SweepReader;

/** As {@link DamagedFileProperties}, for what an ordinary reader and a robot write. */
class DamagedLogProperties {
    private static final int ROWS = 6;
    private static final Duration HANG = Duration.ofSeconds(30);

    /** Each row has its number in place of {@code %}. */
    enum Log {
        ITEM_TEST(
                "// 4/3/2031 5:06:07 AM\n// Timestamp, EPC, TID, Antenna, RSSI, Frequency, Hostname, PhaseAngle\n",
                "2031-04-03T07:06:0%.25+02:00,3034AA0%,,2,-61.5,91%.25,dock,4.71%"),
        GERMAN_SPREADSHEET(
                "Timestamp;EPC;Antenna;Frequency (MHz);RSSI (dBm);Phase (deg)\n",
                "03.04.2031 05:06:0%,25;\"3034-000%\";1;91%,25;-52,5;1%1,2"),
        EVENTS(
                "",
                "{\"timestamp\": \"2031-04-03T05:06:0%.25Z\", \"tagInventoryEvent\": {\"epc\": \"MDSqAAA%\","
                        + " \"antennaPort\": 2, \"peakRssiCdbm\": -6150, \"frequency\": 91%250, \"phaseAngle\": 27%}}"),
        CHANNEL_INDICES(
                "timestamp,reader,antenna,rssi,epc,phase_angle,channel_index\n",
                "193295916%.25,dock,2,-61.5,b'3034aa0%',30%2,2"),
        NO_HEADER("", "%  3034AA0%  2  91%.25  27%  -61.5  193295916%250000");

        final String text;

        Log(String header, String row) {
            text = IntStream.range(0, ROWS)
                    .mapToObj(i -> row.replace("%", Integer.toString(i)))
                    .collect(Collectors.joining("\n", header, "\n"));
        }
    }

    @Property(seed = "4", tries = 500)
    void aLogOrItsHopTableIsReadOrRefusedByName(@ForAll Log kind, @ForAll long seed) throws IOException {
        Path folder = Files.createDirectories(Path.of("target/damaged-logs"));
        Path log = Files.writeString(folder.resolve("log"), kind.text);
        Path hops = Files.writeString(folder.resolve("hops"), "channel_index,frequency_mhz\n1,926.75\n2,911.25\n");
        assertEquals(ROWS, read(kind, log, hops).size());
        Random random = new Random(seed);
        DamagedFileProperties.damage(kind == Log.CHANNEL_INDICES && random.nextBoolean() ? hops : log, random);
        assertTimeoutPreemptively(HANG, () -> {
            try {
                read(kind, log, hops);
            } catch (BadInputException refusal) {
                assertTrue(refusal.getMessage().startsWith(folder.toString()), refusal::getMessage);
            }
        });
    }

    @Property(seed = "5", tries = 200)
    void soAreThePoses(@ForAll boolean tum, @ForAll long seed) throws IOException {
        String rows = "0,0,2,1,0,0,0,1\n1.5,0.5,2,1,0,0,0.6,0.8\n3,1,2.1,1,0,0,1,0\n";
        Path file = Files.writeString(
                Files.createDirectories(Path.of("target/damaged-logs")).resolve("poses"),
                tum ? "# a trajectory\n" + rows.replace(',', ' ') : "time_s,x_m,y_m,z_m,qx,qy,qz,qw\n" + rows);
        assertEquals(3, PoseFile.read(file).poses().size());
        DamagedFileProperties.damage(file, new Random(seed));
        assertTimeoutPreemptively(HANG, () -> {
            try {
                PoseFile.read(file);
            } catch (BadInputException refusal) {
                assertTrue(refusal.getMessage().startsWith(file.toString()), refusal::getMessage);
            }
        });
    }

    private static List<Sweep> read(Log kind, Path log, Path hops) throws IOException {
        SweepReader reader = new SweepReader().window(Duration.ofSeconds(10)).warnings(warning -> {});
        if (kind == Log.CHANNEL_INDICES) {
            reader.hopTable(hops);
        } else if (kind == Log.NO_HEADER) {
            reader.columns(List.of("count", "epc", "antenna", "frequency_mhz", "phase_deg", "rssi_dbm", "time_us"));
        }
        List<Sweep> sweeps = new ArrayList<>();
        reader.read(log, sweeps::add);
        return sweeps;
    }
}
