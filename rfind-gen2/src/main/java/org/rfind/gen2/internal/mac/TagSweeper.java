package org.rfind.gen2.internal.mac;

import org.rfind.gen2.internal.health.SlotAbort;
import org.rfind.gen2.internal.measure.Measurement;
import org.rfind.gen2.internal.measure.MeasurementSink;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.phy.ReplyReceiver.Verdict;
import org.rfind.gen2.internal.plan.ReaderPlan;

/**
 * Sweeps one tag with no answer due: it is picked by Select, and a Query for each hop is queued well ahead of its reply. A weak
 * tag that keeps still is taken over the hops again and again, and its replies are added up.
 */
final class TagSweeper {
    /** A tag that answers none of so many Queries is not there. */
    static final int MOST_SILENT_HOPS = 4;

    private static final int MOST_FAULTS_PER_SWEEP = 50;
    private static final int LEAST_QUEUE = 64;

    private final ReaderPlan plan;
    private final AirScheduler air;
    private final SlotLengths lengths;
    private final TagSelector selector;
    private final SlotReceiver slotReceiver;
    private final MeasurementSink sink;
    private final TagBook book;
    private final SumRule sumRule;
    private final int hops;
    private final Bits mask = new Bits(EpcReply.MOST_BITS);
    /** A ring, for the Queries that are queued. */
    private final long[] windowStart;

    private final double[][] tones;
    private int planned;
    private int queued;
    private int collected;
    private int answers;
    private int silentHops;
    private boolean moved;
    private boolean collided;
    private long startSample;
    private long selectedCarrierHop;
    /** The window of the Query that checks the sweep, once that is queued. */
    private long checkStart;

    TagSweeper(Mac mac, MeasurementSink sink, TagBook book) {
        plan = mac.plan();
        air = mac.air();
        lengths = mac.lengths();
        selector = mac.selector();
        slotReceiver = mac.slotReceiver();
        this.sink = sink;
        this.book = book;
        sumRule = new SumRule(plan);
        hops = plan.hops().count();
        windowStart = new long[Math.max(LEAST_QUEUE, hops)];
        tones = new double[windowStart.length][];
    }

    SumRule sumRule() {
        return sumRule;
    }

    /** As {@link #sweep}, while other tags' sweeps may be half done. */
    boolean sweepAside(KnownTag tag) {
        sink.beginAside();
        return sweep(tag);
    }

    /** Returns whether the tag answered. A radio fault costs a hop at most. */
    boolean sweep(KnownTag tag) {
        air.beginSweep(lengths.query() + lengths.select() / hops);
        planned = hops;
        queued = 0;
        collected = 0;
        answers = 0;
        silentHops = 0;
        moved = false;
        collided = false;
        selectedCarrierHop = -1;
        checkStart = -1;
        for (int faults = 0; faults < MOST_FAULTS_PER_SWEEP && !isAbsent(); ) {
            try {
                if (!step(tag)) {
                    break;
                }
            } catch (SlotAbort abort) {
                abort.rethrowIfEnd();
                air.reset();
                queued = collected;
                checkStart = -1;
                selectedCarrierHop = -1;
                faults++;
            }
        }
        if (answers > 0) {
            sumRule.noteSweep(sink.sum());
        } else if (collided) {
            book.noteShared(tag);
        }
        // An RN16 names no tag. If one still answers with this EPC deselected, it is another, which missed the Select.
        if (answers > 0 && anotherAnswers(tag)) {
            sink.dropSweep();
        } else {
            sink.endSweep();
        }
        tag.sweptAt = answers > 0 ? air.queuedUntil() : tag.sweptAt;
        return answers > 0;
    }

    private boolean isAbsent() {
        return answers == 0 && collected >= MOST_SILENT_HOPS && collected == queued;
    }

    /** Queues or receives one thing, and returns false if there is none left. */
    private boolean step(KnownTag tag) {
        // What is still on its way can be told from what has come, once that is at least half.
        boolean judged = queued == planned && checkStart < 0 && answers > 0 && 2 * collected >= queued;
        if (judged && wantsMore(tag)) {
            planned += hops;
        }
        if (queued < planned && (queued == collected || mayQueueAhead(lengths.query()))) {
            queueHop(tag);
        } else if (queued == collected) {
            return false;
        } else if (judged && queued == planned && mayQueueAhead(lengths.select() + lengths.query())) {
            checkStart = selector.queueProbe(
                    Command.CLEAR_ELSE_KEEP, EpcReply.EPC_ADDRESS, epcOf(tag), selector.idleSession());
        } else {
            receiveHop(tag);
        }
        return true;
    }

    private boolean wantsMore(KnownTag tag) {
        return !moved
                && silentHops < MOST_SILENT_HOPS
                && sumRule.wantsMore(tag, sink.sum(), (double) queued / collected, startSample, air.queuedUntil())
                && air.sweepFits(lengths.query());
    }

    /** Queues ahead just far enough that the carrier need not idle while the oldest reply is awaited. */
    private boolean mayQueueAhead(long span) {
        long oldestEnd =
                windowStart[collected % windowStart.length] + plan.window().latestEnd(Bits.WORD);
        return queued - collected < Math.min(plan.radio().maxQueuedHops(), windowStart.length)
                && air.queuedUntil() < oldestEnd + air.turnaroundSamples()
                && (answers > 0 || collected < MOST_SILENT_HOPS)
                && !plan.hops().onCarrier()
                && air.canQueueAhead(span);
    }

    private void queueHop(KnownTag tag) {
        int hop = queued % hops;
        air.prepare(lengths.query() + (selectedCarrierHop == air.carrierHop() ? 0 : lengths.select()), hop);
        while (selectedCarrierHop != air.carrierHop()) {
            selectedCarrierHop = air.carrierHop();
            select(tag);
            air.prepare(lengths.query(), hop);
        }
        tones[queued % tones.length] = air.tonesHz();
        air.send(selector.querySelected(), true);
        startSample = queued == 0 ? air.queuedUntil() : startSample;
        windowStart[queued++ % windowStart.length] = air.queueReply(!air.hopIsGuarded());
    }

    /** By the EPC, and then by its length, or a longer EPC that starts the same would answer too. */
    private void select(KnownTag tag) {
        selector.select(Command.TARGET_SL, Command.SET_ELSE_CLEAR, EpcReply.EPC_ADDRESS, epcOf(tag));
        selector.select(
                Command.TARGET_SL,
                Command.KEEP_ELSE_CLEAR,
                EpcReply.PC_ADDRESS,
                mask.clear().add(tag.reply, 0, EpcReply.LENGTH_BITS));
    }

    private void receiveHop(KnownTag tag) {
        double[] tonesHz = tones[collected % tones.length];
        silentHops++;
        Verdict verdict = slotReceiver.receiveRn16At(windowStart[collected % windowStart.length]);
        collided |= verdict == Verdict.COLLISION;
        if (verdict == Verdict.SINGLE) {
            answers++;
            silentHops = 0;
            if (tonesHz.length > 0 || plan.hops().onCarrier()) {
                measure(tag, tonesHz);
            }
        }
        if (++collected < hops && plan.hops().onCarrier()) {
            air.leaveChannel();
        }
    }

    private void measure(KnownTag tag, double[] tonesHz) {
        Measurement measurement = sink.current();
        slotReceiver.measureRn16(measurement, tonesHz, plan.window().latestEnd(Bits.WORD));
        measurement.setEpcReply(tag.reply);
        // A change in the first replies came about before this sweep, and does not spoil a sum.
        moved |= book.hear(tag, measurement) && answers > CarrierWatch.REPLIES_TO_CONFIRM;
        if (collected < hops) {
            sink.publish();
        } else if (!moved) {
            sink.addUp();
        }
    }

    private boolean anotherAnswers(KnownTag tag) {
        try {
            if (checkStart >= 0) {
                return slotReceiver.receiveRn16At(checkStart) != Verdict.EMPTY;
            }
        } catch (SlotAbort abort) {
            abort.rethrowIfEnd();
            air.reset();
        }
        return selector.anyTagAnswers(
                Command.CLEAR_ELSE_KEEP, EpcReply.EPC_ADDRESS, epcOf(tag), selector.idleSession());
    }

    private Bits epcOf(KnownTag tag) {
        return EpcReply.epcInto(tag.reply, mask);
    }
}
