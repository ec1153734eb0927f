package org.rfind.gen2;

import org.rfind.gen2.Health.Counter;
import org.rfind.gen2.internal.Bits;
import org.rfind.gen2.internal.ChannelMeter;
import org.rfind.gen2.internal.Command;
import org.rfind.gen2.internal.EpcReply;
import org.rfind.gen2.internal.ReplyReceiver;
import org.rfind.gen2.internal.ReplyReceiver.Verdict;

/** What every way of sensing works with, and the steps that they share. It belongs to the radio loop. */
final class Slots {
    final ReaderPlan plan;
    final Air air;
    final Counters counters;
    final ReplyReceiver receiver;
    final Marks marks;
    final Command command = new Command();

    private final ToneMeter meter;

    Slots(ReaderPlan plan, CheckedRadio radio, Counters counters, Marks marks) {
        this.plan = plan;
        this.marks = marks;
        this.counters = counters;
        air = new Air(plan, radio);
        receiver = new ReplyReceiver(air, plan.mostReplyBits(), air.samples.capacity());
        meter = new ToneMeter(plan.radio, plan.hops.tonesPerHop(), air.samples, receiver, counters);
        air.checkFits(Math.max(selectSpan() + querySpan(), plan.scheduled ? 0 : inventorySpan()));
    }

    long selectSpan() {
        return air.exchange(command.bits().capacity(), 0);
    }

    long querySpan() {
        return air.exchange(Command.QUERY_BITS, Bits.WORD);
    }

    /** The longest slot: a Query, an ACK for the longest EPC, and a Req_RN and a Read or else a NAK. */
    long inventorySpan() {
        long tid = plan.identifyByTid
                ? air.exchange(Command.REQ_RN_BITS, 2 * Bits.WORD)
                        + air.exchange(Command.READ_BITS, ReaderPlan.TID_REPLY_BITS)
                : 0;
        return querySpan()
                + air.exchange(Command.ACK_BITS, EpcReply.MOST_BITS)
                + tid
                + air.exchange(Command.NAK_BITS, 0);
    }

    /** Sends Selects for a mask of any length in the EPC bank. Each past the first can only narrow the choice. */
    void select(int target, int action, int bitAddress, Bits mask) {
        int from = 0;
        do {
            int count = Math.min(Command.MOST_MASK_BITS, mask.length() - from);
            air.prepare(air.exchange(Command.SELECT_BITS + count, 0));
            air.send(
                    command.select(
                            target,
                            from == 0 ? action : Command.KEEP_ELSE_CLEAR,
                            Command.BANK_EPC,
                            bitAddress + from,
                            mask,
                            from,
                            count),
                    false);
            from += count;
        } while (from < mask.length() && (action == Command.SET_ELSE_CLEAR || action == Command.KEEP_ELSE_CLEAR));
    }

    /** Sends Selects for SL and then a Query, and returns whether any tag with SL set answers. A fault is tried again. */
    boolean anyAnswers(int action, int bitAddress, Bits mask) {
        while (true) {
            try {
                air.prepare(selectSpan() + querySpan());
                select(Command.TARGET_SL, action, bitAddress, mask);
                air.prepare(querySpan());
                air.send(querySelected(), false);
                air.queueReply(false);
                air.fill(Integer.MAX_VALUE);
                return receiveRn16() != Verdict.EMPTY;
            } catch (Interruption interruption) {
                interruption.rethrowIfEnd();
                air.reset();
            }
        }
    }

    /** For tags that are never acknowledged, and whose S0 flag therefore stays at A. */
    Command querySelected() {
        return command.query(plan.link, Command.SEL_SET, 0, 0, 0);
    }

    /** Receives the open window's RN16, and counts what the slot held. */
    Verdict receiveRn16() {
        Verdict verdict =
                receiver.acquire(plan.window) && receiver.decode(Bits.WORD) ? receiver.finish() : Verdict.EMPTY;
        counters.noteCarrierClipping(
                ChannelMeter.isClipped(air.i(), 0, air.filled()) || ChannelMeter.isClipped(air.q(), 0, air.filled()));
        counters.add(
                verdict == Verdict.EMPTY
                        ? Counter.EMPTY_SLOTS
                        : verdict == Verdict.SINGLE ? Counter.SINGLE_SLOTS : Counter.COLLISIONS);
        return verdict;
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
        return measurement.tonesHz.length == 0 ? air.filled() : Math.min(air.filled(), sensedUntil);
    }

    /** Whether the carrier sits too near all of the tuned hop's tones, which is counted. */
    boolean hopIsGuarded() {
        boolean guarded = air.tones().length == 0 && !plan.hops.onCarrier();
        if (guarded) {
            counters.add(Counter.GUARDED_HOPS);
        }
        return guarded;
    }

    /** Where the rules ask for silence, takes it before a sweep of about so many samples a hop. */
    void beginSweep(long samplesPerHop) {
        air.awaitTransmission(
                plan.hops.count() * Math.max(samplesPerHop, plan.radio.samples(plan.radio.retuneS()) + querySpan()));
    }
}
