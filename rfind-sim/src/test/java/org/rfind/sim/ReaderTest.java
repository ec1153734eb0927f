package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Status;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.Findings;
import org.rfind.gen2.Health.Counter;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.Search;
import org.rfind.gen2.SensingMode;
import org.rfind.gen2.Session;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.io.ErrorSummary;
import org.rfind.radio.HopPlan;
import org.rfind.radio.PhaseReference;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.RadioRules;
import org.rfind.radio.SampleBuffer;
import org.rfind.sim.internal.ForwardingFrontend;

/** The whole reader, from IQ samples to fixes. */
class ReaderTest {
    private static final Scene ROOM = Scenes.office(1, 0);
    private static final Calibration CALIBRATION = new SweepSimulator(ROOM).calibrate();

    /** Tags in a row, 1.5 m from the rig, whose clocks are at the ends of their tolerance. */
    static Scene tags(String... epcs) {
        return ROOM.withTags(IntStream.range(0, epcs.length)
                .mapToObj(i -> Tag.builder(epcs[i], new Vec3(3, 4.5 + 0.25 * i, 1.3))
                        .clock(i % 2 * 2 - 1, i / 2 % 2 * 2 - 1)
                        .build())
                .toList());
    }

    static RFindReader.Builder reader(RadioFrontend radio) {
        return RFindReader.builder(radio, ROOM.site()).calibration(CALIBRATION);
    }

    private static void assertLocates(Scene scene, RFindReader.Builder builder, String... expected) {
        try (RFindReader reader = builder.build()) {
            List<Fix> fixes = reader.locate(Duration.ZERO);
            assertEquals(
                    Stream.of(expected).sorted().toList(),
                    fixes.stream().map(Fix::epc).sorted().toList(),
                    reader.health()::toString);
            for (Fix fix : fixes) {
                assertEquals(Status.OK, fix.status());
                assertEquals(0, fix.position().distanceTo(scene.tag(fix.epc()).positionAt(fix.timeS())), 0.03);
            }
            assertEquals(
                    0,
                    reader.health().count(Counter.LATE_ACKS) + reader.health().count(Counter.DAMAGED_HOPS));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "FM0, 40, false, 0.25",
        "FM0, 160, true, 1",
        "FM0, 640, false, 4",
        "MILLER_2, 400, false, 2.5",
        "MILLER_4, 250, false, 2",
        "MILLER_8, 256, true, 1.6",
        "MILLER_8, 500, false, 3"
    })
    void everyLinkAndEpcLength(Encoding encoding, double kilohertz, boolean longPilot, double megasamples) {
        String[] epcs = {"", "ABCD", "3034" + "12".repeat(10), "F00D".repeat(31)};
        Scene scene = tags(epcs);
        LinkProfile link = LinkProfile.builder(encoding, kilohertz * 1e3)
                .longPilot(longPilot)
                .build();
        assertLocates(
                scene,
                reader(SimulatedRadio.builder(scene, megasamples * 1e6)
                                .turnaroundS(5e-6)
                                .build())
                        .link(link)
                        .mode(SensingMode.INVENTORY)
                        .senseDuringEpc(true),
                epcs);
    }

    @ParameterizedTest
    @EnumSource
    void everySession(Session session) {
        assertLocates(
                tags("0001", "0002"),
                reader(SimulatedRadio.of(tags("0001", "0002"))).session(session),
                "0001",
                "0002");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRadioTooSlowForT2WalksSelectMasks(boolean timed) {
        String[] epcs = {"", "ABCD", "ABCC", "ABCD0000", "1234".repeat(17)};
        Scene scene = tags(epcs);
        assertLocates(
                scene,
                reader(SimulatedRadio.builder(scene, 250e3)
                        .turnaroundS(5e-3)
                        .timedRetune(timed)
                        .build()),
                epcs);
    }

    @ParameterizedTest
    @EnumSource(names = {"INVENTORY", "SCHEDULED"})
    void filters(SensingMode mode) {
        Scene scene = tags("A001", "A0010000", "B001", "C001", "D001");
        assertLocates(scene, reader(SimulatedRadio.of(scene)).mode(mode).epcs(List.of("a001", "EEEE")), "A001");
        assertLocates(
                scene,
                reader(SimulatedRadio.of(scene))
                        .mode(mode)
                        .epcPrefixes(List.of("B", "c0"))
                        .epcs(List.of("A001")),
                "A001",
                "B001",
                "C001");
    }

    @Test
    void aScheduledFixTakesAHundredthOfThePapersTime() {
        Scene scene = tags("3034" + "FF".repeat(10));
        try (RFindReader reader = reader(SimulatedRadio.of(scene))
                .mode(SensingMode.SCHEDULED)
                .epcs(scene.places().keySet())
                .build()) {
            assertEquals(69, reader.locate(Duration.ZERO).get(0).sweep().reads().size());
            assertTrue(reader.health().airTimeS() < 0.064, reader.health()::toString);
        }
    }

    /** Tag 000A is away from just after its own scheduled sweep's last Query until the next tag has been selected. */
    static Scene aTagThatMissesASelect() {
        return ROOM.withTags(List.of(Tag.builder("000A", Vec3.ZERO)
                .trajectory(t -> new Vec3(t > 0.049 && t < 0.062 ? 50 : 3, 5, 1.2))
                .build()));
    }

    @Test
    void aTagThatMissedTheSelectIsNotTakenForTheNextOne() {
        try (RFindReader reader = reader(SimulatedRadio.of(aTagThatMissesASelect()))
                .mode(SensingMode.SCHEDULED)
                .epcs(List.of("000A", "000B"))
                .build()) {
            assertEquals(
                    List.of("000A"),
                    reader.locate(Duration.ZERO).stream().map(Fix::epc).toList());
            assertEquals(1, reader.health().count(Counter.DOUBTFUL_SWEEPS));
        }
    }

    @Timeout(30)
    @ParameterizedTest
    @CsvSource({"0.06, SCHEDULED", "0.13, SCHEDULED", "0.13, INVENTORY", "0.16, INVENTORY"})
    void aSlowRetuneUnderAHoppingCarrierLosesNothing(double retuneS, SensingMode mode) {
        try (RFindReader reader = reader(SimulatedRadio.builder(tags("0001"), 250e3)
                        .retuneS(retuneS)
                        .turnaroundS(mode == SensingMode.SCHEDULED ? 0.01 : 2e-5)
                        .build())
                .rules(RadioRules.us15231e())
                .hopPlan(HopPlan.even(800e6, 10e6, 9))
                .mode(mode)
                .epcs(List.of("0001"))
                .build()) {
            assertTrue(reader.sweep(Duration.ZERO).get(0).reads().stream()
                            .map(TagRead::frequencyHz)
                            .distinct()
                            .count()
                    >= (mode == SensingMode.SCHEDULED ? 9 : 7));
            assertEquals(0, reader.health().count(Counter.DAMAGED_HOPS));
        }
    }

    @Test
    @Timeout(60)
    void aRoundEndsThoughEachSilenceWipesTheFlags() {
        Scene scene = Scenes.office(1, 70);
        try (RFindReader reader = reader(SimulatedRadio.builder(scene, 250e3).build())
                .rules(RadioRules.us15231e())
                .hopPlan(HopPlan.of(850e6))
                .build()) {
            assertTrue(reader.sweep(Duration.ZERO).stream()
                            .map(Sweep::epc)
                            .distinct()
                            .count()
                    > 55);
        }
    }

    @Test
    void tagsThatShareAnEpcAreToldApartByTid() {
        Scene scene = ROOM.withTags(List.of(
                Tag.builder("ABCD", new Vec3(3, 5, 1)).tid("E2".repeat(12)).build(),
                Tag.builder("ABCD", new Vec3(3, 6, 1)).tid("E2001050").build(),
                Tag.builder("ABCD", new Vec3(3, 4, 1)).tid("E200600300000001").build(),
                Tag.builder("ABCD", new Vec3(3, 7, 1)).tid("E200600300000002").build(),
                Tag.builder("ABCD", new Vec3(3, 8, 1)).tid("E20060030003").build()));
        try (RFindReader reader =
                reader(SimulatedRadio.of(scene)).identifyByTid(true).build()) {
            assertEquals(
                    Map.of(
                            "ABCD/" + "E2".repeat(12),
                            5L,
                            "ABCD",
                            6L,
                            "ABCD/E200600300000001",
                            4L,
                            "ABCD/E200600300000002",
                            7L,
                            "ABCD/E20060030003",
                            8L),
                    reader.locate(Duration.ZERO).stream()
                            .collect(Collectors.toMap(
                                    Fix::epc, fix -> Math.round(fix.position().y()))));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aNewPhaseAtEachRetuneNeedsAReference(PhaseReference reference) {
        Scene references = Scenes.references(ROOM);
        Function<Scene, RFindReader> open = scene -> RFindReader.builder(
                        SimulatedRadio.builder(scene, 250e3)
                                .newPhaseAtRetune(reference)
                                .build(),
                        ROOM.site())
                .build();
        try (RFindReader first = open.apply(references);
                RFindReader second = open.apply(tags("0001"))) {
            if (reference == PhaseReference.SHARED_OSCILLATOR) {
                assertTrue(
                        first.calibrate(references.places()).warnings().get(0).contains("jumps from tone to tone"));
                second.setCalibration(CALIBRATION);
                assertNotEquals(Status.OK, second.locate(Duration.ZERO).get(0).status());
            } else {
                second.setCalibration(first.calibrate(references.places()));
                assertEquals(
                        0,
                        second.locate(Duration.ZERO)
                                .get(0)
                                .position()
                                .distanceTo(tags("0001").tag("0001").positionAt(0)),
                        0.02);
            }
        }
    }

    @Test
    void aMovingTagIsPlacedAtTheMeanTimeOfItsTones() {
        Scene scene = ROOM.withTags(List.of(Tag.builder("0001", Vec3.ZERO)
                .trajectory(t -> new Vec3(2.8 + t, 5 + 0.3 * t, 1.2))
                .build()));
        assertLocates(
                scene,
                reader(SimulatedRadio.of(scene))
                        .mode(SensingMode.SCHEDULED)
                        .epcs(List.of("0001"))
                        .hopPlan(HopPlan.paper()),
                "0001");
    }

    @Test
    void twoHundredTagsOfUnequalStrength() {
        Scene scene = Scenes.office(2, 200);
        Set<String> powered =
                new SweepSimulator(scene).sweepAll().stream().map(Sweep::epc).collect(Collectors.toSet());
        ErrorSummary errors = new ErrorSummary();
        try (RFindReader reader = RFindReader.builder(
                        SimulatedRadio.builder(scene, 250e3).build(), scene.site())
                .calibration(new SweepSimulator(scene).calibrate())
                .build()) {
            List<Fix> fixes = reader.locate(Duration.ZERO);
            assertTrue(powered.size() >= 199, "all have power but one, which lies in a fade");
            assertEquals(powered, fixes.stream().map(Fix::epc).collect(Collectors.toSet()));
            fixes.forEach(fix -> errors.add(fix, scene.tag(fix.epc()).positionAt(0)));
        }
        System.out.println(errors);
        // A tag that leans by 11° towards the rig seems to be 1 cm to one side, whatever the hands.
        assertTrue(
                errors.okButGrossShare() <= 0.007 && errors.okShare() > 0.93 && errors.percentileM(0.5) < 0.015,
                errors::toString);
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void aThirdOfTheSlotsHoldOneReply() {
        double share = IntStream.rangeClosed(1, 20)
                .mapToDouble(seed -> {
                    Scene scene = Scenes.office(seed, 200);
                    SimulatedRadio radio = SimulatedRadio.builder(scene, 250e3).build();
                    // One round from cold, with the number of tags unknown, and no slot for a selected tag.
                    try (RFindReader reader = RFindReader.builder(radio, scene.site())
                            .mode(SensingMode.INVENTORY)
                            .longestSum(Duration.ZERO)
                            .hopPlan(HopPlan.of(900e6))
                            .build()) {
                        assertEquals(
                                new SweepSimulator(scene).sweepAll().size(),
                                reader.sweep(Duration.ZERO).size());
                    }
                    return radio.slotsByReplies()[1]
                            / (double) Arrays.stream(radio.slotsByReplies()).sum();
                })
                .average()
                .orElseThrow();
        System.out.println("single-reply slots: " + share);
        assertTrue(share >= 0.32 && share < 1 / Math.E, "slots chosen at random give 1/e at best, not " + share);
    }

    @Test
    void findTellsLocatedFromUnsureFromAbsent() {
        Scene scene = tags("0001", "0002");
        try (RFindReader reader = reader(SimulatedRadio.of(scene)).build()) {
            // Timed first: a search that ends early leaves the clock wherever the other thread stopped it.
            Findings found =
                    reader.find(List.of("0002", "0003"), Duration.ofMillis(20)).await();
            assertEquals(
                    List.of(Set.of(), Set.of("0002", "0003"), Set.of()),
                    List.of(found.located().keySet(), found.unsure(), found.absent()));
            assertEquals(Optional.empty(), found.bestFix("0003"));
            assertEquals(0.02, reader.health().airTimeS(), 0.005);
            assertEquals(
                    Set.of("0001"),
                    reader.find(List.of("0001"), Duration.ofDays(1))
                            .await()
                            .located()
                            .keySet());
            assertEquals(
                    Set.of("0003"),
                    reader.find(List.of("0002", "0003"), Duration.ofMillis(200))
                            .await()
                            .absent());
            Search endless = reader.find(List.of("0003"), Duration.ofDays(1));
            assertFalse(endless.isDone());
            endless.cancel();
            Findings again = reader.find(List.of("0002"), Duration.ofDays(1)).await();
            assertEquals(Set.of("0002"), again.located().keySet());
            assertEquals(Set.of(), endless.await().located().keySet());
            assertTrue(endless.isDone());
        }
    }

    @Test
    void aSearchThatFallsInASilenceCallsNoTagAbsent() {
        try (RFindReader reader = RFindReader.builder(
                        SimulatedRadio.builder(tags("0001"), 250e3).build(), ROOM.site())
                .rules(RadioRules.us15231e())
                .hopPlan(HopPlan.of(800e6, 850e6))
                .calibration(new SweepSimulator(ROOM).calibrate())
                .build()) {
            reader.find(List.of("0001"), Duration.ofMillis(1200)).await();
            Findings found =
                    reader.find(List.of("0001"), Duration.ofMillis(200)).await();
            assertEquals(Optional.empty(), found.bestFix("0001"));
            assertEquals(Set.of("0001"), found.unsure());
        }
    }

    @Test
    void aToneThatTheCarrierIsTooNearWaitsForAnotherChannel() {
        RadioRules rules = RadioRules.builder("two channels", List.of(860e6, 870e6), 33)
                .sensing(855e6, 875e6, -6)
                .dwellS(0.1)
                .build();
        RFindReader.Builder builder =
                reader(SimulatedRadio.builder(tags("0001"), 250e3).build()).rules(rules);
        try (RFindReader reader = builder.hopPlan(HopPlan.of(861e6)).build()) {
            assertFalse(reader.sweep(Duration.ofMillis(400)).isEmpty());
        }
        RadioRules near = RadioRules.builder("near", List.of(860e6, 862e6), 33)
                .sensing(855e6, 875e6, -6)
                .build();
        assertTrue(assertThrows(BadInputException.class, builder.rules(near)::build)
                .getMessage()
                .startsWith("every tone is within"));
    }

    @Test
    void anUnsureTagStillHasItsBestFix() {
        try (RFindReader reader = reader(SimulatedRadio.of(tags("000A")))
                .hopPlan(HopPlan.of(890e6, 900e6))
                .build()) {
            Findings found = reader.find(List.of("000a"), Duration.ofMillis(50)).await();
            assertEquals(Set.of("000A"), found.unsure());
            assertEquals(Status.AMBIGUOUS, found.bestFix("000a").orElseThrow().status());
        }
    }

    @Test
    void anAckThatTheHostSendsLateIsCountedAsOne() {
        AtomicInteger acks = new AtomicInteger();
        AtomicInteger others = new AtomicInteger();
        RadioFrontend slow =
                new ForwardingFrontend(SimulatedRadio.builder(tags("0001"), 1e6).build()) {
                    private boolean gateWasLate;

                    @Override
                    public RadioResult gateSensing(long fromSample, long untilSample) {
                        // Just after the first ACK that was on time.
                        boolean late = acks.get() == 4 && !gateWasLate;
                        gateWasLate |= late;
                        return late ? RadioResult.LATE : super.gateSensing(fromSample, untilSample);
                    }

                    @Override
                    public RadioResult transmit(long atSample, float[] envelope, int count) {
                        long pulses = IntStream.range(1, count)
                                .filter(n -> envelope[n - 1] >= 0.5 && envelope[n] < 0.5)
                                .count();
                        // The delimiter, a data-0 and RTcal come before the bits.
                        boolean late = pulses == 3 + Command.ACK_BITS
                                ? acks.incrementAndGet() <= 3
                                : pulses > 0 && others.incrementAndGet() == 1;
                        return late ? RadioResult.LATE : super.transmit(atSample, envelope, count);
                    }
                };
        try (RFindReader reader = reader(slow).senseDuringEpc(true).build()) {
            assertEquals(1, reader.locate(Duration.ZERO).size());
            assertEquals(
                    List.of(3L, 5L, 0L),
                    Stream.of(Counter.LATE_ACKS, Counter.LATE_COMMANDS, Counter.BAD_CRCS)
                            .map(reader.health()::count)
                            .toList());
        }
    }

    @Test
    void countersTellABadCrcFromALateAckAndNameASilentAntenna() {
        Scene scene = tags("0001");
        RadioFrontend broken = new ForwardingFrontend(SimulatedRadio.of(scene)) {
            private int epcs;

            @Override
            public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
                RadioResult result = super.receive(fromSample, count, into, offset);
                Random noise = new Random(fromSample);
                for (int n = offset; n < offset + count; n++) {
                    into.i(into.stream(0, 1))[n] = (float) (1e-3 * noise.nextGaussian());
                    into.q(into.stream(0, 1))[n] = (float) (1e-3 * noise.nextGaussian());
                }
                if (offset < 1100 && offset + count > 1200 && epcs++ % 2 == 0) {
                    Arrays.fill(into.i(0), 1100, 1200, into.i(0)[1100]);
                    Arrays.fill(into.q(0), 1100, 1200, into.q(0)[1100]);
                }
                return result;
            }
        };
        try (RFindReader reader = reader(broken).mode(SensingMode.INVENTORY).build()) {
            assertEquals(
                    Status.NO_FIX, reader.locate(Duration.ofSeconds(1)).get(0).status());
            assertEquals(List.of("rx1"), reader.health().silentAntennas());
            assertTrue(
                    reader.health().count(Counter.BAD_CRCS) > 20
                            && reader.health().count(Counter.LATE_ACKS) == 0,
                    reader.health()::toString);
        }
    }
}
