package org.rfind.gen2;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.rfind.gen2.internal.Command;
import org.rfind.gen2.internal.PieDecoder;
import org.rfind.internal.Checks;
import org.rfind.radio.internal.record.SigMfFile;

/**
 * Lists the Gen2 commands and replies in anyone's SigMF recording, in constant memory. The reader's carrier must be within
 * 40 kHz of the recording's centre, and not filtered out as DC. Until a Query names the link, it is worked out from each reply. Safe for any thread.
 */
public final class RecordingDecoder {
    private static final int BLOCK = 1 << 14;

    /** Real readers stray far from Gen2's 12.5 µs. */
    private static final double SHORTEST_DELIMITER_S = 7e-6;

    private static final double LONGEST_DELIMITER_S = 30e-6;

    private final SigMfFile file;
    private final int channel;
    private final Consumer<Frame> sink;
    private final RecordedReplies replies;

    private RecordingDecoder(SigMfFile file, int channel, Consumer<Frame> sink) {
        this.file = file;
        this.channel = channel;
        this.sink = sink;
        replies = new RecordedReplies(file, channel);
    }

    /**
     * Hands each frame of one channel to {@code sink}, in order. It reads {@code cf32_le}, {@code ci16_le}, {@code ci8},
     * {@code cu8} and {@code rf32_le}, with integers scaled to ±1.
     */
    public static void decode(Path recording, int channel, Consumer<Frame> sink) throws IOException {
        try (SigMfFile file = new SigMfFile(recording)) {
            Checks.between("the channel of " + recording, channel, 0, file.channels() - 1);
            RecordingDecoder decoder = new RecordingDecoder(file, channel, sink);
            for (long from = 0; from < file.samples(); from = file.segmentEnd(from)) {
                decoder.decodeSegment(from, file.segmentEnd(from));
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void decodeSegment(long from, long until) throws IOException {
        double rateHz = file.sampleRateHz();
        PieDecoder pie = new PieDecoder(SHORTEST_DELIMITER_S, LONGEST_DELIMITER_S);
        EnvelopeSlicer slicer = new EnvelopeSlicer(rateHz);
        CarrierOffset offset = new CarrierOffset(rateHz);
        float[] i = new float[(int) Math.min(BLOCK, until - from)];
        float[] q = new float[i.length];
        for (long block = from; block < until; block += i.length) {
            int count = (int) Math.min(i.length, until - block);
            file.read(channel, block, count, i, q, 0);
            for (int n = 0; n < count; n++) {
                offset.add(i[n], q[n]);
                if (!slicer.crosses(i[n], q[n])) {
                    continue;
                }
                double edge = block + n + slicer.edgeOffset();
                if (slicer.isHigh()) {
                    pie.rise(edge / rateHz);
                } else {
                    carrierEnds(pie, edge, offset);
                    pie.fall(edge / rateHz);
                }
            }
        }
        carrierEnds(pie, (double) until, offset);
    }

    /** The carrier has been steady up to this sample. If a command came before, its reply is in between. */
    private void carrierEnds(PieDecoder pie, double sample, CarrierOffset offset) {
        if (!pie.ended(sample / file.sampleRateHz()) || pie.kind() == Command.Kind.INVALID) {
            return;
        }
        sink.accept(new Frame(
                Math.round(pie.startS() * file.sampleRateHz()),
                Frame.Kind.valueOf(pie.kind().name()),
                pie.command().bits().toString(),
                Frame.Signal.NONE));
        replies.after(pie, (long) sample, offset.radiansPerSample()).ifPresent(sink);
    }
}
