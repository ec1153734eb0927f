package org.rfind.radio.internal.record;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.Text;
import org.rfind.radio.SampleBuffer;

/** Reads samples from anywhere in a SigMF recording or a bare dump. A cut-off file ends at its last whole sample. */
public final class SigMfFile implements Closeable {
    private static final int BUFFER_BYTES = 1 << 18;
    private static final int MOST_CHANNELS = 16_384;
    private static final Pattern FILE_NAME = Pattern.compile("[^/\\\\\\p{Cntrl}]+");

    /** What a dataset's bytes mean. */
    private record Layout(Datatype datatype, double sampleRateHz, int channels, Captures captures, long trailingBytes) {
        int frameBytes() {
            return channels * datatype.bytes();
        }
    }

    private record Described(RecordingFiles files, Json global) {}

    /** Null for a bare dump. */
    private final @Nullable Described described;

    private final Layout layout;
    private final StoredFile dataset;
    private final FileChannel data;
    private final long samples;
    private final ByteBuffer bytes;

    private SigMfFile(@Nullable Described described, Layout layout, StoredFile dataset) throws IOException {
        this.described = described;
        this.layout = layout;
        this.dataset = dataset;
        samples = layout.captures().samplesIn(dataset.size() - layout.trailingBytes(), layout.frameBytes());
        bytes = ByteBuffer.allocate(BUFFER_BYTES).order(layout.datatype().order());
        data = FileChannel.open(dataset.container());
    }

    /** Opens a recording that has metadata. */
    public static SigMfFile open(Path recording) throws IOException {
        Optional<RecordingFiles> files = RecordingFiles.find(recording);
        Checks.require(
                files.isPresent(),
                recording + ": not a SigMF recording, as there is no "
                        + RecordingFiles.sibling(recording, RecordingFiles.META));
        return withMeta(files.orElseThrow(), null, null);
    }

    /** What is given here stands for what the metadata says. With both, a file needs no metadata. */
    public static SigMfFile open(Path recording, @Nullable Datatype datatype, @Nullable Double sampleRateHz)
            throws IOException {
        Optional<RecordingFiles> files = RecordingFiles.find(recording);
        if (files.isPresent()) {
            return withMeta(files.get(), datatype, sampleRateHz);
        }
        if (datatype == null || sampleRateHz == null) {
            throw new BadInputException(recording + ": no SigMF metadata goes with this file. Bare samples need their"
                    + " datatype and sample rate, as in --datatype cf32_le --rate 2e6");
        }
        return new SigMfFile(null, new Layout(datatype, sampleRateHz, 1, Captures.NONE, 0), StoredFile.of(recording));
    }

    /** Every file on the disk that a recording of this name lies in. */
    public static List<Path> filesOf(Path recording) throws IOException {
        RecordingFiles files = RecordingFiles.find(recording).orElse(null);
        if (files == null) {
            return List.of(recording);
        }
        return List.of(
                files.withSuffix(RecordingFiles.META).container(),
                dataset(files, meta(files, "annotations", "captures").get("global"))
                        .container(),
                RecordingFiles.sibling(recording, Journal.SUFFIX));
    }

    public static double checkRate(String name, double sampleRateHz) {
        return Checks.between(name, sampleRateHz, 1e4, 1e10);
    }

    private static SigMfFile withMeta(RecordingFiles files, @Nullable Datatype givenType, @Nullable Double givenRateHz)
            throws IOException {
        Json global = meta(files, "annotations", "captures").get("global");
        int channels = !global.has("core:num_channels")
                ? 1
                : global.checked(() -> Checks.between(
                        "core:num_channels", global.get("core:num_channels").integer(), 1, MOST_CHANNELS));
        Layout layout = new Layout(
                givenType != null ? givenType : datatype(global.get("core:datatype")),
                givenRateHz != null ? givenRateHz : sampleRateHz(global),
                channels,
                Captures.read(files.withSuffix(RecordingFiles.META), count(global, "core:offset")),
                count(global, "core:trailing_bytes"));
        return new SigMfFile(new Described(files, global), layout, dataset(files, global));
    }

    private static Json meta(RecordingFiles files, String... skippedKeys) throws IOException {
        StoredFile meta = files.withSuffix(RecordingFiles.META);
        try (Reader in = meta.text()) {
            return Json.parse(meta.name(), in, skippedKeys);
        }
    }

    private static Datatype datatype(Json name) {
        return name.checked(() -> Datatype.of(name.text()));
    }

    private static double sampleRateHz(Json global) {
        if (!global.has("core:sample_rate")) {
            throw global.error("global has no key 'core:sample_rate'; add it, or give decode the --rate");
        }
        Json rate = global.get("core:sample_rate");
        return rate.checked(() -> checkRate("core:sample_rate", rate.number()));
    }

    private static long count(Json global, String key) {
        return global.has(key)
                ? global.get(key).checked(() -> (long) Checks.atLeast(key, Math.rint(global.number(key, 0)), 0))
                : 0;
    }

    private static StoredFile dataset(RecordingFiles files, Json global) throws IOException {
        if (global.has("core:dataset")) {
            Json name = global.get("core:dataset");
            if (!FILE_NAME.matcher(name.text()).matches()) {
                throw name.error("core:dataset must be the name of a file beside the metadata, with no folder, not "
                        + Text.quote(name.text()));
            }
            return files.named(name.text());
        }
        if (global.has("core:metadata_only") && global.get("core:metadata_only").bool()) {
            throw global.get("core:metadata_only").error("core:metadata_only says that there are no samples");
        }
        return files.withSuffix(RecordingFiles.DATA);
    }

    /** Not of a bare dump. */
    public Json global() {
        return Objects.requireNonNull(described).global();
    }

    /** Reads the metadata's captures, all into memory. */
    public List<Json> captures() throws IOException {
        Json meta = meta(files(), "annotations");
        return meta.has("captures") ? meta.get("captures").list() : List.of();
    }

    RecordingFiles files() {
        return Objects.requireNonNull(described).files();
    }

    public double sampleRateHz() {
        return layout.sampleRateHz();
    }

    public int channels() {
        return layout.channels();
    }

    public boolean isComplex() {
        return layout.datatype().isComplex();
    }

    public long samples() {
        return samples;
    }

    /** Where the samples from this one on stop being contiguous in time. */
    public long segmentEnd(long sample) {
        return Math.min(samples, layout.captures().segmentEnd(sample));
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
        float limit = layout.datatype().fullScale();
        boolean clipped = false;
        for (int n = 0; Float.isFinite(limit) && n < count; n++) {
            clipped |= Math.abs(i[n]) >= limit || Math.abs(q[n]) >= limit;
        }
        return clipped;
    }

    @Override
    public void close() throws IOException {
        data.close();
    }

    private int load(long from, int wanted) throws IOException {
        int frameBytes = layout.frameBytes();
        int frames = (int) Math.min(
                Math.min(wanted, BUFFER_BYTES / frameBytes), layout.captures().chunkEnd(from) - from);
        long position = dataset.offset() + layout.captures().headerBytesBefore(from) + from * frameBytes;
        bytes.clear().limit(frames * frameBytes);
        while (bytes.hasRemaining()) {
            if (data.read(bytes, position + bytes.position()) < 0) {
                throw new IOException(dataset.name() + ": the file became shorter while it was read");
            }
        }
        return frames;
    }

    private void convert(int channel, int frames, float[] i, float[] q, int offset) {
        Datatype datatype = layout.datatype();
        int frameBytes = layout.frameBytes();
        for (int n = 0, at = channel * datatype.bytes(); n < frames; n++, at += frameBytes) {
            float re = datatype.real(bytes, at);
            float im = datatype.imag(bytes, at);
            boolean finite = Float.isFinite(re + im);
            i[offset + n] = finite ? re : 0;
            q[offset + n] = finite ? im : 0;
        }
    }
}
