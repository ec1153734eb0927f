package org.rfind.source;

import java.util.List;
import java.util.OptionalDouble;
import org.rfind.radio.RadioException;

/**
 * Where reads come from: a radio that speaks Gen2, a commercial reader, or a radio that listens along. A source only
 * measures. Its {@link TagReader} supplies the thread, and does all the rest.
 *
 * <p>Jobs come one at a time. {@link #run} and {@link #endJob} are called on the job's thread, and the rest from any.
 */
public interface ReadSource extends AutoCloseable {
    /** The site's ids of the antennas that its reads name. */
    List<String> antennas();

    /** The same object at every call. The reader adds its own counts to it. */
    HealthCounters counters();

    /**
     * Starts the hardware, and measures until the job is done. It must return within about a second of {@link
     * ReadJob#isStopped}. Reads that no {@link ReadSink#endSweeps} has followed are then forgotten.
     *
     * @throws RadioException for a fault from which it cannot go on; others are only counted
     */
    void run(ReadJob job, ReadSink sink);

    /** Turns the transmitters off. It follows every {@link #run}, whether that returned or threw. */
    void endJob();

    /** The frequencies of its reads where they are known ahead, so that a calibration of another band is refused at once. */
    default List<Double> tonesHz() {
        return List.of();
    }

    /**
     * Whether it can be held up without loss, as a simulator or a recording can. When locating falls behind, such a source is
     * made to wait, and any other loses reads, which are counted.
     */
    default boolean clockWaits() {
        return false;
    }

    /** How many batches of reads may wait to be located. As many again are kept for rounds of anchors. */
    default int backlog() {
        return 1 << 14;
    }

    /** False where its reads cannot give paths, so that no calibration could change its fixes. */
    default boolean needsCalibration() {
        return true;
    }

    /** Whether it sweeps the site's anchors apart, with {@link ReadSink#beginRound}. If not, every sweep counts as a round. */
    default boolean makesRounds() {
        return false;
    }

    /** Asks a source that makes rounds for one before its next sweep. */
    default void requestRound() {}

    /**
     * Whether it calls {@link ReadSink#endPass}, in an empty room too. A tag is then gone only after it has missed whole passes.
     * Otherwise their length is worked out from the fixes, and time passes by {@link HealthCounters#setAirTimeS}, or by the wall
     * clock if that is never called.
     */
    default boolean marksPasses() {
        return false;
    }

    /**
     * About how much air time one sweep of each of so many tags takes, in seconds, if it can tell.
     *
     * @param epcsKnown whether a job will name the tags, so that they need not be looked for
     */
    default OptionalDouble passS(int tags, boolean epcsKnown) {
        return OptionalDouble.empty();
    }

    /** Releases the hardware. It can be repeated, and may come while a call to a vanished device is still blocked. */
    @Override
    void close();
}
