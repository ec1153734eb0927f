package org.rfind;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Checks;

/** The covariance of a position in m², or of a velocity in (m/s)². A known axis has zeros. Immutable. */
public final class Covariance {
    private static final double ROUNDING = 1e-6;

    private final double[] values;

    /** Copies nine values, row by row. */
    Covariance(double[] values) {
        this.values = values.clone();
    }

    /**
     * From nine values, row by row.
     *
     * @throws BadInputException if they are not finite and symmetric, or a variance is negative
     */
    public static Covariance of(double... values) {
        Checks.require(values.length == 9, "a covariance has nine values, not " + values.length);
        for (int i = 0; i < 3; i++) {
            Checks.atLeast("a variance", values[4 * i], 0);
            for (int j = 0; j < i; j++) {
                Checks.require(
                        Math.abs(values[3 * i + j] - values[3 * j + i]) <= ROUNDING * (values[4 * i] + values[4 * j]),
                        "a covariance must be finite and symmetric");
            }
        }
        return new Covariance(values);
    }

    /** For independent axes with these standard deviations. */
    public static Covariance ofSigma(Vec3 sigma) {
        double[] values = new double[9];
        for (int axis = 0; axis < 3; axis++) {
            values[4 * axis] = Math.pow(Checks.atLeast("a sigma", sigma.get(axis), 0), 2);
        }
        return of(values);
    }

    /** The entry for two axes, each 0 (x), 1 (y) or 2 (z). */
    public double get(int row, int column) {
        return values[3 * Objects.checkIndex(row, 3) + Objects.checkIndex(column, 3)];
    }

    /** The standard deviation along each axis. */
    public Vec3 sigma() {
        return new Vec3(Math.sqrt(values[0]), Math.sqrt(values[4]), Math.sqrt(values[8]));
    }

    /** Row by row. The caller must not change them. */
    double[] values() {
        return values;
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
