package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.Antenna;
import org.rfind.Calibration;
import org.rfind.Site;
import org.rfind.SurveyedPlace;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.internal.Text;
import org.rfind.io.SweepReader;
import org.rfind.io.SweepWriter;
import org.rfind.io.Truth;
import org.rfind.sim.Scene;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;
import org.rfind.sim.internal.Installation;

/** What the commands say of a rig that was measured with a tape, and whose antenna rx1 is knocked in mid-hour. */
class RigMessagesTest {
    private static final String CALIBRATED = " --calibration %/calibration.json ";
    private static final String FILES = " --site %/site.json" + CALIBRATED;
    private static final int TAGS = 12;
    private static final Scene STILL =
            Installation.of(1, TAGS, Installation.site().build(), Set.of(Installation.Fault.TAPED));
    private static final Site SITE = STILL.site();
    private static final Vec3 KNOCK = new Vec3(0, 0.02, -0.02);

    @TempDir
    static Path room;

    private static Outcome calibrated;

    @BeforeAll
    static void simulateAndCalibrate() throws IOException {
        STILL.toBuilder().knock(1800, "rx1", KNOCK).build().write(room.resolve("knocked.json"));
        run("simulate --fast --scene %/knocked.json --out %");
        calibrated =
                run("calibrate --site %/site.json --truth %/reference-truth.csv %/reference.csv -o %/calibration.json");
    }

    private static Outcome run(String commandLine) {
        Outcome outcome = Outcome.of(room, commandLine);
        assertEquals(0, outcome.status(), outcome::err);
        return outcome;
    }

    private static List<String> warnings(Outcome outcome) {
        return outcome.err()
                .lines()
                .filter(line -> line.startsWith("warning: "))
                .toList();
    }

    private static List<String> tableRow(Outcome outcome, String name) {
        return outcome.err()
                .lines()
                .filter(line -> line.startsWith("  " + name + " "))
                .map(line -> List.of(line.strip().split(" +")))
                .findFirst()
                .orElseThrow(() -> new AssertionError(outcome.err()));
    }

    private static SurveyedPlace surveyed(String antenna) throws IOException {
        return Calibration.read(room.resolve("calibration.json")).antennas().stream()
                .filter(place -> place.name().equals(antenna))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void calibrateSaysHowFarEachAntennaMovedAndNamesOnlyAFewReferences() throws IOException {
        for (String name : List.of("transmit", "rx0", "rx1", "rx2", "rx3")) {
            SurveyedPlace place = surveyed(name);
            List<String> row = tableRow(calibrated, name);
            assertEquals(Text.fixed(1e3 * place.shift().length(), 1), row.get(1));
            assertEquals(Text.fixed(1e3 * place.sigma().z(), 1), row.get(7));
        }
        assertTrue(calibrated.err().contains("The 18 references' places were refined"), calibrated::err);
        assertEquals(
                3,
                calibrated
                        .err()
                        .lines()
                        .filter(line -> line.startsWith("  3034"))
                        .count());
        assertEquals("", calibrated.out());
    }

    @Test
    void calibrateDoesNotPutAnchorsAtAnotherTagsPlace() throws IOException {
        List<Sweep> references = new SweepReader().readAll(room.resolve("reference.csv"));
        SweepWriter.write(room.resolve("one.csv"), references.subList(0, 7));
        Vec3 at = Truth.read(room.resolve("reference-truth.csv"))
                .placeOf(references.get(6))
                .orElseThrow();
        Outcome outcome = run("calibrate --site %/site.json --at " + at.x() + "," + at.y() + "," + at.z()
                + " %/one.csv -o %/one.json");
        assertTrue(warnings(outcome).get(0).startsWith("warning: 6 of the sweeps in "), outcome::err);
        assertEquals(1, Calibration.read(room.resolve("one.json")).placeCount());
        assertTrue(outcome.err().contains("The references show no error in the antennas' places"), outcome::err);
    }

    @ParameterizedTest
    @ValueSource(strings = {"locate", "range"})
    void aKnockIsToldOnceWithItsSweepAndIsInTheSummary(String command) {
        Outcome outcome = run(command + FILES + "%/sweeps.csv");
        assertEquals(1, warnings(outcome).size(), outcome::err);
        assertTrue(
                warnings(outcome)
                        .get(0)
                        .matches("warning: at sweep '\\d+' \\([12]\\d{3}\\.\\d s\\): antenna 'rx1' has moved by .*"),
                outcome::err);
        assertTrue(outcome.err().contains("(anchors: 6 steady)"), outcome::err);
        assertEquals("shifted", tableRow(outcome, "rx1").get(1));
        assertEquals(
                1e3 * KNOCK.length(),
                Double.parseDouble(tableRow(outcome, "rx1").get(3)),
                8);
        assertEquals("steady", tableRow(outcome, "rx0").get(1));
    }

    @Test
    void anAnchorThatComesAndGoesIsToldOnceAndAPauseSilencesNone() throws IOException {
        SweepSimulator simulator = new SweepSimulator(STILL);
        List<Sweep> sweeps = new ArrayList<>();
        for (int round = 0; round < 20; round++) {
            double timeS = round < 19 ? round : 5000;
            for (Tag tag : STILL.tags().subList(round % 6 == 0 ? 0 : 1, 7)) {
                sweeps.add(simulator.sweep(tag, timeS).orElseThrow());
            }
        }
        SweepWriter.write(room.resolve("flapping.csv"), sweeps);
        Outcome outcome = run("locate" + FILES + "%/flapping.csv");
        assertEquals(1, warnings(outcome).size(), outcome::err);
        assertTrue(warnings(outcome).get(0).endsWith(SITE.anchors().get(0) + "' has fallen silent"), outcome::err);
    }

    @Test
    void anUnusableAnchorIsToldFromTheStartAndGetsNoSummary() throws IOException {
        SITE.toBuilder().anchors(List.of("ABCD")).build().write(room.resolve("other.json"));
        assertEquals(
                List.of(
                        "warning: anchor 'ABCD' is not used: the calibration has no sweep of it; calibrate again with this site"),
                run("locate --site %/other.json" + CALIBRATED + "%/reference.csv")
                        .err()
                        .lines()
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "locate %/sweeps.csv",
                "range %/sweeps.csv",
                "run --radio sim:%/scene.json --seconds 0 --epc ABCD --tones 800:20:860"
            })
    void aSiteThatIsEditedAfterCalibrationIsWarnedOfOrRefused(String command) throws IOException {
        Antenna rx3 = SITE.antennas().get(3);
        SITE.toBuilder()
                .move("rx3", surveyed("rx3").refined(), rx3.transmit())
                .build()
                .write(room.resolve("edited.json"));
        Outcome corrected = run(command + " --site %/edited.json" + CALIBRATED.stripTrailing());
        assertTrue(corrected.err().startsWith("warning: the site has antenna 'rx3' "), corrected::err);
        assertEquals(
                1,
                warnings(corrected).stream()
                        .filter(line -> line.contains("the site has"))
                        .count());

        SITE.toBuilder()
                .move("rx3", rx3.position().plus(new Vec3(0, 0.06, 0)), rx3.transmit())
                .build()
                .write(room.resolve("edited.json"));
        Outcome refused = Outcome.of(room, command + " --site %/edited.json" + CALIBRATED.stripTrailing());
        assertEquals(2, refused.status());
        assertTrue(refused.err().contains("antenna 'rx3' is 6.0 cm from where it was calibrated"), refused::err);
    }

    @Test
    void anchorsWithNoTruthAreNeitherErrorsNorInTheReportEvenWhereTheyShareASweepsName() throws IOException {
        SweepSimulator simulator = new SweepSimulator(STILL);
        SweepWriter.write(
                room.resolve("shared.csv"),
                STILL.tags().subList(0, 7).stream()
                        .map(tag -> Sweep.of(
                                "only", simulator.sweep(tag).orElseThrow().reads()))
                        .toList());
        Vec3 at = STILL.tags().get(6).positionAt(0);
        Files.writeString(
                room.resolve("place.csv"), "sweep,x_m,y_m,z_m\nonly," + at.x() + "," + at.y() + "," + at.z() + "\n");
        Outcome outcome = run("locate" + FILES + "--truth %/place.csv --report %/page.html %/shared.csv");
        assertEquals(
                6, outcome.column("error_m").stream().filter(String::isEmpty).count());
        assertTrue(outcome.err().contains("\n1 fix"), outcome::err);
        assertFalse(Files.readString(room.resolve("page.html"))
                .contains(SITE.anchors().get(0)));
    }

    @Test
    void compareFollowsTheAnchorsAsLocateDoes() {
        Outcome compared = run("compare --method best --seconds 0 --out %/compared %");
        assertEquals(List.of(), warnings(compared));
        String fixes =
                run("locate" + FILES + "--truth %/truth.csv %/sweeps.csv").err();
        assertTrue(
                fixes.contains(compared.column("fixes").get(0) + " fixes: median "
                        + compared.column("median_cm").get(0) + " cm, p90 "
                        + compared.column("p90_cm").get(0)),
                () -> fixes + compared.out());
    }

    @Test
    void runTellsOfAKnockAndLocatingItsSweepsGivesItsFixes() throws IOException {
        STILL.withTags(STILL.tags().subList(0, 7)).toBuilder()
                .knock(0.001, "rx1", KNOCK)
                .build()
                .write(room.resolve("live.json"));
        String epc = STILL.tags().get(6).epc();
        Outcome live = run("run" + FILES
                + "--radio sim:%/live.json --link fm0-160 --seconds 0 --anchor-interval 0 --record %/run --epc " + epc);
        assertEquals(List.of(epc), live.column("epc"));
        assertEquals(1, warnings(live).size(), live::err);
        assertTrue(warnings(live).get(0).matches("warning: by \\d\\.\\d s: antenna 'rx1' has moved by .*"), live::err);
        assertEquals("shifted", tableRow(live, "rx1").get(1));

        run("sweep --site %/site.json --radio replay:%/run.sigmf-meta --epc " + epc + " -o %/live.csv");
        assertEquals(
                live.out().lines().toList(),
                run("locate" + FILES + "%/live.csv")
                        .out()
                        .lines()
                        .filter(row -> SITE.anchors().stream().noneMatch(row::contains))
                        .toList());
    }
}
