package org.rfind.gen2;

import java.util.List;
import org.rfind.source.SourceHealth;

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
        ANCHOR_ROUNDS,
        /** Sweeps of weak tags, in which each tone is the sum of several replies. */
        SUMMED_SWEEPS
    }

    private final SourceHealth health;

    Health(SourceHealth health) {
        this.health = health;
    }

    public long count(Counter counter) {
        return health.count(counter);
    }

    /** The antennas that have lately shown nothing but noise while tags were being read. */
    public List<String> silentAntennas() {
        return health.silentAntennas();
    }

    /** The antennas that have lately been overloaded, and {@code "carrier"} for the carrier's own receiver. */
    public List<String> clippingAntennas() {
        return health.clippingAntennas();
    }

    /** The sample clock, at the last sample received. Reads and fixes are timed by it. */
    public double airTimeS() {
        return health.airTimeS();
    }

    @Override
    public String toString() {
        return health.toString();
    }
}
