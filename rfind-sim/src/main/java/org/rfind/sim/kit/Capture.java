package org.rfind.sim.kit;

import java.util.Arrays;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;

/** A stretch of one stream from a listening radio, and what the kit measures in it. */
final class Capture {
    /** Long enough to average a tag's subcarrier away. */
    static final int BLOCK = 128;

    private static final int BINS = 256;

    /** The window's main lobe reaches so many bins to each side. */
    private static final int LOBE_BINS = 4;

    /** Of the Blackman-Harris window, whose side lobes are 92 dB down. */
    private static final double[] WINDOW_TERMS = {0.35875, -0.48829, 0.14128, -0.01168};

    private static final int SPECTRA = 12;

    /** A spectral line, with its power against that at 0 Hz. */
    record Line(double frequencyHz, double dbc) {}

    /** A steady signal's strength and phase. */
    record Level(double amplitude, double phaseRad) {
        static Level of(double re, double im) {
            return new Level(Math.hypot(re, im), Math.atan2(im, re));
        }

        /** The distance between the two as phasors, against the larger. */
        double difference(Level other) {
            double rad = other.phaseRad - phaseRad;
            return Math.hypot(other.amplitude * Math.cos(rad) - amplitude, other.amplitude * Math.sin(rad))
                    / Math.max(amplitude, other.amplitude);
        }
    }

    private final float[] i;
    private final float[] q;
    private final double fromS;
    private final double rateHz;

    Capture(float[] i, float[] q, double fromS, double rateHz) {
        this.i = i;
        this.q = q;
        this.fromS = fromS;
        this.rateHz = rateHz;
    }

    int blocks() {
        return i.length / BLOCK;
    }

    double middleS() {
        return fromS + blocks() * BLOCK / 2.0 / rateHz;
    }

    /** The mean of one block. */
    Level block(int index) {
        double re = 0;
        double im = 0;
        for (int n = index * BLOCK; n < (index + 1) * BLOCK; n++) {
            re += i[n];
            im += q[n];
        }
        return Level.of(re / BLOCK, im / BLOCK);
    }

    double amplitude() {
        double sum = 0;
        for (int index = 0; index < blocks(); index++) {
            sum += block(index).amplitude();
        }
        return sum / blocks();
    }

    /** How fast the phase turns, from the first block to the last. */
    double radPerS() {
        double turnedRad = 0;
        for (int index = 1; index < blocks(); index++) {
            turnedRad +=
                    FastTrig.wrap(block(index).phaseRad() - block(index - 1).phaseRad());
        }
        return turnedRad * rateHz / ((blocks() - 1) * BLOCK);
    }

    /** At {@link #middleS}. */
    double phaseRad() {
        double radPerBlock = radPerS() * BLOCK / rateHz;
        double re = 0;
        double im = 0;
        for (int index = 0; index < blocks(); index++) {
            double rad = block(index).phaseRad() + radPerBlock * ((blocks() - 1) / 2.0 - index);
            re += Math.cos(rad);
            im += Math.sin(rad);
        }
        return Math.atan2(im, re);
    }

    /** The largest change from one block to the next but one, so that a step within a block counts in full. */
    double largestStep() {
        double largest = 0;
        for (int index = 2; index < blocks(); index++) {
            largest = Math.max(largest, block(index).difference(block(index - 2)));
        }
        return largest;
    }

    /** The strongest line away from 0 Hz that is there all the time, as a tag's subcarrier is not. */
    Line strongestSteadyLine() {
        double[] least = new double[BINS];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int spectrum = 0; spectrum < SPECTRA; spectrum++) {
            double[] power = spectrum(spectrum * ((i.length - BINS) / (SPECTRA - 1)));
            Arrays.setAll(least, bin -> Math.min(least[bin], power[bin]));
        }
        int strongest = LOBE_BINS;
        for (int bin = LOBE_BINS; bin <= BINS - LOBE_BINS; bin++) {
            strongest = least[bin] > least[strongest] ? bin : strongest;
        }
        return new Line(
                (strongest > BINS / 2 ? strongest - BINS : strongest) * rateHz / BINS,
                Physics.decibels(least[strongest] / least[0]));
    }

    private double[] spectrum(int from) {
        double[] cos = new double[BINS];
        double[] sin = new double[BINS];
        Arrays.setAll(cos, n -> Math.cos(Physics.TWO_PI * n / BINS));
        Arrays.setAll(sin, n -> Math.sin(Physics.TWO_PI * n / BINS));
        double[] re = new double[BINS];
        double[] im = new double[BINS];
        for (int n = 0; n < BINS; n++) {
            double window = 0;
            for (int term = 0; term < WINDOW_TERMS.length; term++) {
                window += WINDOW_TERMS[term] * cos[term * n % BINS];
            }
            for (int bin = 0; bin < BINS; bin++) {
                int turn = bin * n % BINS;
                re[bin] += window * (i[from + n] * cos[turn] + q[from + n] * sin[turn]);
                im[bin] += window * (q[from + n] * cos[turn] - i[from + n] * sin[turn]);
            }
        }
        Arrays.setAll(re, bin -> re[bin] * re[bin] + im[bin] * im[bin]);
        return re;
    }
}
