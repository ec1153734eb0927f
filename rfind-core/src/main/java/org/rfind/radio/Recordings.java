package org.rfind.radio;

import java.io.IOException;
import java.nio.file.Path;
import org.rfind.BadInputException;

/**
 * Records any radio to SigMF, and replays it. A recording is three files: {@code .sigmf-data} with one {@code cf32_le}
 * channel for each stream, {@code .sigmf-meta}, and {@code .rfind-calls}, a journal of the calls made to the radio.
 */
public final class Recordings {
    private Recordings() {}

    /**
     * Wraps a radio so that all it receives is written as it comes; closing the wrapper closes the radio. A recording that
     * a crash cut short still replays up to where it ends. Unlike a bare radio, it allocates and writes in the radio loop.
     *
     * @throws BadInputException if the recording exists already
     */
    public static RadioFrontend record(RadioFrontend radio, Path recording) throws IOException {
        return new RecordingFrontend(radio, recording);
    }

    /**
     * A radio that answers as the recorded one did. A reader with the recorded reader's settings gets the same fixes, and
     * one that asks for anything else gets a {@link RadioException}.
     */
    public static RadioFrontend replay(Path recording) throws IOException {
        return new ReplayFrontend(recording);
    }
}
