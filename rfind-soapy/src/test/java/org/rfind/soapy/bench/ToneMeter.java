package org.rfind.soapy.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfind.internal.math.FastTrig;

/** Finds the tones in packets of transmitted samples, and follows their phases. It is told nothing of what was meant. */
final class ToneMeter {
    /** Of the Blackman-Harris window, whose side lobes are 92 dB down. */
    private static final double[] WINDOW_TERMS = {0.35875, -0.48829, 0.14128, -0.01168};

    /** Tones lie at least a stream's rate apart, which is then so many bins. */
    private static final int BINS_PER_STREAM = 16;

    /** A tone at the start of a packet. */
    record Tone(double radPerSample, double amplitude, double phaseRad) {}

    private final double[] window;
    private final int lastWindow;
    private double[] radPerSample = {};

    ToneMeter(int decimation, int packetSamples) {
        window = new double[BINS_PER_STREAM * decimation];
        for (int term = 0; term < WINDOW_TERMS.length; term++) {
            for (int n = 0; n < window.length; n++) {
                window[n] += WINDOW_TERMS[term]
                        * Math.cos(2 * Math.PI * term * n / window.length)
                        / (WINDOW_TERMS[0] * window.length);
            }
        }
        lastWindow = packetSamples - window.length;
    }

    /** By rising frequency. A packet in which the tones end counts as full of them. */
    List<Tone> measure(float[] packet) {
        if (isSilent(packet, window.length)) {
            return List.of();
        }
        double power = power(packet);
        List<Tone> tones = follow(packet);
        if (isSilent(packet, packet.length / 2 - 1)) {
            return holdAll(tones, power) ? tones : List.of();
        }
        if (!explain(tones, packet, power)) {
            search(packet, power);
            tones = follow(packet);
            if (!explain(tones, packet, power)) {
                throw new IllegalStateException("what was transmitted is not a set of steady tones");
            }
        }
        return tones;
    }

    private List<Tone> follow(float[] packet) {
        return Arrays.stream(radPerSample).mapToObj(rad -> at(packet, 0, rad)).toList();
    }

    /** Whether they hold all the power, and reach the packet's end with the phases that their frequencies give. */
    private boolean explain(List<Tone> tones, float[] packet, double power) {
        return holdAll(tones, power)
                && tones.stream().allMatch(tone -> Math.abs(turnRad(packet, lastWindow, tone.radPerSample())) < 1e-4);
    }

    private static boolean holdAll(List<Tone> tones, double power) {
        double held = tones.stream()
                .mapToDouble(tone -> tone.amplitude() * tone.amplitude())
                .sum();
        return Math.abs(held / power - 1) < 1e-3;
    }

    private static boolean isSilent(float[] packet, int sample) {
        return packet[2 * sample] == 0 && packet[2 * sample + 1] == 0;
    }

    private void search(float[] packet, double power) {
        int bins = window.length;
        double[] spectrum = new double[bins];
        Arrays.setAll(
                spectrum,
                bin -> at(packet, 0, 2 * Math.PI * bin / bins - Math.PI).amplitude());
        List<Double> found = new ArrayList<>();
        for (int bin = 1; bin < bins - 1; bin++) {
            if (spectrum[bin] > 0.03 * Math.sqrt(power)
                    && spectrum[bin] > spectrum[bin - 1]
                    && spectrum[bin] >= spectrum[bin + 1]) {
                double rad = 2 * Math.PI * bin / bins - Math.PI;
                for (int lag : new int[] {bins / 2, lastWindow}) {
                    rad += turnRad(packet, lag, rad) / lag;
                }
                found.add(rad);
            }
        }
        radPerSample = found.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private double turnRad(float[] packet, int lag, double rad) {
        return FastTrig.wrap(
                at(packet, lag, rad).phaseRad() - at(packet, 0, rad).phaseRad());
    }

    private Tone at(float[] packet, int from, double rad) {
        double re = 0;
        double im = 0;
        for (int n = from; n < from + window.length; n++) {
            double cos = window[n - from] * Math.cos(rad * n);
            double sin = window[n - from] * Math.sin(rad * n);
            re += packet[2 * n] * cos + packet[2 * n + 1] * sin;
            im += packet[2 * n + 1] * cos - packet[2 * n] * sin;
        }
        return new Tone(rad, Math.hypot(re, im), Math.atan2(im, re));
    }

    private double power(float[] packet) {
        double sum = 0;
        for (int n = 0; n < window.length; n++) {
            sum += window[n] * (packet[2 * n] * packet[2 * n] + packet[2 * n + 1] * packet[2 * n + 1]);
        }
        return sum;
    }
}
