package org.rfind.gen2.internal.decode;

import org.rfind.internal.math.FastTrig;

/**
 * How fast a recorded carrier turns, where the recorder's oscillator was not the reader's. Strong leakage that turns by even
 * a few hertz would pass for a second tag.
 */
final class CarrierOffsetEstimator {
    private static final double BLOCK_S = 10e-6;

    /** Neighbouring blocks give the turn without ambiguity, and blocks this far apart give it finely. */
    private static final int FAR = 32;

    /** About 10 ms. */
    private static final double KEPT = 0.999;

    private final int blockLength;
    private final double[] blockReal = new double[FAR + 1];
    private final double[] blockImag = new double[FAR + 1];
    private final double[] near = new double[2];
    private final double[] far = new double[2];
    private int newest;
    private int inBlock;

    CarrierOffsetEstimator(double sampleRateHz) {
        blockLength = (int) Math.ceil(BLOCK_S * sampleRateHz);
    }

    void add(float i, float q) {
        blockReal[newest] += i;
        blockImag[newest] += q;
        if (++inBlock == blockLength) {
            correlate((newest + FAR) % (FAR + 1), near);
            correlate((newest + 1) % (FAR + 1), far);
            newest = (newest + 1) % (FAR + 1);
            blockReal[newest] = 0;
            blockImag[newest] = 0;
            inBlock = 0;
        }
    }

    double radiansPerSample() {
        double rough = FAR * Math.atan2(near[1], near[0]);
        return (rough + FastTrig.wrap(Math.atan2(far[1], far[0]) - rough)) / (FAR * blockLength);
    }

    private void correlate(int older, double[] sum) {
        sum[0] = KEPT * sum[0] + blockReal[newest] * blockReal[older] + blockImag[newest] * blockImag[older];
        sum[1] = KEPT * sum[1] + blockImag[newest] * blockReal[older] - blockReal[newest] * blockImag[older];
    }
}
