package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.Polarization;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.io.Truth;

class PlanCommandTest {
    private static final String SITE = """
            {"transmit": {"position": [0, 0, 1.2]},
             "receive": [{"id": "a", "position": [0, -0.7, 0.7]}, {"id": "b", "position": [0, 0.7, 0.7]},
                         {"id": "c", "position": [0, 0, 1.9]}],
             "bounds": {"min": [1, -1, 0.5], "max": [4, 1, 2]}}
            """;

    /** What version 0.1.0 printed for that site. */
    private static final String RELEASED = """
            x_m,y_m,z_m,sigma_x_m,sigma_y_m,sigma_z_m,error_m,cycle_probability
            1.0000,-1.0000,0.5000,0.003354,0.003570,0.004245,0.006482,1.000
            4.0000,-1.0000,0.5000,0.006602,0.022169,0.023464,0.032949,0.938
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeTheSite() throws IOException {
        Files.writeString(folder.resolve("site.json"), SITE);
    }

    @Test
    void aSiteThatStatesNothingKeepsItsMapAndGetsAdvice() {
        Outcome outcome = plan("--snr 10");
        assertEquals(RELEASED, outcome.out());
        assertTrue(outcome.err().contains("advice: there is no spare antenna"), outcome::err);
    }

    @Test
    void theSummaryOwnsUpToCyclesThatAreInDoubt() {
        assertTrue(plan("--tones 902:1:928").err().contains("in doubt at 2 of the 2 places"));
        assertFalse(plan("--snr 25").err().contains("in doubt"));
    }

    @Test
    void theFlagsDoWhatTheSitesKeysDoAndOverrideThem() throws IOException {
        String flags = "--polarization rhcp,lhcp --boresight 1,0,0 --tilt 15 --tag-axis 0,1,0 --antenna-sigma 0.02"
                + " --reference-sigma 0.004";
        Outcome flagged = plan(flags);
        Site.read(folder.resolve("site.json")).toBuilder()
                .polarization(Polarization.RHCP, Polarization.LHCP)
                .boresight(new Vec3(1, 0, 0))
                .tagTiltSigmaDeg(15)
                .tagAxis(new Vec3(0, 1, 0))
                .antennaSigmaM(0.02)
                .referenceSigmaM(0.004)
                .build()
                .write(folder.resolve("site.json"));
        assertEquals(flagged, plan("--snr 25"));
        for (String other : List.of("--polarization rhcp", "--boresight 1,1,0", "--tilt 5", "--antenna-sigma 0")) {
            assertNotEquals(flagged.column("error_m"), plan(other).column("error_m"), other);
        }
    }

    @Test
    void suggestedPlacesArePrintedDrawnAndWrittenAndCanBeGivenBack() throws IOException {
        Outcome suggested = plan("--references 7 --anchors 4 --places %/places.csv --report %/plan.html");
        Truth truth = Truth.read(folder.resolve("places.csv"));
        assertEquals(7, truth.places().size());
        String report = Files.readString(folder.resolve("plan.html"));
        for (String name : List.of("anchor4", "reference3")) {
            assertTrue(suggested.err().contains(name + " "), suggested::err);
            assertTrue(report.contains(name + " at " + truth.placeOfTag(name).orElseThrow()), name);
        }
        assertEquals(suggested.out(), plan("--given %/places.csv").out());

        Site.read(folder.resolve("site.json")).toBuilder()
                .anchors(List.of("anchor1", "anchor2", "anchor3", "anchor4"))
                .build()
                .write(folder.resolve("site.json"));
        Outcome more = plan("--given %/places.csv --references 9 --anchors 5 --places %/more.csv");
        assertEquals(
                List.of("anchor5", "reference4"),
                more.err()
                        .lines()
                        .map(line -> line.split(" ", 2)[0])
                        .filter(word -> word.matches(".*\\d"))
                        .toList());
        assertEquals(
                truth.places(), Truth.read(folder.resolve("more.csv")).places().subList(0, 7));
    }

    @ParameterizedTest
    @CsvSource({
        "--polarization left, 'rhcp, lhcp, vertical or horizontal'",
        "--tilt 20, add --polarization",
        "--antenna-sigma 5, antenna_sigma_m must be",
        "--references 0, number of references",
        "--references 3 --anchors 4, anchors and the given ones are among them",
        "--places %/places.csv, nothing to write",
        "--references 3 --places %/site.json, would be overwritten",
        "--given %/none.csv, no such file"
    })
    void badInputIsRefusedWithItsCause(String flags, String cause) {
        Outcome outcome = plan(flags);
        assertTrue(
                outcome.status() == 2
                        && outcome.err().contains(cause)
                        && outcome.out().isEmpty(),
                outcome::toString);
    }

    private Outcome plan(String flags) {
        return Outcome.of(folder, "plan --site %/site.json --step 3 " + flags);
    }
}
