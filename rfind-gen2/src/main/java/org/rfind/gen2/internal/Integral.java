package org.rfind.gen2.internal;

/** A stream's running sum, from which the mean over any stretch, with fractional ends, costs two look-ups. */
final class Integral {
    private final double[] real;
    private final double[] imag;
    private double originReal;
    private double originImag;
    private int from;
    private int until;

    Integral(int capacity) {
        real = new double[capacity + 2];
        imag = new double[capacity + 2];
    }

    int capacity() {
        return real.length - 2;
    }

    /** How far the sum reaches. Sample n covers the time from n to n + 1. */
    int until() {
        return until;
    }

    void restart(int firstSample) {
        from = firstSample;
        until = firstSample;
        real[from] = 0;
        imag[from] = 0;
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
        double re = real[until];
        double im = imag[until];
        for (int n = until; n < end; n++) {
            real[n + 1] = re += i[n] - originReal;
            imag[n + 1] = im += q[n] - originImag;
        }
        real[end + 1] = re;
        imag[end + 1] = im;
        until = end;
    }

    double originReal() {
        return originReal;
    }

    double originImag() {
        return originImag;
    }

    double real(double time) {
        return at(real, time);
    }

    double imag(double time) {
        return at(imag, time);
    }

    private double at(double[] sum, double time) {
        double t = time < from ? from : time > until ? until : time;
        int n = (int) t;
        return sum[n] + (t - n) * (sum[n + 1] - sum[n]);
    }
}
