package org.rfind.gen2.internal.listen;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;

/** The reference during one visit, in short blocks: when it had settled, how strong it is, and how its phase ran. */
final class ReferenceLook {
    private static final double BLOCK_S = 0.2e-3;

    /** A block's mean must be this far above its noise, in power, or the reference would add more error than it removes. */
    private static final double LEAST_SNR = 400;

    private static final int STEADY_BLOCKS = 3;
    private static final double STEADY_RAD = 0.1;

    private final int block;
    private final double[] real;
    private final double[] imag;
    private final int firstBlock;
    private final double amplitude;
    private final boolean usable;
    private double timeS;
    private double phaseRad;
    private double offsetHz;
    private boolean straight;

    ReferenceLook(Visit visit, int port, double sampleRateHz) {
        block = blockSamples(sampleRateHz);
        int blocks = visit.count() / block;
        real = new double[blocks];
        imag = new double[blocks];
        double[] variance = new double[blocks];
        for (int b = 0; b < blocks; b++) {
            variance[b] = measure(visit.i()[port], visit.q()[port], b);
        }
        amplitude = median(IntStream.range(0, blocks)
                .mapToDouble(b -> Math.sqrt(real[b] * real[b] + imag[b] * imag[b]))
                .toArray());
        double noise = median(variance.clone());
        int steady = 0;
        int b = 0;
        for (; b + 1 < blocks && steady < STEADY_BLOCKS; b++) {
            boolean quiet = variance[b] <= 1.5 * noise + 1e-4 * amplitude * amplitude
                    && Math.hypot(real[b], imag[b]) > amplitude / 2
                    && Math.hypot(real[b + 1] - real[b], imag[b + 1] - imag[b]) < STEADY_RAD * amplitude;
            steady = quiet ? steady + 1 : 0;
        }
        firstBlock = b - steady;
        usable = steady == STEADY_BLOCKS
                && amplitude * amplitude * block > LEAST_SNR * noise
                && !visit.clipped().contains(visit.ports().get(port));
        if (usable) {
            fitLine(visit.timeS(), block / sampleRateHz);
        }
    }

    static int blockSamples(double sampleRateHz) {
        return (int) Math.ceil(BLOCK_S * sampleRateHz);
    }

    boolean isUsable() {
        return usable;
    }

    /** Whether its phase kept to one slope, as it does unless samples were lost. */
    boolean isStraight() {
        return straight;
    }

    /** The first sample after the settling. */
    int firstSample() {
        return firstBlock * block;
    }

    double amplitude() {
        return amplitude;
    }

    /** The middle of its settled part, which {@link #phaseRad()} is for. */
    double timeS() {
        return timeS;
    }

    double phaseRad() {
        return phaseRad;
    }

    double offsetHz() {
        return offsetHz;
    }

    /** Its own phase in the block that holds a sample. */
    double phaseRad(int sample) {
        int b = Math.max(firstBlock, Math.min(real.length - 1, sample / block));
        return Math.atan2(imag[b], real[b]);
    }

    /** Keeps a block's mean, and returns the variance about it. */
    private double measure(float[] i, float[] q, int b) {
        double re = 0;
        double im = 0;
        double power = 0;
        for (int n = b * block; n < (b + 1) * block; n++) {
            re += i[n];
            im += q[n];
            power += (double) i[n] * i[n] + (double) q[n] * q[n];
        }
        real[b] = re / block;
        imag[b] = im / block;
        return Math.max(0, power / block - real[b] * real[b] - imag[b] * imag[b]);
    }

    private void fitLine(double startS, double blockS) {
        double[] phases = new double[real.length - firstBlock];
        double centre = (phases.length - 1) / 2.0;
        double moment = 0;
        double spread = 0;
        for (int k = 0; k < phases.length; k++) {
            double own = phaseRad((firstBlock + k) * block);
            phases[k] = k == 0 ? own : phases[k - 1] + FastTrig.wrap(own - phases[k - 1]);
            moment += (k - centre) * phases[k];
            spread += (k - centre) * (k - centre);
        }
        double slope = moment / spread;
        phaseRad = Arrays.stream(phases).average().orElseThrow();
        timeS = startS + (firstBlock + centre + 0.5) * blockS;
        offsetHz = slope / (Physics.TWO_PI * blockS);
        straight = IntStream.range(0, phases.length)
                .allMatch(k -> Math.abs(phases[k] - phaseRad - slope * (k - centre)) < STEADY_RAD);
    }

    /** It sorts the values. */
    static double median(double[] values) {
        Arrays.sort(values);
        return values.length == 0 ? 0 : (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    }
}
