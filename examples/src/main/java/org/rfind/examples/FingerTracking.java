package org.rfind.examples;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.rfind.Fix;
import org.rfind.Status;
import org.rfind.Track;
import org.rfind.Tracker;
import org.rfind.Vec3;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.RFindReader;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;
import org.rfind.sim.Trajectory;

/** Tracks a tagged thumb and finger with a wideband radio, and measures the gap between them. */
public final class FingerTracking {
    static final String THUMB = "000A";
    static final String FINGER = "000B";

    private FingerTracking() {}

    /** The gap in metres against time, whenever both tracks can be trusted. */
    public static NavigableMap<Double, Double> gaps(RFindReader reader, Duration duration) {
        Tracker tracker = Tracker.builder().build();
        NavigableMap<Double, Double> gaps = new TreeMap<>();
        for (Fix fix : reader.locate(duration)) {
            tracker.update(fix);
            List<Track> sure = tracker.tracks().stream()
                    .filter(track -> track.status() == Status.OK)
                    .toList();
            if (sure.size() == 2) {
                gaps.put(
                        fix.timeS(),
                        sure.get(0).position().distanceTo(sure.get(1).position()));
            }
        }
        return gaps;
    }

    /** The hand sways, and pinches once a second. */
    static Scene hand() {
        Trajectory thumb = t -> new Vec3(2.8, 5 + 0.15 * Math.sin(3 * t), 1.2);
        Trajectory finger = t -> thumb.at(t).plus(new Vec3(0, 0, 0.07 + 0.05 * Math.cos(2 * Math.PI * t)));
        return Scenes.office(1, 0)
                .withTags(List.of(
                        Tag.builder(THUMB, Vec3.ZERO).trajectory(thumb).build(),
                        Tag.builder(FINGER, Vec3.ZERO).trajectory(finger).build()));
    }

    static NavigableMap<Double, Double> simulate() {
        Scene scene = hand();
        try (RFindReader reader = RFindReader.builder(
                        SimulatedRadio.builder(scene).tonesPerHop(23).build(), scene.site())
                .calibration(new SweepSimulator(scene).calibrate())
                .link(LinkProfile.of(Encoding.FM0, 160e3))
                .senseDuringEpc(true)
                .build()) {
            return gaps(reader, Duration.ofSeconds(1));
        }
    }

    public static void main(String[] args) {
        simulate().forEach((timeS, gapM) -> System.out.printf(Locale.ROOT, "%.3f s  %.1f cm%n", timeS, 100 * gapM));
    }
}
