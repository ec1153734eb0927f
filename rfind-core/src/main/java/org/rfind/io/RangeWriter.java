package org.rfind.io;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.Range;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.internal.Json;
import org.rfind.io.internal.CsvOutput;

/** Writes ranges as CSV. The caller flushes and closes the output. It serves one thread. */
public final class RangeWriter {
    private static final List<String> COLUMNS =
            List.of("sweep", "epc", "antenna", "path_m", "sigma_m", "confidence", "status");
    private static final List<String> ERROR_COLUMNS = List.of("true_path_m", "path_error_m", "range_error_m");

    private final CsvOutput csv;
    private final @Nullable ToDoubleFunction<Range> truePathM;

    /** Writes the header at once. */
    public RangeWriter(Writer out) throws IOException {
        csv = new CsvOutput(out, COLUMNS);
        truePathM = null;
    }

    /**
     * With further columns for each path's true length, its error (measured less true), and half of that, which is the
     * range error. They are empty where the truth has no place for the sweep.
     */
    public RangeWriter(Writer out, Site site, Truth truth) throws IOException {
        csv = new CsvOutput(
                out, Stream.concat(COLUMNS.stream(), ERROR_COLUMNS.stream()).toList());
        truePathM = range -> truth.placeOf(range.sweep())
                .map(place -> PathErrorSummary.truePathM(site, range, place))
                .orElse(Double.NaN);
    }

    public void write(Range range) throws IOException {
        List<String> cells = new ArrayList<>(List.of(
                range.sweep().id(),
                range.sweep().epc(),
                range.antenna(),
                FixWriter.cell(range.pathM()),
                FixWriter.cell(range.sigmaM()),
                range.status() == Status.NO_FIX ? "" : FixWriter.cell(range.confidence()),
                Json.name(range.status())));
        if (truePathM != null) {
            double trueM = truePathM.applyAsDouble(range);
            double errorM = range.pathM() - trueM;
            cells.addAll(List.of(FixWriter.cell(trueM), FixWriter.cell(errorM), FixWriter.cell(errorM / 2)));
        }
        csv.row(cells);
    }
}
