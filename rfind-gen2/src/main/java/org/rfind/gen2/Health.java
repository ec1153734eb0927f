package org.rfind.gen2;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.rfind.gen2.internal.health.HealthCounters;
import org.rfind.internal.Json;
import org.rfind.internal.Text;

/** What a reader has seen since it was built, at one moment. Immutable. */
public final class Health {
    /** What is counted. Later releases may add constants. */
    public enum Counter {
        EMPTY_SLOTS,
        /** Slots with one good RN16. */
        SINGLE_SLOTS,
        COLLISIONS,
        /** RN16s that could not be acknowledged within T2: the radio or the host is too slow for the link. */
        LATE_ACKS,
        /** ACKs in time that brought no reply. */
        UNANSWERED_ACKS,
        BAD_CRCS,
        /** Replies that were tied to a tag. */
        TAG_READS,
        /** Tones dropped because a second, weaker tag disturbed them, or because they were not on. */
        SPOILED_TONES,
        /** Tones dropped because a receiver was overloaded. */
        CLIPPED_TONES,
        /** Hops skipped because the hopping carrier was too near. */
        GUARDED_HOPS,
        /** Hops that a radio fault broke off. The five counters after this say which fault. */
        DAMAGED_HOPS,
        LATE_COMMANDS,
        OVERFLOWS,
        UNDERFLOWS,
        TIMEOUTS,
        UNLOCKS,
        /** Scheduled sweeps dropped because a tag other than the selected one was answering. */
        DOUBTFUL_SWEEPS,
        FIXES,
        /** Replies dropped because locating could not keep up with a real radio. */
        DROPPED_READS,
        /** Events dropped because a listener could not keep up. */
        DROPPED_EVENTS,
        LISTENER_FAILURES,
        /** Times that the site's anchors were swept. */
        ANCHOR_ROUNDS
    }

    private final Map<Counter, Long> counts;
    private final List<String> silent;
    private final List<String> clipping;
    private final double airTimeS;

    Health(HealthCounters live) {
        counts = live.nonZeroCounts();
        silent = live.silentAntennas();
        clipping = live.clippingAntennas();
        airTimeS = live.airTimeS();
    }

    public long count(Counter counter) {
        return counts.getOrDefault(counter, 0L);
    }

    /** The antennas that have lately shown nothing but noise while tags were being read. */
    public List<String> silentAntennas() {
        return silent;
    }

    /** The antennas that have lately been overloaded, and {@code "carrier"} for the carrier's own receiver. */
    public List<String> clippingAntennas() {
        return clipping;
    }

    /** The sample clock, at the last sample received. Reads and fixes are timed by it. */
    public double airTimeS() {
        return airTimeS;
    }

    @Override
    public String toString() {
        StringJoiner parts = new StringJoiner(", ").add(Text.fixed(airTimeS, 3) + " s of air time");
        counts.forEach((counter, n) -> parts.add(n + " " + Json.name(counter).replace('_', ' ')));
        silent.forEach(id -> parts.add(id + " is silent"));
        clipping.forEach(id -> parts.add(id + " is clipping"));
        return parts.toString();
    }
}
