package org.rfind.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.internal.TextFiles;
import org.rfind.io.internal.FrequencyColumn;
import org.rfind.io.internal.Grouping;
import org.rfind.io.internal.LastLine;
import org.rfind.io.internal.ReadColumns;
import org.rfind.io.internal.Table;
import org.slf4j.LoggerFactory;

/**
 * Streams the sweeps of a sweep file or of a reader's own log, in time linear in its rows. Memory is bounded, except
 * for a {@linkplain #movingRig moving rig}. An instance holds settings only: set it up on one thread, and then read any
 * number of files.
 */
public final class SweepReader {
    private @Nullable Duration window;
    private boolean moving;
    private List<String> givenColumns = List.of();
    private Map<Integer, Double> hopTableHz = Map.of();
    private Consumer<TagRead> check = read -> {};
    private Consumer<String> warnings =
            warning -> LoggerFactory.getLogger(SweepReader.class).warn(warning);

    /** Groups rows by their {@code sweep} and {@code epc} cells. */
    public SweepReader() {}

    /** For a reader's log, which has times but no {@code sweep} column: each tag's reads are grouped by this window. */
    public SweepReader window(Duration window) {
        this.window = window;
        return this;
    }

    /**
     * For a rig that moves. A sweep may then be of any length, and the whole file is held in memory. A log with neither a
     * {@code sweep} column nor a window gives one sweep for each tag, and a window takes the place of that column.
     */
    public SweepReader movingRig() {
        moving = true;
        return this;
    }

    /** Names the columns in order, for a table with no header or with one of other names. An unknown name skips its column. */
    public SweepReader columns(List<String> names) {
        givenColumns = List.copyOf(names);
        return this;
    }

    /** For a log that has a channel index: reads the reader's hop table, a CSV file of {@code channel_index,frequency_mhz}. */
    public SweepReader hopTable(Path file) throws IOException {
        try (Reader in = TextFiles.open(file)) {
            hopTableHz = FrequencyColumn.hopTable(in, file.toString());
        }
        return this;
    }

    /** Gets a line for people for rows that were skipped, and for each likely mistake. The default logs them through SLF4J. */
    public SweepReader warnings(Consumer<String> warnings) {
        this.warnings = warnings;
        return this;
    }

    /** Sees each read first. A {@link BadInputException} from it gains the file and line. */
    public SweepReader check(Consumer<TagRead> check) {
        this.check = check;
        return this;
    }

    public List<Sweep> readAll(Path file) throws IOException {
        List<Sweep> sweeps = new ArrayList<>();
        read(file, sweeps::add);
        return sweeps;
    }

    public void read(Path file, Consumer<Sweep> sink) throws IOException {
        try (InputStream in = TextFiles.bytes(file)) {
            read(in, file.toString(), sink);
        }
    }

    /**
     * Hands each sweep to {@code sink} once its last row is read, and leaves the stream open.
     *
     * @param name what messages call the stream
     * @throws BadInputException with the name, the line and the cause
     */
    public void read(InputStream in, String name, Consumer<Sweep> sink) throws IOException {
        Table table = Table.ofLog(TextFiles.decode(in), name, ReadColumns.layout(givenColumns));
        ReadColumns columns = new ReadColumns(table, hopTableHz);
        Consumer<String> warn = warning -> warnings.accept(table.source() + ": " + warning);
        Deque<Sweep> ready = new ArrayDeque<>();
        Grouping grouping = Grouping.of(table, columns.time(), window, moving, ready::add, warn);
        LastLine lastLine = new LastLine(table);
        long rows = 0;
        long withoutPhase = 0;
        while (table.next()) {
            if (lastLine.isCut()) {
                warnings.accept(lastLine.warning());
                continue;
            }
            rows++;
            if (columns.lacksPhase()) {
                withoutPhase++;
                continue;
            }
            try {
                TagRead read = columns.read();
                check.accept(read);
                grouping.add().accept(read);
            } catch (BadInputException e) {
                throw table.error(e.getMessage());
            }
            while (!ready.isEmpty()) {
                sink.accept(ready.remove());
            }
        }
        if (withoutPhase > 0) {
            if (withoutPhase == rows) {
                throw table.headerError("none of the " + rows + " rows has a phase; have the reader report it");
            }
            warn.accept("skipped " + withoutPhase + " of " + rows + " rows, which have no phase");
        }
        if (rows == 0) {
            warn.accept("there are no reads in it");
        } else {
            columns.doubts().forEach(warn);
        }
        grouping.end().run();
        ready.forEach(sink);
    }
}
