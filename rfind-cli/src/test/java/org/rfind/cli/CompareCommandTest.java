package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.Site;
import org.rfind.estimate.Estimator;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.Estimators;
import org.rfind.estimate.FixEstimate;
import org.rfind.estimate.PathEstimate;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.Tones;
import org.rfind.report.EvaluationReport;

class CompareCommandTest {
    private static final String COMPARE = "compare --seconds 0 --out %/out ";

    @TempDir
    Path folder;

    /** The paper's method, but each instance throws at its fourth fix, and it gives no paths. */
    public static final class Flaky implements EstimatorProvider {
        @Override
        public String name() {
            return "flaky";
        }

        @Override
        public Estimator create(Site site, int maxTones) {
            Estimator paper = Estimators.paper().create(site, maxTones);
            return new Estimator() {
                private int fixes;

                @Override
                public void locate(SweepBuffer sweep, FixEstimate result) {
                    if (++fixes >= 4) {
                        throw new IllegalStateException("a <bug>");
                    }
                    paper.locate(sweep, result);
                }

                @Override
                public void range(Tones tones, int antenna, PathEstimate result) {
                    throw new UnsupportedOperationException();
                }
            };
        }
    }

    private Outcome rfind(String commandLine) {
        return Outcome.of(folder, commandLine);
    }

    @BeforeEach
    void simulate() {
        assertEquals(
                0,
                rfind("simulate --fast --room warehouse --tags 20 --out %/room").status());
    }

    @Test
    void agreesWithLocateAndRange() throws IOException {
        keepLines("sweeps.csv", line -> !line.startsWith("3,") || line.contains("rx0"));
        Outcome compared = rfind(COMPARE + "--method best,paper,longer %/room");
        assertEquals(List.of("best", "paper", "longer"), compared.column("method"));
        assertEquals(List.of("1", "1", "1"), compared.column("no_fix"));
        assertEquals(
                0,
                rfind(
                                "calibrate --site %/room/site.json --truth %/room/reference-truth.csv %/room/reference.csv -o %/c.json")
                        .status());
        for (int row = 0; row < 3; row++) {
            List<String> cells =
                    compared.row(row, "fixes", "median_cm", "p90_cm", "gross_pct", "ok_pct", "ok_but_gross");
            assertEquals(
                    "%s fixes: median %s cm, p90 %s cm, %s %% over 30 cm, %s %% ok, %s".formatted(cells.toArray()),
                    withTruth("locate", compared.column("method").get(row))
                            .err()
                            .replaceAll("(?s) of the .*", ""));
            assertTrue(compared.numbers("fix_us")[row] > 0);
        }
        assertTrue(withTruth("range", "best")
                .err()
                .contains("median %s cm, p90 %s cm of path error"
                        .formatted(
                                compared.row(0, "path_median_cm", "path_p90_cm").toArray())));

        Outcome best = withTruth("locate", "best");
        double within = IntStream.range(0, 20)
                .filter(i -> best.column("status").get(i).equals("ok"))
                .flatMap(i -> "xyz".chars().map(axis -> {
                    List<String> cells = best.row(i, "error_" + (char) axis + "_m", "sigma_" + (char) axis + "_m");
                    return Math.abs(Double.parseDouble(cells.get(0))) <= 2 * Double.parseDouble(cells.get(1)) ? 100 : 0;
                }))
                .average()
                .orElseThrow();
        assertEquals(within, Double.parseDouble(compared.column("two_sigma_pct").get(0)), 0.051);
        assertEquals("", compared.column("closer_pct").get(0));
        assertTrue(Double.parseDouble(compared.column("closer_pct").get(2)) < 20, compared::out);
    }

    @Test
    void theReportHasTheTableAndACurveForEachMethod() throws IOException {
        Outcome outcome = rfind(COMPARE + "--method paper,best %/room");
        assertEquals(outcome.out(), Files.readString(folder.resolve("out/comparison.csv")));
        String page = Files.readString(folder.resolve("out/report.html"));
        assertTrue(page.contains(String.join("</td><td>", outcome.column("median_cm")) + "</td><td>median_cm</td>"));
        assertEquals(
                EvaluationReport.canDraw() ? 2 : 0,
                Pattern.compile("data:image/png").matcher(page).results().count());
        assertEquals(
                201, Files.readAllLines(folder.resolve("out/fix-errors.csv")).size());
    }

    @Test
    void allMethodsAreComparedAndOneThatThrowsCostsOnlyItsOwnFixes() throws IOException {
        Outcome outcome = rfind(COMPARE + "%/room");
        assertEquals(1, outcome.status());
        assertTrue(
                outcome.err().contains("method 'flaky' threw 6 times, first while locating")
                        && outcome.err().contains("a <bug>"),
                outcome::err);
        Outcome table = new Outcome(0, outcome.out(), "");
        assertEquals(List.of("best", "paper", "coarse", "longer", "flaky"), table.column("method"));
        assertEquals(List.of("0", "0", "0", "0", "6"), table.column("exceptions"));
        assertEquals(
                List.of("20", "5", "inf", "", ""),
                table.row(4, "fixes", "no_fix", "p90_cm", "path_median_cm", "fix_us"));
        assertTrue(Files.readString(folder.resolve("out/report.html")).contains("a &lt;bug&gt;"));
    }

    @Test
    void aFolderWithoutReferencesCountsAsCalibrated() throws IOException {
        Files.delete(folder.resolve("room/reference.csv"));
        Files.delete(folder.resolve("room/reference-truth.csv"));
        Outcome outcome = rfind(COMPARE + "--method best %/room");
        assertTrue(outcome.err().contains("count as calibrated"), outcome::err);
        assertTrue(rfind("locate --site %/room/site.json --truth %/room/truth.csv %/room/sweeps.csv")
                .err()
                .contains("median " + outcome.column("median_cm").get(0) + " cm"));
    }

    @Test
    void sweepsWithoutAPlaceAreLeftOutAndCounted() throws IOException {
        keepLines("truth.csv", line -> !line.startsWith("3,"));
        Outcome outcome = rfind(COMPARE + "--method paper %/room");
        assertEquals(List.of("19"), outcome.column("fixes"));
        assertTrue(outcome.err().contains("no place for 1 of the 20 sweeps"), outcome::err);
        keepLines("truth.csv", line -> line.startsWith("sweep,"));
        assertRefused(COMPARE + "%/room", "a place for none of the 20 sweeps");
    }

    @ParameterizedTest
    @CsvSource({"site.json", "sweeps.csv", "truth.csv", "reference.csv", "reference-truth.csv"})
    void aMissingFileIsNamed(String name) throws IOException {
        Files.delete(folder.resolve("room").resolve(name));
        assertRefused(COMPARE + "%/room", "/" + name + ": no such file");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--method best,nope %/room|unknown method 'nope'; there are best,",
                "--method best, %/room|unknown method ''",
                "--method best,paper,best %/room|method 'best' is given twice",
                "%/none|none: no such folder",
                "%/room/site.json|site.json: not a folder"
            })
    void badArgumentsAreRefusedBeforeAnythingIsWritten(String arguments, String cause) {
        assertRefused(COMPARE + arguments, cause);
        assertFalse(Files.exists(folder.resolve("out")));
    }

    @Test
    void aMovingRigIsNotTakenForAStillOne() throws IOException {
        Files.writeString(folder.resolve("room/poses.csv"), "time_s,x_m,y_m,z_m\n");
        assertRefused(COMPARE + "%/room", "a rig that moves");
    }

    @Test
    void anInputIsNeverOverwritten() throws IOException {
        Path truth = folder.resolve("room/truth.csv");
        String before = Files.readString(truth);
        assertEquals(
                0,
                rfind("compare --seconds 0 --method coarse --out %/room %/room").status());
        Files.createSymbolicLink(Files.createDirectory(folder.resolve("out")).resolve("comparison.csv"), truth);
        assertRefused(COMPARE + "%/room", "would be overwritten");
        assertEquals(before, Files.readString(truth));
    }

    private Outcome withTruth(String command, String method) {
        return rfind(command
                + " --site %/room/site.json --calibration %/c.json --truth %/room/truth.csv %/room/sweeps.csv --method "
                + method);
    }

    private void keepLines(String name, Predicate<String> wanted) throws IOException {
        Path file = folder.resolve("room").resolve(name);
        Files.write(file, Files.readAllLines(file).stream().filter(wanted).toList());
    }

    private void assertRefused(String commandLine, String cause) {
        Outcome outcome = rfind(commandLine);
        assertEquals(2, outcome.status(), outcome::err);
        assertTrue(
                outcome.err().contains(cause)
                        && !outcome.err().contains("\tat ")
                        && outcome.out().isEmpty(),
                outcome::toString);
    }
}
