package org.rfind.llrp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.Fix;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.llrp.fake.FakeReader;
import org.rfind.llrp.fake.Personality;
import org.rfind.llrp.fake.Room;
import org.rfind.llrp.fake.Setup;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Region;
import org.rfind.sim.Scene;
import org.rfind.sim.SweepSimulator;
import org.rfind.source.TagReader;

/** What a healthy reader gives. */
@Timeout(60)
class ReadsTest {
    private final Scene scene = Rigs.scene();
    private final Site site = scene.site();
    private final List<String> warnings = new CopyOnWriteArrayList<>();

    @ParameterizedTest
    @CsvSource({"IMPINJ, -1, 0.1, 2", "ZEBRA, 1, 0.6, 1"})
    void readsCarryTheRoomsChannelAsTheVendorReportsIt(Personality vendor, int sign, double rssiStepDb, int mode)
            throws IOException {
        try (FakeReader fake = Rigs.fake(vendor, Room.of(scene, 1, 1000));
                TagReader reader = Rigs.reader(
                        Rigs.patient(fake).window(Duration.ofSeconds(10)).warnings(warnings::add), site)) {
            List<Sweep> sweeps = reader.sweep(Duration.ZERO);

            assertEquals(
                    List.of(Rigs.LONG_EPC, Rigs.SHORT_EPC),
                    sweeps.stream().map(Sweep::epc).toList());
            SweepSimulator truth = new SweepSimulator(scene).rules(RadioRules.inBand(Region.US));
            for (Sweep sweep : sweeps) {
                assertEquals(Set.copyOf(Rigs.TABLE_HZ), frequenciesHz(sweep));
                for (TagRead read : sweep.reads()) {
                    TagRead expected = truth.hopPlan(HopPlan.of(read.frequencyHz()))
                            .sweep(scene.tag(sweep.epc()))
                            .orElseThrow()
                            .reads()
                            .get(site.indexOf(read.antenna()));
                    assertEquals(0, Math.IEEEremainder(read.phaseRad() - sign * expected.phaseRad(), Math.PI), 0.03);
                    assertEquals(expected.powerDb() - 4, read.powerDb(), rssiStepDb + 0.2);
                }
            }
            assertEquals(fake.unixTimeS(0.1), sweeps.get(0).reads().get(0).timeS(), 5);
            assertEquals(List.of(1, 3), fake.setup().ports());
            assertEquals(mode, fake.setup().mode().id());
            assertEquals(29.5, fake.setup().powerDbm());
            assertEquals(List.of(), warnings);
        }
    }

    @Test
    void aJobSetsTheReaderUpAndLeavesItStopped() throws IOException {
        try (FakeReader fake = Rigs.fake(Personality.IMPINJ, Room.of(scene));
                TagReader reader =
                        Rigs.reader(Rigs.patient(fake).mode(3).powerDbm(20).ports(List.of(3)), site)) {
            reader.sweep(Duration.ZERO);
            Rigs.await(() -> !fake.hasClient());

            assertEquals(
                    "GET_READER_CAPABILITIES CUSTOM_MESSAGE DELETE_ROSPEC SET_READER_CONFIG GET_READER_CONFIG ADD_ROSPEC"
                            + " ENABLE_ROSPEC ENABLE_EVENTS_AND_REPORTS START_ROSPEC STOP_ROSPEC DELETE_ROSPEC",
                    String.join(" ", fake.requests().subList(0, 11)));
            assertFalse(fake.isTransmitting() || fake.hasRoSpec());
            assertEquals(
                    new Setup(
                            fake.setup().roSpecId(),
                            List.of(3),
                            Rigs.TABLE_HZ,
                            new Personality.Mode(3, 8, 170.6e3),
                            19.5,
                            0,
                            true,
                            true),
                    fake.setup());
        }
    }

    @Test
    void aWindowIsOnePassOverTheTableAndFastStampsEndAJobSooner() throws IOException {
        try (FakeReader fake = FakeReader.start(Personality.ZEBRA, Room.of(scene, 1, 1000));
                TagReader reader = Rigs.reader(Rigs.patient(fake).ports(List.of(1)), site)) {
            // More air time than this test is given.
            List<Sweep> sweeps = reader.sweep(Duration.ofSeconds(70));

            assertEquals(2 * 7, sweeps.size());
            assertEquals(50, frequenciesHz(sweeps.get(8)).size(), 15);
            assertEquals(10, sweeps.get(10).timeS() - sweeps.get(8).timeS(), 3);
            assertEquals(70, reader.health().airTimeS(), 5);
            Rigs.await(() -> !fake.hasClient());
            assertTrue(
                    reader.sweep(Duration.ZERO).get(0).timeS() > sweeps.get(13).timeS());
        }
    }

    @Test
    void airTimePassesInAnEmptyRoom() throws IOException {
        try (FakeReader fake = Rigs.fake(Personality.IMPINJ, Room.of(scene.withTags(List.of())));
                TagReader reader = Rigs.reader(Rigs.patient(fake).window(Duration.ofMillis(50)), site)) {
            assertEquals(List.of(), reader.sweep(Duration.ofMillis(100)));
            assertTrue(reader.health().airTimeS() >= 0.1);
        }
    }

    @Test
    void aReaderThatDoesNotHopStaysOnTheChosenChannel() throws IOException {
        try (FakeReader fake = FakeReader.start(Personality.IMPINJ, Room.of(scene, 1, 1000));
                TagReader reader = Rigs.reader(Rigs.patient(fake).channel(2).window(Duration.ofSeconds(10)), site)) {
            fake.setChannels(List.of(865.7e6, 866.3e6, 866.9e6), false);
            assertEquals(
                    Set.of(866.3e6), frequenciesHz(reader.sweep(Duration.ZERO).get(0)));
        }
    }

    @Test
    void itCalibratesAndLocatesThroughThePipeline() throws IOException {
        try (FakeReader fake = FakeReader.start(Personality.IMPINJ, Room.of(scene, 1, 1000));
                TagReader reader = Rigs.reader(Rigs.patient(fake), site)) {
            reader.calibrate(Map.of(Rigs.LONG_EPC, scene.places().get(Rigs.LONG_EPC)));
            Fix fix = reader.locate(Duration.ZERO).get(1);

            assertEquals(Rigs.SHORT_EPC, fix.epc());
            assertEquals(0, fix.position().distanceTo(scene.places().get(Rigs.SHORT_EPC)), 0.5);
        }
    }

    @ParameterizedTest
    @CsvSource({"IMPINJ, ABSOLUTE, 1, modulo_pi", "IMPINJ, MODULO_PI, -1, phase_sign", "ZEBRA, ABSOLUTE, -1, modulo_pi"
    })
    void aSiteThatGoesAgainstTheVendorsHabitIsWarnedOfOnce(Personality vendor, PhaseMode mode, int sign, String key)
            throws IOException {
        Site odd = site.toBuilder().phaseMode(mode).phaseSign(sign).build();
        try (FakeReader fake = Rigs.fake(vendor, Room.of(scene));
                TagReader reader = Rigs.reader(
                        Rigs.patient(fake).window(Duration.ofMillis(10)).warnings(warnings::add), odd)) {
            reader.sweep(Duration.ZERO);
            Rigs.await(() -> !fake.hasClient());
            reader.sweep(Duration.ZERO);

            assertEquals(1, warnings.size(), warnings::toString);
            Rigs.assertSays(warnings.get(0), fake.address(), key);
        }
    }

    private static Set<Double> frequenciesHz(Sweep sweep) {
        return sweep.reads().stream().map(TagRead::frequencyHz).collect(Collectors.toSet());
    }
}
