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
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.Polarization;
import org.rfind.Pose;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.io.PoseFile;
import org.rfind.io.SweepReader;
import org.rfind.radio.HopPlan;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SweepSimulator;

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
    void aListeningRecording() {
        Outcome outcome = rfind("listen --site %/site.json --link fm0-80 %/listening.sigmf-meta");
        assertEquals(List.of("3034257BF7194E4000001A85", "rx0"), outcome.row(0, "epc", "antenna"));
        assertEquals(880e6, outcome.numbers("frequency_hz")[0]);
        assertEquals(0.413, Math.atan2(outcome.numbers("imag")[0], outcome.numbers("real")[0]), 0.02);
    }

    @Test
    void calibrationsOfVersions1And2() throws IOException {
        assertEquals(3, Calibration.read(SAMPLES.resolve("calibration.json")).tagPhaseSigmaDeg());
        assertEquals(
                25, Calibration.read(SAMPLES.resolve("../v2/calibration.json")).tagPhaseSigmaDeg(), 3);
        Outcome outcome = rfind(
                "locate --site %/site.json --calibration %/../v2/calibration.json --truth %/truth.csv %/sweeps.csv");
        assertEquals(0, outcome.numbers("error_m")[0], 0.01);
    }

    /** The simulator's ready-made sites have gained polarizations since the release, and a user's site may too. */
    @Test
    void aCalibrationOfVersion1ServesASiteThatNowGivesItsPolarizations() throws IOException {
        Site site = Site.read(SAMPLES.resolve("site.json")).toBuilder()
                .polarization(Polarization.RHCP, Polarization.LHCP)
                .build();
        Locator locator = Locator.builder(site)
                .calibration(Calibration.read(SAMPLES.resolve("calibration.json")))
                .build();
        Fix fix = locator.locate(
                new SweepReader().readAll(SAMPLES.resolve("sweeps.csv")).get(0));
        assertEquals(2.5, fix.position().x(), 0.01);
        assertTrue(locator.rigState().toString().contains("polarizations"), locator.rigState()::toString);
    }

    /** Antenna b is 2 cm from where its site says, and the cable of a has drifted by 1.5 cm before the anchors' sweeps. */
    @Test
    void aCalibrationOfVersion3KeepsItsSurveyItsBeamsAndItsAnchors(@TempDir Path folder) throws IOException {
        Path stored = SAMPLES.resolve("../v3");
        Calibration calibration = Calibration.read(stored.resolve("calibration.json"));
        assertEquals(-0.02, calibration.antennas().get(2).shift().y(), 0.01);
        Locator locator = Locator.builder(Site.read(stored.resolve("site.json")))
                .calibration(calibration)
                .build();
        Fix fix = new SweepReader()
                .readAll(stored.resolve("sweeps.csv")).stream()
                        .map(locator::locate)
                        .toList()
                        .get(2);
        assertEquals(Status.OK, fix.status());
        assertEquals(0, fix.position().distanceTo(new Vec3(4, 6.2, 1.2)), 0.005);
        assertEquals(0.015, locator.rigState().antenna("a").driftM(), 0.002);
        calibration.write(folder.resolve("calibration.json"));
        assertTrue(values(folder.resolve("calibration.json")).containsAll(values(stored.resolve("calibration.json"))));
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
        List<String> kept = values(folder.resolve("scene.json"));
        List<String> stored = values(SAMPLES.resolve("scene.json"));
        assertTrue(stored.size() > 20 && kept.containsAll(stored));
        assertEquals(new Vec3(2.5, 2, 1), scene.tag("0001").positionAt(0));
    }

    @Test
    void aSceneOfVersion1GivesTheChannelThatItGave(@TempDir Path folder) throws IOException {
        // From the last build that wrote version 1: its tag, and then its first reference, at two tones.
        double[] gave = {
            4.241702628461116E-4, 7.637450425793503E-5, 1.8539008147406107E-4, 1.752147624374214E-4,
            3.4728315145230506E-4, 6.182468583532144E-4, 4.3457603413391585E-4, 2.1222456247763452E-4
        };
        Scene scene = Scene.read(SAMPLES.resolve("scene.json"));
        assertArrayEquals(gave, channels(scene), 1e-17);
        scene.toBuilder().build().withTags(scene.tags()).write(folder.resolve("scene.json"));
        assertArrayEquals(gave, channels(Scene.read(folder.resolve("scene.json"))), 1e-17);
    }

    @Test
    void aSceneOfVersion1ThatNamesAPolarizationGetsTheTrueOne(@TempDir Path folder) throws IOException {
        String stored = Files.readString(SAMPLES.resolve("scene.json"));
        Path file = folder.resolve("scene.json");
        Files.writeString(file, stored.replace("\"id\" :", "\"polarization\" : \"rhcp\", \"id\" :"));
        double[] named = channels(Scene.read(file));
        Files.writeString(file, stored.replace("\"version\" : 1", "\"version\" : 2"));
        assertArrayEquals(channels(Scene.read(file)), named);
        assertTrue(Math.abs(named[0] - channels(Scene.read(SAMPLES.resolve("scene.json")))[0]) > 1e-5);
    }

    @Test
    void aSceneOfVersion2KeepsEveryKeyAndItsChannel(@TempDir Path folder) throws IOException {
        Path stored = SAMPLES.resolve("../v2/scene.json");
        Scene scene = Scene.read(stored);
        scene.write(folder.resolve("scene.json"));
        assertTrue(values(stored).size() > 50
                && values(folder.resolve("scene.json")).containsAll(values(stored)));
        assertEquals(
                Polarization.LHCP, scene.site().antennas().get(0).polarization().orElseThrow());
        double[] gave = {
            -2.3095173629371384E-4,
            1.522408761542556E-4,
            -3.906168950166349E-5,
            2.8318701213699585E-4,
            3.405220267809764E-4,
            8.173499820068425E-4,
            6.126149742477916E-4,
            1.7610877509656724E-4
        };
        assertArrayEquals(gave, channels(scene), 1e-13);
        assertArrayEquals(gave, channels(Scene.read(folder.resolve("scene.json"))), 1e-13);
    }

    private static double[] channels(Scene scene) {
        return Stream.of(scene, Scenes.references(scene))
                .flatMap(each -> new SweepSimulator(each)
                                .hopPlan(HopPlan.of(800e6, 1000e6))
                                .sweep(each.tags().get(0), 10.5)
                                .orElseThrow()
                                .reads()
                                .stream()
                                .limit(2))
                .flatMapToDouble(read -> DoubleStream.of(read.real(), read.imag()))
                .toArray();
    }

    /** Each key of a JSON file that has a single value, with that value. */
    private static List<String> values(Path file) throws IOException {
        return Pattern.compile("\"\\w+\" : [^\\[{\\s][^,\\s]*")
                .matcher(Files.readString(file))
                .results()
                .map(match -> match.group())
                .toList();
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
