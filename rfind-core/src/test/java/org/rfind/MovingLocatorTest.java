package org.rfind;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MovingLocatorTest {
    private static final Vec3 TAG = Drive.TAG;

    private final Drive drive = new Drive(1);

    private static Site around(Vec3 min, Vec3 max) {
        return Drive.site().bounds(new Bounds(min, max)).build();
    }

    private static void assertCovered(Fix fix, Vec3 truth) {
        IntStream.range(0, 3)
                .forEach(axis -> assertTrue(
                        Math.abs(fix.position().minus(truth).get(axis))
                                <= 2 * fix.sigma().get(axis),
                        () -> fix + " ± " + fix.sigma()));
    }

    @Test
    void oneFrequencyIsEnough() {
        Fix fix = drive.locate(Drive.site().build());
        assertEquals(0, fix.position().distanceTo(TAG), 0.01);
        assertEquals(
                List.of(Status.OK, 1.0, 0.0),
                List.of(fix.status(), fix.position().z(), fix.sigma().z()));
    }

    @Test
    void eachChannelOfAHoppingReaderHasItsOwnPhase() {
        drive.channels = 50;
        assertEquals(0, drive.locate(Drive.site().build()).position().distanceTo(TAG), 0.02);
    }

    @Test
    void aHoppingReaderInThreeDimensionsNeedsFinerCells() {
        drive.channels = 50;
        drive.poses = List.of(
                Pose.of(0, Vec3.ZERO), Pose.of(15, new Vec3(1.5, 0, 0.6)), Pose.of(30, new Vec3(3, -0.3, -0.4)));
        assertEquals(
                0,
                drive.locate(around(new Vec3(-1, 0.1, 0), new Vec3(5, 4, 3)))
                        .position()
                        .distanceTo(TAG),
                0.03);
    }

    @Test
    void flipsAndTheOtherSign() {
        drive.flipShare = 0.4;
        drive.sign = 1;
        Site site = Drive.site().phaseMode(PhaseMode.MODULO_PI).phaseSign(1).build();
        assertEquals(0, drive.locate(site).position().distanceTo(TAG), 0.02);
    }

    @Test
    void antennasTurnWithTheRig() {
        drive.poses = List.of(
                Pose.of(0, new Vec3(0, 0, 0)).withYawDeg(60),
                Pose.of(30, new Vec3(3, 0, 0)).withYawDeg(120));
        Site site = Site.builder()
                .receive("1", new Vec3(0.3, 0.1, 1), new Vec3(0.3, -0.2, 1))
                .bounds(Drive.SHELF)
                .build();
        assertEquals(0, drive.locate(site).position().distanceTo(TAG), 0.01);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void aStraightPathLeavesARing(long seed) {
        Fix fix = new Drive(seed).locate(around(new Vec3(-1, -4, -3), new Vec3(5, 4, 5)));
        assertEquals(Status.AMBIGUOUS, fix.status());
        assertEquals(TAG.x(), fix.position().x(), 0.02);
        assertTrue(fix.sigma().x() < 0.05, fix.sigma()::toString);
        // The spread of a circle along any of its diameters.
        assertEquals(TAG.y() / Math.sqrt(2), fix.sigma().y(), 0.1);
        assertEquals(TAG.y() / Math.sqrt(2), fix.sigma().z(), 0.1);
    }

    @Test
    void theBoresightPicksTheSide() {
        Site bothSides = around(new Vec3(-1, -4, 1), new Vec3(5, 4, 1));
        Fix unaimed = drive.locate(bothSides);
        assertEquals(Status.AMBIGUOUS, unaimed.status());
        assertCovered(unaimed, TAG);
        Fix aimed =
                drive.locate(bothSides.toBuilder().boresight(new Vec3(0, 1, 0)).build());
        assertEquals(0, aimed.position().distanceTo(TAG), 0.02);
    }

    @Test
    void boundsBeyondTheReadersReachChangeNothing() {
        assertEquals(
                drive.locate(around(new Vec3(-40, 0.1, 1), new Vec3(40, 40, 1))).position(),
                new Drive(1)
                        .locate(around(new Vec3(-400, 0.1, 1), new Vec3(400, 400, 1)))
                        .position());
        assertEquals(
                Status.NO_FIX,
                drive.locate(around(new Vec3(50, 50, 1), new Vec3(60, 60, 1))).status());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void sigmaCoversEchoesHoweverOftenTheyAreRead(long seed) {
        Drive echoing = new Drive(seed);
        echoing.echo = 0.5;
        Fix few = echoing.locate(Drive.site().build());
        echoing.readEveryS /= 20;
        Fix many = echoing.locate(Drive.site().build());
        assertCovered(few, TAG);
        assertCovered(many, TAG);
        assertEquals(1, many.sigma().length() / few.sigma().length(), 0.25);
    }

    @Test
    void noiseIsNotVouchedFor() {
        drive.noiseRad = 10;
        Fix fix = drive.locate(Drive.site().build());
        assertTrue(fix.status() == Status.AMBIGUOUS
                && fix.confidence() < 0.2
                && fix.sigma().length() > 0.5);
    }

    @Test
    void aRigThatStandsStillGivesNoFix() {
        drive.poses = List.of(Pose.of(0, Vec3.ZERO), Pose.of(30, Vec3.ZERO));
        assertEquals(Status.NO_FIX, drive.locate(Drive.site().build()).status());
    }

    @Test
    void aSilentAntennaIsNamed() {
        Sweep sweep = drive.sweep(Drive.site().build());
        Site two =
                Drive.site().receive("2", new Vec3(0, 0, 2), new Vec3(0, 0, 2)).build();
        assertEquals(
                Map.of("2", LeftOut.NO_READS),
                MovingLocator.builder(two, RigPath.of(drive.poses))
                        .build()
                        .locate(sweep)
                        .leftOut());
    }

    @Test
    void readsWaitForTheirPoses() {
        Site site = Drive.site().build();
        RigPath path = new RigPath();
        MovingLocator live = MovingLocator.builder(site, path).build();
        Sweep sweep = drive.sweep(site);
        assertEquals(Optional.empty(), live.fixSoFar("tag"));
        sweep.reads().forEach(live::add);
        assertEquals(Status.NO_FIX, live.fixSoFar("tag").orElseThrow().status());

        path.add(drive.poses.get(0));
        path.add(RigPath.of(drive.poses).at(5).orElseThrow());
        Fix early = live.fixSoFar("tag").orElseThrow();
        assertEquals(sweep.reads().stream().filter(read -> read.timeS() > 5).count(), live.skippedReads(sweep));
        path.add(drive.poses.get(1));
        Fix late = live.fixSoFar("tag").orElseThrow();
        assertTrue(late.sigma().length() < early.sigma().length() / 3);
        assertEquals(live.locate(sweep).position(), late.position());
        assertEquals(List.of("TAG"), live.epcs());

        live.forgetBefore(100);
        assertEquals(List.of(List.of(), drive.poses.subList(1, 2)), List.of(live.epcs(), path.poses()));
    }

    @Test
    void aReadNeedsATime() {
        MovingLocator locator =
                MovingLocator.builder(Drive.site().build(), new RigPath()).build();
        assertEquals(
                "a read has no time, so it cannot be matched with a pose",
                assertThrows(BadInputException.class, () -> locator.add(TagRead.of("A", "1", 9e8, 1, 0)))
                        .getMessage());
    }
}
