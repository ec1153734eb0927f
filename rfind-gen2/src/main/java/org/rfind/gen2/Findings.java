package org.rfind.gen2;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rfind.Fix;
import org.rfind.source.SearchResult;

/** What a {@link Search} has found of the EPCs that it looks for. Each is in just one of the three groups. Immutable. */
public final class Findings {
    private final SearchResult result;

    Findings(SearchResult result) {
        this.result = result;
    }

    /** The tags with an {@code OK} fix, by EPC in upper case. */
    public Map<String, Fix> located() {
        return result.located();
    }

    /** The tags that answered but have no {@code OK} fix, and those that have not been looked for long enough to be {@link #absent}. */
    public Set<String> unsure() {
        return result.unsure();
    }

    /** The tags that never answered: not there, or out of the carrier's reach. See {@link SearchResult#absent}. */
    public Set<String> absent() {
        return result.absent();
    }

    /** A tag's most confident fix, whatever its status. */
    public Optional<Fix> bestFix(String epc) {
        return result.bestFix(epc);
    }

    @Override
    public String toString() {
        return result.toString();
    }
}
