package org.rfind;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RigPathTest {
    private static final Vec3 X = new Vec3(1, 0, 0);

    private static void assertNear(Vec3 expected, Vec3 actual) {
        assertEquals(0, expected.distanceTo(actual), 1e-9, actual::toString);
    }

    @Test
    void yawIsAnticlockwiseFromAbove() {
        Pose pose = Pose.of(0, new Vec3(1, 2, 3)).withYawDeg(90);
        assertNear(new Vec3(1, 3, 3), pose.toWorld(X));
        assertNear(X, pose.toRig(new Vec3(1, 3, 3)));
    }

    @Test
    void aQuaternionTakesTheRigsAxesToTheWorlds() {
        // A third of a turn about (1, 1, 1) takes x to y, and y to z.
        Pose pose = Pose.of(0, Vec3.ZERO).withQuaternion(0.5, 0.5, 0.5, 0.5);
        assertNear(new Vec3(0, 1, 2), pose.turn(new Vec3(1, 2, 0)));
        assertThrows(BadInputException.class, () -> pose.withQuaternion(0, 0, 0, 0));
    }

    @Test
    void turnsEvenlyAndTheShorterWayRound() {
        RigPath path = RigPath.of(
                List.of(Pose.of(10, Vec3.ZERO).withYawDeg(120), Pose.of(14, X).withYawDeg(-120)));
        Pose between = path.at(11).orElseThrow();
        assertNear(new Vec3(0.25, 0, 0), between.position());
        assertNear(new Vec3(-Math.sqrt(0.75), 0.5, 0), between.turn(X));
        assertEquals(List.of(Optional.empty(), Optional.empty()), List.of(path.at(9.99), path.at(14.01)));
    }

    @Test
    void timeMustNotGoBack() {
        RigPath path = RigPath.of(List.of(Pose.of(1, X), Pose.of(1, X)));
        assertEquals(1, path.poses().size());
        assertTrue(assertThrows(BadInputException.class, () -> path.add(Pose.of(0, X)))
                .getMessage()
                .contains("goes back"));
        assertTrue(assertThrows(BadInputException.class, () -> path.add(Pose.of(1, Vec3.ZERO)))
                .getMessage()
                .contains("two places"));
    }

    @Test
    void boresightsAreKeptAndTurnWithTheRig(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("site.json"), """
                {"transmit": {"position": [0, 0, 0], "boresight": [2, 0, 0]},
                 "receive": [{"id": "a", "position": [0, 1, 0], "boresight": [0, 0, 1]},
                             {"id": "b", "position": [0, 2, 0], "transmit": {"position": [0, 0, 0]}}],
                 "bounds": {"min": [0, 0, 0], "max": [1, 1, 1]}}""");
        Site site = Site.read(file);
        assertEquals(
                List.of(Optional.of(X), Optional.empty()),
                site.antennas().stream().map(Antenna::transmitBoresight).toList());
        site.write(file);
        assertEquals(site.antennas(), Site.read(file).toBuilder().build().antennas());
        Antenna turned = site.at(Pose.of(0, X).withYawDeg(90)).antennas().get(0);
        assertNear(new Vec3(0, 1, 0), turned.transmitBoresight().orElseThrow());
        assertNear(Vec3.ZERO, turned.position());
    }
}
