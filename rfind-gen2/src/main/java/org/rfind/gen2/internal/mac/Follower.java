package org.rfind.gen2.internal.mac;

import java.util.List;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.plan.ReaderPlan;
import org.rfind.source.ReadJob;

/** Sweeps the tags that move, and those that the user names, out of turn. They share a fixed part of the air time, after the anchors. */
final class Follower implements Interlude {
    /** The other tags then wait about 60 % longer, however many are followed. */
    private static final double SHARE = 0.38;

    /** A tag is followed for this long after it last moved, which is long enough to show that it has come to rest. */
    private static final double HOLD_S = 2.5;

    /** A followed tag that does not answer is asked again no sooner than this. */
    private static final double RETRY_S = 1;

    /** Air time that is not used soon is not saved up. */
    private static final double MOST_CREDIT_S = 0.5;

    private final ReaderPlan plan;
    private final AirScheduler air;
    private final ReadJob job;
    private final TagBook book;
    private final TagSweeper sweeper;
    private final Interlude anchors;
    private final long endSample;
    private final double sweepSamples;
    private final List<KnownTag> favourites;
    private List<String> named = List.of();
    private boolean started;
    private int next;
    private double creditSamples;
    private long resumedAt;
    /** Without the sweeps that were out of turn. */
    private long passSamples;

    private long lastPassSamples;

    /** Past the job's last sample it follows no tag, so that the last pass is soon done. */
    Follower(
            Mac mac,
            ReadJob job,
            TagBook book,
            TagSweeper sweeper,
            Interlude anchors,
            long startSample,
            long endSample) {
        plan = mac.plan();
        air = mac.air();
        this.job = job;
        this.book = book;
        this.sweeper = sweeper;
        this.anchors = anchors;
        this.endSample = endSample;
        sweepSamples = mac.times().scheduled(1, 0);
        favourites = book.favourites();
        resumedAt = startSample;
    }

    void endPass() {
        lastPassSamples = passSamples + Math.max(0, air.queuedUntil() - resumedAt);
        passSamples = 0;
    }

    @Override
    public boolean betweenSweeps() {
        earn();
        return follow(anchors.betweenSweeps());
    }

    @Override
    public boolean withinSweep() {
        earn();
        return follow(anchors.withinSweep());
    }

    private void earn() {
        long others = Math.max(0, air.queuedUntil() - resumedAt);
        passSamples += others;
        creditSamples =
                Math.min(MOST_CREDIT_S * plan.radio().sampleRateHz(), creditSamples + others * SHARE / (1 - SHARE));
    }

    private boolean follow(boolean usedAir) {
        takeNames();
        dropThoseAtRest();
        boolean used = sweepNamedFirst() || usedAir;
        // Where every tag comes round as often as a followed one would, there is nothing to gain.
        boolean gains = SHARE * Math.max(passSamples, lastPassSamples) > sweepSamples;
        while (creditSamples > 0) {
            long start = air.queuedUntil();
            if (!gains || start >= endSample || !sweepNext()) {
                creditSamples = 0;
            } else {
                creditSamples -= air.queuedUntil() - start;
                used = true;
            }
        }
        resumedAt = Math.max(resumedAt, air.queuedUntil());
        return used;
    }

    @SuppressWarnings("ReferenceEquality") // The list is the same object until it changes.
    private void takeNames() {
        List<String> now = job.followedEpcs();
        if (now == named) {
            return;
        }
        named = now;
        favourites.forEach(tag -> tag.named = false);
        for (String epc : now) {
            KnownTag tag = book.find(EpcReply.of(epc));
            tag.named = true;
            book.favour(tag);
        }
    }

    /** At a job's start the named tags go before all others, whatever that takes. Later they keep to their share. */
    private boolean sweepNamedFirst() {
        boolean used = !started && !favourites.isEmpty();
        for (int i = 0; used && i < favourites.size(); i++) {
            sweeper.sweepAside(favourites.get(i));
        }
        started = true;
        return used;
    }

    private void dropThoseAtRest() {
        for (int i = favourites.size() - 1; i >= 0; i--) {
            KnownTag tag = favourites.get(i);
            if (!tag.named && air.queuedUntil() - tag.movedAt > plan.radio().samples(HOLD_S)) {
                tag.favoured = false;
                favourites.remove(i);
            }
        }
    }

    /** Sweeps the next favourite that is due, and returns whether there was one. */
    private boolean sweepNext() {
        long now = air.queuedUntil();
        for (int left = favourites.size(); left > 0; left--) {
            next = (next + 1) % favourites.size();
            KnownTag tag = favourites.get(next);
            if (now - tag.missedAt > plan.radio().samples(RETRY_S) && !tag.isShared(now)) {
                tag.missedAt = sweeper.sweepAside(tag) ? KnownTag.NEVER : now;
                return true;
            }
        }
        return false;
    }
}
