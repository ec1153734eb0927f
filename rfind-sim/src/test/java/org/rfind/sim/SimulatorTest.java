package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rfind.BadInputException;
import org.rfind.Bounds;
import org.rfind.Polarization;
import org.rfind.Site;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.gen2.RFindReader;
import org.rfind.internal.math.Physics;
import org.rfind.radio.Capabilities;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioFrontend;
import org.rfind.sim.internal.ForwardingFrontend;
import org.rfind.sim.internal.propagation.Complex;

class SimulatorTest {
    private static final Site SITE = Scenes.officeSite();

    private static Scene free(Vec3 place) {
        return Scene.builder(SITE).tag(Tag.builder("0001", place).build()).build();
    }

    private static List<TagRead> sampled(Scene scene, double seconds, UnaryOperator<RFindReader.Builder> settings) {
        try (RFindReader reader = settings.apply(RFindReader.builder(SimulatedRadio.of(scene), SITE))
                .build()) {
            return reader.sweep(Duration.ofMillis((long) (1000 * seconds))).stream()
                    .flatMap(sweep -> sweep.reads().stream())
                    .toList();
        }
    }

    private static Complex channel(TagRead read) {
        return new Complex(read.real(), read.imag());
    }

    private static Complex exact(Scene scene, double hertz) {
        return channel(new SweepSimulator(scene)
                .hopPlan(HopPlan.of(hertz))
                .replyS(1e9)
                .sweepAll()
                .get(0)
                .reads()
                .get(0));
    }

    @Test
    void oneRn16FromThreeMetresGivesAbout30Db() {
        List<TagRead> reads = sampled(free(new Vec3(4.5, 5, 1.2)), 1.5, b -> b.hopPlan(HopPlan.of(900e6))).stream()
                .filter(read -> read.antenna().equals("rx0"))
                .toList();
        Complex mean = reads.stream()
                .map(SimulatorTest::channel)
                .reduce(Complex.ZERO, Complex::plus)
                .times(1.0 / reads.size());
        double variance = reads.stream()
                .mapToDouble(read -> channel(read).plus(mean.times(-1)).power())
                .average()
                .orElseThrow();
        assertEquals(30, Physics.decibels(mean.power() / variance), 1);
        assertEquals(
                1, reads.stream().mapToDouble(TagRead::noiseVariance).average().orElseThrow() / variance, 0.25);
    }

    @Test
    void theFastModeHasTheSameChannelAndNoise() {
        Scene scene = Scenes.office(2, 1);
        List<TagRead> slow = sampled(scene, 0.5, b -> b);
        List<TagRead> fast = new SweepSimulator(scene).sweepAll().get(0).reads();
        double misfit = 0;
        double noiseRatio = 0;
        for (TagRead read : slow) {
            TagRead twin = fast.stream()
                    .filter(r -> r.antenna().equals(read.antenna()) && r.frequencyHz() == read.frequencyHz())
                    .findFirst()
                    .orElseThrow();
            // Sampling rounds the chips' edges, which costs 4 % of the amplitude.
            misfit += channel(read).plus(channel(twin).times(-0.96)).power() / (2 * twin.noiseVariance()) / slow.size();
            noiseRatio += read.noiseVariance() / twin.noiseVariance() / slow.size();
        }
        assertEquals(1, misfit, 0.35);
        assertEquals(1, noiseRatio, 0.25);
    }

    @Test
    void aSeedRepeatsExactly() {
        assertEquals(sampled(Scenes.office(3, 2), 0, b -> b), sampled(Scenes.office(3, 2), 0, b -> b));
    }

    @Test
    void onlyTheCarrierPowersATag() {
        assertEquals(List.of(), sampled(free(new Vec3(16, 5, 1.2)), 0, b -> b));
        assertEquals(List.of(), sampled(free(new Vec3(2.2, 5, 1.2)), 0, b -> b.carrierEirpDbm(0)));
        assertEquals(69, sampled(free(new Vec3(7, 5, 1.2)), 0, b -> b).size());
    }

    @Test
    void twoTagsThatAreAlikeCollideButOneListedTwiceDoesNot() {
        Tag tag = Tag.builder("0001", new Vec3(3, 5, 1.2)).build();
        assertEquals(0, collisions(List.of(tag, tag)));
        assertNotEquals(0, collisions(List.of(tag, tag.toBuilder().build())));
    }

    private static long collisions(List<Tag> tags) {
        SimulatedRadio radio = SimulatedRadio.of(Scene.builder(SITE).build().withTags(tags));
        try (RFindReader reader = RFindReader.builder(radio, SITE).build()) {
            reader.sweep(Duration.ZERO);
        }
        return radio.slotsByReplies()[2];
    }

    @Test
    void aTagReflectsAsAppendixAHasIt() {
        Scene scene = free(new Vec3(4.5, 5, 1.2));
        double wavelengthsDb = 40 * Math.log10(900.0 / 750);
        assertEquals(
                18,
                Physics.decibels(exact(scene, 900e6).power()
                                / exact(scene, 750e6).power())
                        + wavelengthsDb,
                1);
    }

    @Test
    void aFloorAddsItsImageOnBothLegs() {
        Vec3 port = new Vec3(0, 0, 1);
        Site site = Site.builder()
                .receive("a", port, port)
                .polarization(Polarization.HORIZONTAL, Polarization.HORIZONTAL)
                .bounds(new Bounds(Vec3.ZERO, new Vec3(9, 0, 0)))
                .build();
        Scene open = Scene.builder(site)
                .antennas(new Vec3(1, 0, 0), 0)
                .axialRatioDb(0, 0)
                .phaseCentreVariationM(0)
                .tag(Tag.builder("0001", new Vec3(1.5, 0, 1))
                        .axis(new Vec3(0, 1, 0))
                        .build())
                .build();
        Scene floored = open.toBuilder()
                .room(new Bounds(new Vec3(-5, -5, 0), new Vec3(5, 5, 3)), 0, 0.5, 0)
                .build();
        // A level field is TE to the floor. A reflection of 0.5 means a permittivity of 9, and the ray's cosine is 0.8.
        double te = (0.8 - Math.sqrt(9 - 0.36)) / (0.8 + Math.sqrt(9 - 0.36));
        Complex leg = Complex.ONE.plus(Complex.polar(te * 1.5 / 2.5, -Physics.radiansPerMetre(900e6) * (2.5 - 1.5)));
        assertEquals(
                0,
                exact(floored, 900e6)
                        .times(exact(open, 900e6).times(leg).times(leg).inverse())
                        .plus(new Complex(-1, 0))
                        .power(),
                1e-6);
    }

    @Test
    void dividersWeakenAndMetalBlocks() {
        Scene scene = free(new Vec3(3, 5, 1.2));
        Bounds wall = new Bounds(new Vec3(2, 0, 0), new Vec3(2.1, 9, 3));
        assertEquals(
                -6,
                Physics.decibels(
                        exact(scene.toBuilder().divider(wall, 3).build(), 900e6).power()
                                / exact(scene, 900e6).power()),
                0.01);
        assertEquals(List.of(), new SweepSimulator(scene.toBuilder().metal(wall).build()).sweepAll());
    }

    @Test
    void aToneInTheGuardBandIsClippedByTheCarrier() {
        RadioFrontend careless = new ForwardingFrontend(SimulatedRadio.of(free(new Vec3(3, 5, 1.2)))) {
            @Override
            public Capabilities capabilities() {
                return super.capabilities().toBuilder()
                        .toneOffsetRangeHz(0, 1e9)
                        .build();
            }
        };
        try (RFindReader reader = RFindReader.builder(careless, SITE)
                .hopPlan(HopPlan.of(900e6, 913.7e6))
                .build()) {
            assertEquals(
                    List.of(900e6),
                    reader.sweep(Duration.ZERO).get(0).reads().stream()
                            .map(TagRead::frequencyHz)
                            .distinct()
                            .toList());
            assertEquals(SITE.antennaIds(), reader.health().clippingAntennas());
        }
    }

    @Test
    void aSceneFileGivesTheSameSweeps(@TempDir Path folder) throws IOException {
        Tag mover = Tag.builder("0002", Vec3.ZERO)
                .trajectory(Trajectory.through(List.of(0.0, 1.0), List.of(new Vec3(3, 5, 1), new Vec3(4, 5, 1))))
                .build();
        Scene scene = Scenes.warehouse(4, 3).toBuilder()
                .metal(new Bounds(new Vec3(6, 4, 0), new Vec3(7, 6, 2)))
                .divider(new Bounds(new Vec3(2, 4, 0), new Vec3(2.1, 6, 2)), 2)
                .tag(mover)
                .build();
        scene.write(folder.resolve("scene.json"));
        Scene read = Scene.read(folder.resolve("scene.json"));
        assertEquals(new SweepSimulator(scene).sweepAll(), new SweepSimulator(read).sweepAll());
        assertEquals(new Vec3(3.5, 5, 1), read.tag("0002").positionAt(0.5));
    }

    @Test
    void aTrajectoryThatIsCodeIsRefusedAndLeavesNoFile(@TempDir Path folder) {
        Scene scene = Scenes.office(1, 3).toBuilder()
                .tag(Tag.builder("0002", Vec3.ZERO)
                        .trajectory(timeS -> new Vec3(3, 5, 1))
                        .build())
                .build();
        BadInputException refusal =
                assertThrows(BadInputException.class, () -> scene.write(folder.resolve("scene.json")));
        assertTrue(refusal.getMessage().contains("tag 0002 follows a trajectory that is code"), refusal::getMessage);
        assertEquals(List.of(), List.of(folder.toFile().list()));
    }
}
