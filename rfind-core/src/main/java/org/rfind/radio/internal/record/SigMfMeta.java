package org.rfind.radio.internal.record;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.rfind.internal.Json;
import org.rfind.internal.TextFiles;
import org.rfind.radio.Capabilities;

/** Writes a recording's metadata from its journal, so that no list of hops has to be kept in memory. */
final class SigMfMeta {
    private SigMfMeta() {}

    static void write(Path recording, Capabilities radio, int streams) throws IOException {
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
        Path journal = SigMfFile.sibling(recording, Journal.SUFFIX);
        TextFiles.write(SigMfFile.sibling(recording, ".sigmf-meta"), out -> {
            out.write("{\"global\": " + Json.line(global) + ",\n\"captures\": [");
            list(journal, true, out);
            out.write("],\n\"annotations\": [");
            list(journal, false, out);
            out.write("]}\n");
        });
    }

    /** Lists either the gaps, as capture segments, or the hops, as annotations. */
    private static void list(Path journal, boolean captures, Writer out) throws IOException {
        String separator = "\n";
        long clockAhead = 0;
        long lastStart = 0;
        try (BufferedReader lines = Files.newBufferedReader(journal)) {
            for (String line; (line = lines.readLine()) != null; ) {
                List<String> words = List.of(line.split(" ", -1));
                Map<String, Object> entry = Map.of();
                if (line.startsWith(Journal.SEGMENT)) {
                    long index = Long.parseLong(words.get(1));
                    clockAhead = Long.parseLong(words.get(2)) - index;
                    entry = captures
                            ? Json.object("core:sample_start", index, "core:global_index", index + clockAhead)
                            : entry;
                } else if (!captures && (line.startsWith(Journal.CARRIER) || line.startsWith(Journal.SENSING))) {
                    long at = Long.parseLong(words.get(1));
                    lastStart = Math.max(lastStart, at - clockAhead);
                    entry = Json.object(
                            "core:sample_start",
                            lastStart,
                            "core:sample_count",
                            0,
                            "core:label",
                            words.get(0) + " hop",
                            "rfind:global_index",
                            at,
                            "rfind:frequencies_hz",
                            words.stream().skip(3).map(BigDecimal::new).toList());
                }
                if (!entry.isEmpty()) {
                    out.write(separator + Json.line(entry));
                    separator = ",\n";
                }
            }
        }
    }
}
