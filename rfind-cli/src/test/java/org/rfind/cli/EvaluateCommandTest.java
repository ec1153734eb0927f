package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rfind.bench.experiments.UsrpSetup;
import org.rfind.radio.Capabilities;
import org.rfind.report.EvaluationReport;
import org.rfind.sim.Scenes;
import org.rfind.uhd.RxPort;
import org.rfind.uhd.TxPort;
import org.rfind.uhd.UsrpRig;

class EvaluateCommandTest {
    @TempDir
    static Path room;

    private static Outcome paper;
    private static Outcome realtime;

    private static Outcome rfind(String commandLine) {
        return Outcome.of(room, commandLine);
    }

    @BeforeAll
    static void evaluate() {
        paper = rfind("evaluate paper --seeds 1 --out %/paper");
        if (Boolean.getBoolean("rfind.slow")) {
            realtime = rfind("evaluate realtime --seeds 1 --out %/realtime");
        }
    }

    @Test
    void thePapersExperimentsRun() throws IOException {
        assertTrue(
                paper.figure("best_2d_median_cm") < paper.figure("paper_2d_median_cm")
                        && paper.figure("paper_2d_median_cm") < paper.figure("aoa_2d_median_cm"),
                paper::out);
        assertEquals(
                EvaluationReport.canDraw() ? 9 : 0,
                Pattern.compile("data:image/png")
                        .matcher(Files.readString(room.resolve("paper/report.html")))
                        .results()
                        .count());
        assertTrue(Files.readString(room.resolve("paper/fig8-2d.csv")).contains("RF-IDraw"));
    }

    @Test
    void anAddedMethodIsInEveryPlotButTheSnrsAndChangesNothingElse() throws IOException {
        Outcome added = rfind("evaluate paper --seeds 1 --method longer --out %/longer");
        // A path that is a metre longer puts a tag on a line half a metre further out.
        assertEquals(50, added.figure("longer_1d_120mhz_median_cm"), 20);
        List<Path> tables;
        try (Stream<Path> files = Files.list(room.resolve("paper"))) {
            tables = files.filter(file -> file.toString().endsWith(".csv")).toList();
        }
        assertEquals(10, tables.size());
        for (Path table : tables) {
            List<String> lines = Files.readAllLines(room.resolve("longer").resolve(table.getFileName()));
            List<String> others =
                    lines.stream().filter(line -> !line.contains("longer")).toList();
            assertEquals(Files.readAllLines(table), others);
            assertEquals(table.endsWith("fig4-snr.csv"), others.equals(lines), table::toString);
        }
        List<String> names = added.column("figure");
        names.stream()
                .filter(name -> name.matches("(best|paper)_.*"))
                .forEach(name -> assertTrue(names.contains(name.replaceFirst("[a-z]+", "longer")), name));
    }

    @Test
    void anAddedMethodThatThrowsIsReported() throws IOException {
        Outcome outcome = rfind("evaluate paper --seeds 1 --method flaky --out %/flaky");
        assertEquals(1, outcome.status());
        assertTrue(
                outcome.out().contains("flaky_2d_p90_cm,inf") && outcome.err().contains("method 'flaky' threw"),
                outcome::toString);
        assertTrue(Files.readString(room.resolve("flaky/report.html")).contains("threw"));
    }

    @ParameterizedTest
    @CsvSource({
        "realtime --method paper, goes with 'evaluate paper'",
        "soak --method best, goes with 'evaluate paper'",
        "moving --method paper, goes with 'evaluate paper'",
        "paper --method nope, unknown method 'nope'"
    })
    void aMethodIsNeverIgnored(String arguments, String cause) {
        Outcome outcome = rfind("evaluate --out %/refused " + arguments);
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains(cause), outcome::err);
        assertFalse(Files.exists(room.resolve("refused")));
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void theRealTimeFiguresHoldInOneRoom() {
        assertTrue(
                realtime.figure("single_tone_fix_ms") <= 64
                        && realtime.figure("comb_fix_ms") <= 5
                        && realtime.figure("comb_fixes_per_s") >= 360
                        && realtime.figure("moving_single_tone_median_cm") <= 3
                        && realtime.figure("tracking_axis_median_cm") < 1.5,
                realtime::out);
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes about a minute")
    void theCrowdsFiguresHold() {
        Outcome crowd = rfind("evaluate crowd --seeds 4 --out %/crowd");
        assertTrue(
                crowd.figure("follow_after_s") <= 3
                        && crowd.figure("moving_fixes_per_s") >= 4
                        && crowd.figure("moving_ok_pct") >= 90
                        && crowd.figure("still_refresh_s") <= 6
                        && crowd.figure("weak_tone_fix_s") <= 5
                        && crowd.figure("surrounded_gross_pct") <= 3,
                crowd::out);
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes about half a minute")
    void theHeapStaysFlatWhileTagsComeAndGo() {
        Outcome soak = rfind("evaluate soak --seconds 600 --out %/soak");
        // Keeping the tags that have gone would add 3 MB.
        assertTrue(
                soak.figure("events_gone") > 250
                        && soak.figure("events_arrived") - soak.figure("events_gone") < 10
                        && soak.figure("heap_last_mb") < soak.figure("heap_first_mb") + 1,
                soak::out);
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void eachFixCountsOnceAndTracksApart() {
        // Most fixes are the hand's, and each makes one update, so counting both would pass twice the updates.
        double updates = realtime.figure("tracking_updates");
        assertTrue(updates < realtime.figure("fixes") && realtime.figure("fixes") < 2 * updates, realtime::out);
        assertTrue(realtime.figure("ok_fixes") < realtime.figure("fixes"), realtime::out);
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void aSupportedRigComesFirstAndPaysForEachRetuneAndTurnaround() {
        assertEquals("usrp_mixers_fix_ms", realtime.column("figure").get(0));
        assertTrue(
                realtime.figure("usrp_mixers_fix_ms") > 23 * 2 + 2 * 10
                        && realtime.figure("usrp_sbx_fix_ms") > 12 * 2 + 2 * 10
                        && realtime.figure("usrp_mixers_fixes_per_s") > 9
                        && realtime.figure("usrp_sbx_fixes_per_s") > 13
                        && realtime.figure("usrp_median_cm") < 1,
                realtime::out);
    }

    /** The rig is only described, and no device is opened. */
    @ParameterizedTest
    @EnumSource
    void theSimulatedUsrpHasTheRealRigsTiming(UsrpSetup setup) {
        UsrpRig.Builder rig = UsrpRig.builder(UsrpRig.Wiring.valueOf(setup.name()))
                .powerTx(TxPort.of("addr=127.0.0.1", 0, 0, 0, 0))
                .powerRx(RxPort.of("addr=127.0.0.1", "RX2", 0))
                .sensingTx(TxPort.of("addr=127.0.0.2", 0, 0, 0, 0));
        if (setup == UsrpSetup.MIXERS) {
            rig.sensingRx("rx0", RxPort.of("addr=127.0.0.3", "AB", 0)).gate("addr=127.0.0.3", 0);
        } else {
            rig.sensingRx("rx0", RxPort.of("addr=127.0.0.2", "RX2", 0)).streamRateHz(25e6);
        }
        assertEquals(
                timing(rig.build().capabilities()),
                timing(setup.radio(Scenes.office(1, 0)).capabilities()));
    }

    private static List<Object> timing(Capabilities radio) {
        return List.of(
                radio.sampleRateHz(),
                radio.turnaroundS(),
                radio.retuneS(),
                radio.timedRetune(),
                radio.maxQueuedHops(),
                radio.maxTonesPerHop(),
                radio.maxHopSpanHz(),
                radio.minToneOffsetHz(),
                radio.sensesCarrier(),
                radio.phaseReference());
    }
}
