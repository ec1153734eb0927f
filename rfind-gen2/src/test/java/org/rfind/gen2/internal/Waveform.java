package org.rfind.gen2.internal;

import java.util.Random;

/** The samples after a command: leakage, noise, and any replies, point-sampled eight times over and averaged. */
final class Waveform implements SampleSource {
    private final float[] i;
    private final float[] q;

    Waveform(int length) {
        i = new float[length];
        q = new float[length];
    }

    void clear(Random random, double noise) {
        for (int n = 0; n < i.length; n++) {
            i[n] = (float) (0.5 + noise * random.nextGaussian());
            q[n] = (float) (-0.3 + noise * random.nextGaussian());
        }
    }

    void add(LineCode code, Bits payload, double start, double chip, double drift, double size, double phaseRad) {
        byte[] chips = new byte[code.chips(payload.length())];
        code.encode(payload, chips);
        double position = 0;
        for (double t = start; position < chips.length; t += 0.125) {
            if (chips[(int) position] > 0) {
                i[(int) t] += (float) (size * Math.cos(phaseRad) / 4);
                q[(int) t] += (float) (size * Math.sin(phaseRad) / 4);
            }
            position += 0.125 * (1 + drift * position / chips.length) / chip;
        }
    }

    @Override
    public int fill(int count) {
        return Math.min(count, i.length);
    }

    @Override
    public float[] i() {
        return i;
    }

    @Override
    public float[] q() {
        return q;
    }
}
