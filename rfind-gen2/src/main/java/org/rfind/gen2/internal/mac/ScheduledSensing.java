package org.rfind.gen2.internal.mac;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.internal.plan.ReaderPlan;

/** Sensing with no answer due: a {@link TagSweeper} takes the tags in turn, and those that are not given are found by a walk. */
final class ScheduledSensing implements Sensing {
    /** Without given EPCs, the tags are looked for again after this long, or five times as long as that took. */
    private static final double REWALK_S = 10;

    private final ReaderPlan plan;
    private final AirScheduler air;
    private final TagBook book;
    private final TagSweeper sweeper;
    private final @Nullable SelectTreeWalk walk;
    private List<KnownTag> tags;
    private long lastWalk;
    private long nextWalk;

    ScheduledSensing(Mac mac, TagBook book, TagSweeper sweeper, WantedTags wanted) {
        plan = mac.plan();
        air = mac.air();
        this.book = book;
        this.sweeper = sweeper;
        tags = wanted.filter().epcs().stream().map(book::give).toList();
        walk = wanted.areKnown()
                ? null
                : new SelectTreeWalk(mac.selector(), wanted.masks(), wanted.unwanted(), plan.session());
    }

    @Override
    public void sweepAll(Interlude interlude) {
        long start = air.queuedUntil();
        if (walk != null && (tags.isEmpty() || start >= nextWalk)) {
            interlude.betweenSweeps();
            long walkStart = Math.max(air.queuedUntil(), air.receivedUntil());
            // A tag that is hidden just while the walk passes it would otherwise go unasked until the next.
            long heardSince = lastWalk;
            tags = Stream.concat(
                            walk.findTags(interlude).stream(),
                            tags.stream()
                                    .filter(tag -> tag.wasSweptSince(heardSince))
                                    .map(tag -> tag.reply))
                    .map(book::find)
                    .distinct()
                    .toList();
            lastWalk = walkStart;
            nextWalk =
                    air.queuedUntil() + Math.max(plan.radio().samples(REWALK_S), 5 * (air.queuedUntil() - walkStart));
        }
        for (int i = 0; i < tags.size(); i++) {
            interlude.betweenSweeps();
            if (!tags.get(i).wasSweptSince(start)) {
                sweeper.sweep(tags.get(i));
            }
        }
    }
}
