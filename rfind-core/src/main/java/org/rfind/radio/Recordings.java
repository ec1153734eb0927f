package org.rfind.radio;

import java.io.IOException;
import java.nio.file.Path;
import org.rfind.BadInputException;
import org.rfind.radio.internal.record.RecordingFrontend;
import org.rfind.radio.internal.record.ReplayFrontend;

/**
 * Records any radio to SigMF, and replays it. A recording is three files: {@code .sigmf-data} with one {@code cf32_le}
 * channel for each stream, {@code .sigmf-meta}, and {@code .rfind-journal}, which notes the hops and marks the replies.
 * Give either frontend straight to the reader, with no wrapper around it.
 */
public final class Recordings {
    private Recordings() {}

    /**
     * Wraps a radio so that all it receives is written as it comes; closing the wrapper closes the radio. A recording that
     * a crash cut short still replays up to where it ends. Unlike a bare radio, it allocates and writes in the radio loop.
     *
     * @throws BadInputException if the recording exists already, or the radio is a replay
     */
    public static RadioFrontend record(RadioFrontend radio, Path recording) throws IOException {
        return new RecordingFrontend(radio, recording);
    }

    /**
     * A radio from which a reader measures the recorded replies again, and so gets the same fixes. The link and the tones
     * are the recording's. {@code calibrate} plays the next recorded calibration, a job with a duration as much of the next
     * other job as it asks for, and an endless one all that are left. Where none is left, the job fails.
     */
    public static RadioFrontend replay(Path recording) throws IOException {
        return new ReplayFrontend(recording);
    }
}
