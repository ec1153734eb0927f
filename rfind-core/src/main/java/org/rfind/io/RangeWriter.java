package org.rfind.io;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.rfind.Range;
import org.rfind.Status;
import org.rfind.internal.Json;
import org.rfind.io.internal.CsvOutput;

/** Writes ranges as CSV. The caller flushes and closes the output. It serves one thread. */
public final class RangeWriter {
    private final CsvOutput csv;

    /** Writes the header at once. */
    public RangeWriter(Writer out) throws IOException {
        csv = new CsvOutput(out, List.of("sweep", "epc", "antenna", "path_m", "sigma_m", "confidence", "status"));
    }

    public void write(Range range) throws IOException {
        csv.row(List.of(
                range.sweep().id(),
                range.sweep().epc(),
                range.antenna(),
                FixWriter.cell(range.pathM()),
                FixWriter.cell(range.sigmaM()),
                range.status() == Status.NO_FIX ? "" : FixWriter.cell(range.confidence()),
                Json.name(range.status())));
    }
}
