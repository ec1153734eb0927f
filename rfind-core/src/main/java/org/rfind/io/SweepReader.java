package org.rfind.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Sweep;
import org.rfind.SweepAssembler;
import org.rfind.TagRead;
import org.rfind.internal.Checks;
import org.rfind.internal.Physics;
import org.rfind.internal.TextFiles;

/**
 * Streams the sweeps of a CSV file, in bounded memory and in time linear in its rows. An instance holds settings only:
 * set it up on one thread, and then read any number of files.
 */
public final class SweepReader {
    private @Nullable Duration window;
    private Consumer<TagRead> check = read -> {};

    /** Groups rows by their {@code sweep} and {@code epc} cells. */
    public SweepReader() {}

    /** For a reader's log, which has times but no {@code sweep} column: each tag's reads are grouped by this window. */
    public SweepReader window(Duration window) {
        this.window = window;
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
        CsvTable table = new CsvTable(TextFiles.decode(in), name, ReadColumns.NAMES);
        ReadColumns columns = new ReadColumns(table);
        Deque<Sweep> ready = new ArrayDeque<>();
        Grouping grouping = window == null ? byName(table, ready::add) : byTime(table, window, ready::add);
        while (table.next()) {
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
        grouping.end().run();
        ready.forEach(sink);
    }

    private record Grouping(Consumer<TagRead> add, Runnable end) {}

    private static Grouping byName(CsvTable table, Consumer<Sweep> sink) {
        if (!table.has("sweep") && table.has("time_s")) {
            throw table.headerError(
                    "the column 'sweep' is missing; to group a log by its times, give a window (--window SECONDS)");
        }
        int sweep = table.column("sweep");
        NamedGroups groups = new NamedGroups(sink);
        return new Grouping(
                read -> {
                    Checks.require(!table.text(sweep).isEmpty(), "sweep is empty");
                    groups.add(table.text(sweep), read);
                },
                groups::endAll);
    }

    private static Grouping byTime(CsvTable table, Duration window, Consumer<Sweep> sink) {
        if (table.has("sweep")) {
            throw table.headerError("the file has a 'sweep' column, so it takes no window");
        }
        table.column("time_s");
        SweepAssembler assembler = new SweepAssembler(window, sink);
        TagRead[] last = new TagRead[1];
        return new Grouping(
                read -> {
                    boolean jumpsBack = last[0] != null
                            && last[0].epc().equals(read.epc())
                            && last[0].timeS() - read.timeS() > Physics.seconds(window);
                    Checks.require(!jumpsBack, "time_s goes back by more than the window; sort the log by time");
                    last[0] = read;
                    assembler.add(read);
                },
                assembler::endAll);
    }
}
