package org.rfind;

import java.util.Locale;
import java.util.Objects;

/** A position in metres, or a direction or velocity. The axes are right-handed, with z up. Immutable. */
public record Vec3(double x, double y, double z) {
    public static final Vec3 ZERO = new Vec3(0, 0, 0);

    /** The component along axis 0 (x), 1 (y) or 2 (z). */
    public double get(int axis) {
        return switch (Objects.checkIndex(axis, 3)) {
            case 0 -> x;
            case 1 -> y;
            default -> z;
        };
    }

    public Vec3 plus(Vec3 other) {
        return new Vec3(x + other.x, y + other.y, z + other.z);
    }

    public Vec3 minus(Vec3 other) {
        return new Vec3(x - other.x, y - other.y, z - other.z);
    }

    public Vec3 times(double factor) {
        return new Vec3(x * factor, y * factor, z * factor);
    }

    public double dot(Vec3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vec3 cross(Vec3 other) {
        return new Vec3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public double distanceTo(Vec3 other) {
        return minus(other).length();
    }

    public boolean isFinite() {
        return Double.isFinite(x + y + z);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "(%.4f, %.4f, %.4f)", x, y, z);
    }
}
