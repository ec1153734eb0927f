package org.rfind.gen2.internal.phy;

/** A stream's running sum, from which the mean over any stretch, with fractional ends, costs two look-ups. */
final class PrefixSum {

    double correlationReal;
    double correlationImag;

    /** Real and imaginary parts in turn, so that a look-up touches one cache line. */
    private final double[] sums;

    private float originReal;
    private float originImag;
    private int from;
    private int until;
    private double first;
    private double last;

    PrefixSum(int capacity) {
        sums = new double[2 * (capacity + 2)];
    }

    int capacity() {
        return sums.length / 2 - 2;
    }

    /** How far the sum reaches. Sample n covers the time from n to n + 1. */
    int until() {
        return until;
    }

    void restart(int firstSample) {
        from = firstSample;
        until = firstSample;
        first = firstSample;
        last = firstSample;
        sums[2 * from] = 0;
        sums[2 * from + 1] = 0;
    }

    void extend(float[] i, float[] q, int end) {
        if (end <= until) {
            return;
        }
        if (until == from) {
            // Taking the leakage out first keeps the sum small, so that look-ups lose no digits.
            originReal = i[from];
            originImag = q[from];
        }
        double re = sums[2 * until];
        double im = sums[2 * until + 1];
        for (int n = until; n < end; n++) {
            sums[2 * n + 2] = re += i[n] - originReal;
            sums[2 * n + 3] = im += q[n] - originImag;
        }
        sums[2 * end + 2] = re;
        sums[2 * end + 3] = im;
        until = end;
        last = end;
    }

    double originReal() {
        return originReal;
    }

    double originImag() {
        return originImag;
    }

    double real(double time) {
        return at(0, time);
    }

    double imag(double time) {
        return at(1, time);
    }

    /** Sums {@code count} chips, each times its sign, into {@link #correlationReal} and {@link #correlationImag}.  */
    void correlate(byte[] signs, int count, double start, double chip) {
        double re = 0;
        double im = 0;
        double time = start;
        for (int edge = 0, before = 0; edge <= count; edge++, time += chip) {
            int after = edge < count ? signs[edge] : 0;
            double t = time < first ? first : time > last ? last : time;
            int n = (int) t;
            re += (before - after) * interpolate(2 * n, t - n);
            im += (before - after) * interpolate(2 * n + 1, t - n);
            before = after;
        }
        correlationReal = re;
        correlationImag = im;
    }

    /** The sum over the chip before a time less that over the chip after it, as {@link #correlate} gives it. */
    void correlatePair(double centre, double chip) {
        double early = centre - chip < first ? first : centre - chip;
        double late = centre + chip > last ? last : centre + chip;
        int a = (int) early;
        int b = (int) centre;
        int c = (int) late;
        double pastA = early - a;
        double pastB = centre - b;
        double pastC = late - c;
        correlationReal = 2 * interpolate(2 * b, pastB) - interpolate(2 * a, pastA) - interpolate(2 * c, pastC);
        correlationImag =
                2 * interpolate(2 * b + 1, pastB) - interpolate(2 * a + 1, pastA) - interpolate(2 * c + 1, pastC);
    }

    private double interpolate(int at, double share) {
        return sums[at] + share * (sums[at + 2] - sums[at]);
    }

    private double at(int part, double time) {
        double t = time < first ? first : time > last ? last : time;
        int n = (int) t;
        return interpolate(2 * n + part, t - n);
    }
}
