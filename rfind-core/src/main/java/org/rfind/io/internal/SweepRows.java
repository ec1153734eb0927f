package org.rfind.io.internal;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/** Writes a sweep file's header and rows, with all its columns or only the first ones. */
public final class SweepRows {
    private static final List<String> HEADER = List.of(
            "sweep",
            "epc",
            "antenna",
            "frequency_hz",
            "real",
            "imag",
            "noise_variance",
            "time_s",
            "carrier_hop",
            "carrier_frequency_hz",
            "carrier_phase_rad");
    private static final int PLAIN_COLUMNS = 6;

    private final CsvOutput csv;
    private final int columns;

    private SweepRows(Writer out, int columns) throws IOException {
        this.columns = columns;
        csv = new CsvOutput(out, HEADER.subList(0, columns));
    }

    public static SweepRows all(Writer out) throws IOException {
        return new SweepRows(out, HEADER.size());
    }

    /** It refuses a read that has a carrier's phase. */
    public static SweepRows withoutCarrier(Writer out) throws IOException {
        return new SweepRows(out, HEADER.indexOf("carrier_hop"));
    }

    /** Without the last columns where none of these sweeps needs them. */
    public static SweepRows fitting(Writer out, List<Sweep> sweeps) throws IOException {
        return new SweepRows(
                out,
                sweeps.stream()
                        .flatMap(sweep -> sweep.reads().stream())
                        .mapToInt(SweepRows::columnsOf)
                        .max()
                        .orElse(PLAIN_COLUMNS));
    }

    public void write(Sweep sweep) throws IOException {
        for (TagRead read : sweep.reads()) {
            Checks.require(columnsOf(read) <= columns, "this file has no columns for the carrier's phase");
            List<String> cells = new ArrayList<>(List.of(sweep.id(), read.epc(), read.antenna()));
            DoubleStream.of(read.frequencyHz(), read.real(), read.imag(), read.noiseVariance(), read.timeS())
                    .forEach(value -> cells.add(Double.isNaN(value) ? "" : Text.exact(value)));
            cells.addAll(read.carrier()
                    .map(c -> List.of(Long.toString(c.hop()), Text.exact(c.frequencyHz()), Text.exact(c.phaseRad())))
                    .orElse(List.of("", "", "")));
            csv.row(cells.subList(0, columns));
        }
    }

    private static int columnsOf(TagRead read) {
        if (read.carrier().isPresent()) {
            return HEADER.size();
        }
        return PLAIN_COLUMNS + (!Double.isNaN(read.timeS()) ? 2 : !Double.isNaN(read.noiseVariance()) ? 1 : 0);
    }
}
