package org.rfind.internal;

import org.rfind.BadInputException;
import org.rfind.Vec3;

/** Argument checks whose messages name the argument and its value. */
public final class Checks {
    private Checks() {}

    public static double finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new BadInputException(name + " must be a finite number, not " + value);
        }
        return value;
    }

    public static Vec3 finite(String name, Vec3 value) {
        if (!value.isFinite()) {
            throw new BadInputException(name + " must be finite, not " + value);
        }
        return value;
    }

    public static double positive(String name, double value) {
        if (finite(name, value) <= 0) {
            throw new BadInputException(name + " must be above 0, not " + Text.number(value));
        }
        return value;
    }

    public static double atLeast(String name, double value, double least) {
        if (finite(name, value) < least) {
            throw new BadInputException(
                    name + " must be " + Text.number(least) + " or more, not " + Text.number(value));
        }
        return value;
    }

    public static double between(String name, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new BadInputException(name + " must be from " + Text.number(least) + " to " + Text.number(most)
                    + ", not " + Text.number(value));
        }
        return value;
    }

    public static int between(String name, int value, int least, int most) {
        return (int) between(name, (double) value, least, most);
    }

    /** The direction at length 1. It is left alone when it has that already, so that a file reads back as it was written. */
    public static Vec3 unit(String name, Vec3 direction) {
        double length = positive("the length of " + name, direction.length());
        return Math.abs(length - 1) < 1e-12 ? direction : direction.times(1 / length);
    }

    /** Refuses arrays that cannot take so many samples of so many streams at an offset. It allocates nothing. */
    public static void fitStreams(float[][] i, float[][] q, int streams, int count, int offset) {
        boolean fit = count >= 0 && offset >= 0 && Math.min(i.length, q.length) >= streams;
        for (int stream = 0; fit && stream < streams; stream++) {
            fit = count <= Math.min(i[stream].length, q[stream].length) - offset;
        }
        require(fit, "the arrays do not fit these streams and samples");
    }

    public static void require(boolean condition, String message) {
        if (!condition) {
            throw new BadInputException(message);
        }
    }
}
