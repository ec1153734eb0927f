package org.rfind.radio;

import static org.rfind.radio.internal.channelize.LowPass.TAPS_PER_PHASE;
import static org.rfind.radio.internal.channelize.Rows.BLOCK;

import java.util.Arrays;
import java.util.Objects;
import org.rfind.internal.Checks;
import org.rfind.radio.internal.channelize.Derotator;
import org.rfind.radio.internal.channelize.GridFilter;
import org.rfind.radio.internal.channelize.LowPass;
import org.rfind.radio.internal.channelize.MirrorFilter;
import org.rfind.radio.internal.channelize.Rows;
import org.rfind.radio.internal.channelize.ToneFilter;

/**
 * Splits wideband samples into one narrowband stream for each tone of a {@link Comb}. Each stream has its tone at 0 Hz
 * with the comb's phase taken out, and no delay: narrow sample m stands for wide sample {@code m * decimation}.
 *
 * <p>The filter is flat within 0.01 dB up to 0.23 of the narrow rate, and at least 80 dB down from 0.78 of it, so tones
 * must be at least the narrow rate apart. They may lie anywhere, and each adds the same time. Many tones are quicker
 * when the gaps between them are multiples of a simple fraction of the wide rate, since they then share the filtering.
 *
 * <p>It keeps no samples, so windows can be split in any order. An instance serves one thread, and allocates nothing
 * once built.
 */
public final class Channelizer {
    private final int decimation;
    private final ToneFilter grid;
    private final ToneFilter mirror;
    private final Derotator[] derotators;
    private final long[] anglePerSample;
    private final float[][] blockRe;
    private final float[][] blockIm;
    private ToneFilter filter;
    private int tones;

    /**
     * Starts with no tones.
     *
     * @param decimation the wide rate over the narrow rate
     */
    public Channelizer(int decimation, int maxTones) {
        this.decimation = Checks.between("the channelizer's decimation", decimation, 2, 4096);
        Checks.between("the most tones in a channelizer", maxTones, 1, 256);
        double[] lowPass = LowPass.taps(decimation);
        float[][] rowRe = Rows.of(decimation);
        float[][] rowIm = Rows.of(decimation);
        grid = new GridFilter(lowPass, maxTones, rowRe, rowIm);
        mirror = new MirrorFilter(lowPass, maxTones, rowRe, rowIm);
        filter = mirror;
        derotators = new Derotator[maxTones];
        Arrays.setAll(derotators, k -> new Derotator(decimation));
        anglePerSample = new long[maxTones];
        blockRe = Rows.of(maxTones);
        blockIm = Rows.of(maxTones);
    }

    /** Takes the tones and phases that a comb at the wide rate has now. */
    public void tune(Comb comb) {
        int count = Checks.between("the tones in the channelizer", comb.tones(), 1, derotators.length);
        for (int k = 0; count > 1 && k < count; k++) {
            long gap = comb.anglePerSample((k + 1) % count) - comb.anglePerSample(k);
            Checks.require(
                    Math.abs(gap * 0x1p-64) * decimation > 1 - 1e-9,
                    "a channelizer's tones must be at least its narrow sample rate apart");
        }
        tones = count;
        for (int k = 0; k < tones; k++) {
            anglePerSample[k] = comb.anglePerSample(k);
            derotators[k].tune(anglePerSample[k], comb.phaseRad(k));
        }
        filter = grid.cost(anglePerSample, tones) < mirror.cost(anglePerSample, tones) ? grid : mirror;
        filter.tune(anglePerSample, tones);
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
            filter.filter(wideI, wideQ, done * decimation, size, blockRe, blockIm);
            for (int k = 0; k < tones; k++) {
                derotators[k].derotate(firstWideSample(fromSample + done), size, blockRe[k], blockIm[k]);
                System.arraycopy(blockRe[k], 0, i[k], offset + done, size);
                System.arraycopy(blockIm[k], 0, q[k], offset + done, size);
            }
        }
    }
}
