package org.rfind.gen2.internal.mac;

import org.rfind.gen2.Health.Counter;
import org.rfind.gen2.internal.measure.Measurement;
import org.rfind.gen2.internal.measure.ToneMeter;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.ChannelMeter;
import org.rfind.gen2.internal.phy.ReplyReceiver;
import org.rfind.gen2.internal.phy.ReplyReceiver.Verdict;
import org.rfind.gen2.internal.phy.ReplyWindow;
import org.rfind.gen2.internal.plan.ReaderPlan;
import org.rfind.gen2.internal.replay.MarkWriter;
import org.rfind.source.HealthCounters;

/** Finds out what a slot held, and measures its replies. It counts each slot, and marks each reply for a recorder. */
final class SlotReceiver {
    private final ReplyWindow window;
    private final AirScheduler air;
    private final ReplyReceiver receiver;
    private final ToneMeter meter;
    private final HealthCounters counters;
    /** To the counters, the carrier's receiver comes after the antennas. */
    private final int carrierPort;

    private final MarkWriter marks;

    SlotReceiver(ReaderPlan plan, AirScheduler air, ReplyReceiver receiver, HealthCounters counters, MarkWriter marks) {
        this.air = air;
        this.receiver = receiver;
        this.counters = counters;
        this.marks = marks;
        window = plan.window();
        carrierPort = plan.radio().antennas().size();
        meter = new ToneMeter(plan.radio(), plan.hops().tonesPerHop(), air.samples(), receiver, counters);
    }

    /** Receives the open window's RN16, and counts what the slot held. */
    Verdict receiveRn16() {
        Verdict verdict = receiver.acquire(window) && receiver.decode(Bits.WORD) ? receiver.finish() : Verdict.EMPTY;
        counters.noteClipping(
                carrierPort,
                ChannelMeter.isClipped(air.i(), 0, air.filled()) || ChannelMeter.isClipped(air.q(), 0, air.filled()));
        counters.add(
                verdict == Verdict.EMPTY
                        ? Counter.EMPTY_SLOTS
                        : verdict == Verdict.SINGLE ? Counter.SINGLE_SLOTS : Counter.COLLISIONS);
        return verdict;
    }

    /** As {@link #receiveRn16}, for a whole window that was queued earlier. */
    Verdict receiveRn16At(long windowStart) {
        int length = window.latestEnd(Bits.WORD);
        air.openWindow(windowStart, length);
        air.fill(length);
        return receiveRn16();
    }

    /** Starts a measurement with the RN16 that was just received, as far as the tones covered it. */
    void measureRn16(Measurement into, double[] tonesHz, int sensedUntil) {
        into.begin(tonesHz, air.carrierHop(), air.carrierHz());
        int until = sensedSamples(into, sensedUntil);
        meter.add(into, air.windowStart(), until);
        marks.rn16(air.windowStart(), air.filled(), until, into);
    }

    /** Adds the EPC reply that was just decoded. */
    void addEpc(Measurement into, int sensedUntil) {
        receiver.finish();
        int until = sensedSamples(into, sensedUntil);
        meter.add(into, air.windowStart(), until);
        marks.epc(air.windowStart(), air.filled(), until);
    }

    private int sensedSamples(Measurement measurement, int sensedUntil) {
        return measurement.tonesHz().length == 0 ? air.filled() : Math.min(air.filled(), sensedUntil);
    }
}
