package org.rfind.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.rfind.Bounds;
import org.rfind.Vec3;
import org.rfind.Zone;
import org.rfind.gen2.RFindReader;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;
import org.rfind.sim.Trajectory;

/** The simulated shop of {@link SmartShelf}: 40 items on two shelves, of which four have something happen to them. */
final class Shop {
    static final List<Zone> ZONES = List.of(
            Zone.box("top", new Bounds(new Vec3(3.1, 4, 1.25), new Vec3(3.6, 6, 1.65))),
            Zone.box("bottom", new Bounds(new Vec3(3.1, 4, 0.75), new Vec3(3.6, 6, 1.15))),
            Zone.sphere("basket", new Vec3(2.6, 5.5, 0.9), 0.25));

    static final int ITEMS = 40;

    /** Items with an even number start on the top shelf. */
    static final int BOUGHT = 4;

    static final int MISPLACED = 11;
    static final int STOLEN = 22;
    static final int DELIVERED = 33;

    private Shop() {}

    /** An SGTIN-96 whose serial is the item's number. */
    static String epc(int item) {
        return String.format(Locale.ROOT, "3034257BF7194E40%08X", item);
    }

    /** The reader is told no EPC. */
    static RFindReader.Builder rig(long seed) {
        Scene room = Scenes.office(seed, 0);
        RandomGenerator random = new SplittableRandom(seed);
        List<Tag> tags = new ArrayList<>();
        for (int item = 0; item < ITEMS; item++) {
            Vec3 place = new Vec3(random.nextDouble(3.25, 3.45), 4.2 + 0.04 * item, item % 2 == 0 ? 1.45 : 0.95);
            Tag.Builder tag = Tag.builder(epc(item), place).scattered(random);
            switch (item) {
                case BOUGHT -> tag.trajectory(carried(6, place, new Vec3(2.6, 5.5, 0.9)));
                case MISPLACED -> tag.trajectory(carried(12, place, new Vec3(3.35, 5.7, 1.45)));
                case STOLEN -> tag.present(0, 8);
                case DELIVERED -> tag.present(15, Double.POSITIVE_INFINITY);
                default -> {}
            }
            tags.add(tag.build());
        }
        return RFindReader.builder(
                        SimulatedRadio.builder(room.withTags(tags), 250e3).build(), room.site())
                .calibration(new SweepSimulator(room).calibrate());
    }

    /** Off the shelf, along it, and to its new place, in four seconds. */
    private static Trajectory carried(double startS, Vec3 from, Vec3 to) {
        return Trajectory.through(
                List.of(startS, startS + 1, startS + 3, startS + 4),
                List.of(from, new Vec3(2.9, from.y(), from.z()), new Vec3(2.9, to.y(), to.z()), to));
    }
}
