package org.rfind.io.internal;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.Limits;
import org.rfind.Sweep;
import org.rfind.SweepAssembler;
import org.rfind.TagRead;
import org.rfind.internal.Checks;
import org.rfind.internal.math.Physics;

/**
 * How a table's reads become sweeps.
 *
 * @param add takes the read of the present row
 * @param end is run after the last row
 */
public record Grouping(Consumer<TagRead> add, Runnable end) {
    public static Grouping of(
            Table table,
            TimeColumn time,
            @Nullable Duration window,
            boolean moving,
            Consumer<Sweep> sink,
            Consumer<String> warn) {
        if (moving) {
            time.require();
            return alongPath(table, window, sink);
        }
        if (window != null) {
            if (table.has("sweep")) {
                throw table.headerError("the file has a 'sweep' column, so it takes no window");
            }
            time.require();
            return byTime(window, sink, warn);
        }
        if (!table.has("sweep") && time.isPresent()) {
            throw table.headerError(
                    "the column 'sweep' is missing; to group a log by its times, give a window (--window SECONDS)");
        }
        int sweep = table.column("sweep");
        NamedGroups groups = new NamedGroups(sink);
        return new Grouping(read -> groups.add(name(table, sweep), read), groups::endAll);
    }

    private static Grouping alongPath(Table table, @Nullable Duration window, Consumer<Sweep> sink) {
        int sweep = window == null ? table.optionalColumn("sweep") : -1;
        PathGroups groups = new PathGroups(
                window == null
                        ? Double.POSITIVE_INFINITY
                        : Checks.positive("the window in seconds", Physics.seconds(window)));
        return new Grouping(read -> groups.add(sweep < 0 ? "" : name(table, sweep), read), () -> groups.endAll(sink));
    }

    private static Grouping byTime(Duration window, Consumer<Sweep> sink, Consumer<String> warn) {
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
                () -> {
                    if (assembler.cutSweeps() > 0) {
                        warn.accept("the window is so crowded that " + assembler.cutSweeps()
                                + " sweeps were cut short; it holds at most "
                                + Limits.MAX_TONES + " reads of one tag and " + Limits.MAX_WAITING_READS
                                + " of all tags, so give a shorter window, or split the log by tag");
                    }
                    assembler.endAll();
                });
    }

    private static String name(Table table, int sweep) {
        Checks.require(!table.text(sweep).isEmpty(), "sweep is empty");
        return table.text(sweep);
    }
}
