package org.rfind.gen2.internal.measure;

import java.util.OptionalDouble;
import org.rfind.gen2.internal.health.SlotAbort;
import org.rfind.source.ReadJob;

/** Where a job's measurements come from: tags on the air, or a recording of them. It outlasts a job. */
public interface MeasurementSource {
    /** The most tones that a measurement will have. */
    int tonesPerHop();

    /**
     * Does a job on the radio's thread, with the radio started. It returns when the job is done, or throws {@link
     * SlotAbort#END} when it is cut short.
     */
    void run(ReadJob job, MeasurementSink sink);

    /** See {@link org.rfind.source.ReadSource#passS}. */
    default OptionalDouble passS(int tags, boolean epcsKnown) {
        return OptionalDouble.empty();
    }

    /** From any thread: asks for a round of anchors before the next sweep. A recording has only those that it has. */
    default void requestRound() {}
}
