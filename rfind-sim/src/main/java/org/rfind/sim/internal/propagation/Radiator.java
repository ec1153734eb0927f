package org.rfind.sim.internal.propagation;

import org.rfind.Pose;
import org.rfind.Vec3;

/** One physical antenna, where it truly is. The three unit vectors are the x, y and z of its beam. */
record Radiator(Vec3 position, Vec3 boresight, Vec3 left, Vec3 up, Beam beam) {
    Radiator shifted(Vec3 byM) {
        return new Radiator(position.plus(byM), boresight, left, up, beam);
    }

    /** From the rig's frame into the world's. */
    Radiator at(Pose pose) {
        return new Radiator(pose.toWorld(position), pose.turn(boresight), pose.turn(left), pose.turn(up), beam);
    }

    Vec3 toBeam(Vec3 direction) {
        return new Vec3(direction.dot(boresight), direction.dot(left), direction.dot(up));
    }

    Field fromBeam(Field field) {
        return new Field(fromBeam(field.re()), fromBeam(field.im()));
    }

    private Vec3 fromBeam(Vec3 vector) {
        return boresight.times(vector.x()).plus(left.times(vector.y())).plus(up.times(vector.z()));
    }
}
