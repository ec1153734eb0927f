package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.Locator;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.estimate.Estimator;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.Estimators;
import org.rfind.internal.math.Physics;
import org.rfind.io.ErrorSummary;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;

class CommandLineTest {
    private static final String LOCATE = "locate --site %/site.json --calibration %/calibration.json ";

    @TempDir
    static Path room;

    /** Somebody else's estimator. */
    public static final class OneMetreLonger implements EstimatorProvider {
        @Override
        public String name() {
            return "longer";
        }

        @Override
        public Estimator create(Site site, int maxTones) {
            Estimator paper = Estimators.paper().create(site, maxTones);
            return Estimators.trilaterating(site, (tones, antenna, result) -> {
                paper.range(tones, antenna, result);
                result.set(result.pathM() + 1, result.sigmaM(), result.confidence(), result.status());
            });
        }
    }

    private static Outcome rfind(String commandLine) {
        return Outcome.of(room, commandLine);
    }

    @BeforeAll
    static void runTheDemo() {
        assertTrue(rfind("demo --room office --out %").out().contains("Simulated, 8 fixes"));
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void theIdealDemosMedianErrorIsUnderACentimetreOnEachAxis() {
        ErrorSummary errors = new ErrorSummary();
        for (int seed = 1; seed <= 20; seed++) {
            Scene scene = Scenes.office(seed, DemoCommand.TAGS);
            SimulatedRoom simulated = new SimulatedRoom(scene);
            List<Sweep> sweeps = new ArrayList<>();
            simulated.sweep(sweeps::add);
            Locator locator = Locator.builder(scene.site())
                    .calibration(simulated.calibration())
                    .build();
            sweeps.forEach(sweep -> errors.add(
                    locator.locate(sweep), simulated.truth().placeOf(sweep).orElseThrow()));
        }
        List<Double> mediansM = IntStream.range(0, 3)
                .mapToObj(axis -> errors.axisPercentileM(axis, 0.5))
                .toList();
        System.out.println("demo, seeds 1 to 20: " + errors + "; medians by axis " + mediansM);
        assertTrue(errors.count() > 150 && Collections.max(mediansM) < 0.01, mediansM::toString);
    }

    @Test
    void theDemosFilesGiveItsFixesAgain() throws IOException {
        assertEquals(
                0,
                rfind("calibrate --site %/site.json --truth %/reference-truth.csv %/reference.csv -o %/again.json")
                        .status());
        assertEquals(
                Files.readString(room.resolve("fixes.csv")),
                rfind("locate --site %/site.json --calibration %/again.json %/sweeps.csv")
                        .out());
    }

    @Test
    void truthAddsErrorsAndASummary() {
        Outcome outcome = rfind(LOCATE + "--truth %/truth.csv %/sweeps.csv");
        assertTrue(Arrays.stream(outcome.numbers("error_m")).allMatch(error -> error > 0 && error < 0.1));
        assertTrue(outcome.err().startsWith("8 fixes: median 0."), outcome.err());
    }

    @Test
    void truthAddsEachPathsErrorToItsRange() {
        String range = LOCATE.replace("locate", "range") + "--method longer %/sweeps.csv";
        Outcome outcome = rfind(range + " --truth %/truth.csv");
        assertEquals(rfind(range).column("path_m"), outcome.column("path_m"));
        assertEquals(1, Arrays.stream(outcome.numbers("path_error_m")).sorted().toArray()[12], 0.01);
        assertEquals(
                0.5, Arrays.stream(outcome.numbers("range_error_m")).sorted().toArray()[12], 0.005);
        assertTrue(
                outcome.err().startsWith("24 paths: median ") && outcome.err().contains("100.0 % over half a cycle"),
                outcome::err);
    }

    @Test
    void aPluggedInEstimatorIsAMethod() {
        String range = LOCATE.replace("locate", "range") + "%/sweeps.csv --method ";
        assertArrayEquals(
                Arrays.stream(rfind(range + "paper").numbers("path_m"))
                        .map(m -> m + 1)
                        .toArray(),
                rfind(range + "longer").numbers("path_m"),
                2e-6);
    }

    @Test
    void textFromAFileStaysTextInTheReport() throws IOException {
        Files.writeString(
                room.resolve("odd.csv"),
                Files.readString(room.resolve("sweeps.csv")).replace(",3034", ",=<script>"));
        assertTrue(rfind(LOCATE + "--report %/odd.html %/odd.csv")
                .column("epc")
                .get(0)
                .startsWith("'=<script>"));
        String page = Files.readString(room.resolve("odd.html"));
        assertTrue(page.contains("=&lt;script&gt;") && !page.contains("<script") && page.contains("From the side"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "locate --site %/none.json %/sweeps.csv|none.json: no such file",
                "locate --site %/site.json %/truth.csv|truth.csv:1: the column 'antenna' is missing",
                "locate --site %/site.json --method x %/sweeps.csv|there are best, paper, coarse, longer",
                "locate --site %/site.json --calibration %/site.json %/sweeps.csv|not a calibration file",
                "locate --site %/site.json %/sweeps.csv -o %/sweeps.csv|would be overwritten",
                "range --site %/site.json --truth %/truth.csv %/sweeps.csv -o %/truth.csv|would be overwritten",
                "locate %/sweeps.csv|--site",
                "calibrate --site %/site.json --at 1,2 %/reference.csv -o %/x|X,Y,Z",
                "run --radio sim --site %/site.json|needs --calibration",
                "run --radio nope --site %/site.json|no radio is named 'nope'",
                "sweep --radio sim --site %/site.json --profile us-15.231e --tones 790:10:1010|restricted band",
                "decode %/site.json|--datatype",
                "decode %/none.sigmf-meta|no such file",
                "simulate --room installed --seconds 0 --out %/x|--seconds",
                "evaluate nothing|nothing"
            })
    void badInputExitsWithTwoAndSaysWhy(String commandLine, String cause) {
        Outcome outcome = rfind(commandLine);
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains(cause) && !outcome.err().contains("\tat "), outcome.err());
    }

    @Test
    void runRecordsAndTheRecordingReplaysAndDecodes() {
        assertEquals(0, rfind("simulate --fast --tags 1 --out %/one").status());
        String run = "run --site %/site.json --calibration %/calibration.json --seconds 0 --format jsonl --radio ";
        Outcome live = rfind(run + "sim:%/one/scene.json --mode inventory --record %/run");
        assertTrue(
                live.out().startsWith("{\"sweep\":\"0\",\"epc\":\"3034")
                        && live.out().contains("\"x_m\":4.9"),
                live::toString);
        assertEquals(live.out(), rfind(run + "replay:%/run.sigmf-meta").out());
        assertEquals(23, Collections.frequency(rfind("decode %/run.sigmf-meta").column("kind"), "epc"));
    }

    @Test
    void importedTouchstoneFilesRange() throws IOException {
        for (double pathM : List.of(0.0, 4.321)) {
            Files.writeString(
                    room.resolve(pathM + ".s1p"),
                    IntStream.rangeClosed(700, 1100)
                            .mapToObj(mhz -> {
                                double angle = -Physics.radiansPerMetre(mhz * 1e6) * pathM;
                                return mhz + " " + (0.3 + pathM * 1e-3 * Math.cos(angle)) + " "
                                        + (-0.2 + pathM * 1e-3 * Math.sin(angle)) + "\n";
                            })
                            .collect(Collectors.joining("", "# MHz S RI R 50\n", "")));
        }
        assertEquals(
                221,
                rfind("import --background %/0.0.s1p --band 790:1010 rx1=%/4.321.s1p")
                        .column("antenna")
                        .size());
        assertEquals(
                0,
                rfind("import --background %/0.0.s1p rx1=%/4.321.s1p -o %/vna.csv")
                        .status());
        assertEquals(
                4.321,
                Double.parseDouble(rfind("range --site %/site.json %/vna.csv")
                        .column("path_m")
                        .get(1)),
                1e-3);
    }

    @Test
    void thePlanShowsWhatANarrowBandCosts() {
        Outcome wide = rfind("plan --site %/site.json --step 1 --report %/plan.html");
        int near = IntStream.range(0, wide.column("x_m").size())
                .filter(i -> wide.out().lines().toList().get(i + 1).startsWith("3.5000,5.0000,1.0000"))
                .findFirst()
                .orElseThrow();
        assertEquals(0.015, wide.numbers("error_m")[near], 0.01);
        assertTrue(wide.numbers("cycle_probability")[near] > 0.99
                && rfind("plan --site %/site.json --step 1 --tones 902:1:928").numbers("cycle_probability")[near]
                        < 0.01);
    }
}
