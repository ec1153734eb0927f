package org.rfind.llrp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.rfind.llrp.fake.FakeReader;
import org.rfind.llrp.fake.Personality;
import org.rfind.llrp.fake.Room;
import org.rfind.llrp.fake.Samples;
import org.rfind.sim.Scene;
import org.rfind.source.TagReader;

/** Wireshark's dissector reads what the client really sent. It works on a file, and captures nothing. */
@ExtendWith(NeedsTshark.class)
@Timeout(120)
class TsharkTest {
    private static final List<String> FIELDS = List.of(
            "llrp.type",
            "_ws.expert.message",
            "llrp.antenna_id",
            "llrp.param.hop_table_id",
            "llrp.param.transmit_power",
            "llrp.param.mode_idx",
            "llrp.param.impinj_search_mode",
            "llrp.param.impinj_rf_phase_mode",
            "llrp.param.impinj_peak_rssi_mode");

    @TempDir
    Path folder;

    @Test
    void itFindsNoFaultInOurMessagesAndFindsAPlantedOne() throws IOException, InterruptedException {
        List<byte[]> messages = new ArrayList<>(sentTo(Personality.IMPINJ));
        messages.addAll(sentTo(Personality.ZEBRA));
        byte[] damaged = messages.stream()
                .filter(bytes -> bytes[1] == 20)
                .findFirst()
                .orElseThrow()
                .clone();
        // The length of the ROSpec's first parameter.
        damaged[23] = (byte) (damaged[23] + 2);
        messages.add(damaged);

        List<List<String>> rows = dissect(messages);
        assertEquals(messages.size(), rows.size());
        List<List<String>> ours = rows.subList(0, rows.size() - 1);
        assertEquals(
                List.of(), ours.stream().filter(row -> !row.get(1).isEmpty()).toList());
        assertEquals(
                Set.of("1", "2", "3", "14", "20", "21", "22", "23", "24", "64", "72", "1023"),
                ours.stream().map(row -> row.get(0)).collect(Collectors.toSet()));
        assertEquals(
                Set.of(
                        List.of("20", "", "1,3", "3,3", "20,20", "2,2", "2,2", "1", "1"),
                        List.of("20", "", "1,3", "3,3", "20,20", "1,1", "", "", "")),
                ours.stream().filter(row -> row.get(0).equals("20")).collect(Collectors.toSet()));
        assertNotEquals("", rows.get(rows.size() - 1).get(1));
    }

    private static List<byte[]> sentTo(Personality personality) throws IOException {
        Scene scene = Rigs.scene().withTags(List.of());
        try (FakeReader fake = Rigs.fake(personality, Room.of(scene));
                TagReader reader = Rigs.reader(Rigs.patient(fake), scene.site())) {
            reader.startReading();
            Rigs.await(fake::isTransmitting);
            fake.sendBytes(Samples.of(personality).get(4));
            Rigs.await(() -> fake.requests().contains("KEEPALIVE_ACK"));
            reader.stop();
            Rigs.await(() -> !fake.hasClient());
            return fake.received();
        }
    }

    /** One row of the fields for each message. */
    private List<List<String>> dissect(List<byte[]> messages) throws IOException, InterruptedException {
        Files.write(
                folder.resolve("dump.txt"),
                messages.stream()
                        .map(bytes -> "000000 " + HexFormat.ofDelimiter(" ").formatHex(bytes))
                        .toList());
        run(List.of("text2pcap", "-T", "40000,5084", "dump.txt", "dump.pcap"));
        List<String> tshark = new ArrayList<>(List.of("tshark", "-n", "-r", "dump.pcap", "-T", "fields"));
        FIELDS.forEach(field -> tshark.addAll(List.of("-e", field)));
        return run(tshark).stream().map(line -> List.of(line.split("\t", -1))).toList();
    }

    private List<String> run(List<String> command) throws IOException, InterruptedException {
        Path out = folder.resolve("out.txt");
        Path errors = folder.resolve("errors.txt");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(errors.toFile())
                .start();
        try {
            assertEquals(0, process.waitFor(), Files.readString(errors));
        } finally {
            process.destroy();
        }
        return Files.readAllLines(out);
    }
}
