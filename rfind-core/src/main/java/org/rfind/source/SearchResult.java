package org.rfind.source;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.rfind.Fix;
import org.rfind.Status;

/** What a {@link TagSearch} has found of the EPCs that it looks for. Each is in just one of the three groups. Immutable. */
public final class SearchResult {
    private final Map<String, Fix> located = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> unsure = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> absent = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Fix> best;

    SearchResult(List<String> expected, Set<String> read, Map<String, Fix> best, boolean thorough) {
        this.best = Map.copyOf(best);
        for (String epc : expected) {
            Fix fix = best.get(epc);
            if (fix != null && fix.status() == Status.OK) {
                located.put(epc, fix);
            } else {
                (read.contains(epc) || !thorough ? unsure : absent).add(epc);
            }
        }
    }

    /** The tags with an {@code OK} fix, by EPC in upper case. */
    public Map<String, Fix> located() {
        return Collections.unmodifiableMap(located);
    }

    /** The tags that answered but have no {@code OK} fix, and those that have not been looked for long enough to be {@link #absent}. */
    public Set<String> unsure() {
        return Collections.unmodifiableSet(unsure);
    }

    /**
     * The tags that never answered: not there, or out of the carrier's reach. A tag is listed here only after two whole passes over the tags,
     * or after one if the search's time is up, and not if reads were dropped.
     */
    public Set<String> absent() {
        return Collections.unmodifiableSet(absent);
    }

    /** A tag's most confident fix, whatever its status. */
    public Optional<Fix> bestFix(String epc) {
        return Optional.ofNullable(best.get(epc.toUpperCase(Locale.ROOT)));
    }

    @Override
    public String toString() {
        return "located " + located.keySet() + ", unsure " + unsure + ", absent " + absent;
    }
}
