package org.rfind.gen2.internal.decode;

import java.io.IOException;
import java.util.function.Consumer;
import org.rfind.gen2.Frame;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.PieDecoder;
import org.rfind.radio.internal.record.SigMfFile;

/** Goes through one channel of a recording, finds the reader's commands, and has the reply to each decoded. */
public final class FrameScanner {
    private static final int BLOCK = 1 << 14;

    /** Real readers stray far from Gen2's 12.5 µs. */
    private static final double SHORTEST_DELIMITER_S = 7e-6;

    private static final double LONGEST_DELIMITER_S = 30e-6;

    private final SigMfFile file;
    private final int channel;
    private final Consumer<DecodedFrame> sink;
    private final ReplyDecoder replies;

    public FrameScanner(SigMfFile file, int channel, Consumer<DecodedFrame> sink) {
        this.file = file;
        this.channel = channel;
        this.sink = sink;
        replies = new ReplyDecoder(file, channel);
    }

    /** Hands every frame to the sink, in order. */
    public void scan() throws IOException {
        for (long from = 0; from < file.samples(); from = file.segmentEnd(from)) {
            scanSegment(from, file.segmentEnd(from));
        }
    }

    private void scanSegment(long from, long until) throws IOException {
        double rateHz = file.sampleRateHz();
        PieDecoder pie = new PieDecoder(SHORTEST_DELIMITER_S, LONGEST_DELIMITER_S);
        EnvelopeSlicer slicer = new EnvelopeSlicer(rateHz);
        CarrierOffsetEstimator offset = new CarrierOffsetEstimator(rateHz);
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
    private void carrierEnds(PieDecoder pie, double sample, CarrierOffsetEstimator offset) {
        if (!pie.ended(sample / file.sampleRateHz()) || pie.kind() == Command.Kind.INVALID) {
            return;
        }
        sink.accept(DecodedFrame.unmeasured(
                Math.round(pie.startS() * file.sampleRateHz()),
                Frame.Kind.valueOf(pie.kind().name()),
                pie.command().bits().toString()));
        replies.replyTo(pie, (long) sample, offset.radiansPerSample()).ifPresent(sink);
    }
}
