package org.rfind.soapy.internal.stream;

import java.util.Arrays;
import java.util.List;
import org.rfind.radio.Channelizer;
import org.rfind.soapy.internal.capi.SampleStream;
import org.rfind.soapy.internal.rig.RigLayout;

/**
 * Turns an unbroken run of wide samples into the SPI's streams. The mixing goes by each sample's number, so the phase runs
 * on across any that were skipped.
 */
final class ToneSplitter {
    static final int MOST_SAMPLES = 2048;

    private final RigLayout rig;
    private final int decimation;
    private final Lane[] lanes;
    private final Channelizer geometry;
    private final float[] interleaved = new float[2 * SampleStream.MOST_SAMPLES];
    private final boolean[] clipped;
    private final float[][] toneI;
    private final float[][] toneQ;
    private List<Integer> heard;
    private int tones;
    private long nextSample;

    /** Wide samples in the window. It is negative while some are still to pass before the window starts. */
    private int held;

    ToneSplitter(RigLayout rig) {
        this.rig = rig;
        decimation = rig.placement().decimation();
        lanes = new Lane[rig.settings().receivers().size()];
        Arrays.setAll(
                lanes, lane -> new Lane(rig.placement(), rig.capabilities().maxTones(), MOST_SAMPLES));
        geometry = lanes[0].channelizer;
        clipped = new boolean[lanes.length];
        toneI = new float[rig.capabilities().maxTones()][];
        toneQ = new float[toneI.length][];
        heard = rig.lanes(0);
    }

    void tune(Tuner.Offsets offsets, double[] phasesRad) {
        tones = phasesRad.length;
        for (int lane = 0; lane < lanes.length; lane++) {
            lanes[lane].tune(Tuner.toArray(offsets.rxHzByLane().get(lane)), phasesRad);
        }
    }

    void select(int view) {
        heard = rig.lanes(view);
        clearClipping();
    }

    int streams() {
        return tones * heard.size();
    }

    /** The number of the next narrow sample. */
    long nextSample() {
        return nextSample;
    }

    /** Starts a run at this wide sample. No earlier one has any part in what is split from now on. */
    void restart(long wideSample) {
        long usable = wideSample + Lane.DC_SETTLING_SAMPLES - geometry.firstWideSample(0);
        nextSample = (usable + decimation - 1) / decimation;
        held = (int) (wideSample - geometry.firstWideSample(nextSample));
    }

    /** How many wide samples to read next, on the way to this many narrow ones. It is 0 once they can be split. */
    int wanted(int count) {
        return held < 0 ? -held : geometry.wideCount(count) - held;
    }

    /** Takes the stream's last read, of no more than were wanted. */
    void accept(SampleStream stream, int count) {
        for (int port = 0; port < heard.size(); port++) {
            stream.copy(heard.get(port), count, interleaved);
            clipped[port] |= lanes[heard.get(port)].put(interleaved, count, Math.max(0, held));
        }
        held += count;
    }

    void split(int count, float[][] i, float[][] q, int offset) {
        held -= count * decimation;
        for (int port = 0; port < heard.size(); port++) {
            for (int tone = 0; tone < tones; tone++) {
                toneI[tone] = i[tone * heard.size() + port];
                toneQ[tone] = q[tone * heard.size() + port];
            }
            Lane lane = lanes[heard.get(port)];
            lane.split(nextSample, count, toneI, toneQ, offset);
            lane.keep(count * decimation, held);
        }
        nextSample += count;
    }

    int ports() {
        return heard.size();
    }

    boolean clipped(int port) {
        return clipped[port];
    }

    void clearClipping() {
        Arrays.fill(clipped, false);
    }
}
