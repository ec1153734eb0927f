package org.rfind.gen2.internal.dwell;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.internal.listen.Visit;
import org.rfind.internal.Checks;
import org.rfind.internal.Epcs;
import org.rfind.internal.Json;
import org.rfind.internal.Text;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.radio.internal.record.SigMfFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A SigMF recording of a listening radio, as passes of dwells. Samples are read a visit at a time, in bounded memory. */
final class DwellFile implements Closeable {
    static final String OFFSET = "rfind:tone_offset_hz";
    static final String VERSION = "rfind:listening_version";
    static final String EPCS = "rfind:epcs";
    static final String BROKEN_PASSES = "rfind:broken_passes";
    static final String SAMPLES = "rfind:samples";
    static final String TIME = "rfind:time_s";
    static final String PASS = "rfind:pass";
    static final String DWELL = "rfind:dwell";
    static final String PORTS = "rfind:ports";
    static final String CLIPPED = "rfind:clipped";
    static final int NEWEST_VERSION = 1;

    private static final Logger LOG = LoggerFactory.getLogger(DwellFile.class);
    private static final double LEAST_OFFSET_HZ = 1e3;

    /** A longer capture is read in pieces, and a reply across a cut is lost. */
    private static final int MOST_SAMPLES = 1 << 20;

    private static final int MOST_PORT_SAMPLES = 1 << 23;

    /** Where a visit's samples are. */
    record Extent(long start, int count, double timeS, List<String> ports, Set<String> clipped) {}

    record StoredDwell(double toneHz, List<Extent> extents) {}

    private final SigMfFile file;
    private final List<String> antennas;
    private final double offsetHz;
    private final List<List<StoredDwell>> passes = new ArrayList<>();
    private final List<String> epcs = new ArrayList<>();
    private float[][] i = {};
    private float[][] q = {};

    /** Captures that name no ports hold these antennas in order, and then the reference. */
    DwellFile(Path recording, List<String> antennas) throws IOException {
        this.antennas = antennas;
        file = SigMfFile.open(recording);
        try {
            Json global = file.global();
            if (!global.has(OFFSET)) {
                throw global.error("there is no " + OFFSET + ", so this is not a listening radio's recording");
            }
            if (global.number(VERSION, NEWEST_VERSION) > NEWEST_VERSION) {
                throw global.get(VERSION).error("this recording is from a newer release of rfind");
            }
            double limitHz = file.sampleRateHz() / 2;
            offsetHz = global.get(OFFSET)
                    .checked(() -> Checks.between(OFFSET, global.get(OFFSET).number(), -limitHz, limitHz));
            global.ifPresent(
                    EPCS, list -> list.list().forEach(epc -> epcs.add(epc.checked(() -> Epcs.check(epc.text())))));
            if (Math.abs(offsetHz) < LEAST_OFFSET_HZ && !global.has(VERSION)) {
                LOG.warn(
                        "{}: the tone lies within 1 kHz of the radio's centre, where a spike at DC cannot be told from the reference. Any such spike turns the phases by more than their noise says",
                        recording);
            }
            readCaptures(global);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    double sampleRateHz() {
        return file.sampleRateHz();
    }

    /** Those that the other reader announced, if the recording says. */
    List<String> epcs() {
        return epcs;
    }

    List<List<StoredDwell>> passes() {
        return passes;
    }

    /** Its arrays last until the next call. */
    Visit read(Extent extent) throws IOException {
        int ports = extent.ports().size();
        if (i.length != ports || i[0].length < extent.count()) {
            i = new float[ports][extent.count()];
            q = new float[ports][extent.count()];
        }
        file.read(extent.start(), extent.count(), i, q);
        Set<String> clipped = new HashSet<>(extent.clipped());
        for (int port = 0; port < ports; port++) {
            if (file.isClipped(i[port], q[port], extent.count())) {
                clipped.add(extent.ports().get(port));
            }
        }
        if (offsetHz != 0) {
            ToneMixer.centre(i, q, extent.count(), offsetHz / sampleRateHz(), extent.timeS() * offsetHz);
        }
        return new Visit(extent.ports(), extent.timeS(), extent.count(), i, q, clipped);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void readCaptures(Json global) throws IOException {
        List<Json> captures = file.captures();
        if (captures.isEmpty()) {
            throw global.error("the recording has no captures, so its tones are not known");
        }
        List<Double> broken = global.has(BROKEN_PASSES)
                ? Arrays.stream(global.get(BROKEN_PASSES).numbers()).boxed().toList()
                : List.of();
        // After a crash, the data may run on into a pass that the metadata does not describe.
        long samples = (long) Math.min((double) file.samples(), global.number(SAMPLES, Double.MAX_VALUE));
        Json last = null;
        for (int k = 0; k < captures.size(); k++) {
            Json capture = captures.get(k);
            long start = start(capture);
            long next = k + 1 < captures.size() ? start(captures.get(k + 1)) : Long.MAX_VALUE;
            if (next < start) {
                throw captures.get(k + 1).error("captures must be in the order of their core:sample_start");
            }
            if (!broken.contains(capture.number(PASS, -1)) && start < samples) {
                place(capture, last).extents().addAll(extents(capture, start, Math.min(samples, next)));
                last = capture;
            }
        }
        if (passes.isEmpty()) {
            throw global.error(
                    broken.isEmpty()
                            ? "the recording has no samples"
                            : "the recording was broken off before a pass was whole");
        }
        closeLastPass();
    }

    /** A recording that ends on the tone with which its last pass began has closed that pass, and not begun another. */
    private void closeLastPass() {
        List<StoredDwell> last = passes.get(passes.size() - 1);
        if (passes.size() > 1 && last.size() == 1) {
            List<StoredDwell> before = passes.get(passes.size() - 2);
            if (before.stream().anyMatch(dwell -> dwell.toneHz() != last.get(0).toneHz())) {
                before.addAll(passes.remove(passes.size() - 1));
            }
        }
    }

    /** The dwell that a capture belongs to. Where passes are not numbered, one ends when a tone comes round again. */
    private StoredDwell place(Json capture, @Nullable Json last) {
        Json frequency = capture.get("core:frequency");
        double toneHz =
                frequency.checked(() -> Checks.between("core:frequency", frequency.number(), 1e7, 1e11)) + offsetHz;
        List<StoredDwell> pass = last == null ? List.of() : passes.get(passes.size() - 1);
        boolean sameTone = last != null && pass.get(pass.size() - 1).toneHz() == toneHz;
        if (last != null && sameTone && capture.has(DWELL) && capture.number(DWELL, 0) == last.number(DWELL, -1)) {
            return pass.get(pass.size() - 1);
        }
        if (last == null
                || (capture.has(PASS)
                        ? capture.number(PASS, 0) != last.number(PASS, -1)
                        : !sameTone && pass.stream().anyMatch(dwell -> dwell.toneHz() == toneHz))) {
            passes.add(new ArrayList<>());
        }
        StoredDwell dwell = new StoredDwell(toneHz, new ArrayList<>());
        passes.get(passes.size() - 1).add(dwell);
        return dwell;
    }

    private List<Extent> extents(Json capture, long start, long end) {
        List<String> ports = ports(capture);
        Set<String> clipped = capture.has(CLIPPED) ? Set.copyOf(texts(capture.get(CLIPPED))) : Set.of();
        double timeS = capture.number(TIME, capture.number("core:global_index", (double) start) / sampleRateHz());
        int most = Math.min(MOST_SAMPLES, MOST_PORT_SAMPLES / ports.size());
        List<Extent> extents = new ArrayList<>();
        for (long from = start; from < end; from += most) {
            extents.add(new Extent(
                    from, (int) Math.min(most, end - from), timeS + (from - start) / sampleRateHz(), ports, clipped));
        }
        return extents;
    }

    private List<String> ports(Json capture) {
        List<String> all = Stream.concat(antennas.stream(), Stream.of(ListeningCapabilities.REFERENCE))
                .toList();
        if (!capture.has(PORTS)) {
            if (file.channels() != all.size()) {
                throw file.global()
                        .error("the recording has " + file.channels() + " channels, and the site needs " + all.size()
                                + ": one for each antenna, and then the reference");
            }
            return all;
        }
        Json named = capture.get(PORTS);
        List<String> ports = texts(named);
        if (ports.isEmpty()
                || ports.size() > file.channels()
                || Set.copyOf(ports).size() < ports.size()) {
            throw named.error("a capture names from 1 to " + file.channels() + " ports, each of them once");
        }
        ports.stream().filter(port -> !all.contains(port)).findFirst().ifPresent(port -> {
            throw named.error("the site has no antenna " + Text.quote(port));
        });
        return ports;
    }

    private static List<String> texts(Json list) {
        return list.list().stream().map(Json::text).toList();
    }

    private static long start(Json capture) {
        Json start = capture.get("core:sample_start");
        if (start.longInteger() < 0) {
            throw start.error("core:sample_start cannot be negative");
        }
        return start.longInteger();
    }
}
