package org.rfind.gen2.internal.decode;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.rfind.gen2.Frame;
import org.rfind.radio.internal.record.SigMfFile;

/** Goes through one channel of a recording, finds the reader's commands, and has the reply to each decoded. */
public final class FrameScanner {
    private FrameScanner() {}

    /** Hands every frame to the sink, in order, and returns what there is to say of frames that are missing. */
    public static List<String> scan(SigMfFile file, int channel, Consumer<DecodedFrame> sink) throws IOException {
        Diagnosis diagnosis = new Diagnosis(file, channel);
        ReplyDecoder replies = new ReplyDecoder(file, channel, diagnosis);
        try {
            for (long from = 0; from < file.samples(); from = file.segmentEnd(from)) {
                new CommandFinder(file.sampleRateHz()).scan(file, channel, from, file.segmentEnd(from), command -> {
                    diagnosis.sawCommand(command);
                    sink.accept(DecodedFrame.unmeasured(
                            Math.round(command.start()),
                            Frame.Kind.valueOf(command.kind.name()),
                            command.command.bits().toString()));
                    replies.replyTo(command).ifPresent(reply -> {
                        diagnosis.sawReply();
                        sink.accept(reply);
                    });
                });
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        return diagnosis.warnings();
    }
}
