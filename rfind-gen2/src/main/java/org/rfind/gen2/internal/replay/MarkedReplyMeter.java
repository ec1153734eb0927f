package org.rfind.gen2.internal.replay;

import java.util.Arrays;
import org.rfind.BadInputException;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.internal.health.CheckedRadio;
import org.rfind.gen2.internal.measure.Measurement;
import org.rfind.gen2.internal.measure.ToneMeter;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.phy.LineCode;
import org.rfind.gen2.internal.phy.ReplyReceiver;
import org.rfind.gen2.internal.phy.ReplyWindow;
import org.rfind.gen2.internal.phy.SampleSource;
import org.rfind.gen2.internal.plan.ReaderPlan;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.radio.Capabilities;
import org.rfind.radio.SampleBuffer;
import org.rfind.source.HealthCounters;

/** Measures a recording's marked replies again, on one link. */
final class MarkedReplyMeter implements SampleSource {
    private final Capabilities recorded;
    private final CheckedRadio radio;
    private final ReplyWindow window;
    private final int tonesPerHop;
    private final SampleBuffer samples;
    private final ReplyReceiver receiver;
    private final ToneMeter meter;
    private int filled;

    MarkedReplyMeter(
            MarkLine linkMark, Capabilities recorded, int tonesPerHop, CheckedRadio radio, HealthCounters counters) {
        this.recorded = recorded;
        this.radio = radio;
        this.tonesPerHop = tonesPerHop;
        String name = linkMark.word();
        Encoding encoding = Arrays.stream(Encoding.values())
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("unknown encoding " + Text.quote(name)));
        double blfHz = linkMark.real("the link frequency", 40e3, 640e3);
        LineCode code = LineCode.of(encoding, linkMark.between("TRext", 0, 1) == 1);
        double rtcalS = linkMark.real("RTcal", 15e-6, 76e-6);
        window = ReplyWindow.of(
                code, blfHz, rtcalS, linkMark.real("the clock's tolerance", 0, 0.25), recorded.sampleRateHz());
        ReaderPlan.checkSamplesPerChip("the recorded link", window, recorded);
        int mostBits = linkMark.between("the longest reply", Bits.WORD, EpcReply.MOST_BITS);
        samples = new SampleBuffer(recorded, tonesPerHop, window.latestEnd(mostBits));
        receiver = ReplyReceiver.ofKnownReplies(this, EpcReply.MOST_BITS, samples.capacity());
        meter = new ToneMeter(recorded, tonesPerHop, samples, receiver, counters);
    }

    /** Starts the measurement, and returns whether the RN16 could be read. */
    boolean measureRn16(MarkLine mark, Measurement into) {
        long windowStart = load(mark);
        int sensedSamples = sensedSamples(mark);
        long carrierHop = mark.whole("the carrier's hop");
        double carrierHz = frequencyHz(mark);
        double[] tonesHz = new double[Checks.between("the tones in a hop", mark.wordsLeft(), 0, tonesPerHop)];
        Arrays.setAll(tonesHz, k -> frequencyHz(mark));
        into.begin(tonesHz, carrierHop, carrierHz);
        if (!receiver.acquire(window) || !receiver.decode(Bits.WORD)) {
            return false;
        }
        receiver.finish();
        meter.add(into, windowStart, sensedSamples);
        return true;
    }

    void addEpc(MarkLine mark, Measurement into) {
        long windowStart = load(mark);
        int sensedSamples = sensedSamples(mark);
        if (receiver.acquireSameTag(window)
                && receiver.decodeEpc()
                && receiver.bits().crc16Holds()) {
            receiver.finish();
            meter.add(into, windowStart, sensedSamples);
        }
    }

    @Override
    public int fill(int count) {
        return Math.min(count, filled);
    }

    @Override
    public float[] i() {
        return samples.i(SampleBuffer.CARRIER);
    }

    @Override
    public float[] q() {
        return samples.q(SampleBuffer.CARRIER);
    }

    private double frequencyHz(MarkLine mark) {
        return mark.real("a frequency", recorded.minFrequencyHz(), recorded.maxFrequencyHz());
    }

    private int sensedSamples(MarkLine mark) {
        return Math.min(filled, mark.between("the sensed samples", 0, Integer.MAX_VALUE));
    }

    private long load(MarkLine mark) {
        long windowStart = mark.whole("the first sample");
        // A later release may expect replies in a shorter window than the one that was recorded.
        filled = Math.min(samples.capacity(), mark.between("the number of samples", 1, Integer.MAX_VALUE));
        radio.receive(windowStart, filled, samples, 0);
        return windowStart;
    }
}
