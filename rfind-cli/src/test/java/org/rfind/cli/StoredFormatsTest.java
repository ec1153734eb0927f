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
import org.rfind.Calibration;
import org.rfind.Pose;
import org.rfind.Site;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.io.PoseFile;
import org.rfind.io.SweepReader;
import org.rfind.sim.Scene;

/** Files as each version of each format has them. They must open in every later release, so never rewrite them. */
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
    void calibrationsOfBothVersions() throws IOException {
        assertEquals(3, Calibration.read(SAMPLES.resolve("calibration.json")).tagPhaseSigmaDeg());
        assertEquals(
                25, Calibration.read(SAMPLES.resolve("../v2/calibration.json")).tagPhaseSigmaDeg(), 3);
        Outcome outcome = rfind(
                "locate --site %/site.json --calibration %/../v2/calibration.json --truth %/truth.csv %/sweeps.csv");
        assertEquals(0, outcome.numbers("error_m")[0], 0.01);
    }

    @Test
    void poses() throws IOException {
        Pose last = PoseFile.read(SAMPLES.resolve("poses.csv")).poses().get(1);
        assertEquals(0, last.toWorld(new Vec3(1, 0, 0)).distanceTo(new Vec3(-0.5, 2, 1)), 1e-9);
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
