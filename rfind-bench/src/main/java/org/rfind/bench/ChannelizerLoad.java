package org.rfind.bench;

import java.util.Arrays;
import org.rfind.radio.Channelizer;
import org.rfind.radio.Comb;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;
import org.rfind.sim.internal.ForwardingFrontend;

/**
 * Adds to a radio the work that a host would do for a real wideband one: it makes the comb for every gate, and splits
 * each antenna's samples in every window that the reader asks for. The results are dropped, since the simulator's streams
 * are split already, and the work takes as long whatever the samples hold.
 */
final class ChannelizerLoad extends ForwardingFrontend {
    /** The least round rate that holds 220 MHz of tones. */
    private static final double WIDE_RATE_HZ = 250e6;

    private static final int BLOCK = 1000;

    private final int decimation;
    private final Comb comb;
    private final Channelizer channelizer;
    private final float[] wideI;
    private final float[] wideQ;
    private final float[][] i;
    private final float[][] q;
    private double[] tunedHz = {};
    private long samplesMade;
    private long samplesSplit;

    ChannelizerLoad(RadioFrontend radio) {
        super(radio);
        int tones = radio.capabilities().maxTonesPerHop();
        decimation = (int) Math.round(WIDE_RATE_HZ / radio.capabilities().sampleRateHz());
        comb = new Comb(WIDE_RATE_HZ, tones);
        channelizer = new Channelizer(decimation, tones);
        wideI = new float[channelizer.wideCount(BLOCK)];
        wideQ = new float[wideI.length];
        i = new float[tones][BLOCK];
        q = new float[tones][BLOCK];
    }

    @Override
    public RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
        if (!Arrays.equals(frequenciesHz, tunedHz)) {
            tunedHz = frequenciesHz.clone();
            // As on a real radio, the oscillator is set off the middle tone.
            double oscillatorHz = (tunedHz[0] + tunedHz[tunedHz.length - 1]) / 2
                    - capabilities().sampleRateHz();
            comb.tune(
                    Arrays.stream(tunedHz).map(toneHz -> toneHz - oscillatorHz).toArray(), tunedHz.length);
            channelizer.tune(comb);
        }
        return super.tuneSensing(atSample, frequenciesHz, eirpDbm);
    }

    @Override
    public RadioResult gateSensing(long fromSample, long untilSample) {
        for (long at = fromSample; at < untilSample; at += BLOCK) {
            int size = (int) Math.min(BLOCK, untilSample - at);
            comb.synthesize(at * decimation, size * decimation, 0.1, wideI, wideQ, 0);
            samplesMade += size;
        }
        return super.gateSensing(fromSample, untilSample);
    }

    @Override
    public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
        for (int antenna = 0; antenna < capabilities().antennas().size(); antenna++) {
            for (int done = 0; done < count; done += BLOCK) {
                int size = Math.min(BLOCK, count - done);
                channelizer.split(wideI, wideQ, fromSample + done, size, i, q, 0);
                samplesSplit += size;
            }
        }
        return super.receive(fromSample, count, into, offset);
    }

    /** At the reader's rate. */
    long samplesMade() {
        return samplesMade;
    }

    /** At the reader's rate, over all the antennas. */
    long samplesSplit() {
        return samplesSplit;
    }
}
