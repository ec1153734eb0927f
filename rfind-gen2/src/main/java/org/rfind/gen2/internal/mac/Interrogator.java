package org.rfind.gen2.internal.mac;

import org.rfind.gen2.internal.health.CheckedRadio;
import org.rfind.gen2.internal.health.HealthCounters;
import org.rfind.gen2.internal.measure.MeasurementSink;
import org.rfind.gen2.internal.measure.MeasurementSource;
import org.rfind.gen2.internal.phy.ReplyReceiver;
import org.rfind.gen2.internal.plan.Job;
import org.rfind.gen2.internal.plan.ReaderPlan;
import org.rfind.gen2.internal.plan.TagFilter;
import org.rfind.gen2.internal.replay.MarkWriter;

/**
 * Gen2's reader on a live radio: it puts the MAC's parts together, and sweeps until a job is done. The timers of the radio
 * rules, and what the receiver has learnt of the noise, last from job to job.
 */
public final class Interrogator implements MeasurementSource {
    private final ReaderPlan plan;
    private final CheckedRadio radio;
    private final HealthCounters counters;
    private final MarkWriter marks;
    private final AirScheduler air;
    private final SlotLengths lengths;
    private final ReplyReceiver receiver;
    private final SlotReceiver slotReceiver;
    private final TagSelector selector;

    /** Refuses a plan whose slots the radio rules could never allow. */
    public Interrogator(ReaderPlan plan, CheckedRadio radio, HealthCounters counters, MarkWriter marks) {
        this.plan = plan;
        this.radio = radio;
        this.counters = counters;
        this.marks = marks;
        air = new AirScheduler(plan, radio, counters);
        lengths = SlotLengths.of(air, plan.identifyByTid());
        air.checkFits(Math.max(lengths.select() + lengths.query(), plan.scheduled() ? 0 : lengths.inventory()));
        receiver = new ReplyReceiver(air, plan.mostReplyBits(), air.samples().capacity());
        slotReceiver = new SlotReceiver(plan, air, receiver, counters, marks);
        selector = new TagSelector(plan.link(), air, lengths, slotReceiver);
    }

    @Override
    public int tonesPerHop() {
        return plan.hops().tonesPerHop();
    }

    @Override
    public void run(Job job, TagFilter filter, MeasurementSink sink) {
        air.reset();
        long start = radio.earliestSample();
        marks.job(start, job, plan);
        long end = radio.setDeadline(job, start);
        Sensing sensing = sensing(filter, sink);
        for (long passes = 0; passes < job.leastPasses() || air.queuedUntil() < end; passes++) {
            sensing.sweepAll();
            marks.pass(air.queuedUntil());
        }
    }

    private Sensing sensing(TagFilter filter, MeasurementSink sink) {
        if (plan.scheduled()) {
            return new ScheduledSensing(plan, air, lengths, selector, slotReceiver, sink, filter);
        }
        TagIdentifier identifier = new TagIdentifier(plan, air, receiver, slotReceiver, counters);
        return new InventorySensing(plan, air, lengths, selector, slotReceiver, identifier, sink, filter);
    }
}
