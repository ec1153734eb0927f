package org.rfind.gen2.internal.dwell;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.rfind.gen2.internal.listen.Visit;
import org.rfind.internal.Json;
import org.rfind.internal.NamedOutput;
import org.rfind.internal.TextFiles;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.radio.RadioException;
import org.rfind.radio.internal.record.RecordingFiles;

/** Writes what a listener hears as SigMF, with a capture for each visit. The metadata is whole after every pass, so a crash loses one at most. */
public final class DwellRecorder implements AutoCloseable {
    private static final int BUFFER_FRAMES = 1 << 13;

    private final Path meta;
    private final Path dataFile;
    private final FileChannel data;
    private final double sampleRateHz;
    private final int channels;
    private final ByteBuffer bytes;
    private final List<Map<String, Object>> captures = new ArrayList<>();
    private final Set<String> epcs = new TreeSet<>();
    private final List<Long> brokenPasses = new ArrayList<>();
    private long samples;
    private long dwells;
    private long pass;
    private boolean passHasDwells;

    public DwellRecorder(Path recording, ListeningCapabilities radio) throws IOException {
        meta = RecordingFiles.sibling(recording, RecordingFiles.META);
        dataFile = RecordingFiles.newDataFile(recording);
        sampleRateHz = radio.sampleRateHz();
        channels = radio.views().stream().mapToInt(List::size).max().orElseThrow();
        bytes = ByteBuffer.allocate(BUFFER_FRAMES * channels * 2 * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        data = FileChannel.open(dataFile, CREATE_NEW, WRITE);
    }

    synchronized void add(Dwell dwell, List<String> announced) {
        epcs.addAll(announced);
        for (Visit visit : dwell.visits()) {
            try {
                write(visit);
            } catch (IOException e) {
                throw new RadioException(NamedOutput.describe(dataFile, e), e);
            }
            captures.add(Json.object(
                    "core:sample_start",
                    samples,
                    "core:frequency",
                    dwell.toneHz(),
                    DwellFile.TIME,
                    visit.timeS(),
                    DwellFile.PASS,
                    pass,
                    DwellFile.DWELL,
                    dwells,
                    DwellFile.PORTS,
                    visit.ports(),
                    DwellFile.CLIPPED,
                    new TreeSet<>(visit.clipped())));
            samples += visit.count();
            passHasDwells = true;
        }
        dwells++;
    }

    /** A pass that was broken off gave the live listener no sweeps, and is marked so that it gives a replay none. */
    synchronized void endPass(boolean whole) {
        if (passHasDwells) {
            passHasDwells = false;
            if (!whole) {
                brokenPasses.add(pass);
            }
            pass++;
            try {
                writeMeta();
            } catch (IOException e) {
                throw new RadioException(NamedOutput.describe(meta, e), e);
            }
        }
    }

    /** A recording of nothing is not kept, so that its name stays free. */
    @Override
    public synchronized void close() {
        if (!data.isOpen()) {
            return;
        }
        try (data) {
            endPass(false);
            if (captures.isEmpty()) {
                Files.deleteIfExists(dataFile);
            }
        } catch (IOException e) {
            throw new RadioException("cannot close " + dataFile + ": " + e.getMessage(), e);
        }
    }

    /** Channels beyond a view's ports hold zeros. */
    private void write(Visit visit) throws IOException {
        for (int done = 0; done < visit.count(); done += BUFFER_FRAMES) {
            bytes.clear();
            for (int n = done; n < Math.min(visit.count(), done + BUFFER_FRAMES); n++) {
                for (int channel = 0; channel < channels; channel++) {
                    boolean used = channel < visit.ports().size();
                    bytes.putFloat(used ? visit.i()[channel][n] : 0).putFloat(used ? visit.q()[channel][n] : 0);
                }
            }
            for (bytes.flip(); bytes.hasRemaining(); ) {
                data.write(bytes);
            }
        }
    }

    private void writeMeta() throws IOException {
        Map<String, Object> global = Json.object(
                "core:version",
                "1.0.0",
                "core:datatype",
                "cf32_le",
                "core:sample_rate",
                sampleRateHz,
                "core:num_channels",
                channels,
                "core:recorder",
                "rfind",
                "core:extensions",
                List.of(Json.object("name", "rfind", "version", "1.0.0", "optional", true)),
                DwellFile.VERSION,
                DwellFile.NEWEST_VERSION,
                DwellFile.OFFSET,
                0,
                DwellFile.EPCS,
                epcs,
                DwellFile.BROKEN_PASSES,
                brokenPasses,
                DwellFile.SAMPLES,
                samples);
        TextFiles.write(meta, out -> {
            out.write("{\"global\": " + Json.line(global) + ",\n\"captures\": [");
            for (int k = 0; k < captures.size(); k++) {
                out.write((k == 0 ? "\n" : ",\n") + Json.line(captures.get(k)));
            }
            out.write("],\n\"annotations\": []}\n");
        });
    }
}
