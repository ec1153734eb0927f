package org.rfind.radio.internal.record;

import org.jspecify.annotations.Nullable;
import org.rfind.radio.RadioException;

/** A frontend that replays. The reader sends nothing, and asks for the samples that the marks point to. */
public interface MarkSource {
    /** The most tones in a recorded hop, which fixes the streams. */
    int tonesPerHop();

    /** The next line that was given to the {@link MarkSink}, or null at the end of the recording. */
    @Nullable
    String nextMark();

    /** An error that names the file and the line of the last mark. */
    RadioException damaged(String cause);
}
