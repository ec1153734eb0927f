package org.rfind.source;

import java.util.List;
import org.rfind.TagRead;

/**
 * Takes a job's reads from its {@link ReadSource}, and is told where sweeps end. Only rfind implements it. One thread at a
 * time may call it, until {@link ReadSource#run} returns.
 */
public interface ReadSink {
    /** One tag's reads, which a source that must not allocate can keep in a pool. Both calls come on another thread. */
    interface Batch {
        List<TagRead> reads();

        /** The batch may now be used again. */
        default void release() {}
    }

    /** Hands on some reads of one tag. */
    default void add(List<TagRead> reads) {
        List<TagRead> copy = List.copyOf(reads);
        offer(() -> copy);
    }

    /** Hands a batch on without allocating. It returns false if there was no room, and the batch is then still the caller's. */
    boolean offer(Batch batch);

    /** The reads since the last boundary make one sweep for each tag. */
    void endSweeps();

    /** Those reads are not to be located, since they are in doubt or their sweep was broken off. */
    void dropSweeps();

    /** As {@link #dropSweeps}, for one tag alone. */
    default void dropSweep(String epc) {}

    /**
     * The next {@link #endSweeps} or {@link #dropSweeps} is only for the reads that follow, which are one tag's. They replace any
     * that it had in a half-done sweep, and the other tags' sweeps go on after them.
     */
    default void beginAside() {}

    /** For a source that {@linkplain ReadSource#marksPasses marks its passes}: each wanted tag has been asked for once more. */
    default void endPass() {}

    /** What follows is a round of the site's anchors. Sweeps that are half done go on after it. */
    void beginRound();

    /** Each anchor has been asked for, so that one with no sweep in the round did not answer. */
    void endRound();

    /** The round that is under way, if any, was broken off. */
    void dropRound();
}
