package org.rfind.io.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Limits;

/** Streams the rows of a CSV file as people save it: any usual separator, a title above the header, comments, empty rows. */
final class CsvRows implements Rows {
    private static final int MOST_TITLE_LINES = 1000;

    /** A space stands for any run of blanks. */
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');

    /** A header that spaces divide, as they do prose, or that has numbers in it, needs this many known names. */
    private static final int CONVINCING_NAMES = 4;

    private final BufferedReader lines;
    private final String source;
    private final LongPredicate unended;
    private List<String> header = List.of();
    private char separator;
    private long headerLine;
    private long linesBeforeRows;
    private long line;
    private @Nullable Iterator<CsvRecord> records;

    /**
     * Reads up to the first row.
     *
     * @param unended whether the file has ended in the line with this number, with no line break
     */
    CsvRows(BufferedReader lines, String source, Layout layout, LongPredicate unended) throws IOException {
        this.lines = lines;
        this.source = source;
        this.unended = unended;
        if (layout.given().isEmpty()) {
            findHeader(layout);
        }
        if (header.isEmpty()) {
            header = layout.given().isEmpty() ? layout.usual() : layout.given();
            findFirstRow();
        } else {
            followRowsSeparator();
        }
        linesBeforeRows = line;
    }

    @Override
    public List<String> header() {
        return header;
    }

    @Override
    public long headerLine() {
        return headerLine;
    }

    @Override
    public boolean hasCommas() {
        return separator == ',';
    }

    @Override
    public @Nullable Row next() throws IOException {
        for (List<String> cells; (cells = separator == ' ' ? nextSpaced() : nextRecord()) != null; ) {
            if (isData(cells)) {
                return new Row(line, cells, unended.test(line));
            }
        }
        return null;
    }

    private @Nullable List<String> nextSpaced() throws IOException {
        String text = lines.readLine();
        line++;
        return text == null ? null : split(text, ' ');
    }

    private @Nullable List<String> nextRecord() throws IOException {
        try {
            if (records == null) {
                records = reader(separator)
                        .maxBufferSize(4 * Limits.MAX_LINE_LENGTH)
                        .ofCsvRecord(lines)
                        .iterator();
            }
            if (!records.hasNext()) {
                return null;
            }
            CsvRecord record = records.next();
            line = linesBeforeRows + record.getStartingLineNumber();
            return record.getFields();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            if (e.getCause() instanceof BadInputException cause) {
                throw cause;
            }
            throw new BadInputException(source + ":" + (line + 1) + ": a quote from here on is never closed", e);
        }
    }

    /** The first line with two known names. Where the layout has a usual order, a row of numbers ends the search. */
    private void findHeader(Layout layout) throws IOException {
        for (String text; line < MOST_TITLE_LINES && (text = peek()) != null; ) {
            if (!layout.usual().isEmpty() && isHeaderless(text, layout.usual())) {
                return;
            }
            skipLine();
            long most = 1;
            for (char candidate : SEPARATORS) {
                List<String> cells = headerCells(text, candidate);
                long known = cells.stream()
                        .map(Layout::canonical)
                        .filter(layout.known()::contains)
                        .count();
                // A title such as "Antenna,1,Frequency,915" has names too.
                boolean enough = candidate == ' '
                        ? most == 1 && known >= CONVINCING_NAMES && text.chars().noneMatch(c -> c == ',' || c == ';')
                        : known >= CONVINCING_NAMES || cells.stream().noneMatch(cell -> Numbers.isPlain(cell.strip()));
                if (known > most && enough && !isCommentOnHeader(text, cells, layout.known())) {
                    most = known;
                    header = cells;
                    separator = candidate;
                }
            }
            if (!header.isEmpty()) {
                headerLine = line;
                return;
            }
        }
        throw new BadInputException(
                source + ":1: " + (line == 0 ? "the file is empty" : "no header line found") + "; " + layout.needs());
    }

    /** Passes over titles, and over a header whose names the given ones replace. */
    private void findFirstRow() throws IOException {
        for (String text; line < MOST_TITLE_LINES && (text = peek()) != null; skipLine()) {
            String row = text;
            Character best = SEPARATORS.stream()
                    .filter(candidate -> !isComment(row) && looksLikeRow(split(row, candidate)))
                    .min(Comparator.comparingInt(candidate -> misfit(split(row, candidate))))
                    .orElse(null);
            if (best != null) {
                separator = best;
                headerLine = line + 1;
                if (misfit(split(row, best)) > 0) {
                    throw new BadInputException(source + ":" + headerLine + ": the row has "
                            + split(row, best).size() + " cells, but " + header.size() + " columns are named");
                }
                return;
            }
        }
        throw new BadInputException(source + ":1: " + (line == 0 ? "the file is empty" : "no row of numbers found"));
    }

    /** ItemTest writes commas in its header, and semicolons in its rows wherever the decimal mark is a comma. */
    private void followRowsSeparator() throws IOException {
        String text = peek();
        for (;
                text != null && (text.isBlank() || (isComment(text) && !isData(split(text, separator))));
                text = peek()) {
            skipLine();
        }
        for (char candidate : List.of(';', '\t', ',')) {
            if (text != null && misfit(split(text, separator)) > 0 && misfit(split(text, candidate)) == 0) {
                separator = candidate;
            }
        }
    }

    /** By how many cells a row is too short, or too long with cells that are filled. */
    private int misfit(List<String> cells) {
        int filled = cells.size();
        while (filled > header.size() && cells.get(filled - 1).isBlank()) {
            filled--;
        }
        return Math.abs(filled - header.size());
    }

    private boolean isData(List<String> cells) {
        long filled = cells.stream().filter(cell -> !Table.trim(cell).isEmpty()).count();
        boolean comment = isComment(cells.get(0))
                && (filled == 1
                        || cells.size() != header.size()
                        || separator == ' '
                        || cells.get(0).startsWith("// "));
        return filled > 0 && !comment && !cells.equals(header);
    }

    private @Nullable String peek() throws IOException {
        lines.mark(Limits.MAX_LINE_LENGTH + 2);
        String text = lines.readLine();
        lines.reset();
        return text;
    }

    private void skipLine() throws IOException {
        lines.readLine();
        line++;
    }

    private static boolean isHeaderless(String text, List<String> usual) {
        return Stream.of(' ', ',')
                .map(candidate -> split(text, candidate))
                .anyMatch(cells ->
                        cells.size() == usual.size() && cells.stream().allMatch(c -> Numbers.isPlain(c.strip())));
    }

    /** Any table here has at least two numbers in a row, which no title or header has in as many cells. */
    private boolean looksLikeRow(List<String> cells) {
        return 2 * cells.size() > header.size()
                && cells.stream()
                                .filter(cell -> Numbers.isPlain(Table.trim(cell).replace(',', '.')))
                                .count()
                        >= 2;
    }

    private static boolean isComment(String text) {
        return text.startsWith("#") || text.startsWith("//");
    }

    /** NumPy writes the header itself after a '#'; "# columns: sweep, epc, ..." only talks about it. */
    private static boolean isCommentOnHeader(String text, List<String> cells, Set<String> known) {
        String first = Layout.canonical(cells.get(0));
        return text.startsWith("#") && !known.contains(first) && !first.isEmpty();
    }

    private static List<String> headerCells(String text, char separator) {
        // A spreadsheet takes ItemTest's header for one cell, and saves it in quotes.
        String bare = text.replaceFirst("^\"(//[^\"]*)\"[,;\t]*$", "$1");
        return split(separator == ' ' ? bare.replaceFirst("^(#|//)", "") : bare, separator);
    }

    private static List<String> split(String text, char separator) {
        if (separator == ' ') {
            return List.of(text.strip().split("\\s+", -1));
        }
        return reader(separator).ofCsvRecord(text).stream()
                .findFirst()
                .map(CsvRecord::getFields)
                .orElse(List.of(""));
    }

    private static CsvReader.CsvReaderBuilder reader(char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true);
    }
}
