package org.rfind.gen2.internal.plan;

import java.util.List;
import java.util.stream.IntStream;
import org.rfind.BadInputException;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.internal.Epcs;
import org.rfind.source.internal.TagFilter;

/** The EPCs of a site's anchors, or of some of them. Immutable. */
public final class Anchors {
    public static final Anchors NONE = new Anchors(List.of());

    private final List<String> epcs;
    private final List<Bits> masks;

    private Anchors(List<String> epcs) {
        this.epcs = epcs;
        masks = epcs.stream().map(Bits::ofHex).toList();
    }

    /** Refuses a name that is no EPC, which a sweep file may have but a radio cannot ask for. */
    public static Anchors of(List<String> names) {
        try {
            return new Anchors(names.stream().map(Epcs::check).toList());
        } catch (BadInputException e) {
            throw new BadInputException("the reader cannot ask for one of the site's anchors: " + e.getMessage(), e);
        }
    }

    /** In upper-case hex. */
    public List<String> epcs() {
        return epcs;
    }

    /** The same as bits. The caller must not change them. */
    public List<Bits> masks() {
        return masks;
    }

    public boolean isEmpty() {
        return epcs.isEmpty();
    }

    public boolean contains(String epc) {
        return epcs.contains(epc);
    }

    /** Whether this reply to an ACK is from one of them. It allocates nothing. */
    public boolean gave(Bits epcReply) {
        for (int i = 0; i < masks.size(); i++) {
            if (EpcReply.hasEpc(epcReply, masks.get(i))) {
                return true;
            }
        }
        return false;
    }

    /** Those that a filter would let through. */
    public Anchors within(TagFilter filter) {
        return new Anchors(epcs.stream().filter(filter::accepts).toList());
    }

    /** Splits them into groups of at most this size. */
    public List<Anchors> inGroupsOf(int most) {
        return IntStream.iterate(0, from -> from < epcs.size(), from -> from + most)
                .mapToObj(from -> new Anchors(epcs.subList(from, Math.min(epcs.size(), from + most))))
                .toList();
    }
}
