package org.rfind.gen2.internal.mac;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rfind.gen2.SensingMode;
import org.rfind.gen2.internal.health.CheckedRadio;
import org.rfind.gen2.internal.health.SlotAbort;
import org.rfind.gen2.internal.measure.MeasurementSink;
import org.rfind.gen2.internal.measure.MeasurementSource;
import org.rfind.gen2.internal.phy.ReplyReceiver;
import org.rfind.gen2.internal.plan.Anchors;
import org.rfind.gen2.internal.plan.ReaderPlan;
import org.rfind.gen2.internal.replay.MarkWriter;
import org.rfind.source.HealthCounters;
import org.rfind.source.ReadJob;
import org.rfind.source.internal.TagFilter;

/**
 * Gen2's reader on a live radio: it puts the MAC's parts together, and sweeps until a job is done. The timers of the radio
 * rules and of the anchors, and what the receiver has learnt of the noise, last from job to job.
 */
public final class Interrogator implements MeasurementSource {
    /** An inventory repeats a Select for each of its anchors several times a second, so more at once would waste air time. */
    private static final int ANCHORS_AT_ONCE = 8;

    private final ReaderPlan plan;
    private final CheckedRadio radio;
    private final HealthCounters counters;
    private final MarkWriter marks;
    private final AirScheduler air;
    private final ReplyReceiver receiver;
    private final Mac mac;
    private final AnchorSchedule anchorSchedule;

    /** Refuses a plan whose slots the radio rules could never allow. */
    public Interrogator(ReaderPlan plan, CheckedRadio radio, HealthCounters counters, MarkWriter marks) {
        this.plan = plan;
        this.radio = radio;
        this.counters = counters;
        this.marks = marks;
        air = new AirScheduler(plan, radio, counters);
        SlotLengths lengths = SlotLengths.of(air, plan.identifyByTid());
        air.checkFits(Math.max(lengths.select() + lengths.query(), plan.scheduled() ? 0 : lengths.inventory()));
        receiver = new ReplyReceiver(air, plan.mostReplyBits(), air.samples().capacity());
        SlotReceiver slotReceiver = new SlotReceiver(plan, air, receiver, counters, marks);
        TagSelector selector = new TagSelector(plan, air, lengths, slotReceiver);
        mac = new Mac(plan, air, lengths, new PassTimes(plan), selector, slotReceiver);
        anchorSchedule = new AnchorSchedule(plan);
    }

    @Override
    public int tonesPerHop() {
        return plan.hops().tonesPerHop();
    }

    @Override
    public void requestRound() {
        anchorSchedule.request();
    }

    @Override
    public void run(ReadJob job, MeasurementSink sink) {
        try {
            air.schedule().beginJob();
            air.beginJob();
            try {
                sweep(job, sink);
            } catch (SlotAbort end) {
                // Asked to stop, or out of time.
            }
            air.endJob();
        } finally {
            air.schedule().endJob();
        }
    }

    private void sweep(ReadJob job, MeasurementSink sink) {
        TagFilter filter = new TagFilter(job.epcPrefixes(), job.epcs());
        long start = radio.earliestSample();
        marks.job(start, job, plan);
        // To a calibration, an anchor is one more reference.
        Anchors anchors = job.calibrates() ? Anchors.NONE : plan.anchors();
        List<Sensing> groups = anchors.inGroupsOf(ANCHORS_AT_ONCE).stream()
                .map(group -> anchorSensing(WantedTags.only(group), sink))
                .toList();
        AnchorRounds rounds = new AnchorRounds(anchorSchedule, groups, air, sink, marks);
        Optional<TagFilter> rest = filter.without(anchors.epcs());
        WantedTags wanted = WantedTags.except(rest.orElse(filter), anchors);
        TagBook book = new TagBook(mac, wanted, plan.selectsTags() && !job.calibrates());
        TagSweeper sweeper = new TagSweeper(mac, sink, book);
        // References that share each retune show whether the radio keeps its phase, where others would only seem to
        // disagree.
        SensingMode mode = job.calibrates() && !plan.scheduled() ? SensingMode.INVENTORY : plan.mode();
        Sensing others = rest.isPresent() ? sensing(mode, wanted, sink, book, sweeper) : interlude -> {};
        // An anchor that is asked for by name comes with the others, which would seem silent if it came more often.
        boolean everyPass = anchors.epcs().stream().anyMatch(filter::names);
        long from = rounds.open(job, start, everyPass);
        long end = radio.setDeadline(from);
        Follower follower = new Follower(mac, job, book, sweeper, rounds, from, end);
        for (long passes = 0; passes < job.leastSweeps() || air.queuedUntil() < end; ) {
            radio.endIfStopping();
            long before = air.queuedUntil();
            if (everyPass) {
                rounds.sweep();
            }
            if (everyPass || rounds.betweenSweeps()) {
                others.forgetSelection();
            }
            if (!job.finishesSweep()) {
                sweeper.sumRule().beginPassWithin(end - air.queuedUntil());
            }
            others.sweepAll(follower);
            if (air.queuedUntil() == before && air.skipGuardedChannel()) {
                continue; // That was no pass, and on this channel no time would ever go by.
            }
            passes++;
            follower.endPass();
            sink.endPass(air.queuedUntil());
        }
    }

    @Override
    public OptionalDouble passS(int tags, boolean epcsKnown) {
        return OptionalDouble.of(mac.times().passS(tags, epcsKnown));
    }

    private Sensing anchorSensing(WantedTags group, MeasurementSink sink) {
        TagBook book = new TagBook(mac, group, false);
        return sensing(plan.mode(), group, sink, book, new TagSweeper(mac, sink, book));
    }

    private Sensing sensing(
            SensingMode mode, WantedTags wanted, MeasurementSink sink, TagBook book, TagSweeper sweeper) {
        if (mode == SensingMode.SCHEDULED) {
            return new ScheduledSensing(mac, book, sweeper, wanted);
        }
        TagIdentifier identifier = new TagIdentifier(plan, air, receiver, mac.slotReceiver(), counters);
        InventorySensing inventory = new InventorySensing(mac, identifier, sink, book, sweeper, wanted);
        return mode == SensingMode.AUTO ? new AutoSensing(mac, book, sweeper, inventory, wanted) : inventory;
    }
}
