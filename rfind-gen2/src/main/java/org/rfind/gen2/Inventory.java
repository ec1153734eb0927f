package org.rfind.gen2;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.Health.Counter;
import org.rfind.gen2.internal.Bits;
import org.rfind.gen2.internal.Command;
import org.rfind.gen2.internal.EpcReply;
import org.rfind.gen2.internal.LinkTiming;
import org.rfind.gen2.internal.ReplyReceiver;
import org.rfind.gen2.internal.ReplyReceiver.Verdict;

/** Sensing by inventory: one round at each hop, with the target flipped from round to round so that every tag answers again. */
final class Inventory implements Sensing {
    /** Tags that arrive, or miss a round, are brought into step by Selects this often. */
    private static final double RESELECT_S = 0.25;

    /** A round is given up after this many slots with replies but no read: some tag can hear but not be heard. */
    private static final int MOST_FRUITLESS_SLOTS = 24;

    /** The tones cover an EPC reply up to this length, which the rules have to allow for in advance. */
    private static final int SENSED_EPC_BITS = 160;

    /** Past this many masks, Selects would cost more air time than they save. */
    private static final int MOST_MASKS = 32;

    private static final Bits EVERY_TAG = new Bits(0);

    private final Slots slots;
    private final Air air;
    private final ReaderPlan plan;
    private final ReplyReceiver receiver;
    private final MeasurementQueue queue;
    private final List<Bits> masks;
    /** A hash of each tag that was read, salted with the round's number, so that the table never needs clearing. */
    private final int[] readInRound = new int[1 << 14];

    private final Backlog backlog = new Backlog();
    private long selectedAt = Long.MIN_VALUE / 2;
    private int rounds;
    private int target;
    private int population = 1;
    private long lastRoundSamples;

    private int q;
    private int slotsLeft;
    private boolean frameWasEmpty;
    private long roundCarrierHop;
    private int read;
    private int fruitless;
    private int repeats;
    /** The fault that would now show a late ACK: from the call that sends it, or from the receive after that. */
    private @Nullable Interruption lateAck;

    Inventory(Slots slots, MeasurementQueue queue, TagFilter filter) {
        this.slots = slots;
        this.queue = queue;
        air = slots.air;
        plan = slots.plan;
        receiver = slots.receiver;
        List<Bits> wanted = filter.masks();
        masks = wanted.size() > MOST_MASKS ? List.of() : wanted;
    }

    @Override
    public void sweepAll() {
        slots.beginSweep(lastRoundSamples);
        for (int hop = 0; hop < plan.hops.count(); hop++) {
            long start = air.queuedUntil();
            round(hop);
            lastRoundSamples = Math.min(air.queuedUntil() - start, 2L * (population + 1) * slots.inventorySpan());
            if (plan.hops.onCarrier() && plan.hops.count() > 1) {
                air.leaveChannel();
            }
        }
        queue.endSweep();
    }

    private void round(int hop) {
        backlog.restart(population);
        roundCarrierHop = -1;
        read = 0;
        fruitless = 0;
        repeats = 0;
        rounds++;
        boolean selected = false;
        for (boolean more = true; more; ) {
            try {
                if (!selected && air.queuedUntil() - selectedAt > plan.radio.samples(RESELECT_S)) {
                    select();
                }
                selected = true;
                air.prepare(slots.inventorySpan(), hop);
                if (slots.hopIsGuarded()) {
                    selectedAt = read > 0 ? Long.MIN_VALUE / 2 : selectedAt;
                    return;
                }
                more = slot();
            } catch (Interruption interruption) {
                interruption.rethrowIfEnd();
                if (interruption.equals(lateAck)) {
                    slots.counters.add(Counter.LATE_ACKS);
                }
                lateAck = null;
                air.reset();
                more = ++fruitless < MOST_FRUITLESS_SLOTS;
            }
        }
        population = read;
        target ^= 1;
    }

    private void select() {
        for (int i = 0; i < masks.size(); i++) {
            int action = i == 0 ? Command.SET_ELSE_CLEAR : Command.SET_ELSE_KEEP;
            slots.select(Command.TARGET_SL, action, EpcReply.EPC_ADDRESS, masks.get(i));
        }
        slots.select(plan.session, Command.SET_ELSE_CLEAR, EpcReply.EPC_ADDRESS, EVERY_TAG);
        target = 0;
        selectedAt = air.queuedUntil();
    }

    /** Runs one slot, and returns whether the round goes on. It ends with a frame in which no tag answered. */
    private boolean slot() {
        air.send(nextCommand(), true);
        int sensedUntil = air.listen(Bits.WORD, Bits.WORD);
        Verdict verdict = slots.receiveRn16();
        frameWasEmpty &= verdict == Verdict.EMPTY;
        if (verdict == Verdict.EMPTY) {
            backlog.empty();
        } else if (verdict == Verdict.COLLISION) {
            air.replyEnded(plan.window.latestEnd(Bits.WORD));
            backlog.collision();
            fruitless += q >= backlog.q() ? 1 : 0;
        } else {
            boolean identified = identify(sensedUntil);
            backlog.single(identified);

            fruitless = identified ? 0 : fruitless + 1;
        }
        return (--slotsLeft > 0 || !frameWasEmpty)
                && fruitless < MOST_FRUITLESS_SLOTS + 4 * q
                && repeats <= 2 * read
                && read < 1 << 16;
    }

    private Command nextCommand() {
        boolean inRound = roundCarrierHop == air.carrierHop();
        int step = Integer.signum(backlog.q() - q);
        if (inRound && step == 0 && slotsLeft > 0) {
            return slots.command.queryRep(plan.session);
        }
        q = inRound ? q + step : backlog.q();
        slotsLeft = 1 << q;
        frameWasEmpty = true;
        roundCarrierHop = air.carrierHop();
        backlog.drawn(q);
        return inRound
                ? slots.command.queryAdjust(plan.session, step)
                : slots.command.query(
                        plan.link, masks.isEmpty() ? Command.SEL_ALL : Command.SEL_SET, plan.session, target, q);
    }

    /** The RN16's channels belong to a tag only once the ACK has brought back an EPC with a good CRC. */
    private boolean identify(int sensedUntil) {
        int rn16 = receiver.bits().get(0, Bits.WORD);
        lateAck = Interruption.LATE;
        boolean inTime = answerInTime(slots.command.ack(rn16));
        lateAck = inTime ? Interruption.WAS_LATE : null;
        if (!inTime) {
            slots.counters.add(Counter.LATE_ACKS);
            return false;
        }
        Measurement measurement = queue.current();
        // Only now, with the ACK on its way, is there time for the sensing streams.
        slots.measureRn16(measurement, air.tones(), sensedUntil);
        int epcSensedUntil = air.listen(EpcReply.MOST_BITS, plan.senseDuringEpc ? SENSED_EPC_BITS : 0);
        boolean answered = receiver.acquireSameTag(plan.window);
        lateAck = null;
        if (!answered) {
            slots.counters.add(Counter.UNANSWERED_ACKS);
            return refuse();
        }
        if (!crcHolds(receiver.decodeEpc())) {
            return refuse();
        }
        measurement.identity.clear().add(receiver.bits(), 0, receiver.bits().length());
        if (epcSensedUntil > 0) {
            slots.addEpc(measurement, epcSensedUntil);
        }
        if (plan.identifyByTid && !readTid(rn16, measurement.tid)) {
            return refuse();
        }
        countRead(31 * measurement.identity.contentHash() + measurement.tid.contentHash());
        queue.publish();
        if (plan.hops.count() == 1) {
            queue.endSweep();
        }
        return true;
    }

    /** Tags that lose their flags while the carrier is off answer again, and would keep a round going for ever. */
    private void countRead(int hash) {
        int slot = hash & (readInRound.length - 1);
        int salted = (hash ^ (rounds << 1)) | 1;
        if (readInRound[slot] == salted) {
            repeats++;
        } else {
            read++;
        }
        readInRound[slot] = salted;
    }

    private boolean readTid(int rn16, Bits tid) {
        if (!answerInTime(slots.command.reqRn(rn16)) || !receiveChecked(2 * Bits.WORD)) {
            return false;
        }
        int handle = receiver.bits().get(0, Bits.WORD);
        air.send(slots.command.read(Command.BANK_TID, 0, ReaderPlan.TID_WORDS, handle), false);
        air.listen(ReaderPlan.TID_REPLY_BITS, 0);
        if (!receiver.acquireSameTag(plan.window) || !receiver.decode(Bits.WORD)) {
            return false;
        }
        // A tag with a shorter TID answers with an error code, and is then known by its EPC alone.
        boolean refused = receiver.bits().get(0) == 1;
        if (!crcHolds(receiver.decode(refused ? 1 + 8 + 2 * Bits.WORD : ReaderPlan.TID_REPLY_BITS))) {
            return false;
        }
        tid.add(receiver.bits(), 1, refused ? 0 : tid.capacity());
        return true;
    }

    private boolean receiveChecked(int bits) {
        air.listen(bits, 0);
        return receiver.acquireSameTag(plan.window) && crcHolds(receiver.decode(bits));
    }

    private boolean crcHolds(boolean decoded) {
        air.replyEnded(decoded ? receiver.end() : air.filled());
        boolean holds = decoded && receiver.bits().crc16Holds();
        if (!holds) {
            slots.counters.add(Counter.BAD_CRCS);
        }
        return holds;
    }

    private boolean answerInTime(Command command) {
        air.replyEnded(receiver.end());
        boolean inTime = air.nextCommandInWindow() - receiver.end()
                <= 2 * LinkTiming.T2_MAX_CYCLES * Math.min(receiver.chip(), plan.window.chip());
        if (inTime) {
            air.send(command, false);
        }
        return inTime;
    }

    /** Without a NAK the tag would count itself as read. */
    private boolean refuse() {
        air.send(slots.command.nak(), false);
        return false;
    }
}
