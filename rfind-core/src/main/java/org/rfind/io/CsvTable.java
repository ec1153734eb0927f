package org.rfind.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Limits;

/** Streams the rows of a CSV file as people save it: any usual separator, a title above the header, empty rows. */
final class CsvTable {
    private static final int MOST_TITLE_LINES = 1000;
    private static final char[] SEPARATORS = {',', ';', '\t', '|'};
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final int TWICE = -1;

    private final String source;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Numbers numbers = new Numbers();
    private final Iterator<CsvRecord> records;
    private List<String> header = List.of();
    private List<String> row = List.of();
    private char separator;
    private long headerLine;
    private long line;

    /** Takes for the header the first line that has at least two of the {@code known} column names. */
    CsvTable(Reader in, String source, List<String> known) throws IOException {
        this.source = source;
        BufferedReader lines = new BufferedReader(new LineLimit(in, source));
        findHeader(lines, known);
        for (int i = 0; i < header.size(); i++) {
            columns.merge(canonical(header.get(i)), i, (first, second) -> TWICE);
        }
        records = reader(separator)
                .maxBufferSize(4 * Limits.MAX_LINE_LENGTH)
                .ofCsvRecord(lines)
                .iterator();
    }

    boolean has(String column) {
        return columns.containsKey(column);
    }

    /** A column's index, for the cell methods. */
    int column(String name) {
        Integer index = columns.get(name);
        if (index == null || index == TWICE) {
            throw headerError(
                    index == null
                            ? "the column '" + name + "' is missing"
                            : "the column '" + name + "' is there twice");
        }
        return index;
    }

    /** As {@link #column}, but -1 where there is none; such a column's cells are empty. */
    int optionalColumn(String name) {
        return has(name) ? column(name) : -1;
    }

    /** Moves to the next row that has data, and returns whether there is one. */
    boolean next() throws IOException {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = headerLine + record.getStartingLineNumber();
                row = record.getFields();
                if (isData()) {
                    checkWidth();
                    return true;
                }
            }
            return false;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            if (e.getCause() instanceof BadInputException cause) {
                throw cause;
            }
            throw new BadInputException(source + ":" + (line + 1) + ": a quote from here on is never closed", e);
        }
    }

    String text(int column) {
        return column < 0 || column >= row.size() ? "" : CsvOutput.unguard(trim(row.get(column)));
    }

    double number(int column) {
        return numbers.parse(trim(header.get(column)), text(column));
    }

    BadInputException error(@Nullable String cause) {
        return new BadInputException(source + ":" + line + ": " + cause);
    }

    BadInputException headerError(String cause) {
        return new BadInputException(source + ":" + headerLine + ": " + cause);
    }

    private void findHeader(BufferedReader lines, List<String> known) throws IOException {
        for (String text; headerLine < MOST_TITLE_LINES && (text = lines.readLine()) != null; ) {
            line = ++headerLine;
            long most = 1;
            for (char candidate : SEPARATORS) {
                List<String> cells = reader(candidate).ofCsvRecord(text).stream()
                        .findFirst()
                        .map(CsvRecord::getFields)
                        .orElse(List.of());
                long matches = cells.stream()
                        .map(CsvTable::canonical)
                        .filter(known::contains)
                        .count();
                if (matches > most && !isCommentOnHeader(text, cells, known)) {
                    most = matches;
                    header = cells;
                    separator = candidate;
                }
            }
            if (!header.isEmpty()) {
                return;
            }
        }
        throw new BadInputException(source + ":1: " + (headerLine == 0 ? "the file is empty" : "no header line found")
                + "; it needs columns from " + String.join(", ", known));
    }

    /** NumPy writes the header itself after a '#'; "# columns: sweep, epc, ..." only talks about it. */
    private static boolean isCommentOnHeader(String text, List<String> cells, List<String> known) {
        return text.startsWith("#")
                && !known.contains(canonical(cells.get(0)))
                && !canonical(cells.get(0)).isEmpty();
    }

    private boolean isData() {
        int filled = 0;
        for (String cell : row) {
            filled += trim(cell).isEmpty() ? 0 : 1;
        }
        boolean comment = row.get(0).startsWith("#") && (filled == 1 || row.size() != header.size());
        return filled > 0 && !comment && !row.equals(header);
    }

    private void checkWidth() {
        for (int i = header.size(); i < row.size(); i++) {
            if (!row.get(i).isBlank()) {
                throw error("the row has " + row.size() + " cells, but the header has " + header.size()
                        + (separator == ',' ? "; decimal commas need quotes, or semicolons between the cells" : ""));
            }
        }
    }

    private static CsvReader.CsvReaderBuilder reader(char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true);
    }

    /** "Frequency (Hz)" is frequency_hz. */
    private static String canonical(String name) {
        return PUNCTUATION
                .matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(" ")
                .strip()
                .replace(' ', '_');
    }

    /** Quotes are still on a cell that had a space before them. */
    private static String trim(String cell) {
        String text = cell.replace('\u00a0', ' ').strip();
        return text.length() > 1 && cell.startsWith(" ") && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1)
                : text;
    }
}
