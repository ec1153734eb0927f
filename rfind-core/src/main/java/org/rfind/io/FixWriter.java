package org.rfind.io;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.Fix;
import org.rfind.Status;
import org.rfind.Vec3;
import org.rfind.internal.Json;
import org.rfind.internal.Text;
import org.rfind.io.internal.CsvOutput;

/** Writes fixes as CSV or JSON Lines. The caller flushes and closes the output. It serves one thread. */
public final class FixWriter {
    private static final List<String> COLUMNS = List.of(
            "sweep",
            "epc",
            "x_m",
            "y_m",
            "z_m",
            "sigma_x_m",
            "sigma_y_m",
            "sigma_z_m",
            "confidence",
            "status",
            "time_s",
            "left_out",
            "left_out_why");
    private static final List<String> ERROR_COLUMNS = List.of("error_x_m", "error_y_m", "error_z_m", "error_m");

    private final Writer out;
    private final @Nullable CsvOutput csv;
    private final @Nullable Truth truth;

    private FixWriter(Writer out, boolean asCsv, @Nullable Truth truth) throws IOException {
        this.out = out;
        this.truth = truth;
        csv = asCsv
                ? new CsvOutput(
                        out,
                        truth == null
                                ? COLUMNS
                                : Stream.concat(COLUMNS.stream(), ERROR_COLUMNS.stream())
                                        .toList())
                : null;
    }

    /** Writes the header at once. */
    public static FixWriter csv(Writer out) throws IOException {
        return new FixWriter(out, true, null);
    }

    /** With further columns for each fix's error, which are empty where the truth has no place for it. */
    public static FixWriter csv(Writer out, Truth truth) throws IOException {
        return new FixWriter(out, true, truth);
    }

    /** One object a line, with the CSV's column names as keys and null for an empty number. */
    public static FixWriter jsonLines(Writer out) throws IOException {
        return new FixWriter(out, false, null);
    }

    public void write(Fix fix) throws IOException {
        List<String> cells = new ArrayList<>(List.of(fix.sweep().id(), fix.epc()));
        addMetres(cells, fix.position());
        addMetres(cells, fix.sigma());
        cells.add(fix.status() == Status.NO_FIX ? "" : cell(fix.confidence()));
        cells.add(Json.name(fix.status()));
        cells.add(cell(fix.timeS()));
        cells.add(String.join(" ", fix.leftOut().keySet()));
        cells.add(fix.leftOut().values().stream().map(Json::name).collect(Collectors.joining(" ")));
        if (truth != null) {
            Vec3 error = fix.position().minus(truth.placeOf(fix.sweep()).orElse(Vec3.ZERO.times(Double.NaN)));
            addMetres(cells, error);
            cells.add(cell(error.length()));
        }
        if (csv != null) {
            csv.row(cells);
        } else {
            out.write(Json.line(asObject(cells)) + "\n");
        }
    }

    /** Six decimals: a micrometre, or a microsecond. */
    static String cell(double value) {
        return Double.isNaN(value) ? "" : Text.fixed(value, 6);
    }

    private static Map<String, @Nullable Object> asObject(List<String> cells) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            String column = COLUMNS.get(i);
            boolean number = column.endsWith("_m") || column.endsWith("_s") || column.equals("confidence");
            object.put(column, !number ? cells.get(i) : cells.get(i).isEmpty() ? null : new BigDecimal(cells.get(i)));
        }
        return object;
    }

    private static void addMetres(List<String> cells, Vec3 v) {
        cells.addAll(List.of(cell(v.x()), cell(v.y()), cell(v.z())));
    }
}
