package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.rfind.Vec3;
import org.rfind.sim.Scenes;

class MovingRigCommandTest {
    private static final String LOCATE = "locate --site %/site.json --truth %/truth.csv %/sweeps.csv ";

    @TempDir
    static Path folder;

    private static Outcome rfind(String commandLine) {
        return Outcome.of(folder, commandLine);
    }

    @BeforeAll
    static void simulate() throws IOException {
        Scenes.office(1, 2).withSite(Scenes.handheldSite()).toBuilder()
                .poses(Scenes.handPath(new Vec3(1.5, 5, 1.2), 2, 10, new SplittableRandom(1)))
                .build()
                .write(folder.resolve("carried.json"));
        assertEquals(0, rfind("simulate --fast --scene %/carried.json --out %").status());
        assertEquals(
                0,
                rfind("calibrate --site %/site.json --truth %/reference-truth.csv %/reference.csv -o %/c.json")
                        .status());
    }

    @Test
    void fromARoomFolderToAReport() throws IOException {
        Outcome outcome = rfind(LOCATE + "--poses %/poses.csv --calibration %/c.json --report %/report.html");
        assertEquals(List.of("ok", "ok"), outcome.column("status"));
        assertTrue(Arrays.stream(outcome.numbers("error_m")).allMatch(error -> error < 0.05), outcome::out);
        assertTrue(!outcome.err().contains("warning"), outcome::err);
        String page = Files.readString(folder.resolve("report.html"));
        // Two views, of two fixes and one antenna.
        assertEquals(4, Pattern.compile("<ellipse").matcher(page).results().count());
        assertEquals(2, Pattern.compile("class='path'").matcher(page).results().count());
    }

    @Test
    void posesOnAnotherClockGiveARowAndACause() throws IOException {
        Files.writeString(folder.resolve("late.txt"), "1900000000 0 0 0 0 0 0 1\n1900000010 1 0 0 0 0 0 1\n");
        Outcome outcome = rfind(LOCATE + "--poses %/late.txt");
        assertEquals(List.of("no_fix", "no_fix"), outcome.column("status"));
        assertTrue(outcome.err().contains("the clocks differ"), outcome::err);
    }

    @Test
    void flagsThatNeedAnotherAreRefused() {
        assertEquals(2, rfind(LOCATE + "--pose-sigma 0.01").status());
        assertTrue(rfind(LOCATE + "--poses %/poses.csv --method paper").err().contains("needs a --calibration"));
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void theEvaluationCountsEachFix() {
        Outcome outcome = rfind("evaluate moving --seeds 1 --out %/evaluation");
        assertTrue(outcome.figure("hand_median_cm") < 2 && outcome.figure("hand_ok_but_gross_pct") == 0, outcome::out);
    }
}
