package org.rfind.uhd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.Range;
import org.rfind.Status;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.RigCheck;
import org.rfind.gen2.RigReport;
import org.rfind.internal.Json;
import org.rfind.internal.Text;
import org.rfind.radio.RadioRules;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.Tag;
import org.rfind.uhd.UsrpRig.Wiring;
import org.rfind.uhd.emulator.NeedsUhd;
import org.rfind.uhd.emulator.SimulatedRoom;

/** The rig files of docs/hardware.md, with tags whose clocks span Gen2's tolerance. It prints what it measures. */
@ExtendWith(NeedsUhd.class)
class ManualsRigsTest {
    /** Between the carrier's antennas: what the manual asks for on the default link, and on faster ones. */
    private static final int ISOLATION_DB = Integer.getInteger("rfind.uhd.isolation", 41);

    private static final int FAST_ISOLATION_DB = Integer.getInteger("rfind.uhd.isolation", 50);

    /** The simulator's carrier receiver cancels this much leakage. An N210 cancels none, so it counts as isolation. */
    private static final int CANCELLED_DB = 15;

    private static final int PASSES = 3;

    /** The noise cannot be seeded through libuhd, so a tag that has had no ok result by then gets more sweeps. */
    private static final int MOST_PASSES = 12;

    private static final double[] CLOCK_ERRORS = {-1, -0.5, 0, 0.5, 1};
    private static final LinkProfile DEFAULT_LINK = LinkProfile.of(Encoding.FM0, 40e3);

    @TempDir
    Path folder;

    /** The results that were ok on a link, and the tags that had one. */
    private record Outcome(LinkProfile link, int passes, Set<String> epcs, List<Double> errorsM) {
        double medianM() {
            return errorsM.isEmpty() ? Double.NaN : errorsM.get(errorsM.size() / 2);
        }
    }

    @Test
    void thePapersRigPassesItsCheckAndLocatesEveryTag() throws IOException {
        assertFindsEveryTag(Wiring.MIXERS, office(3, ISOLATION_DB), List.of(DEFAULT_LINK));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void theSbxRigRangesEveryTagAndWithTwoMoreReceiversLocatesIt(int antennas) throws IOException {
        assertFindsEveryTag(Wiring.SBX, office(antennas, ISOLATION_DB), List.of(DEFAULT_LINK));
    }

    @ParameterizedTest
    @CsvSource({"MIXERS, 3", "SBX, 1"})
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void fasterLinksWorkUpToWhatTheSampleRateAllows(Wiring wiring, int antennas) throws IOException {
        assertFindsEveryTag(
                wiring,
                office(antennas, FAST_ISOLATION_DB),
                List.of(
                        LinkProfile.of(Encoding.FM0, 80e3),
                        LinkProfile.of(Encoding.FM0, 160e3),
                        LinkProfile.of(Encoding.MILLER_4, 160e3)));
    }

    @ParameterizedTest
    @CsvSource({"MIXERS, 3, 25", "SBX, 1, 16"})
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void withNoDelayTakenOutTheCheckSaysHowMuchIsMissingAndTagsAreLost(Wiring wiring, int antennas, int sensingUs)
            throws IOException {
        String json = manualsFile(wiring, antennas).replace("\"port\"", "\"delay_s\": 0, \"port\"");
        try (ReaderOnEmulator bench = new ReaderOnEmulator(wiring, office(antennas, ISOLATION_DB), json, folder)) {
            String report = RigCheck.run(bench.frontend, RadioRules.licensed()).toString();
            assertEquals(25, lateUs(report, "carrier"), 0.5);
            assertEquals(sensingUs, lateUs(report, "rx0"), 0.5);
            // On the sbx rig the skew all but cancels the replies, and the reader would add them up for a long time.
            if (wiring == Wiring.MIXERS) {
                assertTrue(sweeps(bench, DEFAULT_LINK).size() < CLOCK_ERRORS.length);
            }
        }
    }

    private static double lateUs(String report, String receiver) {
        Matcher late =
                Pattern.compile("fail delay " + receiver + ": (\\S+) us late").matcher(report);
        assertTrue(late.find(), report);
        return Double.parseDouble(late.group(1));
    }

    private void assertFindsEveryTag(Wiring wiring, Scene scene, List<LinkProfile> links) throws IOException {
        int antennas = scene.site().antennas().size();
        try (ReaderOnEmulator bench = new ReaderOnEmulator(wiring, scene, manualsFile(wiring, antennas), folder)) {
            RigReport report = RigCheck.run(bench.frontend, RadioRules.licensed());
            assertTrue(report.passed(), report::toString);
            assertEquals(
                    1 + antennas,
                    report.findings(RigReport.Result.OK).stream()
                            .filter(finding -> finding.check().startsWith("delay "))
                            .count(),
                    report::toString);
            Locator locator = Locator.builder(scene.site())
                    .calibration(bench.calibrate(bench.frontend))
                    .build();
            List<Outcome> outcomes =
                    links.stream().map(link -> measure(bench, locator, link)).toList();
            for (Outcome outcome : outcomes) {
                System.out.println(Json.name(wiring) + ", antennas " + antennas + ", " + outcome.link() + ": "
                        + outcome.epcs().size() + " tags, "
                        + outcome.errorsM().size() + " of " + outcome.passes() * CLOCK_ERRORS.length + " ok, median "
                        + Text.fixed(100 * outcome.medianM(), 2) + " cm, worst "
                        + Text.fixed(100 * outcome.errorsM().stream().reduce(0.0, Math::max), 2) + " cm");
            }
            for (Outcome outcome : outcomes) {
                assertEquals(scene.places().keySet(), outcome.epcs(), outcome::toString);
                assertTrue(outcome.medianM() < 0.03, outcome::toString);
            }
        }
    }

    /** With one antenna the error is that of the whole path, and with three that of the position. */
    private static Outcome measure(ReaderOnEmulator bench, Locator locator, LinkProfile link) {
        Set<String> epcs = new HashSet<>();
        List<Double> errorsM = new ArrayList<>();
        int passes = 0;
        for (; passes < (epcs.size() == CLOCK_ERRORS.length ? PASSES : MOST_PASSES); passes++) {
            for (Sweep sweep : sweeps(bench, link)) {
                Vec3 truth = bench.scene.tag(sweep.epc()).positionAt(0);
                if (bench.scene.site().antennas().size() == 1) {
                    Range range = locator.range(sweep).get(0);
                    if (range.status() == Status.OK) {
                        epcs.add(sweep.epc());
                        errorsM.add(Math.abs(range.pathM()
                                - bench.scene.site().antennas().get(0).pathM(truth)));
                    }
                } else {
                    Fix fix = locator.locate(sweep);
                    if (fix.status() == Status.OK) {
                        epcs.add(sweep.epc());
                        errorsM.add(fix.position().distanceTo(truth));
                    }
                }
            }
        }
        return new Outcome(link, passes, epcs, errorsM.stream().sorted().toList());
    }

    private static List<Sweep> sweeps(ReaderOnEmulator bench, LinkProfile link) {
        return bench.reader(bench.frontend)
                .link(link)
                .epcs(bench.scene.places().keySet())
                .build()
                .sweep(Duration.ZERO);
    }

    /** The tags are 2 m away, and each one's clock also drifts as far as it may, away from the nominal rate. */
    private static Scene office(int antennas, int isolationDb) {
        Scene scene = SimulatedRoom.office(ReaderOnEmulator.SEED, antennas);
        SplittableRandom random = new SplittableRandom(ReaderOnEmulator.SEED);
        List<Tag> tags = Arrays.stream(CLOCK_ERRORS)
                .mapToObj(error -> Tag.builder(Scenes.randomEpc(random), Scenes.randomPlace(scene, 2, 2, random))
                        .scattered(random)
                        .clock(error, Math.signum(error))
                        .build())
                .toList();
        return scene.toBuilder().isolationDb(isolationDb - CANCELLED_DB).build().withTags(tags);
    }

    /** Its sbx file has one antenna, so for three it gains two receivers like the first. */
    private static String manualsFile(Wiring wiring, int antennas) throws IOException {
        List<String> files = Arrays.stream(
                        Files.readString(Path.of("../docs/hardware.md")).split("```(json)?"))
                .filter(block -> block.contains("\"wiring\": \"" + Json.name(wiring) + "\""))
                .toList();
        assertTrue(files.size() == 1 && !files.get(0).contains("delay_s"), files::toString);
        String further = ", {\"id\": \"rx%d\", \"device\": \"addr=192.168.%d.2\", \"port\": \"RX2\", \"gain_db\": 20}";
        return wiring == Wiring.SBX && antennas == 3
                ? files.get(0).replace("}]", "}" + further.formatted(1, 12) + further.formatted(2, 13) + "]")
                : files.get(0);
    }
}
