package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.gen2.RFindReader;
import org.rfind.llrp.fake.FakeReader;
import org.rfind.llrp.fake.Personality;
import org.rfind.llrp.fake.Room;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedListeningRadio;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.Tag;
import org.rfind.source.ReadSource;
import org.rfind.source.SourceProvider;

/** {@code run}, {@code sweep} and {@code listen}, on each kind of source. */
class SourcesCommandTest {
    private static final Scene SHELF = Scenes.shelf(1, 2);

    @TempDir
    static Path folder;

    /** A source from outside the product. */
    public static final class Own implements SourceProvider {
        @Override
        public String name() {
            return "own";
        }

        @Override
        public String usage() {
            return "own:TAGS";
        }

        @Override
        public ReadSource open(String argument, Site site) {
            return RFindReader.builder(SimulatedRadio.of(Scenes.office(1, Integer.parseInt(argument))), site)
                    .buildSource();
        }
    }

    @BeforeAll
    static void writeRoom() throws IOException {
        SHELF.write(folder.resolve("scene.json"));
        SHELF.site().write(folder.resolve("site.json"));
    }

    private static Outcome rfind(String commandLine) {
        return Outcome.of(folder, commandLine);
    }

    @Test
    void aListeningRigsRecordingGivesItsSweepsAgain() {
        Outcome live = rfind(
                "sweep --site %/site.json --radio sim-listen:%/scene.json --tones 860:20:880 --stay 0.03 --record %/air");
        assertEquals(SHELF.places().keySet(), Set.copyOf(live.column("epc")));
        Outcome again = rfind("listen --site %/site.json --link miller4-274 %/air.sigmf-meta");
        assertEquals(sorted(live.column("frequency_hz")), sorted(again.column("frequency_hz")));

        Outcome wrongLink = rfind("listen --site %/site.json --link miller8-170.6 %/air.sigmf-meta");
        assertEquals(List.of(), wrongLink.column("epc"));
        assertTrue(wrongLink.err().contains("Check that --link"), wrongLink.err());
    }

    /** Integers, a tone beside the centre, a spike at DC, and a second pass that only its tones mark and that ends as it began. */
    @Test
    void listenReadsAnotherProgramsRecording() throws IOException {
        int count = 50_000;
        double[] tonesHz = {880e6, 950e6, 880e6, 950e6, 880e6};
        float[][] i = new float[4][count];
        float[][] q = new float[4][count];
        ByteBuffer data = ByteBuffer.allocate(tonesHz.length * count * 16).order(ByteOrder.LITTLE_ENDIAN);
        List<String> captures = new ArrayList<>();
        try (SimulatedListeningRadio radio =
                SimulatedListeningRadio.builder(SHELF).noSwitch().build()) {
            radio.start();
            for (double toneHz : tonesHz) {
                captures.add("{\"core:sample_start\": " + captures.size() * count + ", \"core:frequency\": "
                        + (toneHz + 3e5) + "}");
                radio.tune(new double[] {toneHz}, -3);
                radio.receive(count, i, q, 0);
                for (int n = 0; n < count; n++) {
                    double cos = Math.cos(-2 * Math.PI * 0.15 * n);
                    double sin = Math.sin(-2 * Math.PI * 0.15 * n);
                    for (int port = 0; port < i.length; port++) {
                        data.putShort((short) Math.round(900 + 32768 * (i[port][n] * cos - q[port][n] * sin)));
                        data.putShort((short) Math.round(32768 * (i[port][n] * sin + q[port][n] * cos)));
                    }
                }
            }
        }
        Files.write(folder.resolve("theirs.sigmf-data"), data.array());
        String meta =
                "{\"global\": {\"core:datatype\": \"ci16_le\", \"core:sample_rate\": 2e6, \"core:num_channels\": 4,"
                        + " \"rfind:tone_offset_hz\": -3e5}, \"captures\": " + captures + "}";
        String listen = "listen --site %/site.json --link miller4-274 %/theirs.sigmf-meta";
        Files.writeString(folder.resolve("theirs.sigmf-meta"), meta);
        Outcome outcome = rfind(listen);
        assertEquals(2 * 2, Set.copyOf(outcome.column("sweep")).size());
        assertEquals(2 * 5 * 3, outcome.column("sweep").size());
        assertEquals(Set.of("880000000", "950000000"), Set.copyOf(outcome.column("frequency_hz")));

        Files.writeString(folder.resolve("theirs.sigmf-meta"), meta.replace("-3e5", "3e5"));
        assertTrue(rfind(listen).err().contains("check rfind:tone_offset_hz"));
        Files.writeString(folder.resolve("theirs.sigmf-meta"), meta.replace("channels\": 4", "channels\": 2"));
        assertTrue(rfind(listen).err().contains("the site needs 4"));
    }

    @Test
    void sweepTakesAnLlrpReaderAndWarnsOfItsVendorsHabit() throws IOException {
        Site site = Site.builder()
                .transmit(new Vec3(1, 1, 1))
                .receive("1", new Vec3(1, 1, 1))
                .bounds(SHELF.site().bounds())
                .build();
        site.write(folder.resolve("ports.json"));
        Scene scene = Scene.builder(site)
                .tag(Tag.builder("ABCD", new Vec3(3, 1, 1)).build())
                .build();
        try (FakeReader fake = FakeReader.start(Personality.IMPINJ, Room.of(scene))) {
            Outcome outcome = rfind("sweep --site %/ports.json --reader-dbm 27 --radio llrp:" + fake.address());
            assertEquals(Set.of("ABCD"), Set.copyOf(outcome.column("epc")));
            assertEquals(50, Set.copyOf(outcome.column("frequency_hz")).size());
            assertTrue(outcome.err().contains("phase_sign"), outcome.err());
            assertFalse(fake.isTransmitting());
        }
    }

    @Test
    void sweepTakesASourceOfTheUsersOwn() {
        assertEquals(
                Scenes.office(1, 2).places().keySet(),
                Set.copyOf(rfind("sweep --site %/site.json --radio own:2").column("epc")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sweep --site %/site.json --radio llrp:127.0.0.1 --link fm0-40|--link does not apply to --radio llrp",
                "sweep --site %/site.json --radio llrp:127.0.0.1|rx0",
                "sweep --site %/site.json --radio sim --stay 1|--stay does not apply",
                "sweep --site %/site.json --radio soapy|needs a file",
                "sweep --site %/site.json --radio soapy:%/none.json|no such file",
                "sweep --site %/site.json --radio soapy:%/none.json --reader-dbm 20|without --reader",
                "sweep --site %/site.json --radio soapy:%/none.json --reader 127.0.0.1|must be like llrp:HOST",
                "run --site %/site.json --radio sim-listen:%/scene.json|needs --calibration",
                "run --site %/site.json --radio sim-listen:%/scene.json --profile us|allows no sensing tone",
                "run --site %/site.json --radio nope|own:TAGS",
                "doctor --radio llrp:127.0.0.1|run 'rfind sweep'"
            })
    void refusals(String commandLine, String words) {
        Outcome outcome = rfind(commandLine);
        assertEquals(2, outcome.status(), outcome.err());
        assertTrue(outcome.err().contains(words), outcome.err());
    }

    private static List<String> sorted(List<String> cells) {
        return cells.stream().sorted().toList();
    }
}
