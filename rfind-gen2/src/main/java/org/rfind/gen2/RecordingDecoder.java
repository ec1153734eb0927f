package org.rfind.gen2;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.gen2.internal.decode.FrameScanner;
import org.rfind.internal.Checks;
import org.rfind.radio.internal.record.Datatype;
import org.rfind.radio.internal.record.SigMfFile;
import org.slf4j.LoggerFactory;

/**
 * Lists the Gen2 commands and replies in anyone's SigMF recording, SigMF archive or bare samples, without holding the
 * samples in memory. The reader's carrier may be anywhere in the band, and the receiver may have a DC offset or a DC
 * filter. Real samples count as the carrier's envelope, and integers are scaled to ±1. Until a Query names the link, it
 * is worked out from each reply.
 *
 * <p>An instance holds settings only: set it up on one thread, and then read any number of files on any.
 */
public final class RecordingDecoder {
    private int channel;
    private @Nullable Datatype datatype;
    private @Nullable Double sampleRateHz;
    private Consumer<String> warnings =
            warning -> LoggerFactory.getLogger(RecordingDecoder.class).warn(warning);

    /** Reads channel 0, as the recording's metadata describes it. */
    public RecordingDecoder() {}

    /** Short for {@code new RecordingDecoder().channel(channel).read(recording, sink)}. */
    public static void decode(Path recording, int channel, Consumer<Frame> sink) throws IOException {
        new RecordingDecoder().channel(channel).read(recording, sink);
    }

    /** Counted from 0. */
    public RecordingDecoder channel(int channel) {
        this.channel = channel;
        return this;
    }

    /** A SigMF datatype, such as {@code cf32_le} or {@code cu8}. Bare samples need it, and it overrides any metadata. */
    public RecordingDecoder datatype(String datatype) {
        this.datatype = Datatype.of(datatype);
        return this;
    }

    /** Bare samples need it, and it overrides any metadata. */
    public RecordingDecoder sampleRateHz(double sampleRateHz) {
        this.sampleRateHz = SigMfFile.checkRate("the sample rate in Hz", sampleRateHz);
        return this;
    }

    /**
     * Gets lines for people, after a recording's last frame, that say why frames are missing: a reply was cut off, say, or
     * the commands fit another sample rate. The default logs them through SLF4J.
     */
    public RecordingDecoder warnings(Consumer<String> warnings) {
        this.warnings = warnings;
        return this;
    }

    /**
     * Hands each frame to {@code sink}, in order. One of several recordings in an archive is named as if the archive were a
     * folder, as in {@code all.sigmf/monday}.
     *
     * @throws BadInputException if the recording is damaged, lacks the channel, or is bare with no datatype or rate set
     */
    public void read(Path recording, Consumer<Frame> sink) throws IOException {
        try (SigMfFile file = SigMfFile.open(recording, datatype, sampleRateHz)) {
            Checks.between("the channel of " + recording, channel, 0, file.channels() - 1);
            FrameScanner.scan(file, channel, decoded -> sink.accept(new Frame(decoded)))
                    .forEach(warning -> warnings.accept(recording + ": " + warning));
        }
    }
}
