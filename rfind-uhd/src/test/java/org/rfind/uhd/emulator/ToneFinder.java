package org.rfind.uhd.emulator;

import static org.rfind.internal.math.Physics.TWO_PI;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the tones in transmitted samples, so that the emulator needs to be told nothing about a comb. */
final class ToneFinder {
    /** The phase is that at the first sample. */
    record Tone(double offsetHz, double amplitude, double phaseRad) {}

    private static final double WINDOW_S = 16e-6;
    private static final double RESOLUTION_HZ = 10;

    private final double rateHz;
    private final double[] window;

    ToneFinder(double rateHz) {
        this.rateHz = rateHz;
        window = new double[(int) Math.round(WINDOW_S * rateHz)];
        Arrays.setAll(window, n -> {
            double x = TWO_PI * n / window.length;
            return (0.35875 - 0.48829 * Math.cos(x) + 0.14128 * Math.cos(2 * x) - 0.01168 * Math.cos(3 * x))
                    / (0.35875 * window.length);
        });
    }

    /** Gives them rising, or none if there are too few samples. */
    List<Tone> find(float[] re, float[] im, int count) {
        List<Tone> tones = new ArrayList<>();
        int size = window.length;
        if (count < size + size / 4) {
            return tones;
        }
        double binHz = rateHz / size;
        double[] spectrum = new double[size];
        Arrays.setAll(spectrum, bin -> measure(re, im, 0, (bin - size / 2.0) * binHz).amplitude);
        double threshold = Math.max(1e-4, Arrays.stream(spectrum).max().orElseThrow() / 4);
        for (int bin = 1; bin < size - 1; bin++) {
            if (spectrum[bin] > threshold && spectrum[bin] > spectrum[bin - 1] && spectrum[bin] >= spectrum[bin + 1]) {
                double offsetHz = refine(re, im, size / 4, (bin - size / 2.0) * binHz);
                offsetHz = refine(re, im, count - size, offsetHz);
                tones.add(measure(re, im, 0, Math.rint(offsetHz / RESOLUTION_HZ) * RESOLUTION_HZ));
            }
        }
        return tones;
    }

    private double refine(float[] re, float[] im, int lag, double offsetHz) {
        double advanceRad = measure(re, im, lag, offsetHz).phaseRad - measure(re, im, 0, offsetHz).phaseRad;
        return offsetHz + Math.IEEEremainder(advanceRad / TWO_PI - offsetHz * lag / rateHz, 1) * rateHz / lag;
    }

    private Tone measure(float[] re, float[] im, int from, double offsetHz) {
        double stepRe = Math.cos(TWO_PI * offsetHz / rateHz);
        double stepIm = -Math.sin(TWO_PI * offsetHz / rateHz);
        double sumRe = 0;
        double sumIm = 0;
        for (int n = window.length - 1; n >= 0; n--) {
            double turnedRe = sumRe * stepRe - sumIm * stepIm;
            sumIm = sumRe * stepIm + sumIm * stepRe + window[n] * im[from + n];
            sumRe = turnedRe + window[n] * re[from + n];
        }
        return new Tone(offsetHz, Math.hypot(sumRe, sumIm), Math.atan2(sumIm, sumRe));
    }
}
