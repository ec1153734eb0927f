package org.rfind.radio;

import java.util.Arrays;
import java.util.Objects;
import org.rfind.internal.Checks;

/**
 * Splits wideband samples into one narrowband stream for each tone of a {@link Comb}. Each stream has its tone at 0 Hz
 * with the comb's phase taken out, and no delay: narrow sample m stands for wide sample {@code m * decimation}.
 *
 * <p>The filter is flat within 0.01 dB up to 0.23 of the narrow rate, and at least 80 dB down from 0.78 of it, so tones
 * must be at least the narrow rate apart. It is quickest when the gaps between tones are multiples of a simple fraction
 * of the wide rate, since the tones then share the filtering.
 *
 * <p>It keeps no samples, so windows can be split in any order. An instance serves one thread, and allocates nothing
 * once built.
 */
public final class Channelizer {
    private static final int TAPS_PER_PHASE = 10;
    private static final double KAISER_BETA = 8.3;
    private static final int BLOCK = 256;
    private static final long PERIOD_TOLERANCE = Phasors.angle(1e-10);

    private final int decimation;
    private final double[] lowPass;
    private final long[] anglePerSample;
    private final double[] phasesRad;
    private int tones;

    // The filter, moved to the first tone. The other tones differ from it by a factor that repeats every period taps.
    private final float[] tapRe;
    private final float[] tapIm;
    private final float[][] factorRe;
    private final float[][] factorIm;
    private int period;

    // Row p holds every decimation-th input sample from p on, so that each loop runs along the outputs.
    private final float[][] rowRe;
    private final float[][] rowIm;
    private final float[][] sumRe;
    private final float[][] sumIm;
    private final float[] workRe = new float[BLOCK];
    private final float[] workIm = new float[BLOCK];
    private final float[] foldRe = new float[BLOCK];
    private final float[] foldIm = new float[BLOCK];

    /**
     * Starts with no tones.
     *
     * @param decimation the wide rate over the narrow rate
     */
    public Channelizer(int decimation, int maxTones) {
        this.decimation = Checks.between("the channelizer's decimation", decimation, 2, 4096);
        Checks.between("the most tones in a channelizer", maxTones, 1, 256);
        lowPass = lowPass(decimation);
        anglePerSample = new long[maxTones];
        phasesRad = new double[maxTones];
        tapRe = new float[lowPass.length];
        tapIm = new float[lowPass.length];
        factorRe = new float[maxTones][lowPass.length];
        factorIm = new float[maxTones][lowPass.length];
        rowRe = new float[decimation][BLOCK + TAPS_PER_PHASE];
        rowIm = new float[decimation][BLOCK + TAPS_PER_PHASE];
        sumRe = new float[maxTones][BLOCK];
        sumIm = new float[maxTones][BLOCK];
    }

    /** Takes the tones and phases that a comb at the wide rate has now. */
    public void tune(Comb comb) {
        int count = Checks.between("the tones in the channelizer", comb.tones(), 1, phasesRad.length);
        for (int k = 0; count > 1 && k < count; k++) {
            long gap = comb.anglePerSample((k + 1) % count) - comb.anglePerSample(k);
            Checks.require(
                    Math.abs(gap * 0x1p-64) * decimation > 1 - 1e-9,
                    "a channelizer's tones must be at least its narrow sample rate apart");
        }
        tones = count;
        for (int k = 0; k < tones; k++) {
            anglePerSample[k] = comb.anglePerSample(k);
            phasesRad[k] = comb.phaseRad(k);
        }
        Phasors.fill(0, -Phasors.radians(anglePerSample[0]), lowPass.length, tapRe, tapIm);
        for (int n = 0; n < lowPass.length; n++) {
            tapRe[n] *= (float) lowPass[n];
            tapIm[n] *= (float) lowPass[n];
        }
        period = 1;
        while (period < lowPass.length && !repeatsAfter(period)) {
            period++;
        }
        for (int k = 0; k < tones; k++) {
            Phasors.fill(0, Phasors.radians(anglePerSample[0] - anglePerSample[k]), period, factorRe[k], factorIm[k]);
        }
    }

    /** The number of the first wide sample needed for a window that starts at this narrow sample. */
    public long firstWideSample(long fromSample) {
        return (fromSample - TAPS_PER_PHASE / 2) * decimation;
    }

    /** How many wide samples are needed for this many narrow ones. */
    public int wideCount(int count) {
        return Math.multiplyExact(count + TAPS_PER_PHASE - 1, decimation);
    }

    /**
     * Writes {@code count} narrow samples, from number {@code fromSample} on, at {@code offset} in each tone's arrays.
     * The wide arrays hold {@link #wideCount} samples, with {@link #firstWideSample} at index 0.
     */
    public void split(float[] wideI, float[] wideQ, long fromSample, int count, float[][] i, float[][] q, int offset) {
        Objects.checkFromIndexSize(0, wideCount(count), Math.min(wideI.length, wideQ.length));
        for (int k = 0; k < tones; k++) {
            Objects.checkFromIndexSize(offset, count, Math.min(i[k].length, q[k].length));
        }
        for (int done = 0; done < count; done += BLOCK) {
            int size = Math.min(BLOCK, count - done);
            deal(wideI, done * decimation, size + TAPS_PER_PHASE - 1, rowRe);
            deal(wideQ, done * decimation, size + TAPS_PER_PHASE - 1, rowIm);
            filter(size);
            for (int k = 0; k < tones; k++) {
                derotate(k, fromSample + done, size, i[k], q[k], offset + done);
            }
        }
    }

    private boolean repeatsAfter(int samples) {
        for (int k = 1; k < tones; k++) {
            long left = (anglePerSample[k] - anglePerSample[0]) * samples;
            if (left > PERIOD_TOLERANCE || left < -PERIOD_TOLERANCE) {
                return false;
            }
        }
        return true;
    }

    private void deal(float[] wide, int from, int columns, float[][] rows) {
        for (int p = 0; p < decimation; p++) {
            float[] row = rows[p];
            for (int column = 0, at = from + p; column < columns; column++, at += decimation) {
                row[column] = wide[at];
            }
        }
    }

    private void filter(int size) {
        for (int k = 0; k < tones; k++) {
            Arrays.fill(sumRe[k], 0);
            Arrays.fill(sumIm[k], 0);
        }
        for (int first = 0; first < period; first++) {
            Arrays.fill(foldRe, 0);
            Arrays.fill(foldIm, 0);
            for (int n = first; n < tapRe.length; n += period) {
                // A copy is cheaper than reading at an offset, which the JIT does not vectorize.
                System.arraycopy(rowRe[n % decimation], n / decimation, workRe, 0, size);
                System.arraycopy(rowIm[n % decimation], n / decimation, workIm, 0, size);
                Phasors.accumulate(tapRe[n], tapIm[n], workRe, workIm, size, foldRe, foldIm);
            }
            for (int k = 0; k < tones; k++) {
                Phasors.accumulate(factorRe[k][first], factorIm[k][first], foldRe, foldIm, size, sumRe[k], sumIm[k]);
            }
        }
    }

    private void derotate(int tone, long fromSample, int size, float[] i, float[] q, int offset) {
        double startRad = phasesRad[tone] + Phasors.radians(anglePerSample[tone] * firstWideSample(fromSample));
        Phasors.fill(-startRad, -Phasors.radians(anglePerSample[tone] * decimation), size, workRe, workIm);
        float[] re = sumRe[tone];
        float[] im = sumIm[tone];
        for (int m = 0; m < size; m++) {
            i[offset + m] = re[m] * workRe[m] - im[m] * workIm[m];
            q[offset + m] = re[m] * workIm[m] + im[m] * workRe[m];
        }
    }

    /** A Kaiser-windowed sinc with a gain of 1. Its last tap would be 0, like its first, and is left off. */
    private static double[] lowPass(int decimation) {
        double[] taps = new double[TAPS_PER_PHASE * decimation];
        int centre = taps.length / 2;
        for (int n = 0; n < taps.length; n++) {
            double x = Math.PI * (n - centre) / decimation;
            double edge = (double) (n - centre) / centre;
            taps[n] = (n == centre ? 1 : Math.sin(x) / x) * besselI0(KAISER_BETA * Math.sqrt(1 - edge * edge));
        }
        double gain = Arrays.stream(taps).sum();
        return Arrays.stream(taps).map(tap -> tap / gain).toArray();
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-16 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
