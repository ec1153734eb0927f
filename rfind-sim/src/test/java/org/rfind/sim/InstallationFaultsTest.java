package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rfind.Polarization.LHCP;
import static org.rfind.Polarization.RHCP;
import static org.rfind.sim.Probe.HZ;
import static org.rfind.sim.Probe.UP;
import static org.rfind.sim.Probe.channel;
import static org.rfind.sim.Probe.degrees;
import static org.rfind.sim.Probe.distance;
import static org.rfind.sim.Probe.pair;
import static org.rfind.sim.Probe.ratio;
import static org.rfind.sim.Probe.tag;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.rfind.BadInputException;
import org.rfind.Bounds;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.gen2.RFindReader;
import org.rfind.internal.math.Physics;
import org.rfind.radio.HopPlan;
import org.rfind.sim.internal.propagation.Complex;

class InstallationFaultsTest {
    private static final Site SITE = Scenes.officeSite();
    private static final Site SITE_OF_ONE =
            Site.builder().receive("rx0", UP, UP).bounds(SITE.bounds()).build();
    private static final Tag TAG = tag(new Vec3(4, 5.8, 1.3), UP);
    private static final Tag AHEAD = tag(new Vec3(3, 0, 1), UP);

    private static Scene.Builder free() {
        return Scene.builder(SITE).seed(3);
    }

    /** The path that a change of phase stands for. */
    private static double addedM(Complex after, Complex before) {
        return -Math.toRadians(degrees(ratio(after, before))) / Physics.radiansPerMetre(HZ);
    }

    private static double addedM(Scene scene, int port, double timeS) {
        return addedM(channel(scene, TAG, port, HZ, timeS), channel(scene, TAG, port, HZ, 0));
    }

    @Test
    void theChannelIsOfTheTruePlacesAndTheSurveyOfOthers() {
        Scene exact = Scenes.office(3, 100);
        Scene taped = exact.toBuilder().surveyError(0.01, 0.004, 0).build();
        assertEquals(SITE, taped.site());
        assertEquals(SITE, exact.trueSiteAt(0));
        for (int port = 0; port < 3; port++) {
            assertEquals(
                    channel(exact.withSite(taped.trueSiteAt(0)), TAG, port, HZ, 0), channel(taped, TAG, port, HZ, 0));
        }
        Map<String, Vec3> places = taped.places();
        assertEquals(
                0.004,
                axisRms(taped.tags().stream()
                        .map(tag -> tag.positionAt(0).minus(places.get(tag.epc())))
                        .toList()),
                5e-4);
        assertEquals(
                0.01,
                axisRms(IntStream.range(0, 100)
                        .mapToObj(seed -> taped.toBuilder()
                                .seed(seed)
                                .build()
                                .trueSiteAt(0)
                                .antennas()
                                .get(1))
                        .map(antenna ->
                                antenna.transmit().minus(SITE.antennas().get(1).transmit()))
                        .toList()),
                1e-3);
    }

    private static double axisRms(List<Vec3> errors) {
        return Math.sqrt(errors.stream()
                .mapToDouble(error -> error.dot(error) / 3)
                .average()
                .orElseThrow());
    }

    @Test
    void aKnockMovesOneAntennaFromItsTimeOn() {
        Scene scene = free().knock(10, "rx1", new Vec3(-0.03, 0, 0))
                .knockTransmit(20, "rx0", new Vec3(0, -0.03, 0))
                .build();
        assertEquals(0, addedM(scene, 1, 9.9), 1e-6);
        assertEquals(0, addedM(scene, 0, 10), 1e-6);
        assertEquals(0.03, addedM(scene, 1, 10), 1e-3);
        for (int port = 0; port < 3; port++) {
            Vec3 place = TAG.positionAt(0);
            double trulyM = scene.trueSiteAt(20).antennas().get(port).pathM(place)
                    - SITE.antennas().get(port).pathM(place);
            assertTrue(trulyM > 0.008);
            assertEquals(trulyM, addedM(scene, port, 20), 5e-4);
        }
    }

    @Test
    void cablesDriftSmoothlyFromTimeZeroAndShareTheTransmitCable() {
        assertEquals(
                channel(free().build(), TAG, 0, HZ, 0),
                channel(free().drift(0.01, 100).build(), TAG, 0, HZ, 0));
        double own = 0;
        double shared = 0;
        for (int seed = 0; seed < 1000; seed++) {
            Scene scene = free().seed(seed).drift(0.01, 100).build();
            double firstM = addedM(scene, 0, 500);
            assertEquals(firstM, addedM(scene, 0, 500.1), 1e-3);
            own += firstM * firstM / 1000;
            shared += firstM * addedM(scene, 1, 500) / 1000;
        }
        assertEquals(2e-4, own, 2e-5);
        assertEquals(1e-4, shared, 2e-5);
    }

    @Test
    void swappedCablesGiveAPortAnotherAntenna() {
        Scene atRadio =
                free().swapAtRadio(9, "rx0", "rx2").swapAtRadio(5, "rx0", "rx1").build();
        assertSame(channel(atRadio, TAG, 0, HZ, 0), channel(atRadio, TAG, 0, HZ, 4));
        assertSame(channel(atRadio, TAG, 1, HZ, 0), channel(atRadio, TAG, 0, HZ, 5));
        assertSame(channel(atRadio, TAG, 1, HZ, 0), channel(atRadio, TAG, 2, HZ, 9));

        // The cable stays, and drops out of the ratio between two tags.
        Scene atAntennas = free().swapAtAntennas(5, "rx0", "rx1").build();
        Tag other = tag(new Vec3(3, 4, 1), UP);
        assertSame(
                ratio(channel(atAntennas, TAG, 1, HZ, 0), channel(atAntennas, other, 1, HZ, 0)),
                ratio(channel(atAntennas, TAG, 0, HZ, 5), channel(atAntennas, other, 0, HZ, 5)));
        assertTrue(distance(Complex.ONE, ratio(channel(atAntennas, TAG, 0, HZ, 5), channel(atRadio, TAG, 0, HZ, 5)))
                > 0.1);
    }

    private static void assertSame(Complex expected, Complex actual) {
        assertEquals(0, distance(Complex.ONE, ratio(actual, expected)), 1e-6);
    }

    @Test
    void aPersonWhoCrossesARayWeakensItAndLengthensIt() {
        Scene scene = pair(RHCP, LHCP)
                .person(List.of(new Vec3(1.5, -3, 0), new Vec3(1.5, 3, 0)), 1, 10, 15)
                .build();
        Complex clear = channel(pair(RHCP, LHCP), AHEAD);
        assertSame(clear, channel(scene, AHEAD, 0, HZ, 9));
        double echo = distance(Complex.ONE, ratio(channel(scene, AHEAD, 0, HZ, 11), clear));
        assertTrue(echo > 0.02 && echo < 0.3, () -> "an echo of " + echo);
        for (double timeS : List.of(12.9, 13.0, 19.0, 25.0)) {
            Complex shadowed = channel(scene, AHEAD, 0, HZ, timeS);
            double eachLegDb = Physics.decibels(ratio(clear, shadowed).power()) / 2;
            assertTrue(eachLegDb > 10 && eachLegDb < 16, () -> eachLegDb + " dB");
        }
        // The way round is 3.2 cm longer on each leg, which shows in the slope of the phase.
        Complex low = ratio(channel(scene, AHEAD, 0, HZ, 13), clear);
        Complex high = ratio(channel(scene, AHEAD, 0, HZ + 90e6, 13), channel(scene, AHEAD, 0, HZ + 90e6, 0));
        assertEquals(2 * 0.032, 10 * addedM(high, low), 0.005);

        Scene below = pair(RHCP, LHCP)
                .person(List.of(new Vec3(1.5, 0, -1.5)), 1, 0, 15)
                .build();
        assertEquals(
                0,
                Physics.decibels(ratio(channel(below, AHEAD, 0, HZ, 0), clear).power()),
                3);
    }

    @Test
    void diffuseEchoesStayPutAndGrowWithTheirShare() {
        Scene.Builder room = pair(RHCP, LHCP).room(new Bounds(new Vec3(-2, -5, 0), new Vec3(8, 5, 3)), 0, 0, 0);
        Complex smooth = channel(room, AHEAD);
        double faint = distance(smooth, channel(room.diffuse(1e-4), AHEAD));
        assertEquals(2, distance(smooth, channel(room.diffuse(4e-4), AHEAD)) / faint, 0.02);
        assertSame(channel(room, AHEAD), channel(room.build(), AHEAD, 0, HZ, 100));

        double power = IntStream.range(0, 50)
                .mapToObj(seed -> ratio(channel(room.seed(seed).diffuse(0.04), AHEAD), channel(room.diffuse(0), AHEAD)))
                .mapToDouble(change -> Math.pow(distance(Complex.ONE, change), 2))
                .average()
                .orElseThrow();
        assertEquals(-17, Physics.decibels(power), 5);
    }

    @Test
    void theSamplesFollowEveryFaultAsItHappens() {
        Tag tag = Tag.builder("0001", new Vec3(2.8, 5.2, 1.2)).build();
        Scene scene = Scenes.installed(2, 0).withTags(List.of(tag)).toBuilder()
                .drift(0.01, 10)
                .knock(30.1, "rx3", new Vec3(0.05, 0, 0))
                .swapAtRadio(30.2, "rx0", "rx1")
                .person(List.of(new Vec3(2.2, 4.3, 0), new Vec3(2.2, 3, 0)), 1, 30.3, 15)
                .build();
        List<TagRead> reads;
        try (RFindReader reader = RFindReader.builder(
                        SimulatedRadio.builder(scene).startS(30).build(), scene.site())
                .hopPlan(HopPlan.of(880e6, HZ))
                .build()) {
            reads = reader.sweep(Duration.ofMillis(500)).stream()
                    .flatMap(sweep -> sweep.reads().stream())
                    .toList();
        }
        List<TagRead> sample = IntStream.range(0, 100)
                .mapToObj(i -> reads.get(i * (reads.size() - 1) / 99))
                .toList();
        assertTrue(sample.get(0).timeS() < 30.1 && sample.get(99).timeS() > 30.4);
        // A read at the very moment of a change may be of either side of it.
        assertTrue(misfits(sample, scene, tag, 0) <= 4);
        assertTrue(misfits(sample, scene, tag, -0.15) > 25);
    }

    private static long misfits(List<TagRead> reads, Scene scene, Tag tag, double laterS) {
        return reads.stream()
                .filter(read -> {
                    int port = scene.site().indexOf(read.antenna());
                    // Sampling rounds the chips' edges, which costs 4 % of the amplitude.
                    Complex exact = channel(scene, tag, port, read.frequencyHz(), read.timeS() + laterS)
                            .times(0.96);
                    return distance(exact, Probe.of(read))
                            > 0.03 * Math.sqrt(exact.power()) + 3 * Math.sqrt(read.noiseVariance());
                })
                .count();
    }

    @Test
    void anInstalledSceneKeepsItsAnchorsAndSurvivesItsFile(@TempDir Path folder) throws IOException {
        Scene scene = Scenes.installed(5, 3).toBuilder()
                .knockTransmit(900, "rx2", new Vec3(0, 0, 0.02))
                .swapAtAntennas(2000, "rx1", "rx3")
                .swapAtRadio(3000, "rx0", "rx1")
                .build();
        List<String> anchors = scene.site().anchors();
        assertEquals(anchors, scene.tags().stream().limit(6).map(Tag::epc).toList());
        assertEquals(scene.tags().subList(0, 6), Scenes.references(scene).tags().subList(0, 6));
        scene.write(folder.resolve("scene.json"));
        Scene read = Scene.read(folder.resolve("scene.json"));
        List<Sweep> sweeps = new SweepSimulator(scene).sweepOver(3600);
        assertEquals(sweeps, new SweepSimulator(read).sweepOver(3600));
        assertEquals(scene.places(), read.places());
        assertNotEquals(scene.places(), scene.toBuilder().seed(6).build().places());
    }

    @Test
    void aFaultThatCannotBeIsRefused() {
        assertRefused("'rx9'", () -> free().knock(1, "rx9", UP));
        assertRefused("'rx1'", () -> free().swapAtRadio(1, "rx0", "rx1").build().withSite(SITE_OF_ONE));
        assertRefused("two different", () -> free().swapAtAntennas(1, "rx0", "rx0"));
        assertRefused("needs a room", () -> free().diffuse(0.1).build());
        assertRefused("route has no place", () -> free().person(List.of(), 1, 0, 15));
        assertRefused("period", () -> free().drift(0.01, 0));
    }

    private static void assertRefused(String cause, Executable attempt) {
        String message =
                String.valueOf(assertThrows(BadInputException.class, attempt).getMessage());
        assertTrue(message.contains(cause), message);
    }
}
