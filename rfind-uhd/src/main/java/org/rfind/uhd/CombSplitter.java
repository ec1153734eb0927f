package org.rfind.uhd;

import java.util.Arrays;
import org.rfind.radio.Channelizer;
import org.rfind.radio.Comb;
import org.rfind.radio.SampleBuffer;

/** Turns the wide samples of the sensing receivers into the SPI's streams, by the hop in force when they came. */
final class CombSplitter {
    private final Tunings tunings;
    private final Comb comb;
    private final Channelizer channelizer;
    private final float[] wideI;
    private final float[] wideQ;
    private final float[][] i;
    private final float[][] q;
    private long tuned = Tunings.NONE;

    CombSplitter(Tunings tunings, RigLayout rig, int maxTones, int mostSamples) {
        this.tunings = tunings;
        comb = new Comb(rig.streamRateHz(), maxTones);
        channelizer = new Channelizer(rig.decimation, maxTones);
        wideI = new float[channelizer.wideCount(mostSamples)];
        wideQ = new float[wideI.length];
        i = new float[maxTones][];
        q = new float[maxTones][];
    }

    /** How many of these samples lie in the first one's hop. */
    int inOneHop(long fromSample, int count) {
        long next = tunings.numberAt(fromSample) + 1;
        return next < tunings.count() && !tunings.hasForgotten(fromSample)
                ? (int) Math.min(count, tunings.get(next).atSample - fromSample)
                : count;
    }

    /** The end of the wide samples that a window needs. */
    long wideUntil(long fromSample, int count) {
        return channelizer.firstWideSample(fromSample) + channelizer.wideCount(count);
    }

    /** For samples in one hop. Streams that the hop has no tone for get zeros. Gives whether all the samples were there. */
    boolean split(SampleRing ring, int lane, long fromSample, int count, SampleBuffer into, int offset) {
        if (tunings.hasForgotten(fromSample)
                || !ring.read(channelizer.firstWideSample(fromSample), channelizer.wideCount(count), wideI, wideQ, 0)) {
            return false;
        }
        int tones = follow(tunings.numberAt(fromSample));
        for (int tone = 0; tone < i.length; tone++) {
            int stream = into.stream(tone, 0) + lane;
            i[tone] = into.i(stream);
            q[tone] = into.q(stream);
            if (tone >= tones) {
                Arrays.fill(i[tone], offset, offset + count, 0);
                Arrays.fill(q[tone], offset, offset + count, 0);
            }
        }
        if (tones > 0) {
            channelizer.split(wideI, wideQ, fromSample, count, i, q, offset);
        }
        Arrays.fill(i, null);
        Arrays.fill(q, null);
        return true;
    }

    private int follow(long number) {
        if (number == Tunings.NONE) {
            return 0;
        }
        if (number != tuned) {
            Tuning tuning = tunings.get(number);
            comb.tune(tuning.offsetsHz, tuning.phasesRad, tuning.tones);
            channelizer.tune(comb);
            tuned = number;
        }
        return comb.tones();
    }
}
