package org.rfind.gen2.internal.mac;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.internal.measure.Measurement;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.plan.ReaderPlan;

/** The tags of one {@link Sensing} by EPC, and which of them deserve more air time. Memory is bounded, and only a new tag allocates. */
final class TagBook {
    private static final int MOST_TAGS = 8192;
    private static final double FORGET_S = 120;

    /** Each round shows it again while it holds. A tag that loses its flag is read twice too, so it must not last. */
    private static final double SHARED_S = 2;

    private record Key(Bits epc) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that
                    && epc.length() == that.epc.length()
                    && epc.matches(0, that.epc, 0, epc.length());
        }

        @Override
        public int hashCode() {
            return epc.contentHash();
        }
    }

    private final ReaderPlan plan;
    private final AirScheduler air;
    private final WantedTags wanted;
    private final boolean follows;
    private final Map<Key, KnownTag> given = new HashMap<>();
    /** With the one that was met longest ago first. */
    private final Map<Key, KnownTag> met = new LinkedHashMap<>(16, 0.75f, true);

    private final List<KnownTag> favourites = new ArrayList<>();
    private final Key sought = new Key(new Bits(EpcReply.MOST_BITS));
    private long inventories;

    /** Unless it follows, it lists no favourites. */
    TagBook(Mac mac, WantedTags wanted, boolean follows) {
        plan = mac.plan();
        air = mac.air();
        this.wanted = wanted;
        this.follows = follows;
    }

    /** A tag that the job names. It is never forgotten. */
    KnownTag give(String epc) {
        return given.computeIfAbsent(new Key(Bits.ofHex(epc)), key -> new KnownTag(epc, true));
    }

    /** The tag with this reply to an ACK. */
    KnownTag find(Bits epcReply) {
        EpcReply.epcInto(epcReply, sought.epc());
        KnownTag tag = given.get(sought);
        tag = tag != null ? tag : met.get(sought);
        if (tag == null) {
            makeRoom();
            String epc = EpcReply.epc(epcReply);
            tag = new KnownTag(epc, wanted.filter().accepts(epc) && wanted.admits(epcReply));
            met.put(new Key(Bits.ofHex(epc)), tag);
        }
        tag.metAt = air.queuedUntil();
        return tag;
    }

    /** Takes one of a tag's replies, and returns whether it shows that the tag has moved. */
    boolean hear(KnownTag tag, Measurement reply) {
        boolean moved = tag.carrier.hasMoved(reply);
        if (moved) {
            tag.movedAt = air.queuedUntil();
            favour(tag);
        }
        return moved;
    }

    void noteShared(KnownTag tag) {
        tag.sharedUntil = air.queuedUntil() + plan.radio().samples(SHARED_S);
    }

    /** Lists a tag that is named or has moved. */
    void favour(KnownTag tag) {
        if (follows && tag.wanted && !tag.favoured) {
            tag.favoured = true;
            favourites.add(tag);
        }
    }

    /** The list itself, for its one user to prune. */
    List<KnownTag> favourites() {
        return favourites;
    }

    /** A number that no earlier inventory has had. */
    long newInventory() {
        return inventories++;
    }

    private void makeRoom() {
        long oldest = air.queuedUntil() - plan.radio().samples(FORGET_S);
        for (Iterator<KnownTag> tags = met.values().iterator(); tags.hasNext(); ) {
            KnownTag tag = tags.next();
            if (met.size() < MOST_TAGS && tag.metAt >= oldest) {
                return;
            }
            if (!tag.favoured) {
                tags.remove();
            }
        }
    }
}
