package org.rfind.soapy.internal.stream;

import org.rfind.radio.Channelizer;
import org.rfind.radio.Comb;
import org.rfind.soapy.internal.rig.TonePlacement;

/** One receiver's window of wide samples, and the filters that take its tones out of them. */
final class Lane {
    /** Of full scale. A 12-bit converter stops just short of 1. */
    private static final float CLIP_LEVEL = 0.98f;

    /** The share of each sample that goes into the estimate of DC. It turns a reply's sidebands by under 1°. */
    private static final float DC_GAIN = 1f / 32;

    /** That estimate forgets a step by e to the 16th in this many samples. */
    static final int DC_SETTLING_SAMPLES = 512;

    final Channelizer channelizer;
    private final Comb comb;
    private final boolean removesDc;
    private final float[] wideI;
    private final float[] wideQ;
    private float dcI;
    private float dcQ;

    Lane(TonePlacement placement, int tones, int mostNarrowSamples) {
        comb = new Comb(placement.rateHz(), tones);
        channelizer = new Channelizer(placement.decimation(), tones);
        removesDc = placement.hearsDc();
        wideI = new float[channelizer.wideCount(mostNarrowSamples)];
        wideQ = new float[wideI.length];
    }

    void tune(double[] offsetsHz, double[] phasesRad) {
        comb.tune(offsetsHz, phasesRad, offsetsHz.length);
        channelizer.tune(comb);
    }

    /** Puts samples into the window at this place, and gives whether any was clipped. */
    boolean put(float[] interleaved, int count, int at) {
        boolean clipped = false;
        for (int n = 0; n < count; n++) {
            float re = interleaved[2 * n];
            float im = interleaved[2 * n + 1];
            clipped |= Math.abs(re) >= CLIP_LEVEL || Math.abs(im) >= CLIP_LEVEL;
            wideI[at + n] = re;
            wideQ[at + n] = im;
        }
        if (removesDc) {
            removeDc(at, at + count);
        }
        return clipped;
    }

    void split(long fromSample, int count, float[][] i, float[][] q, int offset) {
        channelizer.split(wideI, wideQ, fromSample, count, i, q, offset);
    }

    /** Moves a stretch to the start of the window. */
    void keep(int from, int count) {
        System.arraycopy(wideI, from, wideI, 0, count);
        System.arraycopy(wideQ, from, wideQ, 0, count);
    }

    private void removeDc(int from, int until) {
        float re = dcI;
        float im = dcQ;
        for (int n = from; n < until; n++) {
            wideI[n] -= re;
            wideQ[n] -= im;
            re += DC_GAIN * wideI[n];
            im += DC_GAIN * wideQ[n];
        }
        // Or one bad sample would spoil every later one.
        dcI = Float.isFinite(re) ? re : 0;
        dcQ = Float.isFinite(im) ? im : 0;
    }
}
