package org.rfind.gen2.internal.phy;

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

    /** As in a radio that its leakage limits, with the first sample still on the command's edge. */
    void clearWithPhaseNoise(Random random, double noise) {
        double phaseRad = random.nextDouble(7);
        double cos = Math.cos(phaseRad);
        double sin = Math.sin(phaseRad);
        for (int n = 0; n < i.length; n++) {
            double along = (n == 0 ? 0.2 : 0.5) + 0.2 * noise * random.nextGaussian();
            double across = noise * random.nextGaussian();
            i[n] = (float) (along * cos - across * sin);
            q[n] = (float) (along * sin + across * cos);
        }
    }

    void add(LineCode code, Bits payload, double start, double chip, double drift, double size, double phaseRad) {
        byte[] chips = new byte[code.chips(payload.length())];
        code.encode(payload, chips);
        double position = 0;
        for (double t = start; position < chips.length && t < i.length; t += 0.125) {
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
