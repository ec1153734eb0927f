package org.rfind.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rfind.Bounds;
import org.rfind.Fix;
import org.rfind.PhaseMode;
import org.rfind.Pose;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.llrp.fake.FakeReader;
import org.rfind.llrp.fake.Personality;
import org.rfind.llrp.fake.Room;
import org.rfind.radio.RadioException;
import org.rfind.sim.Scene;
import org.rfind.sim.Tag;

@Timeout(120)
class ShelfRobotTest {
    private static final double DRIVE_S = 60;
    private static final Vec3 ANTENNA = new Vec3(0, 0, 1);
    private static final Vec3 LEFT = new Vec3(0, 1, 0);
    private static final Site SITE = Site.builder()
            .receive("1", ANTENNA, ANTENNA)
            .boresight(LEFT)
            .bounds(new Bounds(new Vec3(0, 0.3, 1), new Vec3(3, 2, 1)))
            .phaseMode(PhaseMode.MODULO_PI)
            .phaseSign(1)
            .build();

    /** It drives 3 m in a minute, in a simulated room with echoes, while an Impinj hops over 50 channels. */
    private static final Scene SCENE = Scene.builder(SITE)
            .seed(1)
            .room(new Bounds(new Vec3(-3, -3, 0), new Vec3(6, 5, 3)), 0.3, 0.3, 0.3)
            .antennas(LEFT, 6)
            .poses(List.of(Pose.of(0, new Vec3(0, 0, 0)), Pose.of(DRIVE_S, new Vec3(3, 0, 0))))
            .tag(Tag.builder("00A1", new Vec3(1.2, 1, 1)).build())
            .tag(Tag.builder("00A2", new Vec3(1.9, 1.3, 1)).build())
            .build();

    @Test
    void itPlacesTheTagsThatItHasPassed() throws IOException, InterruptedException {
        try (FakeReader fake = FakeReader.start(Personality.IMPINJ, Room.of(SCENE, 4, 100));
                ShelfRobot robot = new ShelfRobot(fake.address(), SITE)) {
            while (robot.health().airTimeS() < DRIVE_S) {
                Thread.sleep(10);
            }
            for (int second = 0; second <= DRIVE_S; second++) {
                robot.moved(Pose.of(fake.unixTimeS(second), SCENE.poseAt(second).position()));
            }

            List<Fix> fixes = robot.fixes();
            assertEquals(2, fixes.size());
            for (Fix fix : fixes) {
                Vec3 error = fix.position().minus(SCENE.tag(fix.epc()).positionAt(0));
                System.out.println(fix + " is off by " + error + ", with sigmas of " + fix.sigma());
                assertEquals(0, error.x(), 0.03, fix::toString);
                assertEquals(0, error.y(), 0.05, fix::toString);
            }
        }
    }

    @Test
    void itSaysWhyAReaderWillNotServeIt() throws IOException {
        try (FakeReader fake = FakeReader.start(Personality.NO_PHASE, Room.of(SCENE));
                ShelfRobot robot = new ShelfRobot(fake.address(), SITE)) {
            RadioException failure = assertThrows(RadioException.class, () -> {
                while (robot.fixes().isEmpty()) {
                    Thread.sleep(10);
                }
            });
            assertTrue(failure.getMessage().contains("no phase"), failure::getMessage);
        }
    }
}
