package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.Fix;
import org.rfind.MovingLocator;
import org.rfind.Pose;
import org.rfind.RigPath;
import org.rfind.Status;
import org.rfind.Vec3;
import org.rfind.gen2.RFindReader;

class MovingRigTest {
    private static final Tag TAG = Tag.builder("AB12", new Vec3(3.2, 5.4, 1.4)).build();

    private static Scene carried(long seed, double durationS) {
        return Scenes.office(seed, 0).withSite(Scenes.handheldSite()).toBuilder()
                .poses(Scenes.handPath(new Vec3(1.5, 5, 1.2), 1, durationS, new SplittableRandom(seed)))
                .tag(TAG)
                .build();
    }

    private static Fix locate(Scene scene, List<Pose> believed, int passes) {
        SweepSimulator simulator = new SweepSimulator(scene);
        return MovingLocator.builder(scene.site(), RigPath.of(believed))
                .calibration(simulator.calibrate())
                .build()
                .locate(simulator.sweepAlongPath(TAG, passes).orElseThrow());
    }

    private static double errorM(Fix fix) {
        return fix.position().distanceTo(TAG.positionAt(0));
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 20, 300})
    void oneAntennaGivesThreeDimensions(int passes) {
        Scene scene = carried(passes, 10);
        Fix fix = locate(scene, scene.poses(), passes);
        assertEquals(Status.OK, fix.status());
        assertEquals(0, errorM(fix), 0.02);
    }

    @Test
    void posesThatAreWorseThanStatedWidenSigma() {
        Scene scene = carried(1, 10);
        SplittableRandom random = new SplittableRandom(1);
        List<Vec3> errors = IntStream.range(0, 21)
                .mapToObj(
                        i -> new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(0.01))
                .toList();
        List<Pose> rough = scene.poses().stream()
                .map(pose -> Pose.of(pose.timeS(), pose.position().plus(errors.get((int) (2 * pose.timeS())))))
                .toList();
        Fix fix = locate(scene, rough, 20);
        assertTrue(fix.sigma().length()
                > 3 * locate(scene, scene.poses(), 20).sigma().length());
        assertTrue(errorM(fix) < 2 * fix.sigma().length());
    }

    @Test
    void sigmaCoversPosesThatTiltThePath() {
        Scene scene = carried(5, 10);
        // A turn of the whole path about its middle, which moves it by about 1 cm and leaves no residual.
        Pose tilt = Pose.of(0, Vec3.ZERO).withYawDeg(3.5);
        Vec3 middle = new Vec3(1.5, 5, 1.2);
        List<Pose> tilted = scene.poses().stream()
                .map(pose -> Pose.of(
                        pose.timeS(), middle.plus(tilt.turn(pose.position().minus(middle)))))
                .toList();
        SweepSimulator simulator = new SweepSimulator(scene);
        Fix fix = MovingLocator.builder(scene.site(), RigPath.of(tilted))
                .calibration(simulator.calibrate())
                .poseSigmaM(0.01)
                .build()
                .locate(simulator.sweepAlongPath(TAG, 20).orElseThrow());
        double offM = Math.abs(fix.position().y() - TAG.positionAt(0).y());
        assertTrue(offM > 0.05 && offM < 2.5 * fix.sigma().y(), () -> offM + " ± " + fix.sigma());
    }

    @Test
    void aStraightPathIsNotVouchedFor() {
        Scene scene = carried(2, 10).toBuilder()
                .poses(List.of(Pose.of(0, new Vec3(1.5, 4.5, 1.2)), Pose.of(10, new Vec3(1.5, 5.5, 1.2))))
                .build();
        Fix fix = locate(scene, scene.poses(), 20);
        assertEquals(Status.AMBIGUOUS, fix.status());
        assertTrue(fix.sigma().z() > 0.3 && fix.sigma().y() < 0.1, fix.sigma()::toString);
    }

    @Test
    void theRadioFollowsThePosesToo() {
        Scene scene = carried(3, 1.5);
        MovingLocator locator = MovingLocator.builder(scene.site(), RigPath.of(scene.poses()))
                .calibration(new SweepSimulator(scene).calibrate())
                .build();
        try (RFindReader reader =
                RFindReader.builder(SimulatedRadio.of(scene), scene.site()).build()) {
            reader.sweep(Duration.ofMillis(1500)).forEach(sweep -> sweep.reads().forEach(locator::add));
        }
        assertEquals(0, errorM(locator.fixSoFar(TAG.epc()).orElseThrow()), 0.03);
    }

    @Test
    void aSceneFileKeepsThePoses(@TempDir Path folder) throws IOException {
        Scene scene = carried(4, 10);
        scene.write(folder.resolve("scene.json"));
        assertEquals(scene.poses(), Scene.read(folder.resolve("scene.json")).poses());
    }
}
