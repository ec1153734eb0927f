package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rfind.Polarization.HORIZONTAL;
import static org.rfind.Polarization.LHCP;
import static org.rfind.Polarization.RHCP;
import static org.rfind.Polarization.VERTICAL;
import static org.rfind.sim.Probe.HZ;
import static org.rfind.sim.Probe.PORT;
import static org.rfind.sim.Probe.UP;
import static org.rfind.sim.Probe.channel;
import static org.rfind.sim.Probe.degrees;
import static org.rfind.sim.Probe.distance;
import static org.rfind.sim.Probe.pair;
import static org.rfind.sim.Probe.ratio;
import static org.rfind.sim.Probe.tag;

import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rfind.Bounds;
import org.rfind.Polarization;
import org.rfind.Pose;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.internal.math.Physics;
import org.rfind.sim.internal.propagation.Complex;

/** Facts of physics that the fields must show. */
class PolarizationTest {
    private static final Vec3 AHEAD = new Vec3(2, 0, 1);

    /** A tag that is turned from upright about +x, by the right-hand rule. */
    private static Tag rolled(Vec3 place, double degrees) {
        double radians = Math.toRadians(degrees);
        return tag(place, new Vec3(0, -Math.sin(radians), Math.cos(radians)));
    }

    private static Complex byRoll(Scene.Builder scene, double degrees) {
        return ratio(channel(scene, rolled(AHEAD, degrees)), channel(scene, rolled(AHEAD, 0)));
    }

    @Test
    void aRollAddsTwiceItsAngleWithOneHandAndNothingWithOpposites() {
        // (ŷ − jẑ)·(−sin θ ŷ + cos θ ẑ) is −j exp(−jθ).
        assertEquals(0, distance(Complex.polar(1, Math.toRadians(-60)), byRoll(pair(RHCP, RHCP), 30)), 1e-6);
        assertEquals(0, distance(Complex.polar(1, Math.toRadians(60)), byRoll(pair(LHCP, LHCP), 30)), 1e-6);
        assertEquals(0, distance(Complex.ONE, byRoll(pair(RHCP, LHCP), 30)), 1e-6);
        double leftDeg = Math.abs(degrees(byRoll(pair(RHCP, LHCP).axialRatioDb(1.5, 3), 30)));
        assertTrue(leftDeg > 0.01 && leftDeg < 12, () -> leftDeg + "°");
    }

    @Test
    void anAntennaWithNoPolarizationIsRightHanded() {
        Site site = Site.builder()
                .receive("a", PORT, PORT)
                .bounds(new Bounds(Vec3.ZERO, AHEAD))
                .build();
        assertEquals(-60, degrees(byRoll(Scene.builder(site).axialRatioDb(0, 0), 30)), 1e-4);
    }

    @Test
    void crossedLinearAntennasHearOnlyASlantedTag() {
        Complex aligned = channel(pair(VERTICAL, VERTICAL), rolled(AHEAD, 0));
        assertEquals(
                0,
                ratio(channel(pair(VERTICAL, HORIZONTAL), rolled(AHEAD, 0)), aligned)
                        .power(),
                1e-10);
        assertEquals(
                0.25,
                ratio(channel(pair(VERTICAL, HORIZONTAL), rolled(AHEAD, 45)), aligned)
                        .power(),
                1e-6);
        assertEquals(
                1,
                ratio(channel(pair(HORIZONTAL, HORIZONTAL), rolled(AHEAD, 90)), aligned)
                        .power(),
                1e-6);
        assertEquals(
                0.25,
                ratio(channel(pair(RHCP, LHCP), rolled(AHEAD, 0)), aligned).power(),
                1e-6);
        assertEquals(
                0,
                ratio(channel(pair(RHCP, LHCP), tag(AHEAD, new Vec3(1, 0, 1e-4))), aligned)
                        .power(),
                1e-10);
    }

    @Test
    void aBounceOffMetalReversesTheHand() {
        // The tag is behind the antenna and screened from it, so that it sees only the echo, which comes along -x.
        Vec3 place = new Vec3(-0.5, 0.1, 1);
        Scene.Builder scene = pair(RHCP, RHCP)
                .metal(new Bounds(new Vec3(3, -1, 0), new Vec3(4, 1, 2)))
                .divider(new Bounds(new Vec3(-0.2, -0.05, 0.9), new Vec3(-0.1, 0.05, 1.1)), 200);
        // About the echo's own direction this roll is of -30°, for which a right hand would add 60°.
        assertEquals(-60, degrees(ratio(channel(scene, rolled(place, 30)), channel(scene, rolled(place, 0)))), 0.1);
    }

    @Test
    void aFloorReflectsNothingUprightAtBrewstersAngle() {
        // A reflection of 1/3 means an index of 2, so the angle's tangent is 2 at a tag that is 4 m away.
        assertEquals(0, floorsShare(VERTICAL, UP, 4), 1e-6);
        assertTrue(floorsShare(VERTICAL, UP, 9) > 0.3);
        assertTrue(floorsShare(HORIZONTAL, new Vec3(0, 1, 0), 4) > 0.3);
    }

    private static double floorsShare(Polarization polarization, Vec3 axis, double rangeM) {
        Tag tag = tag(new Vec3(rangeM, 0, 1), axis);
        Bounds room = new Bounds(new Vec3(-5, -5, 0), new Vec3(15, 5, 3));
        Complex floored = channel(pair(polarization, polarization).room(room, 0, 1.0 / 3, 0), tag);
        return distance(Complex.ONE, ratio(floored, channel(pair(polarization, polarization), tag)));
    }

    @Test
    void theAxialRatioIsAsStatedAndWorsensOffBoresight() {
        DoubleSummaryStatistics ahead = IntStream.range(0, 8)
                .mapToDouble(seed -> axialRatioDb(pair(RHCP, RHCP).seed(seed).axialRatioDb(2, 3), 0))
                .summaryStatistics();
        assertTrue(
                ahead.getMin() > 1.35 && ahead.getMax() < 2.6 && ahead.getMax() - ahead.getMin() > 0.3,
                ahead::toString);
        assertEquals(3, axialRatioDb(pair(RHCP, RHCP).axialRatioDb(0, 3), 60), 0.9);
        assertEquals(0, axialRatioDb(pair(RHCP, RHCP), 60), 1e-4);
    }

    /** As on an antenna range, by spinning a dipole across the ray. The channel has the antenna in it twice. */
    private static double axialRatioDb(Scene.Builder scene, double offDeg) {
        Vec3 ray = new Vec3(Math.cos(Math.toRadians(offDeg)), Math.sin(Math.toRadians(offDeg)), 0);
        DoubleSummaryStatistics powers = IntStream.range(0, 18)
                .mapToObj(i ->
                        UP.times(Math.cos(i * Math.PI / 18)).plus(ray.cross(UP).times(Math.sin(i * Math.PI / 18))))
                .mapToDouble(axis ->
                        channel(scene, tag(PORT.plus(ray.times(2)), axis)).power())
                .summaryStatistics();
        return Physics.decibels(powers.getMax() / powers.getMin()) / 2;
    }

    @Test
    void thePhaseCentreMovesWithDirectionAndFrequency() {
        Vec3 at60Deg = PORT.plus(new Vec3(1, Math.sqrt(3), 0));
        assertEquals(0, extraPathRmsM(AHEAD, HZ), 1e-6);
        assertEquals(0.005, extraPathRmsM(at60Deg, HZ), 0.0004);
        assertEquals(0.002, extraPathRmsM(AHEAD, HZ + 100e6), 0.0002);
    }

    private static double extraPathRmsM(Vec3 place, double hertz) {
        double sum = 0;
        for (int seed = 0; seed < 1000; seed++) {
            Scene.Builder scene = pair(RHCP, RHCP).seed(seed);
            Complex perfect = channel(scene.build(), tag(place, UP), 0, hertz, 0);
            Complex real = channel(scene.phaseCentreVariationM(0.005).build(), tag(place, UP), 0, hertz, 0);
            sum += Math.pow(Math.toRadians(degrees(ratio(real, perfect))) / Physics.radiansPerMetre(hertz) / 2, 2);
        }
        return Math.sqrt(sum / 1000);
    }

    @Test
    void aRigThatRollsTakesItsAntennasAlong(@TempDir Path folder) throws IOException {
        double half = Math.toRadians(30) / 2;
        Pose pose = Pose.of(0, Vec3.ZERO).withQuaternion(Math.sin(half), 0, 0, Math.cos(half));
        Scene.Builder flawed = pair(RHCP, RHCP)
                .axialRatioDb(1.5, 3)
                .phaseCentreVariationM(0.005)
                .surveyError(0.01, 0, 3)
                .knock(0, "a", new Vec3(0, 0.03, 0));
        Vec3 place = new Vec3(2, 0.7, 1.4);
        Complex level = channel(flawed, tag(place, UP));
        Scene moving = flawed.poses(List.of(pose)).build();
        Scenes.references(moving).write(folder.resolve("stopped.json"));
        for (Scene scene : List.of(moving, Scenes.references(moving), Scene.read(folder.resolve("stopped.json")))) {
            Complex turned = channel(scene, tag(pose.toWorld(place), pose.turn(UP)), 0, HZ, 0);
            assertEquals(0, distance(Complex.ONE, ratio(turned, level)), 1e-6);
        }
        Complex rolledRig = channel(pair(RHCP, RHCP).poses(List.of(pose)), tag(pose.toWorld(AHEAD), UP));
        assertEquals(60, degrees(ratio(rolledRig, channel(pair(RHCP, RHCP), tag(AHEAD, UP)))), 1e-4);
    }

    @Test
    void tagsLeanAsFarAsIsAsked() {
        RandomGenerator random = new SplittableRandom(1);
        assertEquals(Math.pow(Math.toRadians(10), 2), meanSquareAlongX(10, random), 0.004);
        assertEquals(1.0 / 3, meanSquareAlongX(180, random), 0.03);
    }

    private static double meanSquareAlongX(double sigmaDeg, RandomGenerator random) {
        return Stream.generate(() -> Tag.builder("0001", AHEAD)
                        .leaning(new Vec3(0, 2, 0), sigmaDeg, random)
                        .build())
                .limit(2000)
                .mapToDouble(tag -> Math.pow(tag.spec().axis().x(), 2))
                .average()
                .orElseThrow();
    }
}
