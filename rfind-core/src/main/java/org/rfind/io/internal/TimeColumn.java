package org.rfind.io.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.internal.Text;

/** A table's times in seconds, from numbers in any unit or from date-times. */
public final class TimeColumn {
    private enum Unit {
        S("seconds", 1),
        MS("milliseconds", 1e3),
        US("microseconds", 1e6),
        NS("nanoseconds", 1e9);

        final String words;
        final double perSecond;

        Unit(String words, double perSecond) {
            this.words = words;
            this.perSecond = perSecond;
        }

        String suffix() {
            return "_" + name().toLowerCase(Locale.ROOT);
        }

        /** Unix time in seconds stays below 1e11 until the year 5000, and in any finer unit has been above since 1973. */
        static Unit ofUnixTime(double value) {
            return Stream.of(values())
                    .filter(unit -> value < 1e11 * unit.perSecond)
                    .findFirst()
                    .orElse(NS);
        }
    }

    /** The best first: a reader's own stamp is nearer to the read than that of the program which logged it. */
    public static final List<String> NAMES = Stream.concat(
                    Stream.of("time", "timestamp", "t")
                            .flatMap(name -> Stream.of(Unit.values()).map(unit -> name + unit.suffix())),
                    Stream.of(
                            "first_seen_timestamp",
                            "firstseentimestamputc",
                            "firstseentime",
                            "first_seen",
                            "last_seen_timestamp",
                            "lastseentimestamputc",
                            "lastseentime",
                            "last_seen",
                            "timestamp",
                            "time_stamp",
                            "time",
                            "datetime",
                            "date_time",
                            "stamp"))
            .toList();

    /** No commercial reader makes this many reads in a second. */
    private static final double MOST_READS_PER_S = 5000;

    private static final int ROWS_TO_JUDGE = 20;

    /** A spreadsheet counts days from 1900; these are the years 1982 and 2091. */
    private static final double FIRST_DAY = 30_000;

    private static final double LAST_DAY = 70_000;

    private final Table table;
    private final int column;
    private final Unit unit;
    private final DateTimes dateTimes = new DateTimes();
    private final DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    private boolean required;
    private @Nullable String unread;

    /** A name without a unit means seconds, unless the numbers are Unix times in a finer one. */
    public TimeColumn(Table table) {
        this.table = table;
        String name = table.firstOf(NAMES).orElse("time_s");
        column = table.optionalColumn(name);
        unit = Stream.of(Unit.values())
                .filter(candidate -> name.endsWith(candidate.suffix()))
                .findFirst()
                .orElseGet(() -> Unit.ofUnixTime(
                        Arrays.stream(table.comingNumbers(column)).findFirst().orElse(0)));
    }

    /** Refuses a table that has no times. */
    public void require() {
        table.column(NAMES);
        required = true;
    }

    public boolean isPresent() {
        return column >= 0;
    }

    /**
     * Of the present row; NaN where its cell is empty. Where nothing requires times, a column that is not named {@code time_s}
     * may be the file's own business, and a cell of it that cannot be read counts as empty.
     */
    public double seconds() {
        try {
            return parse();
        } catch (BadInputException e) {
            if (required || table.has("time_s")) {
                throw e;
            }
            unread = unread == null ? e.getMessage() + "; such times are left out" : unread;
            return Double.NaN;
        }
    }

    private double parse() {
        String cell = table.text(column);
        if (cell.isEmpty()) {
            return Double.NaN;
        }
        if (DateTimes.isOne(cell)) {
            return dateTimes.seconds(table.name(column), cell);
        }
        double value = table.number(column);
        seen.accept(value);
        return value / unit.perSecond;
    }

    /**
     * What the numbers so far say against their unit.
     *
     * @param oneByOne whether the rows are reads of an ordinary reader, which makes one at a time
     */
    public Optional<String> doubt(boolean oneByOne) {
        if (unread != null || seen.getCount() == 0) {
            return Optional.ofNullable(unread);
        }
        String holds = table.name(column) + " holds "
                + BigDecimal.valueOf(seen.getMax()).stripTrailingZeros().toPlainString();
        Unit likely = Unit.ofUnixTime(seen.getMax());
        if (likely.perSecond > unit.perSecond) {
            return Optional.of(holds + ", which looks like Unix time in " + likely.words + "; name the column time"
                    + likely.suffix());
        }
        double spanS = (seen.getMax() - seen.getMin()) / unit.perSecond;
        if (!oneByOne || seen.getCount() < ROWS_TO_JUDGE || seen.getCount() < MOST_READS_PER_S * spanS) {
            return Optional.empty();
        }
        String rushed = holds + ", and " + seen.getCount() + " reads lie within " + Text.number(spanS) + " s; ";
        if (seen.getMin() > FIRST_DAY && seen.getMax() < LAST_DAY && unit == Unit.S) {
            return Optional.of(rushed
                    + "these look like a spreadsheet's days, so use the reader's own file or multiply them by 86400");
        }
        return Optional.of(rushed
                + (spanS == 0
                        ? "a spreadsheet may have rounded the times"
                        : "their unit is probably larger than " + unit.words));
    }
}
