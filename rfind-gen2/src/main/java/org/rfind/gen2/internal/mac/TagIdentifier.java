package org.rfind.gen2.internal.mac;

import org.jspecify.annotations.Nullable;
import org.rfind.gen2.Health.Counter;
import org.rfind.gen2.internal.health.SlotAbort;
import org.rfind.gen2.internal.measure.Measurement;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.phy.LinkTiming;
import org.rfind.gen2.internal.phy.ReplyReceiver;
import org.rfind.gen2.internal.plan.ReaderPlan;
import org.rfind.source.HealthCounters;

/** Asks the one tag that answered in a slot who it is: an ACK for its EPC, and then a Read of its TID if that is wanted. */
final class TagIdentifier {
    /** The tones cover an EPC reply up to this length, which the rules have to allow for in advance. */
    private static final int SENSED_EPC_BITS = 160;

    /** The first two words name only the chip's model, so a tag with no more is known by its EPC alone. */
    private static final int FEWEST_TID_WORDS = 3;

    static final int MOST_TID_READS = ReaderPlan.TID_WORDS - FEWEST_TID_WORDS + 1;

    private static final int ERROR_REPLY_BITS = 1 + 8 + 2 * Bits.WORD;

    private final ReaderPlan plan;
    private final AirScheduler air;
    private final ReplyReceiver receiver;
    private final SlotReceiver slotReceiver;
    private final HealthCounters counters;
    private final Command command = new Command();
    /** The fault that would now show a late ACK: from the call that sends it, or from the receive after that. */
    private @Nullable SlotAbort lateAck;

    TagIdentifier(
            ReaderPlan plan,
            AirScheduler air,
            ReplyReceiver receiver,
            SlotReceiver slotReceiver,
            HealthCounters counters) {
        this.plan = plan;
        this.air = air;
        this.receiver = receiver;
        this.slotReceiver = slotReceiver;
        this.counters = counters;
    }

    /**
     * Acknowledges and measures the RN16 that was just received. Its channels belong to a tag, and this returns true,
     * only once the ACK has brought back an EPC with a good CRC.
     */
    boolean identify(Measurement measurement, int sensedUntil) {
        int rn16 = receiver.bits().get(0, Bits.WORD);
        lateAck = SlotAbort.LATE;
        boolean inTime = answerInTime(command.ack(rn16));
        lateAck = inTime ? SlotAbort.WAS_LATE : null;
        if (!inTime) {
            counters.add(Counter.LATE_ACKS);
            return false;
        }
        // Only now, with the ACK on its way, is there time for the sensing streams.
        slotReceiver.measureRn16(measurement, air.tonesHz(), sensedUntil);
        int epcSensedUntil = air.listen(EpcReply.MOST_BITS, plan.senseDuringEpc() ? SENSED_EPC_BITS : 0);
        boolean answered = receiver.acquireSameTag(plan.window());
        lateAck = null;
        if (!answered) {
            counters.add(Counter.UNANSWERED_ACKS);
            return sendNak();
        }
        if (!crcHolds(receiver.decodeEpc())) {
            return sendNak();
        }
        measurement.setEpcReply(receiver.bits());
        if (epcSensedUntil > 0) {
            slotReceiver.addEpc(measurement, epcSensedUntil);
        }
        if (plan.identifyByTid() && !readTid(rn16, measurement)) {
            return sendNak();
        }
        return true;
    }

    /** Takes note of a fault that broke off a slot, since it may be the sign of a late ACK. */
    void noteFault(SlotAbort fault) {
        if (fault.equals(lateAck)) {
            counters.add(Counter.LATE_ACKS);
        }
        lateAck = null;
    }

    private boolean readTid(int rn16, Measurement into) {
        if (!answerInTime(command.reqRn(rn16)) || !receiveChecked(2 * Bits.WORD)) {
            return false;
        }
        int handle = receiver.bits().get(0, Bits.WORD);
        // A tag whose TID is shorter than what is asked for answers with an error code.
        for (int words = ReaderPlan.TID_WORDS; words >= FEWEST_TID_WORDS; words--) {
            int replyBits = 1 + (words + 2) * Bits.WORD;
            air.send(command.read(Command.BANK_TID, 0, words, handle), false);
            air.listen(replyBits, 0);
            if (!receiver.acquireSameTag(plan.window()) || !receiver.decode(Bits.WORD)) {
                return false;
            }
            boolean refused = receiver.bits().get(0) == 1;
            if (!crcHolds(receiver.decode(refused ? ERROR_REPLY_BITS : replyBits))) {
                return false;
            }
            if (!refused) {
                into.setTid(receiver.bits(), 1, words * Bits.WORD);
                return true;
            }
        }
        into.setTid(receiver.bits(), 1, 0);
        return true;
    }

    private boolean receiveChecked(int bits) {
        air.listen(bits, 0);
        return receiver.acquireSameTag(plan.window()) && crcHolds(receiver.decode(bits));
    }

    private boolean crcHolds(boolean decoded) {
        air.replyEnded(decoded ? receiver.end() : air.filled());
        boolean holds = decoded && receiver.bits().crc16Holds();
        if (!holds) {
            counters.add(Counter.BAD_CRCS);
        }
        return holds;
    }

    private boolean answerInTime(Command answer) {
        air.replyEnded(receiver.end());
        boolean inTime = air.nextCommandInWindow() - receiver.end()
                <= 2
                        * LinkTiming.T2_MAX_CYCLES
                        * Math.min(receiver.chip(), plan.window().chip());
        if (inTime) {
            air.send(answer, false);
        }
        return inTime;
    }

    /** Without a NAK the tag would count itself as read. */
    private boolean sendNak() {
        air.send(command.nak(), false);
        return false;
    }
}
