package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rfind.AnchorCondition;
import org.rfind.AntennaCondition;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.RigState;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.estimate.EstimatorException;
import org.rfind.gen2.Health.Counter;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.SensingMode;
import org.rfind.gen2.Session;
import org.rfind.io.SweepReader;
import org.rfind.io.SweepWriter;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.Recordings;
import org.rfind.sim.internal.Installation;

/** The reader's own rounds of anchors, from IQ samples up. Short EPCs and a comb of tones keep the air time small. */
@Timeout(60)
class ReaderAnchorTest {
    private static final String TAG = "B001";
    private static final List<String> ANCHORS = List.of("A000", "A001", "A002", "A003", "A004", "A005");
    private static final Vec3 KNOCK = new Vec3(0, 0.02, -0.02);
    private static final Scene ROOM = room();
    private static final Calibration CALIBRATION = new SweepSimulator(ROOM).calibrate();
    private static final Site UNANCHORED =
            ROOM.site().toBuilder().anchors(List.of()).build();

    private final List<RigState> heard = new CopyOnWriteArrayList<>();

    private static Scene room() {
        Scene installed = Installation.of(1, 0, Installation.site().build(), Set.of());
        List<Tag> tags = new ArrayList<>();
        for (int i = 0; i < ANCHORS.size(); i++) {
            tags.add(Tag.builder(ANCHORS.get(i), installed.tags().get(i).positionAt(0))
                    .build());
        }
        tags.add(tag(TAG, 0));
        return installed
                .withSite(installed.site().toBuilder().anchors(ANCHORS).build())
                .withTags(tags);
    }

    private static Tag tag(String epc, int index) {
        return Tag.builder(epc, new Vec3(3.5, 5.1 - 0.03 * index, 1.3)).build();
    }

    private static Scene with(Scene scene, List<Tag> more) {
        return scene.withTags(
                Stream.concat(scene.tags().stream(), more.stream()).toList());
    }

    /** Two hops make a sweep. */
    private static SimulatedRadio.Builder radio(Scene scene) {
        return SimulatedRadio.builder(scene, 250e3).tonesPerHop(12);
    }

    private static RFindReader.Builder builder(RadioFrontend radio) {
        return RFindReader.builder(radio, ROOM.site()).calibration(CALIBRATION);
    }

    /** Every job of this one opens with a round. */
    private RFindReader eager(RadioFrontend radio) {
        RFindReader reader = builder(radio).anchorInterval(Duration.ZERO).build();
        reader.addRigListener(heard::add);
        return reader;
    }

    private static Fix fix(RFindReader reader) {
        List<Fix> fixes = reader.locate(Duration.ZERO);
        assertEquals(List.of(TAG), fixes.stream().map(Fix::epc).toList());
        return fixes.get(0);
    }

    private static long rounds(RFindReader reader) {
        return reader.health().count(Counter.ANCHOR_ROUNDS);
    }

    private static void runUntil(RFindReader reader, double timeS) {
        while (reader.health().airTimeS() < timeS) {
            reader.locate(Duration.ZERO);
        }
    }

    private static List<String> exactly(List<Fix> fixes) {
        return fixes.stream()
                .map(fix -> fix.sweep().id() + " " + fix.epc() + " " + fix.status() + " "
                        + List.of(
                                fix.position().x(),
                                fix.position().y(),
                                fix.position().z(),
                                fix.sigma().length(),
                                fix.confidence()))
                .toList();
    }

    private static void assertAllSteady(RigState state) {
        assertEquals(Set.of(AnchorCondition.STEADY), Set.copyOf(state.anchors().values()));
    }

    @Test
    void driftIsCorrectedFromTheFirstFixOn() {
        Scene scene = ROOM.toBuilder().drift(0.02, 7200).build();
        try (RFindReader before = eager(radio(ROOM).build());
                RFindReader anchored = eager(radio(scene).startS(2000).build());
                RFindReader plain = RFindReader.builder(
                                radio(scene).startS(2000).build(), UNANCHORED)
                        .calibration(CALIBRATION)
                        .build()) {
            Vec3 undrifted = fix(before).position();
            Fix corrected = fix(anchored);
            Fix uncorrected = plain.locate(Duration.ZERO).stream()
                    .filter(fix -> fix.epc().equals(TAG))
                    .findFirst()
                    .orElseThrow();
            assertEquals(Status.OK, corrected.status());
            assertEquals(0, corrected.position().distanceTo(undrifted), 0.008);
            assertTrue(uncorrected.position().distanceTo(undrifted) > 0.025, uncorrected::toString);
            assertTrue(anchored.rigState().antennas().stream().anyMatch(rx -> Math.abs(rx.driftM()) > 0.01));
        }
    }

    @Test
    void aKnockIsCorrectedAndToldOffTheRadiosThread() {
        Set<String> threads = ConcurrentHashMap.newKeySet();
        try (RFindReader reader = builder(
                        radio(ROOM.toBuilder().knock(0.4, "rx1", KNOCK).build()).build())
                .anchorInterval(Duration.ofMillis(400))
                .build()) {
            reader.addRigListener(heard::add);
            reader.addRigListener(state -> threads.add(Thread.currentThread().getName()));
            Vec3 before = fix(reader).position();
            assertEquals(List.of(), heard);
            List<Fix> fixes = reader.locate(Duration.ofMillis(500));
            assertEquals(2, rounds(reader));
            assertTrue(fixes.stream().anyMatch(fix -> fix.position().distanceTo(before) > 0.015), fixes::toString);
            assertEquals(
                    AntennaCondition.SHIFTED,
                    heard.get(heard.size() - 1).antenna("rx1").condition());
            assertEquals(0, reader.rigState().antenna("rx1").shift().distanceTo(KNOCK), 0.01);
            assertEquals(Set.of("rfind-listener"), threads);

            Fix after = fix(reader);
            assertEquals(Status.OK, after.status());
            assertEquals(0, after.position().distanceTo(before), 0.01);

            reader.setCalibration(CALIBRATION);
            assertEquals(
                    Set.of(AnchorCondition.AWAITED),
                    Set.copyOf(reader.rigState().anchors().values()));
            long rounds = rounds(reader);
            fix(reader);
            assertEquals(rounds + 1, rounds(reader));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"INVENTORY", "SCHEDULED"})
    void aSilentAnchorIsToldCostsNoTimeAndIsRememberedWhenTheEstimatorFails(SensingMode mode) {
        AtomicBoolean fails = new AtomicBoolean();
        Runnable beforeFix = () -> {
            if (fails.getAndSet(false)) {
                throw new ArithmeticException();
            }
        };
        SimulatedRadio radio = radio(ROOM).build();
        try (RFindReader reader = builder(radio)
                .mode(mode)
                .epcs(List.of(TAG))
                .method(new HookedMethod(() -> {}, beforeFix))
                .anchorInterval(Duration.ZERO)
                .build()) {
            reader.addRigListener(heard::add);
            fix(reader);
            double jobS = reader.health().airTimeS();
            assertAllSteady(reader.rigState());
            radio.setTags(ROOM.tags().subList(1, ROOM.tags().size()));
            for (int round = 0; round < 3; round++) {
                assertEquals(Status.OK, fix(reader).status());
            }
            assertEquals(
                    List.of(List.of("anchor 'A000' has fallen silent")),
                    heard.stream().map(RigState::warnings).toList());
            assertTrue(reader.health().airTimeS() < 4.2 * jobS, reader.health()::toString);

            fails.set(true);
            assertThrows(EstimatorException.class, () -> reader.locate(Duration.ZERO));
            fix(reader);
            assertEquals(AnchorCondition.SILENT, reader.rigState().anchors().get("A000"));

            radio.setTags(ROOM.tags());
            fix(reader);
            assertEquals(List.of(), heard.get(1).warnings());
        }
    }

    @Test
    void swappedCablesAreToldAndMakeFixesAmbiguous() {
        try (RFindReader reader = eager(
                radio(ROOM.toBuilder().swapAtRadio(0.25, "rx0", "rx2").build()).build())) {
            assertEquals(Status.OK, fix(reader).status());
            runUntil(reader, 0.25);
            assertNotEquals(Status.OK, fix(reader).status());
            RigState last = heard.get(heard.size() - 1);
            assertTrue(last.isBroken());
            assertEquals(AntennaCondition.SWAPPED, last.antenna("rx0").condition());
            assertEquals(AntennaCondition.SWAPPED, last.antenna("rx2").condition());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"INVENTORY", "SCHEDULED"})
    void anchorsAreSweptUnderAFilterAndInASearchButGivenOutOnlyByName(SensingMode mode) {
        Set<String> told = ConcurrentHashMap.newKeySet();
        try (RFindReader reader = builder(radio(ROOM).build())
                .mode(mode)
                .epcPrefixes(List.of("B"))
                .build()) {
            reader.addListener(fix -> told.add(fix.epc()));
            reader.addReadListener(read -> told.add(read.epc()));
            // It has less time than the round takes.
            assertEquals(
                    Set.of(TAG),
                    reader.find(List.of(TAG), Duration.ofMillis(60))
                            .await()
                            .located()
                            .keySet());
            assertAllSteady(reader.rigState());
            fix(reader);
            assertEquals(1, rounds(reader));
            assertEquals(Set.of(TAG), told);

            assertEquals(
                    Set.of("A003"),
                    reader.find(List.of("a003"), Duration.ofSeconds(1))
                            .await()
                            .located()
                            .keySet());
            assertEquals(Set.of(TAG, "A003"), told);
            assertAllSteady(reader.rigState());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"INVENTORY", "SCHEDULED"})
    void betweenRoundsAnchorsTakeNoAirTimeAndHideNoOtherTag(SensingMode mode) {
        List<Tag> others = List.of(tag(TAG, 0), tag(ANCHORS.get(0) + "0001", 1));
        Scene scene = with(ROOM, others.subList(1, 2));
        try (RFindReader anchored = builder(radio(scene).tonesPerHop(23).build())
                        .mode(mode)
                        .session(Session.S0)
                        .build();
                RFindReader alone = RFindReader.builder(
                                radio(ROOM.withTags(others)).tonesPerHop(23).build(), UNANCHORED)
                        .mode(mode)
                        .build()) {
            List<Sweep> sweeps = anchored.sweep(Duration.ofMillis(300));
            List<Sweep> plain = alone.sweep(Duration.ofMillis(300));
            List<String> epcs = sweeps.stream().map(Sweep::epc).toList();
            assertEquals(Set.copyOf(ANCHORS), Set.copyOf(epcs.subList(0, 6)));
            assertEquals(Set.of(TAG, "A0000001"), Set.copyOf(epcs.subList(6, epcs.size())));
            assertTrue(epcs.size() - 6 > 0.7 * plain.size(), () -> epcs.size() + " against " + plain.size());
            assertTrue(
                    anchored.health().airTimeS() < alone.health().airTimeS() + 0.3,
                    anchored.health() + " against " + alone.health());
            assertEquals(
                    6,
                    anchored.sweep(Duration.ZERO).stream()
                            .filter(sweep -> ANCHORS.contains(sweep.epc()))
                            .count());
        }
    }

    @Test
    void byDefaultRoundsTakeATwentiethOfTheTime() {
        // A slow radio makes a long round out of few replies.
        Site site = ROOM.site().toBuilder().anchors(ANCHORS.subList(0, 1)).build();
        SimulatedRadio radio = SimulatedRadio.builder(ROOM.withTags(ROOM.tags().subList(0, 1)), 250e3)
                .retuneS(0.1)
                .build();
        try (RFindReader reader = RFindReader.builder(radio, site)
                .mode(SensingMode.INVENTORY)
                .hopPlan(HopPlan.even(800e6, 10e6, 6))
                .build()) {
            List<Sweep> sweeps = reader.sweep(Duration.ofSeconds(20));
            double roundS = 7 * 0.1; // The carrier is tuned too.
            assertEquals(2, sweeps.size());
            double passS = 6 * 0.1; // A round that is due waits for the end of a pass.
            assertEquals(
                    20 * roundS + passS, sweeps.get(1).timeS() - sweeps.get(0).timeS(), roundS);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"INVENTORY", "SCHEDULED"})
    void aCrowdDoesNotStarveTheAnchorsAndARecordingOrAFileGivesTheLiveFixes(SensingMode mode, @TempDir Path folder)
            throws IOException {
        List<Tag> crowd = IntStream.range(1, 17)
                .mapToObj(i -> tag("C0%02X".formatted(i), i))
                .toList();
        List<String> wanted = crowd.stream().map(Tag::epc).toList();
        Site site = ROOM.site().toBuilder().anchors(ANCHORS.subList(0, 1)).build();
        Scene scene = with(ROOM.toBuilder().drift(0.02, 600).build(), crowd);
        List<Fix> live;
        long rounds;
        try (RFindReader reader = RFindReader.builder(
                        Recordings.record(radio(scene).startS(100).build(), folder.resolve("run")), site)
                .calibration(CALIBRATION)
                .mode(mode)
                .epcs(wanted)
                .anchorInterval(Duration.ofMillis(20))
                .build()) {
            live = reader.locate(Duration.ZERO);
            rounds = rounds(reader);
        }
        assertEquals(wanted, live.stream().map(Fix::epc).sorted().toList());
        assertTrue(live.stream().allMatch(fix -> fix.sweep().reads().size() > 12 * 4), "each sweep has both hops");
        assertTrue(rounds > 1, "a round came within the one pass");

        try (RFindReader replay = replay(folder, site)) {
            assertEquals(exactly(live), exactly(replay.locate(Duration.ZERO)));
            assertEquals(rounds, rounds(replay));
        }
        try (RFindReader replay = replay(folder, site)) {
            SweepWriter.write(folder.resolve("sweeps.csv"), replay.sweep(Duration.ZERO));
        }
        Locator locator = Locator.builder(site).calibration(CALIBRATION).build();
        assertEquals(
                exactly(live),
                exactly(new SweepReader()
                        .readAll(folder.resolve("sweeps.csv")).stream()
                                .map(locator::locate)
                                .filter(fix -> !site.isAnchor(fix.epc()))
                                .toList()));
    }

    private static RFindReader replay(Path folder, Site site) throws IOException {
        return RFindReader.builder(Recordings.replay(folder.resolve("run")), site)
                .calibration(CALIBRATION)
                .build();
    }

    @Test
    void aReplayCountsItsTimeAsTheLiveJobDidAndHearsOfTheSameSilence(@TempDir Path folder) throws IOException {
        Scene scene = ROOM.withTags(ROOM.tags().subList(1, ROOM.tags().size()));
        Duration airTime = Duration.ofMillis(350);
        List<Fix> live;
        try (RFindReader reader = eager(Recordings.record(radio(scene).build(), folder.resolve("run")))) {
            live = reader.locate(airTime);
        }
        try (RFindReader replay = replay(folder, ROOM.site())) {
            assertEquals(exactly(live), exactly(replay.locate(airTime)));
            assertEquals(AnchorCondition.SILENT, replay.rigState().anchors().get("A000"));
        }
    }

    @Test
    void theReadersOwnCalibrationServesTheAnchorsEvenWhereTagsAreNamedByTid() {
        Scene references = Scenes.references(ROOM);
        references = references.withTags(references.tags().subList(0, 9));
        SimulatedRadio radio = radio(references).tonesPerHop(23).build();
        try (RFindReader reader =
                RFindReader.builder(radio, ROOM.site()).identifyByTid(true).build()) {
            reader.addRigListener(heard::add);
            assertFalse(reader.rigState().warnings().isEmpty());
            Map<String, Vec3> lacking = new HashMap<>(references.places());
            lacking.remove("A002");
            assertTrue(assertThrows(BadInputException.class, () -> reader.calibrate(lacking))
                    .getMessage()
                    .startsWith("the site's anchor A002 has no place"));

            reader.calibrate(references.places());
            radio.setTags(ROOM.tags());
            assertEquals(
                    Collections.singletonList(Status.OK),
                    reader.locate(Duration.ZERO).stream().map(Fix::status).toList());
            assertAllSteady(reader.rigState());
            assertEquals(
                    List.of(List.of()), heard.stream().map(RigState::warnings).toList());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"INVENTORY", "SCHEDULED"})
    void anchorsOfAnyLengthAreSweptInRoundsOnly(SensingMode mode) {
        List<String> anchors = List.of("F00D".repeat(16), "A000");
        Scene scene = ROOM.withTags(List.of(tag(anchors.get(0), 1), tag(anchors.get(1), 2), tag(TAG, 0)));
        try (RFindReader reader = RFindReader.builder(
                        radio(scene).build(),
                        ROOM.site().toBuilder().anchors(anchors).build())
                .mode(mode)
                .epcPrefixes(List.of("A", "B"))
                .build()) {
            List<String> epcs =
                    reader.sweep(Duration.ZERO).stream().map(Sweep::epc).toList();
            assertEquals(Set.copyOf(anchors), Set.copyOf(epcs.subList(0, 2)));
            assertEquals(List.of(TAG), epcs.subList(2, epcs.size()));
        }
    }

    @Test
    void anAnchorThatARadioCannotAskForIsRefused() {
        Site site = ROOM.site().toBuilder().anchors(List.of("door")).build();
        try (SimulatedRadio radio = radio(ROOM).build()) {
            String message = assertThrows(BadInputException.class, RFindReader.builder(radio, site)::build)
                    .getMessage();
            assertTrue(message.contains("anchors") && message.contains("'DOOR'"), message);
            assertThrows(BadInputException.class, () -> builder(radio).anchorInterval(Duration.ofSeconds(-1)));
        }
    }
}
