package org.rfind.radio.internal.record;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rfind.internal.Json;
import org.rfind.radio.Capabilities;

class SigMfMetaTest {
    @TempDir
    Path folder;

    private static List<String> rows(Json list, String... keys) {
        return list.list().stream()
                .map(entry -> Arrays.stream(keys)
                        .map(key -> (long) entry.number(key, -1))
                        .toList()
                        .toString())
                .toList();
    }

    /** The clock's 100 to 200, 500 to 600 and 700 to 750 were recorded. A stop dropped the hop at 900. */
    @Test
    void hopsThatWereQueuedAheadLieWhereTheClockPutsThem() throws IOException {
        Files.writeString(folder.resolve("a.rfind-journal"), """
                carrier 110 30 915
                sensing 150 0 800 810
                sensing 520 0 820
                sensing 900 0 830
                segment 0 100
                carrier 300 30 916
                carrier 510 30 917
                segment 100 500
                mark job 700 0
                sensing 710 0 840
                sensing 750 0 850
                segment 200 700
                """);
        SigMfMeta.write(
                folder.resolve("a"), Capabilities.builder(1e6, List.of("rx0")).build(), 2, 250);
        Json meta = Json.read(folder.resolve("a.sigmf-meta"));
        assertEquals(
                List.of("[0, 100, -1]", "[10, 110, 915]", "[100, 500, 916]", "[110, 510, 917]", "[200, 700, 917]"),
                rows(meta.get("captures"), "core:sample_start", "core:global_index", "core:frequency"));
        assertEquals(
                List.of("[10, 110]", "[50, 150]", "[100, 300]", "[110, 510]", "[120, 520]", "[210, 710]"),
                rows(meta.get("annotations"), "core:sample_start", "rfind:global_index"));
    }
}
