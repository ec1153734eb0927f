package org.rfind.io.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.io.internal.Rows.Row;

/** Streams a table, and gives the cells of its present row by their columns' names. */
public final class Table {
    /** How many rows are read ahead where a column's values must show what it means. */
    private static final int LOOK_AHEAD = 1000;

    private static final int TWICE = -1;

    private final String source;
    private final Rows rows;
    private final Map<String, Integer> columns = new HashMap<>();
    private final List<String> names;
    private final Numbers numbers;
    private final Deque<Row> ahead = new ArrayDeque<>();
    private Row row = new Row(0, List.of(), false);

    private Table(Rows rows, String source) {
        this.source = source;
        this.rows = rows;
        names = rows.header().stream()
                .map(name -> trim(name.replaceFirst("^(#|//)", "")))
                .toList();
        numbers = new Numbers(rows.hasCommas());
        for (int i = 0; i < rows.header().size(); i++) {
            columns.merge(Layout.canonical(rows.header().get(i)), i, (first, second) -> TWICE);
        }
    }

    public static Table ofCsv(Reader in, String source, Layout layout) throws IOException {
        LineLimit limit = new LineLimit(in, source);
        return new Table(new CsvRows(new BufferedReader(limit), source, layout, limit::endedInside), source);
    }

    /** A CSV file, or a reader's JSON events. */
    public static Table ofLog(Reader in, String source, Layout layout) throws IOException {
        LineLimit limit = new LineLimit(in, source);
        BufferedReader lines = new BufferedReader(limit);
        return new Table(
                EventRows.starts(lines)
                        ? new EventRows(lines, source)
                        : new CsvRows(lines, source, layout, limit::endedInside),
                source);
    }

    public boolean has(String column) {
        return columns.containsKey(column);
    }

    /** The columns in order, under the names that {@link #has} takes. */
    public List<String> columnNames() {
        return rows.header().stream().map(Layout::canonical).toList();
    }

    /** The first of these names that the table has. */
    public Optional<String> firstOf(List<String> names) {
        return names.stream().filter(this::has).findFirst();
    }

    /** A column's index, for the cell methods. */
    public int column(String name) {
        Integer index = columns.get(name);
        if (index == null || index == TWICE) {
            throw headerError(
                    index == null
                            ? "the column '" + name + "' is missing"
                            : "the column '" + name + "' is there twice");
        }
        return index;
    }

    /** The column with the first of these names that the table has. Where it has none, the first is called missing. */
    public int column(List<String> names) {
        return column(firstOf(names).orElse(names.get(0)));
    }

    /** As {@link #column}, but -1 where there is none; such a column's cells are empty. */
    public int optionalColumn(List<String> names) {
        return firstOf(names).map(this::column).orElse(-1);
    }

    public int optionalColumn(String name) {
        return optionalColumn(List.of(name));
    }

    /** Moves to the next row that has data, and returns whether there is one. */
    public boolean next() throws IOException {
        Row next = ahead.isEmpty() ? rows.next() : ahead.remove();
        if (next == null) {
            return false;
        }
        row = next;
        for (int i = rows.header().size(); i < row.cells().size(); i++) {
            if (!row.cells().get(i).isBlank()) {
                throw error("the row has " + row.cells().size() + " cells, but the header has "
                        + rows.header().size()
                        + (rows.hasCommas() ? "; decimal commas need quotes, or semicolons between the cells" : ""));
            }
        }
        return true;
    }

    /** Hands each row in turn to code that reads its cells, and adds the file and line to what that refuses. */
    public void forEachRow(Runnable read) throws IOException {
        while (next()) {
            try {
                read.run();
            } catch (BadInputException e) {
                throw error(e.getMessage());
            }
        }
    }

    public String text(int column) {
        return text(row, column);
    }

    public double number(int column) {
        return numbers.parse(name(column), text(column), () -> comingTexts(column));
    }

    /** A column's name, as it is written. */
    String name(int column) {
        return names.get(column);
    }

    /** The cells that the next rows have in a column. */
    Stream<String> comingTexts(int column) {
        readAhead(LOOK_AHEAD);
        return ahead.stream().filter(next -> !next.unended()).map(next -> text(next, column));
    }

    /** The numbers among those. */
    double[] comingNumbers(int column) {
        return comingTexts(column)
                .mapToDouble(Numbers::glance)
                .filter(Double::isFinite)
                .toArray();
    }

    boolean isAtLastRow() {
        readAhead(1);
        return ahead.isEmpty();
    }

    Row row() {
        return row;
    }

    public String source() {
        return source;
    }

    public BadInputException error(@Nullable String cause) {
        return new BadInputException(source + ":" + row.line() + ": " + cause);
    }

    public BadInputException headerError(String cause) {
        return new BadInputException(source + ":" + rows.headerLine() + ": " + cause);
    }

    /** Quotes are still on a cell that had a space before them. */
    static String trim(String cell) {
        String text = cell.replace('\u00a0', ' ').strip();
        return text.length() > 1 && cell.startsWith(" ") && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1)
                : text;
    }

    private void readAhead(int count) {
        try {
            for (Row next; ahead.size() < count && (next = rows.next()) != null; ) {
                ahead.add(next);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String text(Row row, int column) {
        return column < 0 || column >= row.cells().size()
                ? ""
                : CsvOutput.unguard(trim(row.cells().get(column)));
    }
}
