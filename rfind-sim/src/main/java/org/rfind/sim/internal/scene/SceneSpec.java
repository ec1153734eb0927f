package org.rfind.sim.internal.scene;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfind.Bounds;
import org.rfind.Pose;
import org.rfind.RigPath;
import org.rfind.Site;
import org.rfind.Vec3;

/**
 * All of a {@code Scene} but its tags, which can come and go while a radio runs. The scene's builder explains and
 * checks the values.
 *
 * @param path interpolates the {@code poses}
 * @param rigFrame how the rig's own axes lie in the site's frame; only a moving rig that was stopped has turned them
 * @param polarized false for a scene file of version 1, which keeps its model
 * @param room null for free space
 */
public record SceneSpec(
        long seed,
        Site site,
        List<Pose> poses,
        RigPath path,
        Pose rigFrame,
        boolean polarized,
        AntennaPattern pattern,
        AntennaFlaws flaws,
        @Nullable Room room,
        double diffuseShare,
        List<Scatterer> scatterers,
        List<Obstacle> obstacles,
        double noiseFigureDb,
        double isolationDb,
        Faults faults) {
    public record Scatterer(Vec3 position, double crossSectionM2) {}

    /** A box that each ray through it loses so much to. Metal also reflects from its faces. */
    public record Obstacle(Bounds box, double lossDb, boolean metal) {}

    /** A box, and the share of a ray's amplitude that each kind of its faces reflects at normal incidence. */
    public record Room(Bounds box, double walls, double floor, double ceiling) {
        /** Amplitude reflections of plasterboard and concrete, about (√ε - 1)/(√ε + 1) for ε from 3.5 to 5.5. */
        public static final double OFFICE_WALLS = 0.4;

        public static final double OFFICE_FLOOR = 0.4;
        public static final double OFFICE_CEILING = 0.3;
    }

    public record AntennaPattern(Vec3 boresight, double gainDbi) {}

    /** How far the antennas are from perfect. */
    public record AntennaFlaws(double axialRatioDb, double offAxisRatioDb, double phaseCentreM) {
        /** A good patch antenna's; docs/simulator.md has the sources. */
        public static final AntennaFlaws PATCH = new AntennaFlaws(1.5, 3, 0.005);
    }

    public static final Pose AT_ORIGIN = Pose.of(0, Vec3.ZERO);

    /** A rig waits at its first pose and stays at its last. One with no poses is at the origin, and not turned. */
    public Pose poseAt(double timeS) {
        if (poses.isEmpty()) {
            return AT_ORIGIN;
        }
        return path.at(timeS).orElse(poses.get(timeS < poses.get(0).timeS() ? 0 : poses.size() - 1));
    }
}
