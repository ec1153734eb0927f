package org.rfind.gen2.internal.plan;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.EpcReply;

/**
 * Which tags are wanted: those with one of these EPCs or prefixes, or all where there are none.
 *
 * @param prefixes upper-case hex of any length
 * @param epcs whole EPCs, in upper-case hex
 */
public record TagFilter(List<String> prefixes, List<String> epcs) {
    public static TagFilter only(Collection<String> epcs) {
        return new TagFilter(
                List.of(), epcs.stream().map(EpcReply::checkEpc).distinct().toList());
    }

    public boolean acceptsAll() {
        return prefixes.isEmpty() && epcs.isEmpty();
    }

    public boolean accepts(String epc) {
        return acceptsAll() || epcs.contains(epc) || prefixes.stream().anyMatch(epc::startsWith);
    }

    /** Whether it wants this tag by its whole EPC. */
    public boolean names(String epc) {
        return epcs.contains(epc);
    }

    /** The same without these among its EPCs, or nothing if they are all that it wants. */
    public Optional<TagFilter> without(Anchors anchors) {
        TagFilter rest = new TagFilter(
                prefixes, epcs.stream().filter(epc -> !anchors.contains(epc)).toList());
        return rest.acceptsAll() && !acceptsAll() ? Optional.empty() : Optional.of(rest);
    }

    /** Masks for the start of the EPC, of which a wanted tag matches at least one. */
    public List<Bits> masks() {
        return Stream.concat(prefixes.stream(), epcs.stream()).map(Bits::ofHex).toList();
    }
}
