package org.rfind.estimate;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rfind.internal.Checks;
import org.rfind.internal.math.Physics;

/**
 * The paper's delay profile (Eq. 2), for plotting: |Σ hₖ·exp(j2πfₖd/c)| / K against the path d. It is a fractional
 * Fourier transform in that the paths are as fine as asked; it uses the true frequencies, so a plan may be uneven.
 * Immutable.
 */
public final class DelayProfile {
    private final double fromM;
    private final double stepM;
    private final double[] amplitudes;

    private DelayProfile(double fromM, double stepM, double[] amplitudes) {
        this.fromM = fromM;
        this.stepM = stepM;
        this.amplitudes = amplitudes;
    }

    /** The profile of all the tones, at {@code points} evenly spaced paths. */
    public static DelayProfile of(Tones tones, double fromM, double toM, int points) {
        return of(tones, 0, Double.POSITIVE_INFINITY, fromM, toM, points);
    }

    /** The profile of the tones from {@code lowHz} to {@code highHz} alone. */
    public static DelayProfile of(Tones tones, double lowHz, double highHz, double fromM, double toM, int points) {
        Checks.between("the number of points", points, 2, 1 << 20);
        double stepM = Checks.positive("the span of paths", toM - fromM) / (points - 1);
        int[] inBand = IntStream.range(0, tones.count())
                .filter(k -> tones.frequencyHz(k) >= lowHz && tones.frequencyHz(k) <= highHz)
                .toArray();
        Checks.require(inBand.length > 0, "no tone lies in the band");
        double[] amplitudes = new double[points];
        for (int point = 0; point < points; point++) {
            double real = 0;
            double imag = 0;
            for (int k : inBand) {
                double angle = Physics.radiansPerMetre(tones.frequencyHz(k)) * (fromM + point * stepM);
                real += tones.real(k) * Math.cos(angle) - tones.imag(k) * Math.sin(angle);
                imag += tones.real(k) * Math.sin(angle) + tones.imag(k) * Math.cos(angle);
            }
            amplitudes[point] = Math.hypot(real, imag) / inBand.length;
        }
        return new DelayProfile(fromM, stepM, amplitudes);
    }

    public int size() {
        return amplitudes.length;
    }

    public double pathM(int point) {
        return fromM + Objects.checkIndex(point, size()) * stepM;
    }

    /** In the channel's unit: a lone ray of amplitude a peaks at a. */
    public double amplitude(int point) {
        return amplitudes[point];
    }

    /** The path of the first local maximum that has at least half the largest amplitude. */
    public double firstPeakM() {
        double least = Arrays.stream(amplitudes).max().orElseThrow() / 2;
        int point = 0;
        while (amplitudes[point] < least || (point + 1 < size() && amplitudes[point + 1] > amplitudes[point])) {
            point++;
        }
        return pathM(point);
    }
}
