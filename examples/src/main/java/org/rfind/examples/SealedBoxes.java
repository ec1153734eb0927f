package org.rfind.examples;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rfind.Bounds;
import org.rfind.Vec3;
import org.rfind.Zone;
import org.rfind.gen2.Findings;
import org.rfind.gen2.RFindReader;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;

/** Checks which items are in which sealed box. */
public final class SealedBoxes {
    private static final double SURE = 0.95;

    private SealedBoxes() {}

    /** Each item's box by its EPC, or "unsure", "outside" or "absent". */
    public static Map<String, String> check(RFindReader reader, List<String> items, List<Zone> boxes) {
        Findings found = reader.find(items, Duration.ofSeconds(5)).await();
        Map<String, String> result = new TreeMap<>();
        found.absent().forEach(epc -> result.put(epc, "absent"));
        found.unsure().forEach(epc -> result.put(epc, "unsure"));
        found.located().forEach((epc, fix) -> {
            double inAny = boxes.stream()
                    .mapToDouble(box -> box.probabilityInside(fix))
                    .sum();
            result.put(
                    epc,
                    boxes.stream()
                            .filter(box -> box.probabilityInside(fix) >= SURE)
                            .map(Zone::name)
                            .findFirst()
                            .orElse(inAny < 1 - SURE ? "outside" : "unsure"));
        });
        return result;
    }

    static Map<String, String> simulate() {
        Bounds left = new Bounds(new Vec3(3.0, 4.6, 0.9), new Vec3(3.4, 5.0, 1.3));
        Bounds right = new Bounds(new Vec3(3.0, 5.0, 0.9), new Vec3(3.4, 5.4, 1.3));
        Scene room = Scenes.office(1, 0);
        Scene scene = room.toBuilder()
                .divider(left, 0.5)
                .divider(right, 0.5)
                .tag(Tag.builder("00A1", new Vec3(3.1, 4.75, 1.0)).build())
                .tag(Tag.builder("00A2", new Vec3(3.3, 4.93, 1.2)).build())
                .tag(Tag.builder("00B1", new Vec3(3.2, 5.08, 1.1)).build())
                .tag(Tag.builder("00C1", new Vec3(2.8, 5.6, 1.0)).build())
                .build();
        try (RFindReader reader = RFindReader.builder(SimulatedRadio.of(scene), scene.site())
                .calibration(new SweepSimulator(room).calibrate())
                .build()) {
            return check(
                    reader,
                    List.of("00A1", "00A2", "00B1", "00C1", "00D1"),
                    List.of(Zone.box("left", left), Zone.box("right", right)));
        }
    }

    public static void main(String[] args) {
        simulate().forEach((epc, where) -> System.out.println(epc + " " + where));
    }
}
