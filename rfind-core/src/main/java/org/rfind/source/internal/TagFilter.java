package org.rfind.source.internal;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.rfind.internal.Checks;
import org.rfind.internal.Epcs;
import org.rfind.internal.Text;

/**
 * Which tags are wanted: those with one of these EPCs or prefixes, or all where there are none.
 *
 * @param prefixes upper-case hex of any length
 * @param epcs whole EPCs, in upper-case hex
 */
public record TagFilter(List<String> prefixes, List<String> epcs) {
    public static final TagFilter ALL = new TagFilter(List.of(), List.of());

    public static TagFilter only(Collection<String> epcs) {
        return ALL.withEpcs(epcs);
    }

    public TagFilter withEpcs(Collection<String> hex) {
        return new TagFilter(prefixes, hex.stream().map(Epcs::check).distinct().toList());
    }

    public TagFilter withPrefixes(Collection<String> hex) {
        hex.forEach(prefix -> Checks.require(
                prefix.matches("\\p{XDigit}{1,124}"),
                "an EPC prefix is 1 to 124 hex digits, not " + Text.quote(prefix)));
        return new TagFilter(
                hex.stream().map(prefix -> prefix.toUpperCase(Locale.ROOT)).toList(), epcs);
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
    public Optional<TagFilter> without(List<String> others) {
        TagFilter rest = new TagFilter(
                prefixes, epcs.stream().filter(epc -> !others.contains(epc)).toList());
        return rest.acceptsAll() && !acceptsAll() ? Optional.empty() : Optional.of(rest);
    }
}
