package org.rfind.radio.internal.record;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.rfind.internal.Checks;
import org.rfind.internal.NamedOutput;
import org.rfind.radio.Capabilities;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;

/** Passes every call on to a radio, and writes the hops, the samples and the reader's marks as they go by. */
public final class RecordingFrontend implements RadioFrontend, MarkSink {
    /** Shorter stretches that the reader skips are recorded too, since its own commands are in them. */
    private static final double LONGEST_FILLED_GAP_S = 0.05;

    private static final int GAP_CHUNK = 2048;

    private final RadioFrontend radio;
    private final Path recording;
    private final OutputStream data;
    private final Writer journal;
    private SampleBuffer gap;
    private ByteBuffer frame = ByteBuffer.allocate(0);
    private int tones;
    private long written;
    private long writtenUntil = Long.MIN_VALUE;
    private long receivedUntil;
    /** Whether a reader has marked this job. */
    private boolean marked;

    private boolean closed;

    public RecordingFrontend(RadioFrontend radio, Path recording) throws IOException {
        Checks.require(!(radio instanceof MarkSource), "a replay cannot be recorded again; copy its three files");
        this.radio = radio;
        this.recording = recording;
        Path dataFile = RecordingFiles.newDataFile(recording);
        data = new BufferedOutputStream(Files.newOutputStream(dataFile), 1 << 18);
        try {
            journal = Files.newBufferedWriter(RecordingFiles.sibling(recording, Journal.SUFFIX));
        } catch (IOException e) {
            data.close();
            Files.delete(dataFile);
            throw e;
        }
        gap = new SampleBuffer(radio.capabilities(), 1, GAP_CHUNK);
    }

    @Override
    public Capabilities capabilities() {
        return radio.capabilities();
    }

    @Override
    public void start(int tonesPerHop) {
        Checks.require(tones == 0 || tones == tonesPerHop, "one recording cannot change its number of streams");
        radio.start(tonesPerHop);
        if (tones == 0) {
            tones = tonesPerHop;
            gap = new SampleBuffer(capabilities(), tones, GAP_CHUNK);
            frame = ByteBuffer.allocate(2 * Float.BYTES * gap.streams()).order(ByteOrder.LITTLE_ENDIAN);
            writeMeta();
        }
        receivedUntil = radio.earliestSample();
        marked = false;
    }

    @Override
    public void mark(String text) {
        marked = true;
        note(Journal.MARK + text);
    }

    @Override
    public long earliestSample() {
        return radio.earliestSample();
    }

    @Override
    public RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
        if (!marked) {
            throw new RadioException(
                    "this recording could not be replayed: give the recorder straight to a reader, with any wrapper inside it");
        }
        return noteHop(
                radio.tuneCarrier(atSample, frequencyHz, eirpDbm),
                Journal.hop(Journal.CARRIER, atSample, eirpDbm, frequencyHz));
    }

    @Override
    public RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
        return noteHop(
                radio.tuneSensing(atSample, frequenciesHz, eirpDbm),
                Journal.hop(Journal.SENSING, atSample, eirpDbm, frequenciesHz));
    }

    @Override
    public RadioResult transmit(long atSample, float[] envelope, int count) {
        return radio.transmit(atSample, envelope, count);
    }

    @Override
    public RadioResult gateSensing(long fromSample, long untilSample) {
        return radio.gateSensing(fromSample, untilSample);
    }

    @Override
    public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
        RadioResult result = recordGap(fromSample);
        if (result == RadioResult.OK) {
            result = radio.receive(fromSample, count, into, offset);
        }
        receivedUntil = Math.max(receivedUntil, fromSample + count);
        if (result == RadioResult.OK) {
            append(fromSample, count, into, offset);
        }
        return result;
    }

    @Override
    public void stop() {
        try {
            radio.stop();
        } finally {
            flush();
        }
    }

    @Override
    public void close() {
        try {
            radio.close();
        } finally {
            closeFiles();
        }
    }

    private synchronized void closeFiles() {
        try {
            try {
                write(RecordingFiles.DATA, data::close);
            } finally {
                write(Journal.SUFFIX, journal::close);
            }
            if (tones > 0) {
                writeMeta();
            } else {
                // It never started, and empty files would stand in the way of the next try.
                for (String suffix : List.of(RecordingFiles.DATA, Journal.SUFFIX)) {
                    write(suffix, () -> Files.delete(RecordingFiles.sibling(recording, suffix)));
                }
            }
        } finally {
            closed = true;
        }
    }

    private void writeMeta() {
        write(RecordingFiles.META, () -> SigMfMeta.write(recording, capabilities(), gap.streams(), written));
    }

    private RadioResult recordGap(long until) {
        while (receivedUntil < until && until - receivedUntil <= capabilities().samples(LONGEST_FILLED_GAP_S)) {
            int count = (int) Math.min(GAP_CHUNK, until - receivedUntil);
            RadioResult result = radio.receive(receivedUntil, count, gap, 0);
            if (result != RadioResult.OK) {
                // Samples that nobody asked for may be gone, but any other fault concerns the reader.
                return result == RadioResult.OVERFLOW ? RadioResult.OK : result;
            }
            append(receivedUntil, count, gap, 0);
            receivedUntil += count;
        }
        return RadioResult.OK;
    }

    private void append(long from, int count, SampleBuffer samples, int offset) {
        if (from != writtenUntil) {
            note(Journal.SEGMENT + written + " " + from);
        }
        write(RecordingFiles.DATA, () -> {
            for (int n = offset; n < offset + count; n++) {
                frame.clear();
                for (int stream = 0; stream < gap.streams(); stream++) {
                    frame.putFloat(samples.i(stream)[n]).putFloat(samples.q(stream)[n]);
                }
                data.write(frame.array());
            }
        });
        written += count;
        writtenUntil = from + count;
    }

    private RadioResult noteHop(RadioResult result, String line) {
        if (result == RadioResult.OK) {
            note(line);
            flush();
        }
        return result;
    }

    private void note(String line) {
        write(Journal.SUFFIX, () -> journal.write(line + "\n"));
    }

    private void flush() {
        write(RecordingFiles.DATA, data::flush);
        write(Journal.SUFFIX, journal::flush);
    }

    private interface Io {
        void run() throws IOException;
    }

    /** Locked, since {@link #close} may come from another thread. */
    private synchronized void write(String suffix, Io work) {
        try {
            if (!closed) {
                work.run();
            }
        } catch (IOException e) {
            throw new RadioException(NamedOutput.describe(RecordingFiles.sibling(recording, suffix), e), e);
        }
    }
}
