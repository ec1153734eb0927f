package org.rfind.internal.rig;

import java.util.Optional;
import org.rfind.Polarization;
import org.rfind.Vec3;

/**
 * One physical antenna, be it for transmitting, receiving or both. Its three axes are unit vectors that make a right-handed set.
 *
 * @param isAimed whether the site gave the boresight. If not, it is a guess.
 */
public record Aerial(
        Vec3 position, Vec3 boresight, Vec3 across, Vec3 up, boolean isAimed, Optional<Polarization> polarization) {
    private static final double LEAST_LENGTH = 1e-6;

    /** One with no boresight is taken to face the middle of where the tags are. */
    static Aerial of(Vec3 position, Optional<Vec3> boresight, Optional<Polarization> polarization, Vec3 middle) {
        Vec3 facing = boresight.orElse(unitOr(middle.minus(position), new Vec3(1, 0, 0)));
        Vec3 across = unitOr(new Vec3(0, 0, 1).cross(facing), new Vec3(0, 1, 0));
        return new Aerial(position, facing, across, facing.cross(across), boresight.isPresent(), polarization);
    }

    /** The unit vector along a direction, or the other one where that has no length. */
    public static Vec3 unitOr(Vec3 direction, Vec3 otherwise) {
        return direction.length() < LEAST_LENGTH ? otherwise : direction.times(1 / direction.length());
    }
}
