package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.io.SweepReader;
import org.rfind.io.Truth;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;

class InstalledRigCommandTest {
    @TempDir
    Path room;

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void theDemoIsOfAnInstalledRigAndItsFilesGiveItsFixesAgain() throws IOException {
        Outcome demo = Outcome.of(room, "demo --out %");
        assertTrue(demo.out().contains("Simulated, 8 fixes"), demo::toString);
        assertIsAnInstalledRoom(3600);
        assertTrue(Files.readString(room.resolve("report.html")).contains("anchor"));
        Outcome.of(room, "calibrate --site %/site.json --truth %/reference-truth.csv %/reference.csv -o %/again.json");
        assertEquals(
                Files.readString(room.resolve("fixes.csv")),
                Outcome.of(room, "locate --site %/site.json --calibration %/again.json %/sweeps.csv")
                        .out());
    }

    @Test
    void theFastModeWritesTheSameKindOfFolder() throws IOException {
        Outcome outcome = Outcome.of(room, "simulate --room installed --fast --tags 8 --seconds 40 --out %");
        assertTrue(outcome.err().startsWith("8 of 8 tags answered"), outcome::toString);
        assertIsAnInstalledRoom(40);
    }

    @Test
    void theEvaluationHasALineForEachFault() {
        Outcome outcome = Outcome.of(room, "evaluate installed --seeds 1 --out %");
        for (String name : List.of("ideal", "taped", "drifting", "knocked", "tumbled", "people", "everything")) {
            assertTrue(outcome.figure(name + "_median_cm") < 10 && outcome.figure(name + "_two_sigma_z_pct") > 0, name);
            assertTrue(outcome.err().lines().anyMatch(line -> line.startsWith(name + " ")), outcome::err);
        }
        assertTrue(outcome.figure("tumbled_one_hand_median_cm") > 2 * outcome.figure("ideal_median_cm"), outcome::out);
    }

    private void assertIsAnInstalledRoom(double durationS) throws IOException {
        Scene scene = Scene.read(room.resolve("scene.json"));
        Site site = Site.read(room.resolve("site.json"));
        assertEquals(Scenes.installed(1, 0).site(), site);

        List<Sweep> sweeps = new SweepReader().readAll(room.resolve("sweeps.csv"));
        List<Double> timesS = sweeps.stream().map(Sweep::timeS).toList();
        assertEquals(timesS.stream().sorted().toList(), timesS);
        assertEquals(0.875 * durationS, timesS.get(timesS.size() - 1), 5);
        assertTrue(sweeps.stream()
                        .filter(sweep -> site.anchors().contains(sweep.epc()))
                        .count()
                > 3 * 6);
        Truth truth = Truth.read(room.resolve("truth.csv"));
        sweeps.forEach(sweep -> assertEquals(
                site.anchors().contains(sweep.epc()), truth.placeOf(sweep).isEmpty()));

        Truth surveyed = Truth.read(room.resolve("reference-truth.csv"));
        List<Sweep> references = new SweepReader().readAll(room.resolve("reference.csv"));
        assertTrue(references.stream().map(Sweep::epc).toList().containsAll(site.anchors()));
        for (Sweep reference : references) {
            Vec3 truly = Scenes.references(scene).tag(reference.epc()).positionAt(0);
            double offM = surveyed.placeOf(reference).orElseThrow().distanceTo(truly);
            assertTrue(offM > 5e-4 && offM < 0.03, () -> offM + " m");
        }
    }
}
