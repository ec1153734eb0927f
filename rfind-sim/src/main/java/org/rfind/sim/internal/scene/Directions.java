package org.rfind.sim.internal.scene;

import org.rfind.Vec3;

/** The geometry of unit vectors. */
public final class Directions {
    private Directions() {}

    /** The same direction at length 1. A vector of no length stays so. */
    public static Vec3 unit(Vec3 vector) {
        return vector.times(1 / Math.max(1e-12, vector.length()));
    }

    /** The part of a vector that is square to a unit vector. */
    public static Vec3 across(Vec3 vector, Vec3 unit) {
        return vector.minus(unit.times(vector.dot(unit)));
    }

    /** Turns a vector about an axis whose length is the angle in radians, by Rodrigues' formula. */
    public static Vec3 turned(Vec3 vector, Vec3 rotation) {
        double angle = rotation.length();
        Vec3 axis = unit(rotation);
        return vector.plus(axis.cross(vector).times(Math.sin(angle)))
                .minus(across(vector, axis).times(1 - Math.cos(angle)));
    }
}
