package org.rfind.radio;

import java.util.Arrays;
import java.util.Objects;
import org.rfind.internal.Checks;
import org.rfind.radio.internal.channelize.Phasors;

/**
 * Makes the wideband samples of several tones that share one power equally, with phases that keep the peak low. A
 * {@link Channelizer} takes them apart again.
 *
 * <p>The tones need not be evenly spaced, but only those on a common grid, at most 511 steps wide, can have a low peak.
 * Any others line up sooner or later, and {@link #crestFactor} says so.
 *
 * <p>A sample depends on its number alone, so windows can be made in any order. An instance serves one thread, and
 * allocates nothing once built.
 */
public final class Comb {
    private static final int BLOCK = 256;
    private static final int MOST_TONES = 256;
    private static final double GRID_TOLERANCE_HZ = 1e-3;

    private final double sampleRateHz;
    private final CrestFactor crest;
    private final int[] gridSteps;
    private final long[] anglePerSample;
    private final double[] phasesRad;
    private final float[][] toneRe;
    private final float[][] toneIm;
    private final float[] sumRe = new float[BLOCK];
    private final float[] sumIm = new float[BLOCK];

    // The last search is kept, since a sweep's hops mostly have one shape.
    private final int[] searchedSteps;
    private final double[] searchedPhasesRad;
    private int searchedTones;

    private int tones;
    private double crestFactor = 1;

    /** Starts with no tones, and so makes silence. */
    public Comb(double sampleRateHz, int maxTones) {
        this.sampleRateHz = Checks.positive("the comb's sample rate in Hz", sampleRateHz);
        Checks.between("the most tones in a comb", maxTones, 1, MOST_TONES);
        crest = new CrestFactor(maxTones);
        gridSteps = new int[maxTones];
        anglePerSample = new long[maxTones];
        phasesRad = new double[maxTones];
        toneRe = new float[maxTones][BLOCK];
        toneIm = new float[maxTones][BLOCK];
        searchedSteps = new int[maxTones];
        searchedPhasesRad = new double[maxTones];
    }

    /**
     * Sets the tones and chooses their phases; the same tones always get the same phases. The search can take
     * milliseconds, unless the tones are spaced as they were last time.
     *
     * @param offsetsHz from the centre of the stream, rising, within half the sample rate
     */
    public void tune(double[] offsetsHz, int count) {
        boolean onGrid = place(offsetsHz, count);
        if (onGrid && !Arrays.equals(gridSteps, 0, count, searchedSteps, 0, searchedTones)) {
            crest.minimize(gridSteps, count, searchedPhasesRad);
            System.arraycopy(gridSteps, 0, searchedSteps, 0, count);
            searchedTones = count;
        }
        for (int k = 0; k < count; k++) {
            phasesRad[k] = onGrid ? searchedPhasesRad[k] : Math.PI * k * k / count;
        }
        measure(onGrid);
    }

    /** Sets the tones with phases that are known already, such as another comb's, and so needs no search. */
    public void tune(double[] offsetsHz, double[] phasesRad, int count) {
        Checks.between("the tones in the comb", count, 1, phasesRad.length);
        for (int k = 0; k < count; k++) {
            Checks.finite("a tone's phase", phasesRad[k]);
        }
        boolean onGrid = place(offsetsHz, count);
        System.arraycopy(phasesRad, 0, this.phasesRad, 0, count);
        measure(onGrid);
    }

    public int tones() {
        return tones;
    }

    /** A tone's phase at sample 0. */
    public double phaseRad(int tone) {
        return phasesRad[Objects.checkIndex(tone, tones)];
    }

    /** A bound on the peak amplitude over the RMS amplitude, between the samples too. It is within 2 % on a grid. */
    public double crestFactor() {
        return crestFactor;
    }

    /**
     * Writes {@code count} samples, from number {@code fromSample} on, at {@code offset}.
     *
     * @param rms the amplitude of all the tones together; each has {@code rms / sqrt(tones())}
     */
    public void synthesize(long fromSample, int count, double rms, float[] i, float[] q, int offset) {
        Objects.checkFromIndexSize(offset, count, Math.min(i.length, q.length));
        double each = rms / Math.sqrt(tones);
        for (int done = 0; done < count; done += BLOCK) {
            int size = Math.min(BLOCK, count - done);
            Arrays.fill(sumRe, 0);
            Arrays.fill(sumIm, 0);
            for (int k = 0; k < tones; k++) {
                double rad = phasesRad[k] + Phasors.radians(anglePerSample[k] * (fromSample + done));
                float re = (float) (each * Math.cos(rad));
                float im = (float) (each * Math.sin(rad));
                Phasors.accumulate(re, im, toneRe[k], toneIm[k], size, sumRe, sumIm);
            }
            System.arraycopy(sumRe, 0, i, offset + done, size);
            System.arraycopy(sumIm, 0, q, offset + done, size);
        }
    }

    long anglePerSample(int tone) {
        return anglePerSample[tone];
    }

    /** Gives whether the tones lie on a grid. If so they are put exactly on it, or their phases would drift apart. */
    private boolean place(double[] offsetsHz, int count) {
        Checks.between("the tones in the comb", count, 1, Math.min(offsetsHz.length, phasesRad.length));
        for (int k = 0; k < count; k++) {
            Checks.between("a tone's offset in Hz", offsetsHz[k], -sampleRateHz / 2, sampleRateHz / 2);
            Checks.require(k == 0 || offsetsHz[k] > offsetsHz[k - 1], "a comb's tones must rise");
        }
        tones = count;
        double gridHz = findGridHz(offsetsHz);
        for (int k = 0; k < count; k++) {
            anglePerSample[k] = gridHz > 0
                    ? Phasors.angle(offsetsHz[0] / sampleRateHz) + gridSteps[k] * Phasors.angle(gridHz / sampleRateHz)
                    : Phasors.angle(offsetsHz[k] / sampleRateHz);
            Phasors.fill(0, Phasors.radians(anglePerSample[k]), BLOCK, toneRe[k], toneIm[k]);
        }
        return gridHz > 0;
    }

    /** The coarsest grid that holds the tones, or 0. */
    private double findGridHz(double[] offsetsHz) {
        double spanHz = offsetsHz[tones - 1] - offsetsHz[0];
        for (int steps = tones - 1; steps > 0 && steps <= CrestFactor.MOST_STEPS; steps++) {
            double gridHz = spanHz / steps;
            boolean fits = true;
            for (int k = 1; fits && k < tones; k++) {
                gridSteps[k] = (int) Math.round((offsetsHz[k] - offsetsHz[0]) / gridHz);
                fits = Math.abs(offsetsHz[k] - offsetsHz[0] - gridSteps[k] * gridHz) < GRID_TOLERANCE_HZ;
            }
            if (fits) {
                return gridHz;
            }
        }
        return 0;
    }

    private void measure(boolean onGrid) {
        crestFactor = onGrid ? crest.of(gridSteps, phasesRad, tones) : Math.sqrt(tones);
    }
}
