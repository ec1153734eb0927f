package org.rfind.gen2.internal.mac;

import java.util.List;
import java.util.stream.Stream;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.plan.Anchors;
import org.rfind.source.internal.TagFilter;

/**
 * The tags that one {@link Sensing} is for. An anchor must be measured in rounds only, and no other tag in a round.
 *
 * @param anchors for a round, the only tags that count; otherwise those that the filter lets through and that do not count
 */
record WantedTags(TagFilter filter, Anchors anchors, boolean isRound) {
    static WantedTags only(Anchors anchors) {
        return new WantedTags(TagFilter.only(anchors.epcs()), anchors, true);
    }

    static WantedTags except(TagFilter filter, Anchors anchors) {
        return new WantedTags(filter, anchors.within(filter), false);
    }

    /** Whether each is given by its whole EPC. */
    boolean areKnown() {
        return !filter.epcs().isEmpty() && filter.prefixes().isEmpty();
    }

    /** Masks for the start of the EPC, of which a wanted tag matches at least one. */
    List<Bits> masks() {
        return Stream.concat(filter.prefixes().stream(), filter.epcs().stream())
                .map(Bits::ofHex)
                .toList();
    }

    /** The anchors that should be kept from answering. */
    Anchors unwanted() {
        return isRound ? Anchors.NONE : anchors;
    }

    /** Whether the tag with this reply to an ACK is on the right side of that line. */
    boolean admits(Bits epcReply) {
        return anchors.gave(epcReply) == isRound;
    }
}
