package org.rfind.sim.internal.scene;

import java.util.Collections;
import java.util.List;
import org.rfind.Vec3;
import org.rfind.internal.Checks;
import org.rfind.sim.Trajectory;

/** The one kind of trajectory that a scene file can hold. */
public record Waypoints(List<Double> timesS, List<Vec3> places) implements Trajectory {
    public Waypoints {
        timesS = List.copyOf(timesS);
        places = List.copyOf(places);
        Checks.require(
                !places.isEmpty() && timesS.size() == places.size(), "a path needs one time for each of its places");
        Checks.require(places.stream().allMatch(Vec3::isFinite), "a tag's place is not finite");
        for (int i = 1; i < timesS.size(); i++) {
            Checks.require(timesS.get(i) > timesS.get(i - 1), "a path's times must rise");
        }
    }

    @Override
    public Vec3 at(double timeS) {
        int found = Collections.binarySearch(timesS, timeS);
        int next = found >= 0 ? found : -found - 1;
        if (next == 0 || next == places.size()) {
            return places.get(Math.max(0, next - 1));
        }
        double share = (timeS - timesS.get(next - 1)) / (timesS.get(next) - timesS.get(next - 1));
        return places.get(next - 1).times(1 - share).plus(places.get(next).times(share));
    }
}
