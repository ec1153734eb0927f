package org.rfind.io.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;

/** Writes CSV rows in which text from a file stays text when a spreadsheet opens them. */
public final class CsvOutput {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private final CsvWriter csv;

    public CsvOutput(Writer out, List<String> header) throws IOException {
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
        row(header);
    }

    public void row(List<String> cells) throws IOException {
        try {
            csv.writeRecord(cells.stream()
                    .map(cell -> isFormula(cell) ? "'" + cell : cell)
                    .toList());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Undoes the guard, so that a written file reads back the same. */
    static String unguard(String cell) {
        return cell.startsWith("'") && isFormula(cell.substring(1)) ? cell.substring(1) : cell;
    }

    private static boolean isFormula(String cell) {
        int start = 0;
        while (start < cell.length() && cell.charAt(start) == '\'') {
            start++;
        }
        return start < cell.length()
                && FORMULA_STARTS.indexOf(cell.charAt(start)) >= 0
                && !Numbers.isPlain(cell.substring(start));
    }
}
