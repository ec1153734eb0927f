package org.rfind.cli;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.rfind.Bounds;
import org.rfind.Vec3;
import org.rfind.Zone;
import org.rfind.sim.Scene;
import org.rfind.sim.Tag;
import org.rfind.sim.Trajectory;
import org.rfind.sim.internal.Installation;

/** The room of {@code demo --live}: an installed rig, three zones, and tags whose comings and goings repeat for ever. */
final class DemoRoom {
    static final double PERIOD_S = 40;

    static final List<Zone> ZONES = List.of(
            Zone.box("shelf", new Bounds(new Vec3(2.8, 5.55, 1.3), new Vec3(4.1, 6.2, 2.0))),
            Zone.box("bench", new Bounds(new Vec3(2.8, 3.8, 0.5), new Vec3(3.8, 4.5, 1.0))),
            Zone.sphere("bin", new Vec3(4.4, 5.0, 0.7), 0.3));

    private static final List<Vec3> STILL = List.of(
            new Vec3(3.0, 6.05, 1.85), new Vec3(3.9, 6.05, 1.85), new Vec3(3.55, 5.85, 1.7), new Vec3(3.0, 3.95, 0.65));

    /** Too far away for the carrier to wake a tag. */
    private static final Vec3 AWAY = new Vec3(1000, 5, 1);

    private static final double LIFT_M = 0.35;

    private DemoRoom() {}

    static Scene scene(long seed) {
        List<Trajectory> paths = new ArrayList<>();
        STILL.forEach(place -> paths.add(Trajectory.still(place)));
        paths.add(carried(new Vec3(3.0, 5.75, 1.5), new Vec3(3.3, 4.3, 0.85), 3, 8));
        paths.add(carried(new Vec3(3.6, 4.05, 0.75), new Vec3(4.4, 5.0, 0.7), 9, 6));
        paths.add(visiting(new Vec3(2.65, 5.15, 1.15), 6, 26));
        paths.add(visiting(new Vec3(3.9, 5.7, 1.45), -16, 4));

        Scene.Builder scene = Installation.of(
                seed, 0, Installation.site().build(), EnumSet.of(Installation.Fault.TAPED, Installation.Fault.DRIFTING))
                .toBuilder();
        RandomGenerator random = new SplittableRandom(seed);
        for (int i = 0; i < paths.size(); i++) {
            // Items of one product, with serial numbers from 1.
            String epc = String.format(Locale.ROOT, "3034257BF7194E40%08X", i + 1);
            scene.tag(Tag.builder(epc, Vec3.ZERO)
                    .trajectory(paths.get(i))
                    .scattered(random)
                    .build());
        }
        return scene.build();
    }

    /** It is lifted, carried over and put down, and half a period later it comes back. */
    private static Trajectory carried(Vec3 from, Vec3 to, double startS, double takesS) {
        return timeS -> {
            double sinceS = phaseS(timeS - startS);
            double there = eased(sinceS / takesS) - eased((sinceS - PERIOD_S / 2) / takesS);
            double arc = Math.sin(Math.PI * there);
            return from.plus(to.minus(from).times(there)).plus(new Vec3(0, 0, LIFT_M * arc));
        };
    }

    private static Trajectory visiting(Vec3 place, double fromS, double untilS) {
        return timeS -> phaseS(timeS - fromS) < untilS - fromS ? place : AWAY;
    }

    private static double phaseS(double timeS) {
        return timeS - PERIOD_S * Math.floor(timeS / PERIOD_S);
    }

    /** From 0 to 1, with no jump in speed. */
    private static double eased(double share) {
        return (1 - Math.cos(Math.PI * Math.min(1, Math.max(0, share)))) / 2;
    }
}
