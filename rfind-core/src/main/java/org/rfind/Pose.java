package org.rfind;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/** Where a moving rig is in the world at one time, and how it is turned. Immutable. */
public final class Pose {
    /** Files round a quaternion's parts, but a length further from 1 than this means other columns. */
    private static final double LENGTH_TOLERANCE = 0.05;

    private final double timeS;
    private final Vec3 position;
    /** The unit quaternion's x, y and z. */
    private final Vec3 axis;

    private final double w;

    private Pose(double timeS, Vec3 position, Vec3 axis, double w) {
        double length = Math.sqrt(axis.dot(axis) + w * w);
        // Left alone when it is 1 already, so that a pose reads back as it was written.
        double scale = Math.abs(length - 1) < 1e-12 ? 1 : 1 / length;
        this.timeS = timeS;
        this.position = position;
        this.axis = axis.times(scale);
        this.w = w * scale;
    }

    /** A rig whose origin is at this position, and whose axes are the world's. The time is on the reads' clock. */
    public static Pose of(double timeS, Vec3 position) {
        Checks.require(position.isFinite(), "a pose's position is not finite");
        return new Pose(Checks.finite("a pose's time", timeS), position, Vec3.ZERO, 1);
    }

    /** The same place, turned about z, anticlockwise as seen from above. */
    public Pose withYawDeg(double degrees) {
        double half = Math.toRadians(Checks.finite("the yaw", degrees)) / 2;
        return new Pose(timeS, position, new Vec3(0, 0, Math.sin(half)), Math.cos(half));
    }

    /** The same place, turned by the unit quaternion that takes the rig's axes to the world's, as in ROS. */
    public Pose withQuaternion(double qx, double qy, double qz, double qw) {
        double length = Math.sqrt(qx * qx + qy * qy + qz * qz + qw * qw);
        if (!(Math.abs(length - 1) <= LENGTH_TOLERANCE)) {
            throw new BadInputException("a quaternion must have the length 1, not " + Text.number(length));
        }
        return new Pose(timeS, position, new Vec3(qx, qy, qz), qw);
    }

    public double timeS() {
        return timeS;
    }

    /** The rig's origin, in the world. */
    public Vec3 position() {
        return position;
    }

    /** The four numbers qx, qy, qz and qw. */
    public List<Double> quaternion() {
        return List.of(axis.x(), axis.y(), axis.z(), w);
    }

    /** A point of the rig's frame, in the world's. */
    public Vec3 toWorld(Vec3 point) {
        return position.plus(turn(point));
    }

    /** A point of the world's frame, in the rig's. */
    public Vec3 toRig(Vec3 point) {
        return rotate(axis.times(-1), point.minus(position));
    }

    /** A direction of the rig's frame, in the world's. */
    public Vec3 turn(Vec3 direction) {
        return rotate(axis, direction);
    }

    /** On the straight line to a later pose, turning evenly and the shorter way round. */
    Pose toward(Pose next, double atS) {
        double share = (atS - timeS) / (next.timeS - timeS);
        double cos = axis.dot(next.axis) + w * next.w;
        double angle = Math.max(1e-9, Math.acos(Math.min(1, Math.abs(cos))));
        double own = Math.sin((1 - share) * angle) / Math.sin(angle);
        double other = Math.copySign(Math.sin(share * angle) / Math.sin(angle), cos);
        return new Pose(
                atS,
                position.plus(next.position.minus(position).times(share)),
                axis.times(own).plus(next.axis.times(other)),
                w * own + next.w * other);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Pose that
                && Double.compare(timeS, that.timeS) == 0
                && position.equals(that.position)
                && axis.equals(that.axis)
                && Double.compare(w, that.w) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(timeS, position, axis, w);
    }

    @Override
    public String toString() {
        return position + " at " + Text.exact(timeS) + " s";
    }

    private Vec3 rotate(Vec3 about, Vec3 v) {
        Vec3 twice = about.cross(v).times(2);
        return v.plus(twice.times(w)).plus(about.cross(twice));
    }
}
