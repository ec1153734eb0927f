package org.rfind.radio;

import static org.rfind.internal.math.Physics.TWO_PI;

import org.rfind.radio.internal.channelize.Phasors;

/** The oracle for {@link Channelizer}: mixes each sample down, then filters, in doubles and with taps of its own. */
final class PlainChannelizer {
    private final int decimation;
    private final double[] taps;

    /** The Kaiser window here comes from the integral form of the Bessel function. */
    PlainChannelizer(int decimation) {
        this.decimation = decimation;
        taps = new double[10 * decimation];
        double sum = 0;
        for (int n = 0; n < taps.length; n++) {
            double t = (double) n / decimation - 5;
            for (int step = 0; step < 32; step++) {
                taps[n] += Math.exp(8.3 * Math.sqrt(1 - t * t / 25) * Math.cos(TWO_PI * step / 32));
            }
            taps[n] *= t == 0 ? 1 : Math.sin(Math.PI * t) / (Math.PI * t);
            sum += taps[n];
        }
        for (int n = 0; n < taps.length; n++) {
            taps[n] /= sum;
        }
    }

    /** One tone's I and Q, from the wide arrays that {@link Channelizer#split} takes. */
    double[][] split(Comb comb, int tone, float[] wideI, float[] wideQ, long fromSample, int count) {
        long first = (fromSample - 5) * decimation;
        double[] mixedI = new double[(count + 9) * decimation];
        double[] mixedQ = new double[mixedI.length];
        for (int n = 0; n < mixedI.length; n++) {
            double rad = comb.phaseRad(tone) + Phasors.radians(comb.anglePerSample(tone) * (first + n));
            double cos = Math.cos(rad);
            double sin = Math.sin(rad);
            mixedI[n] = wideI[n] * cos + wideQ[n] * sin;
            mixedQ[n] = wideQ[n] * cos - wideI[n] * sin;
        }
        return new double[][] {decimate(mixedI, count), decimate(mixedQ, count)};
    }

    private double[] decimate(double[] wide, int count) {
        double[] narrow = new double[count];
        for (int m = 0; m < count; m++) {
            for (int n = 0; n < taps.length; n++) {
                narrow[m] += taps[n] * wide[m * decimation + n];
            }
        }
        return narrow;
    }
}
