package org.rfind.gen2.internal.dwell;

import org.rfind.internal.math.Physics;
import org.rfind.radio.internal.channelize.Phasors;

/** Brings a tone that a radio heard beside its own centre to 0 Hz. */
final class ToneMixer {
    private static final int BLOCK = 1024;

    private ToneMixer() {}

    /** Takes out each port's mean first, since the radio's spike at DC would land among the replies' sidebands. */
    static void centre(float[][] i, float[][] q, int count, double cyclesPerSample, double firstCycles) {
        float[] meanI = new float[i.length];
        float[] meanQ = new float[i.length];
        for (int port = 0; port < i.length; port++) {
            meanI[port] = mean(i[port], count);
            meanQ[port] = mean(q[port], count);
        }
        float[] cos = new float[BLOCK];
        float[] sin = new float[BLOCK];
        for (int from = 0; from < count; from += BLOCK) {
            double turn = Physics.TWO_PI * ((firstCycles + from * cyclesPerSample) % 1);
            int length = Math.min(BLOCK, count - from);
            Phasors.fill(turn, Physics.TWO_PI * cyclesPerSample, length, cos, sin);
            for (int port = 0; port < i.length; port++) {
                for (int n = 0; n < length; n++) {
                    float re = i[port][from + n] - meanI[port];
                    float im = q[port][from + n] - meanQ[port];
                    i[port][from + n] = re * cos[n] + im * sin[n];
                    q[port][from + n] = im * cos[n] - re * sin[n];
                }
            }
        }
    }

    private static float mean(float[] values, int count) {
        double sum = 0;
        for (int n = 0; n < count; n++) {
            sum += values[n];
        }
        return (float) (sum / count);
    }
}
