package org.rfind.gen2;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.rfind.gen2.internal.decode.FrameScanner;
import org.rfind.internal.Checks;
import org.rfind.radio.internal.record.SigMfFile;

/**
 * Lists the Gen2 commands and replies in anyone's SigMF recording, in constant memory. The reader's carrier must be within
 * 40 kHz of the recording's centre, and not filtered out as DC. Until a Query names the link, it is worked out from each reply. Safe for any thread.
 */
public final class RecordingDecoder {
    private RecordingDecoder() {}

    /**
     * Hands each frame of one channel to {@code sink}, in order. It reads {@code cf32_le}, {@code ci16_le}, {@code ci8},
     * {@code cu8} and {@code rf32_le}, with integers scaled to ±1.
     */
    public static void decode(Path recording, int channel, Consumer<Frame> sink) throws IOException {
        try (SigMfFile file = new SigMfFile(recording)) {
            Checks.between("the channel of " + recording, channel, 0, file.channels() - 1);
            new FrameScanner(file, channel, decoded -> sink.accept(new Frame(decoded))).scan();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
