package org.rfind.gen2.internal.mac;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.internal.health.SlotAbort;
import org.rfind.gen2.internal.measure.Measurement;
import org.rfind.gen2.internal.measure.MeasurementSink;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.phy.ReplyReceiver;
import org.rfind.gen2.internal.plan.ReaderPlan;
import org.rfind.source.internal.TagFilter;

/** Sensing with no answer due: a tag is picked by Select, and a Query for each hop is queued well ahead of its reply. */
final class ScheduledSensing implements Sensing {
    /** Without given EPCs, the tags are looked for again after this long, or five times as long as that took. */
    private static final double REWALK_S = 10;

    /** A tag that answers none of its first Queries is not there. */
    private static final int MOST_SILENT_HOPS = 4;

    private static final int MOST_FAULTS_PER_SWEEP = 50;

    private final ReaderPlan plan;
    private final AirScheduler air;
    private final SlotLengths lengths;
    private final TagSelector selector;
    private final SlotReceiver slotReceiver;
    private final MeasurementSink sink;
    private final List<Bits> given;
    private final @Nullable SelectTreeWalk walk;
    private final Bits mask = new Bits(EpcReply.MOST_BITS);
    /** By hop, for the Queries that are queued. */
    private final long[] windowStart;

    private final double[][] tones;
    private List<Bits> tags;
    private long nextWalk;
    private int queued;
    private int collected;
    private int answers;
    private long selectedCarrierHop;

    ScheduledSensing(
            ReaderPlan plan,
            AirScheduler air,
            SlotLengths lengths,
            TagSelector selector,
            SlotReceiver slotReceiver,
            MeasurementSink sink,
            WantedTags wanted) {
        TagFilter filter = wanted.filter();
        this.plan = plan;
        this.air = air;
        this.lengths = lengths;
        this.selector = selector;
        this.slotReceiver = slotReceiver;
        this.sink = sink;
        given = filter.epcs().stream().map(EpcReply::of).toList();
        tags = given;
        walk = given.isEmpty() || !filter.prefixes().isEmpty()
                ? new SelectTreeWalk(selector, wanted.masks(), wanted.unwanted(), plan.session())
                : null;
        windowStart = new long[plan.hops().count()];
        tones = new double[plan.hops().count()][];
    }

    @Override
    public void sweepAll(Interlude interlude) {
        if (walk != null && (tags.isEmpty() || air.queuedUntil() >= nextWalk)) {
            long start = Math.max(air.queuedUntil(), air.receivedUntil());
            tags = walk.findTags(interlude);
            nextWalk = air.queuedUntil() + Math.max(plan.radio().samples(REWALK_S), 5 * (air.queuedUntil() - start));
        }
        for (int i = 0; i < tags.size(); i++) {
            interlude.betweenSweeps();
            sweep(tags.get(i));
        }
    }

    private void sweep(Bits tag) {
        air.beginSweep(lengths.query() + lengths.select() / plan.hops().count());
        queued = 0;
        collected = 0;
        answers = 0;
        selectedCarrierHop = -1;
        for (int faults = 0; collected < plan.hops().count() && faults < MOST_FAULTS_PER_SWEEP; ) {
            try {
                if (mayQueue()) {
                    queueHop(tag);
                } else {
                    receiveHop(tag);
                }
            } catch (SlotAbort abort) {
                abort.rethrowIfEnd();
                air.reset();
                queued = collected;
                faults++;
            }
            if (answers == 0 && collected >= MOST_SILENT_HOPS && collected == queued) {
                break;
            }
        }
        // An RN16 names no tag. If one still answers with this EPC deselected, it is another, which missed the Select.
        if (answers > 0 && selector.anyTagAnswers(Command.CLEAR_ELSE_KEEP, EpcReply.EPC_ADDRESS, epcOf(tag), 0)) {
            sink.dropSweep();
        } else {
            sink.endSweep();
        }
    }

    private Bits epcOf(Bits tag) {
        return mask.clear().add(tag, Bits.WORD, tag.length() - 2 * Bits.WORD);
    }

    /** Queues ahead just far enough that the carrier need not idle while the oldest reply is awaited. */
    private boolean mayQueue() {
        if (queued == collected) {
            return true;
        }
        long oldestEnd = windowStart[collected] + plan.window().latestEnd(Bits.WORD);
        return queued < plan.hops().count()
                && queued - collected < plan.radio().maxQueuedHops()
                && air.queuedUntil() < oldestEnd + air.turnaroundSamples()
                && (answers > 0 || collected < MOST_SILENT_HOPS)
                && !plan.hops().onCarrier()
                && air.canQueueAhead(lengths.query());
    }

    private void queueHop(Bits tag) {
        air.prepare(lengths.query() + (selectedCarrierHop == air.carrierHop() ? 0 : lengths.select()), queued);
        while (selectedCarrierHop != air.carrierHop()) {
            selectedCarrierHop = air.carrierHop();
            select(tag);
            air.prepare(lengths.query(), queued);
        }
        tones[queued] = air.tonesHz();
        air.send(selector.querySelected(), true);
        windowStart[queued++] = air.queueReply(!air.hopIsGuarded());
    }

    /** By the EPC, and then by its length, or a longer EPC that starts the same would answer too. */
    private void select(Bits tag) {
        selector.select(Command.TARGET_SL, Command.SET_ELSE_CLEAR, EpcReply.EPC_ADDRESS, epcOf(tag));
        selector.select(
                Command.TARGET_SL,
                Command.KEEP_ELSE_CLEAR,
                EpcReply.PC_ADDRESS,
                mask.clear().add(tag, 0, EpcReply.LENGTH_BITS));
    }

    private void receiveHop(Bits tag) {
        int length = plan.window().latestEnd(Bits.WORD);
        air.openWindow(windowStart[collected], length);
        air.fill(length);
        if (slotReceiver.receiveRn16() == ReplyReceiver.Verdict.SINGLE) {
            answers++;
            if (tones[collected].length > 0 || plan.hops().onCarrier()) {
                Measurement measurement = sink.current();
                slotReceiver.measureRn16(measurement, tones[collected], length);
                measurement.setEpcReply(tag);
                sink.publish();
            }
        }
        if (++collected < plan.hops().count() && plan.hops().onCarrier()) {
            air.leaveChannel();
        }
    }
}
