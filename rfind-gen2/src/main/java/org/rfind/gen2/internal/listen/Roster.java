package org.rfind.gen2.internal.listen;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.EpcReply;

/** The tags that a listener looks for. Each costs time in every visit, so those that have gone are forgotten. It serves one thread. */
public final class Roster {
    public static final int MOST_TAGS = 500;

    private static final int PASSES_REMEMBERED = 3;

    /** The PC word's bit for user memory, which many tags set. */
    private static final int UMI_BIT = 5;

    private final ListenLink link;
    private final List<KnownTag> tags = new ArrayList<>();
    private long pass;
    private long clocksLearnt;

    public Roster(ListenLink link) {
        this.link = link;
    }

    /** Notes an EPC that is said to be in the room. Its PC word is not told, so both usual ones are tried. */
    public void announce(String epc) {
        List<KnownTag> known = tags.stream().filter(tag -> tag.epc.equals(epc)).toList();
        known.forEach(tag -> tag.pass = pass);
        if (known.isEmpty()) {
            Bits reply = EpcReply.of(epc);
            add(reply);
            reply.set(UMI_BIT, 1);
            add(reply.setLength(reply.length() - Bits.WORD).addCrc16());
        }
    }

    /** How many different EPCs it holds. */
    public int size() {
        return (int) tags.stream().map(tag -> tag.epc).distinct().count();
    }

    /** Grows whenever a tag is first heard, so that earlier dwells might now give more. */
    public long clocksLearnt() {
        return clocksLearnt;
    }

    public void endPass() {
        pass++;
        tags.removeIf(tag -> pass - tag.pass > PASSES_REMEMBERED);
    }

    List<KnownTag> tags() {
        return List.copyOf(tags);
    }

    /** The tag with this reply, which is added if it is new and there is room. */
    Optional<KnownTag> decoded(Bits reply) {
        return tags.stream()
                .filter(tag -> tag.bits.length() == reply.length() && tag.bits.matches(0, reply, 0, reply.length()))
                .findFirst()
                .or(() -> add(reply));
    }

    /** Notes a reply that was surely this tag's, and returns whether its clock is news. */
    boolean confirm(KnownTag tag, ReplyTiming timing) {
        tag.pass = pass;
        clocksLearnt += tag.hasClock() ? 0 : 1;
        boolean news = tag.follow(timing);
        if (news) {
            tags.removeIf(other -> other.epc.equals(tag.epc) && !other.hasClock());
        }
        return news;
    }

    private Optional<KnownTag> add(Bits reply) {
        if (tags.size() >= 2 * MOST_TAGS) {
            return Optional.empty();
        }
        KnownTag tag = new KnownTag(reply, link);
        tag.pass = pass;
        tags.add(tag);
        return Optional.of(tag);
    }
}
