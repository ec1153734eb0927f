package org.rfind;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The covariance of a position in m², or of a velocity in (m/s)². A known axis has zeros. Immutable. */
public final class Covariance {
    private final double[] values;

    /** Copies nine values, row by row. */
    Covariance(double[] values) {
        this.values = values.clone();
    }

    /** The entry for two axes, each 0 (x), 1 (y) or 2 (z). */
    public double get(int row, int column) {
        return values[3 * Objects.checkIndex(row, 3) + Objects.checkIndex(column, 3)];
    }

    /** The standard deviation along each axis. */
    public Vec3 sigma() {
        return new Vec3(Math.sqrt(values[0]), Math.sqrt(values[4]), Math.sqrt(values[8]));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Covariance that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
