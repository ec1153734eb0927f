package org.rfind.internal.audit;

import java.util.List;
import java.util.Optional;
import org.rfind.Antenna;
import org.rfind.Bounds;
import org.rfind.MovingLocator;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.internal.Text;
import org.rfind.internal.math.Physics;

/** Sweeps during which a moving rig stood almost still, or was too far from the bounds to have read a tag in them. */
public final class UselessPath implements Symptom {
    private static final double SHORT_M = 0.1;

    private final MovingLocator locator;
    private long sweeps;
    private long still;
    private long far;

    public UselessPath(MovingLocator locator) {
        this.locator = locator;
    }

    @Override
    public void add(Sweep sweep) {
        Antenna antenna = locator.site().antennas().get(0);
        Bounds bounds = locator.site().bounds();
        List<Vec3> places = sweep.reads().stream()
                .flatMap(read -> locator.path().at(read.timeS()).stream())
                .map(pose -> pose.toWorld(antenna.position()))
                .toList();
        if (!places.isEmpty()) {
            sweeps++;
            still += places.stream().allMatch(place -> place.distanceTo(places.get(0)) < SHORT_M) ? 1 : 0;
            long beyond = places.stream()
                    .filter(place -> bounds.nearest(place).distanceTo(place) > Physics.TAG_REACH_M)
                    .count();
            far += 2 * beyond > places.size() ? 1 : 0;
        }
    }

    @Override
    public Optional<String> warning() {
        if (2 * far > sweeps) {
            return Optional.of("the rig was mostly over " + Text.number(Physics.TAG_REACH_M)
                    + " m from the site's bounds; the poses must be in metres, and in the same frame as the bounds");
        }
        return 2 * still > sweeps
                ? Optional.of(
                        "the rig moved less than " + Text.number(100 * SHORT_M) + " cm during " + still + " of "
                                + sweeps
                                + " sweeps; a fix needs the reads of a whole path, so join them with a longer window (--window SECONDS)")
                : Optional.empty();
    }
}
