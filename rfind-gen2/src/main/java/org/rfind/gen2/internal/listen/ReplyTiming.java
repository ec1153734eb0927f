package org.rfind.gen2.internal.listen;

/**
 * Where a reply's chips lie, in samples, on a clock that drifts evenly and may also wander.
 *
 * @param middle the mean of the chips' times
 * @param chip their mean length
 * @param drift the share by which the clock is faster at the end than at the start
 * @param wander further delays in chips, evenly spaced from the first edge to the last; or none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record ReplyTiming(double middle, double chip, double drift, int chips, double[] wander) {
    private static final double[] STEADY = {};

    ReplyTiming(double middle, double chip, double drift, int chips) {
        this(middle, chip, drift, chips, STEADY);
    }

    /** From the reply's first edge, the one halfway through its chips, and its last. */
    static ReplyTiming through(double start, double halfway, double end, int chips) {
        double length = end - start;
        double drift = 8 * (halfway - (start + end) / 2) / length;
        return new ReplyTiming(halfway - length * drift / 24, length / chips, drift, chips);
    }

    /** How the delay from a drift varies along a reply, for a place from -0.5 to 0.5. Its mean is 0. */
    static double bend(double place) {
        return place * place - 1.0 / 12;
    }

    /** The start of a chip, which may lie outside the reply. It leaves out the wander. */
    double edge(double index) {
        double place = index / chips - 0.5;
        return middle + chip * chips * (place - drift / 2 * bend(place));
    }

    boolean wanders() {
        return wander.length > 0;
    }

    /** What a clock that {@link #wanders} adds to an edge, in samples. */
    double wanderAt(double index) {
        double place = Math.max(0, Math.min(1, index / chips)) * (wander.length - 1);
        int knot = Math.min(wander.length - 2, (int) place);
        return chip * (wander[knot] + (place - knot) * (wander[knot + 1] - wander[knot]));
    }

    ReplyTiming wandering(double[] delays) {
        return new ReplyTiming(middle, chip, drift, chips, delays);
    }

    double start() {
        return edge(0);
    }

    double end() {
        return edge(chips);
    }

    /** The same, later by {@code shift + slope * place + curve * bend(place)} chips. */
    ReplyTiming delayed(double shift, double slope, double curve) {
        return new ReplyTiming(
                middle + shift * chip, chip * (1 + slope / chips), drift - 2 * curve / chips, chips, wander);
    }

    /** Of its last so many chips. */
    ReplyTiming tail(int count) {
        return through(edge(chips - count), edge(chips - count / 2.0), end(), count);
    }
}
