package org.rfind.examples;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.rfind.Bounds;
import org.rfind.Fix;
import org.rfind.Vec3;
import org.rfind.Zone;
import org.rfind.gen2.RFindReader;
import org.rfind.radio.HopPlan;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;

/** Gives a robot the position of an item under clutter, but only once it is sure. */
public final class RobotPick {
    static final String ITEM = "0F01";
    static final Vec3 PLACE = new Vec3(3.0, 5.3, 0.9);

    /** The gripper finds the item from anywhere this close. */
    private static final double REACH_M = 0.05;

    private static final double SURE = 0.95;

    private RobotPick() {}

    /** Empty if the item is absent, its carrier cycles are in doubt, or its error could pass the gripper's reach. */
    public static Optional<Vec3> target(RFindReader reader, String epc) {
        return reader.find(List.of(epc), Duration.ofSeconds(1)).await().located().values().stream()
                .filter(fix -> Zone.sphere("grasp", fix.position(), REACH_M).probabilityInside(fix) >= SURE)
                .map(Fix::position)
                .findFirst();
    }

    static Optional<Vec3> simulate(HopPlan plan) {
        Scene room = Scenes.office(1, 0);
        Scene scene = room.toBuilder()
                .divider(new Bounds(new Vec3(2.7, 5, 0.7), new Vec3(3.3, 5.6, 1.1)), 3)
                .tag(Tag.builder(ITEM, PLACE).build())
                .build();
        try (RFindReader reader = RFindReader.builder(SimulatedRadio.of(scene), scene.site())
                .calibration(new SweepSimulator(room).calibrate())
                .hopPlan(plan)
                .build()) {
            return target(reader, ITEM);
        }
    }

    public static void main(String[] args) {
        System.out.println(simulate(HopPlan.paper().shuffled(1))
                .map(place -> "grasp at " + place)
                .orElse("not sure; do not move"));
    }
}
