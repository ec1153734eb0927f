package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rfind.Site;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.io.SweepReader;
import org.rfind.sim.Scene;

/** Files as version 1 of each format has them. They must open in every later release, so never rewrite them. */
class StoredFormatsTest {
    static final Path SAMPLES = Path.of("src/test/resources/formats/v1");

    private static Outcome rfind(String commandLine) {
        return Outcome.of(SAMPLES, commandLine);
    }

    @Test
    void siteSweepsTruthAndCalibration() throws IOException {
        Outcome outcome =
                rfind("locate --site %/site.json --calibration %/calibration.json --truth %/truth.csv %/sweeps.csv");
        assertEquals(List.of("ok"), outcome.column("status"));
        assertEquals(0, outcome.numbers("error_m")[0], 0.01);
        TagRead read = new SweepReader()
                .readAll(SAMPLES.resolve("sweeps.csv"))
                .get(0)
                .reads()
                .get(0);
        assertTrue(read.noiseVariance() > 0
                && read.timeS() > 0
                && read.carrier().orElseThrow().frequencyHz() == 915e6);
        Site site = Site.read(SAMPLES.resolve("site.json"));
        assertEquals(
                List.of(5.0, new Vec3(1, 2.1, 1)),
                List.of(site.tagPhaseSigmaDeg(), site.antennas().get(0).transmit()));
    }

    @Test
    void sceneKeepsEveryKey(@TempDir Path folder) throws IOException {
        Scene scene = Scene.read(SAMPLES.resolve("scene.json"));
        scene.write(folder.resolve("scene.json"));
        Pattern value = Pattern.compile("\"\\w+\" : [^\\[{\\s][^,\\s]*");
        List<String> kept = value.matcher(Files.readString(folder.resolve("scene.json")))
                .results()
                .map(match -> match.group())
                .toList();
        List<String> stored = value.matcher(Files.readString(SAMPLES.resolve("scene.json")))
                .results()
                .map(match -> match.group())
                .filter(entry -> !entry.startsWith("\"version"))
                .toList();
        assertTrue(stored.size() > 20 && kept.containsAll(stored));
        assertEquals(new Vec3(2.5, 2, 1), scene.tag("0001").positionAt(0));
    }

    @Test
    void recordingReplaysAndDecodes() throws IOException {
        Outcome replayed = rfind("sweep --site %/site.json --radio replay:%/recording.sigmf-meta");
        assertArrayEquals(
                new SweepReader()
                        .readAll(SAMPLES.resolve("recording.csv")).get(0).reads().stream()
                                .mapToDouble(TagRead::real)
                                .toArray(),
                replayed.numbers("real"),
                1e-4);
        assertEquals(
                2, Collections.frequency(rfind("decode %/recording.sigmf-meta").column("kind"), "rn16"));
    }
}
