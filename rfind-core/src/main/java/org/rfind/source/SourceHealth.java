package org.rfind.source;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.rfind.internal.Json;
import org.rfind.internal.Text;

/** What a reader and its source have seen since they were built, at one moment. Immutable. */
public final class SourceHealth {
    /** What is counted for every source. Each kind of source has an enum of further counters. Later releases may add constants. */
    public enum Counter {
        /** Replies, or sums of replies, that were tied to a tag. */
        TAG_READS,
        FIXES,
        /** Replies dropped because locating could not keep up with real hardware. */
        DROPPED_READS,
        /** Events dropped because a listener could not keep up. */
        DROPPED_EVENTS,
        LISTENER_FAILURES,
        /** Times that the site's anchors were swept. */
        ANCHOR_ROUNDS
    }

    private final Map<String, Long> counts;
    private final List<String> silent;
    private final List<String> clipping;
    private final double airTimeS;

    SourceHealth(Map<String, Long> counts, List<String> silent, List<String> clipping, double airTimeS) {
        this.counts = Collections.unmodifiableMap(counts);
        this.silent = silent;
        this.clipping = clipping;
        this.airTimeS = airTimeS;
    }

    /** One of the {@link Counter}s, or of the source's own. It is zero for one that this source does not keep. */
    public long count(Enum<?> counter) {
        return counts.getOrDefault(Json.name(counter), 0L);
    }

    /** Every counter, by its name in lower case. */
    public Map<String, Long> counts() {
        return counts;
    }

    /** The antennas that are unplugged, or have lately shown nothing but noise while tags were being read. */
    public List<String> silentAntennas() {
        return silent;
    }

    /** The antennas that have lately been overloaded. */
    public List<String> clippingAntennas() {
        return clipping;
    }

    /** The clock by which the source times its jobs, at its last measurement. Its reads' times may have another origin. */
    public double airTimeS() {
        return airTimeS;
    }

    @Override
    public String toString() {
        StringJoiner parts = new StringJoiner(", ").add(Text.fixed(airTimeS, 3) + " s of air time");
        counts.forEach((name, n) -> {
            if (n != 0) {
                parts.add(n + " " + name.replace('_', ' '));
            }
        });
        silent.forEach(id -> parts.add(id + " is silent"));
        clipping.forEach(id -> parts.add(id + " is clipping"));
        return parts.toString();
    }
}
