package org.rfind.radio.internal.record;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.rfind.internal.Json;
import org.rfind.internal.TextFiles;
import org.rfind.radio.Capabilities;

/** Writes a recording's metadata from its journal, so that no list of hops has to be kept in memory. */
final class SigMfMeta {
    private final Writer out;
    private String separator = "\n";

    private SigMfMeta(Writer out) {
        this.out = out;
    }

    static void write(Path recording, Capabilities radio, int streams, long samples) throws IOException {
        Map<String, Object> global = Json.object(
                "core:version",
                "1.0.0",
                "core:datatype",
                "cf32_le",
                "core:sample_rate",
                radio.sampleRateHz(),
                "core:num_channels",
                streams,
                "core:recorder",
                "rfind",
                "core:description",
                "Channel 0 is the power carrier. Then, for each tone of a hop, one channel for each antenna and any reference.",
                "core:extensions",
                List.of(Json.object("name", "rfind", "version", "1.0.0", "optional", true)),
                "rfind:version",
                Journal.VERSION,
                "rfind:capabilities",
                CapabilitiesJson.of(radio));
        Path journal = RecordingFiles.sibling(recording, Journal.SUFFIX);
        TextFiles.write(RecordingFiles.sibling(recording, RecordingFiles.META), out -> {
            out.write("{\"global\": " + Json.line(global) + ",\n\"captures\": [");
            if (samples > 0) {
                new SigMfMeta(out).listCaptures(journal, samples);
            }
            out.write("],\n\"annotations\": [");
            if (samples > 0) {
                new SigMfMeta(out).listHops(journal, samples);
            }
            out.write("]}\n");
        });
    }

    /** A capture starts after each gap, and at each hop of the carrier. */
    private void listCaptures(Path journal, long samples) throws IOException {
        try (Segments segments = new Segments(journal, samples);
                Hops hops = new Hops(journal, Journal.CARRIER)) {
            BigDecimal frequencyHz = null;
            while (segments.advance()) {
                for (long at = segments.from; at < segments.until; at = hops.nextTime()) {
                    while (hops.nextTime() <= at) {
                        frequencyHz = hops.take().frequenciesHz().get(0);
                    }
                    Map<String, Object> capture =
                            Json.object("core:sample_start", segments.indexOf(at), "core:global_index", at);
                    if (frequencyHz != null) {
                        capture.put("core:frequency", frequencyHz);
                    }
                    add(capture);
                }
            }
        }
    }

    /** Hops are noted when they are queued, so the journal's order says nothing of the segment that they fall in. */
    private void listHops(Path journal, long samples) throws IOException {
        try (Segments segments = new Segments(journal, samples);
                Hops carrier = new Hops(journal, Journal.CARRIER);
                Hops sensing = new Hops(journal, Journal.SENSING)) {
            while (segments.advance()) {
                while (Math.min(carrier.nextTime(), sensing.nextTime()) < segments.until) {
                    Hops first = carrier.nextTime() <= sensing.nextTime() ? carrier : sensing;
                    Hop hop = first.take();
                    add(Json.object(
                            "core:sample_start",
                            segments.indexOf(hop.time()),
                            "core:sample_count",
                            0,
                            "core:label",
                            first.kind + "hop",
                            "rfind:global_index",
                            hop.time(),
                            "rfind:frequencies_hz",
                            hop.frequenciesHz()));
                }
            }
        }
    }

    private void add(Map<String, Object> entry) throws IOException {
        out.write(separator + Json.line(entry));
        separator = ",\n";
    }

    /** The words of the next line of one kind, or none at the journal's end. */
    private static List<String> nextLine(BufferedReader journal, String kind) throws IOException {
        for (String line; (line = journal.readLine()) != null; ) {
            if (line.startsWith(kind)) {
                return List.of(line.split(" ", -1));
            }
        }
        return List.of();
    }

    /** Goes through the stretches of the radio's clock that were recorded. */
    private static final class Segments implements Closeable {
        long from;
        long until;

        private final BufferedReader journal;
        private final long samples;
        private List<String> next;
        private long index;

        Segments(Path file, long samples) throws IOException {
            journal = Files.newBufferedReader(file);
            this.samples = samples;
            next = nextLine(journal, Journal.SEGMENT);
        }

        boolean advance() throws IOException {
            if (next.isEmpty()) {
                return false;
            }
            index = Long.parseLong(next.get(1));
            from = Long.parseLong(next.get(2));
            next = nextLine(journal, Journal.SEGMENT);
            until = from + (next.isEmpty() ? samples : Long.parseLong(next.get(1))) - index;
            return true;
        }

        /** A time in the gap before the segment gives its first sample. */
        long indexOf(long time) {
            return index + Math.max(0, time - from);
        }

        @Override
        public void close() throws IOException {
            journal.close();
        }
    }

    private record Hop(long time, List<BigDecimal> frequenciesHz) {}

    /** Goes through the hops of one kind, in order of time. */
    private static final class Hops implements Closeable {
        /** More than a reader ever queues. */
        private static final int LOOK_AHEAD = 1024;

        final String kind;

        private final BufferedReader journal;
        private final Deque<Hop> coming = new ArrayDeque<>();

        Hops(Path file, String kind) throws IOException {
            journal = Files.newBufferedReader(file);
            this.kind = kind;
        }

        /** {@link Long#MAX_VALUE} where none is left. */
        long nextTime() throws IOException {
            while (coming.size() < LOOK_AHEAD) {
                List<String> words = nextLine(journal, kind);
                if (words.isEmpty()) {
                    break;
                }
                long time = Long.parseLong(words.get(1));
                // Time goes back only where a stop has dropped hops from the radio's queue.
                while (!coming.isEmpty() && coming.getLast().time() > time) {
                    coming.removeLast();
                }
                coming.add(new Hop(
                        time, words.stream().skip(3).map(BigDecimal::new).toList()));
            }
            return coming.isEmpty() ? Long.MAX_VALUE : coming.getFirst().time();
        }

        /** After {@link #nextTime}. */
        Hop take() {
            return coming.removeFirst();
        }

        @Override
        public void close() throws IOException {
            journal.close();
        }
    }
}
