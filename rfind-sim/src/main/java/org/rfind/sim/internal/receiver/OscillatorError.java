package org.rfind.sim.internal.receiver;

import java.util.random.RandomGenerator;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;

/** The phase between a cheap radio's two synthesizers: new at each retune, ringing at first, a few hertz off, and wandering. */
final class OscillatorError {
    private static final double MOST_OFFSET_HZ = 5;
    private static final double WALK_RAD_PER_ROOT_S = 0.1;
    private static final double RINGING_RAD = 5;
    private static final double RINGING_HZ = 4e3;

    /** The ringing has fallen by e to this power when the declared settling ends. */
    private static final double DECAYS = 9;

    private final double rateHz;
    private final double settleS;
    private final RandomGenerator random;
    private final float[] cos = new float[BasebandModel.CHUNK_SAMPLES];
    private final float[] sin = new float[BasebandModel.CHUNK_SAMPLES];
    private long tunedSample;
    private long walkedSample;
    private double phaseRad;
    private double offsetHz;

    OscillatorError(double sampleRateHz, double settleS, RandomGenerator random) {
        rateHz = sampleRateHz;
        this.settleS = settleS;
        this.random = random;
    }

    void retune(long sample) {
        tunedSample = sample;
        walkedSample = sample;
        phaseRad = random.nextDouble(Physics.TWO_PI);
        offsetHz = random.nextDouble(-MOST_OFFSET_HZ, MOST_OFFSET_HZ);
    }

    /** Turns the first so many streams alike. */
    void turn(long from, int count, int streams, float[][] i, float[][] q, int offset) {
        phaseRad += walk(from - walkedSample);
        double step = walk(count) / count;
        for (int n = 0; n < count; n++) {
            double t = (from + n - tunedSample) / rateHz;
            double ringing = t < 2 * settleS
                    ? RINGING_RAD * Math.exp(-DECAYS * t / settleS) * Math.sin(Physics.TWO_PI * RINGING_HZ * t)
                    : 0;
            double phase = phaseRad + step * n + Physics.TWO_PI * offsetHz * t + ringing;
            cos[n] = (float) FastTrig.cos(phase);
            sin[n] = (float) FastTrig.sin(phase);
        }
        phaseRad += step * count;
        walkedSample = from + count;
        for (int s = 0; s < streams; s++) {
            for (int n = 0; n < count; n++) {
                float re = i[s][offset + n];
                float im = q[s][offset + n];
                i[s][offset + n] = re * cos[n] - im * sin[n];
                q[s][offset + n] = re * sin[n] + im * cos[n];
            }
        }
    }

    private double walk(long samples) {
        return WALK_RAD_PER_ROOT_S * Math.sqrt(samples / rateHz) * random.nextGaussian();
    }
}
