package org.rfind.gen2.internal.mac;

import java.util.List;

/**
 * Sensing for a radio that can do both: each pass takes the quicker way for the tags that are there. Where they are not known, or
 * many that are known are missing, one round of inventory lists them, which is far quicker than a walk or than asking for each.
 */
final class AutoSensing implements Sensing {
    /** A list of the tags serves for this long, so that a few tags do not pay for a round at each pass. */
    static final double RELIST_S = 0.25;

    /** The last pass's share of tags present counts for as much as so many of this pass's tags. */
    private static final double PRIOR_TAGS = 4;

    private final AirScheduler air;
    private final PassTimes times;
    private final TagSweeper sweeper;
    private final InventorySensing inventory;
    private final List<KnownTag> given;
    private final long relistSamples;
    private double presentShare = 1;
    /** Of a list whose tags were then swept one by one. */
    private long listedAt = KnownTag.NEVER;

    AutoSensing(Mac mac, TagBook book, TagSweeper sweeper, InventorySensing inventory, WantedTags wanted) {
        air = mac.air();
        times = mac.times();
        this.sweeper = sweeper;
        this.inventory = inventory;
        given = wanted.areKnown()
                ? wanted.filter().epcs().stream().map(book::give).toList()
                : List.of();
        relistSamples = mac.plan().radio().samples(RELIST_S);
    }

    @Override
    public void sweepAll(Interlude interlude) {
        long start = air.queuedUntil();
        if (start - listedAt < relistSamples) {
            sweepListed(start, interlude);
            return;
        }
        int asked = 0;
        int present = 0;
        boolean shared = false;
        for (; asked < given.size() && isQuickestToAsk(asked, present); asked++) {
            present += sweepInTurn(given.get(asked), start, interlude) ? 1 : 0;
            shared |= given.get(asked).isShared(air.queuedUntil());
        }
        if (given.isEmpty() || asked < given.size() || shared) {
            present += listAndSweep(start, interlude);
        }
        presentShare = Math.min(1, (double) present / Math.max(1, given.size()));
    }

    @Override
    public void forgetSelection() {
        inventory.forgetSelection();
    }

    private boolean isQuickestToAsk(int asked, int present) {
        double left = given.size() - asked;
        double expected = left * (PRIOR_TAGS * presentShare + present) / (PRIOR_TAGS + asked);
        // A round also reads the tags that have been swept.
        return times.scheduled(expected, left - expected)
                <= Math.min(
                        times.inventory(expected + present, inventory.maskCount()),
                        times.firstRound(expected + present, inventory.maskCount()) + times.scheduled(expected, 0));
    }

    /** Returns how many tags the round listed. */
    private int listAndSweep(long start, Interlude interlude) {
        inventory.runFirstRound(start, interlude);
        int listed = inventory.listed().size();
        // Tags that share an EPC would answer a Select together.
        boolean oneByOne = listed > 0
                && !inventory.readATagTwice()
                && times.scheduled(listed, 0) < times.laterRounds(inventory.population(), inventory.maskCount());
        if (oneByOne) {
            listedAt = air.queuedUntil();
            sweepListed(start, interlude);
        } else if (inventory.population() > 0) {
            inventory.runLaterRounds(interlude);
        }
        inventory.endSweep(interlude);
        return listed;
    }

    private void sweepListed(long start, Interlude interlude) {
        for (int i = 0; i < inventory.listed().size(); i++) {
            if (!sweepInTurn(inventory.listed().get(i), start, interlude)) {
                listedAt = KnownTag.NEVER;
            }
        }
    }

    private boolean sweepInTurn(KnownTag tag, long start, Interlude interlude) {
        interlude.betweenSweeps();
        inventory.forgetSelection();
        return tag.wasSweptSince(start) || sweeper.sweepAside(tag);
    }
}
