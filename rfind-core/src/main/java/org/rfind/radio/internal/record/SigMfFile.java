package org.rfind.radio.internal.record;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.radio.SampleBuffer;

/** Reads samples from anywhere in a SigMF recording, in constant memory. A cut-off file ends at its last whole sample. */
public final class SigMfFile implements Closeable {
    private static final int BUFFER_BYTES = 1 << 18;
    private static final int MOST_CHANNELS = 16_384;
    private static final Pattern SUFFIX = Pattern.compile("\\.sigmf(-meta|-data)?$");

    private enum Datatype {
        CF32_LE(8),
        CI16_LE(4),
        CI8(2),
        CU8(2),
        RF32_LE(4);

        final int bytes;

        Datatype(int bytes) {
            this.bytes = bytes;
        }
    }

    private final Json global;
    private final List<Json> captures;
    private final Datatype datatype;
    private final double sampleRateHz;
    private final int channels;
    private final long[] segmentStarts;
    private final FileChannel data;
    private final long samples;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);

    public SigMfFile(Path recording) throws IOException {
        Json meta = Json.read(sibling(recording, ".sigmf-meta"), "annotations");
        global = meta.get("global");
        datatype = global.get("core:datatype").choice(Datatype.class);
        Json rate = global.get("core:sample_rate");
        sampleRateHz = rate.checked(() -> Checks.between("core:sample_rate", rate.number(), 1e4, 1e10));
        channels = !global.has("core:num_channels")
                ? 1
                : global.checked(() -> Checks.between(
                        "core:num_channels", global.get("core:num_channels").integer(), 1, MOST_CHANNELS));
        captures = meta.has("captures") ? meta.get("captures").list() : List.of();
        for (Json capture : captures) {
            if (capture.number("core:header_bytes", 0) != 0) {
                throw capture.error("core:header_bytes is not supported; strip the headers from the data");
            }
        }
        segmentStarts = captures.stream()
                .filter(c -> c.has("core:global_index"))
                .mapToLong(c -> c.get("core:sample_start").longInteger())
                .sorted()
                .toArray();
        Path dataFile = sibling(recording, ".sigmf-data");
        Checks.require(!Files.isDirectory(dataFile), dataFile + ": a folder, where the samples should be");
        data = FileChannel.open(dataFile);
        samples = data.size() / ((long) channels * datatype.bytes);
    }

    /** Another file of the same recording, which may be named by either of its files or with no suffix. */
    public static Path sibling(Path recording, String suffix) {
        return recording.resolveSibling(
                SUFFIX.matcher(String.valueOf(recording.getFileName())).replaceFirst("") + suffix);
    }

    /** Where a new recording's samples go. It refuses a name that is taken. */
    public static Path newDataFile(Path recording) {
        Path dataFile = sibling(recording, ".sigmf-data");
        Checks.require(!Files.exists(dataFile), dataFile + " exists; a recording is never overwritten");
        return dataFile;
    }

    public Json global() {
        return global;
    }

    public List<Json> captures() {
        return captures;
    }

    public double sampleRateHz() {
        return sampleRateHz;
    }

    public int channels() {
        return channels;
    }

    public long samples() {
        return samples;
    }

    /** Where the samples from this one on stop being contiguous in time. */
    public long segmentEnd(long sample) {
        int found = Arrays.binarySearch(segmentStarts, sample);
        int next = found >= 0 ? found + 1 : -found - 1;
        while (next < segmentStarts.length && segmentStarts[next] <= sample) {
            next++;
        }
        return next < segmentStarts.length ? Math.min(samples, segmentStarts[next]) : samples;
    }

    /** Reads one channel. Integers are scaled to ±1, and a sample that is not finite reads as 0. */
    public void read(int channel, long from, int count, float[] i, float[] q, int offset) throws IOException {
        for (int done = 0; done < count; ) {
            int frames = load(from + done, count - done);
            convert(channel, frames, i, q, offset + done);
            done += frames;
        }
    }

    /** Reads as many channels as the buffer has streams. */
    public void read(long from, int count, SampleBuffer into, int offset) throws IOException {
        for (int done = 0; done < count; ) {
            int frames = load(from + done, count - done);
            for (int channel = 0; channel < into.streams(); channel++) {
                convert(channel, frames, into.i(channel), into.q(channel), offset + done);
            }
            done += frames;
        }
    }

    /** Reads as many channels as there are arrays. */
    public void read(long from, int count, float[][] i, float[][] q) throws IOException {
        for (int done = 0; done < count; ) {
            int frames = load(from + done, count - done);
            for (int channel = 0; channel < i.length; channel++) {
                convert(channel, frames, i[channel], q[channel], done);
            }
            done += frames;
        }
    }

    /** Whether samples that were read from here touch the end of an integer's range. Floats have no such end. */
    public boolean isClipped(float[] i, float[] q, int count) {
        float limit = datatype == Datatype.CI16_LE ? 32767f / 32768 : 127f / 128;
        boolean clipped = false;
        for (int n = 0; datatype != Datatype.CF32_LE && datatype != Datatype.RF32_LE && n < count; n++) {
            clipped |= Math.abs(i[n]) >= limit || Math.abs(q[n]) >= limit;
        }
        return clipped;
    }

    @Override
    public void close() throws IOException {
        data.close();
    }

    private int load(long from, int wanted) throws IOException {
        int frameBytes = channels * datatype.bytes;
        int frames = Math.min(wanted, BUFFER_BYTES / frameBytes);
        bytes.clear().limit(frames * frameBytes);
        while (bytes.hasRemaining()) {
            if (data.read(bytes, from * frameBytes + bytes.position()) < 0) {
                throw new IOException("the recording's data became shorter while it was read");
            }
        }
        return frames;
    }

    private void convert(int channel, int frames, float[] i, float[] q, int offset) {
        for (int n = 0; n < frames; n++) {
            int at = (n * channels + channel) * datatype.bytes;
            float re = component(at);
            float im = datatype == Datatype.RF32_LE ? 0 : component(at + datatype.bytes / 2);
            boolean finite = Float.isFinite(re + im);
            i[offset + n] = finite ? re : 0;
            q[offset + n] = finite ? im : 0;
        }
    }

    private float component(int at) {
        return switch (datatype) {
            case CF32_LE, RF32_LE -> bytes.getFloat(at);
            case CI16_LE -> bytes.getShort(at) / 32768f;
            case CI8 -> bytes.get(at) / 128f;
            case CU8 -> ((bytes.get(at) & 0xff) - 127.5f) / 127.5f;
        };
    }
}
