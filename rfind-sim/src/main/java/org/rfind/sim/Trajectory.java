package org.rfind.sim;

import java.util.List;
import org.rfind.Vec3;
import org.rfind.sim.internal.scene.Waypoints;

/** Where a tag is at each time of the radio's clock. It must give the same place for the same time. */
@FunctionalInterface
public interface Trajectory {
    Vec3 at(double timeS);

    static Trajectory still(Vec3 place) {
        return through(List.of(0.0), List.of(place));
    }

    /** Straight lines between places at rising times, with the tag still before the first and after the last. */
    static Trajectory through(List<Double> timesS, List<Vec3> places) {
        return new Waypoints(timesS, places);
    }
}
