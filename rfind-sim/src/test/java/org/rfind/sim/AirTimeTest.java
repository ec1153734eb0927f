package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Status;
import org.rfind.Sweep;
import org.rfind.TagEvent;
import org.rfind.Vec3;
import org.rfind.gen2.Findings;
import org.rfind.gen2.Health;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.SensingMode;
import org.rfind.gen2.Session;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Recordings;
import org.rfind.sim.internal.ForwardingFrontend;

/** How the reader shares its air time among tags that move, are named, are weak or are missing. */
class AirTimeTest {
    private static final Scene ROOM = Scenes.shelf(1, 10);
    private static final Calibration CALIBRATION = new SweepSimulator(ROOM).calibrate();
    private static final Vec3 AT_2_M = new Vec3(3.5, 5, 1.2);
    private static final String ODD = "ABCD0000000000000000ABCD";

    @TempDir
    Path folder;

    private static SimulatedRadio.Builder radio(Scene scene) {
        return SimulatedRadio.builder(scene, 250e3);
    }

    private static RFindReader.Builder reader(RadioFrontend radio) {
        return RFindReader.builder(radio, ROOM.site()).calibration(CALIBRATION).watchdog(Duration.ofMinutes(1));
    }

    private static Scene with(Tag.Builder tag) {
        return ROOM.toBuilder().tag(tag.build()).build();
    }

    /** At 0.3 m/s, from 1 s on and for 4 s. */
    private static Tag.Builder pickedUp() {
        return Tag.builder(ODD, AT_2_M)
                .trajectory(
                        Trajectory.through(List.of(1.0, 5.0), List.of(AT_2_M, AT_2_M.plus(new Vec3(-0.72, 0.96, 0)))));
    }

    private static List<Fix> of(String epc, List<Fix> fixes, double fromS, double untilS) {
        return fixes.stream()
                .filter(fix -> fix.epc().equals(epc) && fix.timeS() >= fromS && fix.timeS() < untilS)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"AUTO, S2, false", "INVENTORY, S2, false", "INVENTORY, S0, true", "SCHEDULED, S2, true"})
    void aTagThatIsPickedUpIsSweptOftenUntilItRestsAndTheOthersStillAre(
            SensingMode mode, Session session, boolean known) {
        Scene scene = with(pickedUp());
        List<Fix> fixes;
        try (RFindReader reader = reader(radio(scene).build())
                .mode(mode)
                .session(session)
                .epcs(known ? scene.places().keySet() : List.of())
                .build()) {
            fixes = reader.locate(Duration.ofSeconds(10));
            assertEquals(0, reader.health().count(Health.Counter.DOUBTFUL_SWEEPS));
        }
        List<Fix> moving = of(ODD, fixes, 2, 5);
        assertTrue(moving.size() >= 15, moving.size() + " fixes in 3 s");
        for (Fix fix : moving) {
            assertEquals(Status.OK, fix.status());
            assertEquals(0, fix.position().distanceTo(scene.tag(ODD).positionAt(fix.timeS())), 0.06);
        }
        assertTrue(of(ODD, fixes, 8, 10).size() <= 4);
        for (Tag still : ROOM.tags()) {
            List<Fix> own = of(still.epc(), fixes, 0, Double.POSITIVE_INFINITY);
            assertTrue(own.size() >= (mode == SensingMode.INVENTORY ? 3 : 8), own::toString);
            assertTrue(own.stream().allMatch(fix -> fix.sweep().reads().size() >= 3 * 20), own::toString);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aNamedTagGoesFirstAndOftenAndOneThatIsMissingCostsLittle(SensingMode mode) {
        String last = ROOM.tags().get(9).epc();
        List<String> epcs = new ArrayList<>(ROOM.tags().stream().map(Tag::epc).toList());
        epcs.add(ODD);
        try (RFindReader reader =
                reader(radio(ROOM).build()).mode(mode).epcs(epcs).build()) {
            assertThrows(BadInputException.class, () -> reader.follow(List.of("0BAD")));
            reader.follow(List.of(last));
            List<Fix> once = reader.locate(Duration.ZERO);
            assertEquals(List.of(last, 10), List.of(once.get(0).epc(), once.size()));
            assertTrue(of(last, reader.locate(Duration.ofSeconds(2)), 0, 99).size() >= 10);

            reader.follow(List.of(ODD));
            double fromS = reader.health().airTimeS();
            int fixes = reader.locate(Duration.ofSeconds(2)).size();
            assertEquals(
                    reader.passTime(10).orElseThrow().toMillis() / 1e3,
                    10 * (reader.health().airTimeS() - fromS) / fixes,
                    mode == SensingMode.INVENTORY ? 0.3 : 0.06);
        }
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it runs each mode many times")
    @CsvSource({
        "1, 1, 6, 0, true",
        "1, 1, 2, 0, false",
        "1, 10, 2, 0, true",
        "1, 10, 6, 0, true",
        "8, 1, 10, 0, true",
        "12, 1, 10, 0, true",
        "23, 1, 10, 0, true",
        "23, 1, 10, 0, false",
        "1, 1, 2, 100, true"
    })
    void autoIsAsQuickAsTheBetterModeAndEachSaysHowLongItTakes(
            int tonesPerHop, double retuneMs, int tags, int missing, boolean known) {
        Scene scene = Scenes.shelf(2, tags);
        List<String> epcs = new ArrayList<>(scene.places().keySet());
        IntStream.range(0, missing).forEach(i -> epcs.add("F".repeat(20) + (1000 + i)));
        Map<SensingMode, Double> passS = new EnumMap<>(SensingMode.class);
        for (SensingMode mode : SensingMode.values()) {
            try (RFindReader reader = reader(radio(scene)
                            .tonesPerHop(tonesPerHop)
                            .retuneS(retuneMs / 1e3)
                            .build())
                    .mode(mode)
                    .epcs(known ? epcs : List.of())
                    .longestSum(Duration.ZERO)
                    .build()) {
                // A walk for EPCs pays off only in a long run.
                int sweeps = reader.sweep(Duration.ofMillis(known || tonesPerHop > 1 ? 700 : 9000))
                        .size();
                passS.put(mode, tags * reader.health().airTimeS() / sweeps);
                if (missing == 0 && (known || mode != SensingMode.SCHEDULED)) {
                    assertEquals(1, reader.passTime(tags).orElseThrow().toNanos() / 1e9 / passS.get(mode), 0.15);
                }
            }
        }
        assertTrue(
                passS.get(SensingMode.AUTO)
                        <= 1.1 * Math.min(passS.get(SensingMode.INVENTORY), passS.get(SensingMode.SCHEDULED)),
                passS::toString);
    }

    @ParameterizedTest
    @CsvSource({"AUTO, true", "AUTO, false", "INVENTORY, false"})
    void tagsThatShareAnEpcAreStillReportedWithAllTheirReads(SensingMode mode, boolean known) {
        Scene scene = Scenes.shelf(1, 4).toBuilder()
                .tag(Tag.builder(ODD, AT_2_M).build())
                .tag(Tag.builder(ODD, new Vec3(3.5, 5.3, 1.2)).build())
                .build();
        try (RFindReader reader = reader(radio(scene).build())
                .mode(mode)
                .epcs(known ? scene.tags().stream().map(Tag::epc).toList() : List.of())
                .build()) {
            List<Sweep> sweeps = reader.sweep(Duration.ofSeconds(2));
            List<Sweep> twins =
                    sweeps.stream().filter(sweep -> sweep.epc().equals(ODD)).toList();
            assertEquals(sweeps.size(), 5 * twins.size());
            twins.forEach(sweep -> assertEquals(2 * 3 * 23, sweep.reads().size(), 12));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aWeakTagKeepsNoStrongOneFromASearchAndHoldsBackNoFinishedFix(SensingMode mode) {
        Scene scene = ROOM.withTags(List.of(
                Tag.builder("0001", new Vec3(5.5, 5, 1.2)).build(),
                Tag.builder("0002", new Vec3(2.5, 5, 1.2)).build()));
        try (RFindReader reader = reader(radio(scene).build())
                .mode(mode)
                .epcs(List.of("0001", "0002"))
                .sensingEirpDbm(-27)
                .calibration(
                        new SweepSimulator(ROOM).sensingEirpDbm(-27).replyS(1).calibrate())
                .build()) {
            List<String> both = List.of("0001", "0002");
            Findings soon = reader.find(both, Duration.ofMillis(600)).await();
            assertTrue(soon.located().containsKey("0002") && soon.absent().isEmpty(), soon::toString);
            List<Double> timesS =
                    reader.locate(Duration.ZERO).stream().map(Fix::timeS).toList();
            assertEquals(timesS.stream().sorted().toList(), timesS);
            assertEquals(2, timesS.size());
            assertEquals(
                    2,
                    reader.find(both, Duration.ofSeconds(5)).await().located().size());
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void aTagThatIsHiddenJustWhileAWalkLooksForItIsNotGone() {
        Scene scene = ROOM.withTags(List.of(
                Tag.builder("0001", AT_2_M).present(0, 10.2).present(11.2, 99).build(),
                Tag.builder("0002", new Vec3(3, 5.3, 1.2)).build()));
        try (RFindReader reader =
                reader(radio(scene).build()).mode(SensingMode.SCHEDULED).build()) {
            assertFalse(
                    of("0001", reader.locate(Duration.ofSeconds(12)), 11.2, 12).isEmpty());
        }
    }

    @ParameterizedTest
    @EnumSource
    void aWeakTagsRepliesAreAddedUpUntilItsFixIsSure(SensingMode mode) {
        Scene scene = ROOM.withTags(List.of(Tag.builder(ODD, AT_2_M).build()));
        Calibration calibration =
                new SweepSimulator(ROOM).sensingEirpDbm(-38).replyS(10).calibrate();
        for (boolean sums : List.of(false, true)) {
            try (RFindReader reader = reader(radio(scene).build())
                    .mode(mode)
                    .epcs(List.of(ODD))
                    .sensingEirpDbm(-38)
                    .calibration(calibration)
                    .longestSum(Duration.ofSeconds(sums ? 10 : 0))
                    .build()) {
                List<Fix> fixes = reader.locate(Duration.ZERO);
                assertEquals(1, fixes.size());
                assertEquals(sums, fixes.get(0).status() == Status.OK);
                assertEquals(sums ? 1 : 0, reader.health().count(Health.Counter.SUMMED_SWEEPS));
                assertTrue(!sums || fixes.get(0).position().distanceTo(AT_2_M) < 0.05);
                assertTrue(reader.health().airTimeS() < 4);
                assertEquals(List.of(), reader.health().silentAntennas());
            }
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void aSumsVarianceIsThatOfItsNoise() {
        Scene scene = ROOM.withTags(List.of(Tag.builder(ODD, AT_2_M).build()));
        List<Sweep> sums;
        try (RFindReader reader = reader(radio(scene).build())
                .epcs(List.of(ODD))
                .sensingEirpDbm(-34)
                .build()) {
            sums = reader.sweep(Duration.ofSeconds(4));
        }
        double ratio = IntStream.range(1, sums.size())
                .boxed()
                .flatMapToDouble(s -> IntStream.range(0, 3 * 23).mapToDouble(k -> {
                    var a = sums.get(s - 1).reads().get(k);
                    var b = sums.get(s).reads().get(k);
                    return (Math.pow(a.real() - b.real(), 2) + Math.pow(a.imag() - b.imag(), 2))
                            / (a.noiseVariance() + b.noiseVariance());
                }))
                .average()
                .orElseThrow();
        assertEquals(1, ratio, 0.2);
    }

    @Test
    void aSumEndsWhenItsTagMovesAndIsGivenUpWhereItIsHopeless() {
        try (RFindReader reader = reader(
                        radio(ROOM.withTags(List.of(pickedUp().build()))).build())
                .sensingEirpDbm(-44)
                .build()) {
            Fix fix = reader.locate(Duration.ZERO).get(0);
            assertEquals(1.05, reader.health().airTimeS(), 0.1);
            assertEquals(0.5, fix.timeS(), 0.1);
        }
        Scene far =
                ROOM.withTags(List.of(Tag.builder(ODD, new Vec3(5.5, 5, 1.2)).build()));
        try (RFindReader reader = reader(radio(far).build()).sensingEirpDbm(-60).build()) {
            assertTrue(reader.sweep(Duration.ofSeconds(3)).size() > 10);
            assertEquals(1, reader.health().count(Health.Counter.SUMMED_SWEEPS));
        }
    }

    @Test
    void underThePerToneReadingNoToneIsEverOverTheLimitAndACombGivesAFix() {
        Vec3 near = new Vec3(2.8, 5, 1.2);
        Scene scene = ROOM.withTags(List.of(Tag.builder(ODD, near).build()));
        List<Double> toneDbm = new CopyOnWriteArrayList<>();
        List<Integer> combs = new CopyOnWriteArrayList<>();
        RadioFrontend radio =
                new ForwardingFrontend(radio(scene).tonesPerHop(16).build()) {
                    @Override
                    public RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
                        toneDbm.add(eirpDbm - 10 * Math.log10(frequenciesHz.length));
                        combs.add(frequenciesHz.length);
                        return super.tuneSensing(atSample, frequenciesHz, eirpDbm);
                    }
                };
        RadioRules rules = RadioRules.us15209PerTone();
        assertThrows(
                BadInputException.class,
                () -> reader(radio).rules(rules).sensingEirpDbm(-37).build());
        assertThrows(
                BadInputException.class,
                () -> reader(radio)
                        .rules(rules)
                        .hopPlan(HopPlan.even(850e6, 0.5e6, 16))
                        .build());
        try (RFindReader reader = reader(radio).rules(rules).build()) {
            List<Fix> fixes = reader.locate(Duration.ofSeconds(2));
            assertFalse(fixes.isEmpty());
            fixes.forEach(fix -> assertEquals(0, fix.position().distanceTo(near), 0.05));
        }
        assertTrue(combs.contains(16) && combs.contains(15), combs::toString);
        toneDbm.forEach(dbm -> assertEquals(-49.3, dbm, 1e-9));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "INVENTORY"})
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void aRecordingGivesTheSameSumsAndSweepsOutOfTurn(SensingMode mode) throws IOException {
        Scene scene = ROOM.withTags(List.of(
                pickedUp().build(),
                Tag.builder("0001", new Vec3(2.5, 5, 1.2)).build(),
                Tag.builder("0002", new Vec3(5.5, 5, 1.2)).build()));
        List<Sweep> live;
        try (RFindReader reader = reader(Recordings.record(radio(scene).build(), folder.resolve("run")))
                .mode(mode)
                .sensingEirpDbm(mode == SensingMode.AUTO ? -23 : -25)
                .build()) {
            live = reader.sweep(Duration.ofSeconds(3));
            assertTrue(reader.health().count(Health.Counter.SUMMED_SWEEPS) > 0);
        }
        assertTrue(live.stream().filter(sweep -> sweep.epc().equals(ODD)).count() > live.size() / 3 + 1);
        try (RFindReader reader =
                reader(Recordings.replay(folder.resolve("run"))).build()) {
            assertEquals(live, reader.sweep(Duration.ofSeconds(3)));
        }
    }

    @Test
    void timePassesInAnEmptyRoomButASilenceThatTheRulesAskForMakesNoTagGo() throws IOException {
        Scene scene = ROOM.withTags(
                List.of(Tag.builder(ODD, AT_2_M).present(0.5, 1).present(8, 99).build()));
        scene.write(folder.resolve("scene.json"));
        List<TagEvent> events = new CopyOnWriteArrayList<>();
        try (RFindReader reader =
                reader(radio(Scene.read(folder.resolve("scene.json"))).build()).build()) {
            reader.addEventListener(events::add);
            reader.locate(Duration.ofSeconds(9));
        }
        assertEquals(
                "[ARRIVED, GONE, ARRIVED]",
                events.stream().map(TagEvent::kind).toList().toString());
        assertEquals(6, events.get(1).timeS(), 0.2);

        events.clear();
        try (RFindReader reader = reader(radio(ROOM).build())
                .rules(RadioRules.us15231e())
                .hopPlan(HopPlan.even(795e6, 10e6, 16).shuffled(1))
                .build()) {
            reader.addEventListener(events::add);
            reader.locate(Duration.ofSeconds(70));
        }
        assertEquals(10, events.size(), events::toString);
    }
}
