package org.rfind.uhd.internal.stream;

import java.util.Arrays;
import org.rfind.radio.Channelizer;
import org.rfind.radio.Comb;
import org.rfind.radio.SampleBuffer;
import org.rfind.uhd.internal.rig.RigLayout;

/** Turns the wide samples of the sensing receivers into the SPI's streams, by the hop in force when they came. */
final class CombSplitter {
    private final RetuneSchedule schedule;
    private final Comb comb;
    private final Channelizer channelizer;
    private final float[] wideI;
    private final float[] wideQ;
    private final float[][] i;
    private final float[][] q;
    private long tunedNumber = RetuneSchedule.NONE;

    CombSplitter(RetuneSchedule schedule, RigLayout rig, int maxTones, int mostSamples) {
        this.schedule = schedule;
        comb = new Comb(rig.streamRateHz(), maxTones);
        channelizer = new Channelizer(rig.decimation(), maxTones);
        wideI = new float[channelizer.wideCount(mostSamples)];
        wideQ = new float[wideI.length];
        i = new float[maxTones][];
        q = new float[maxTones][];
    }

    /** How many of these samples lie in the first one's hop. */
    int samplesInOneHop(long fromSample, int count) {
        long next = schedule.numberAt(fromSample) + 1;
        return next < schedule.count() && !schedule.hasForgotten(fromSample)
                ? (int) Math.min(count, schedule.get(next).atSample - fromSample)
                : count;
    }

    /** The end of the wide samples that a window needs. */
    long wideUntilSample(long fromSample, int count) {
        return channelizer.firstWideSample(fromSample) + channelizer.wideCount(count);
    }

    /** For samples in one hop. Streams that the hop has no tone for get zeros. Gives whether all the samples were there. */
    boolean split(SampleRing ring, int lane, long fromSample, int count, SampleBuffer into, int offset) {
        if (schedule.hasForgotten(fromSample)
                || !ring.read(channelizer.firstWideSample(fromSample), channelizer.wideCount(count), wideI, wideQ, 0)) {
            return false;
        }
        int tones = tuneTo(schedule.numberAt(fromSample));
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

    private int tuneTo(long number) {
        if (number == RetuneSchedule.NONE) {
            return 0;
        }
        if (number != tunedNumber) {
            Retune retune = schedule.get(number);
            comb.tune(retune.offsetsHz, retune.phasesRad, retune.tones);
            channelizer.tune(comb);
            tunedNumber = number;
        }
        return comb.tones();
    }
}
