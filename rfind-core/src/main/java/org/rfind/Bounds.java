package org.rfind;

import java.util.stream.IntStream;
import org.rfind.internal.Checks;

/**
 * An axis-aligned box, in metres. As a site's bounds, it picks between mirror solutions, and an axis whose min equals
 * its max is known. Immutable.
 */
public record Bounds(Vec3 min, Vec3 max) {
    public Bounds {
        for (int axis = 0; axis < 3; axis++) {
            String name = "xyz".substring(axis, axis + 1);
            Checks.atLeast(
                    "the box's max " + name, max.get(axis), Checks.finite("the box's min " + name, min.get(axis)));
        }
    }

    public boolean contains(Vec3 point) {
        return nearest(point).distanceTo(point) == 0;
    }

    /** The point of the box that is nearest to the given one. */
    public Vec3 nearest(Vec3 point) {
        return new Vec3(clamp(point, 0), clamp(point, 1), clamp(point, 2));
    }

    public Vec3 size() {
        return max.minus(min);
    }

    /** How many axes have room to move: 3, or fewer where axes are known. */
    public int dimensions() {
        return (int) IntStream.range(0, 3)
                .filter(axis -> min.get(axis) < max.get(axis))
                .count();
    }

    private double clamp(Vec3 point, int axis) {
        return Math.max(min.get(axis), Math.min(max.get(axis), point.get(axis)));
    }
}
