package org.rfind.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.TextFiles;
import org.rfind.io.internal.CsvOutput;

/** Writes sweeps as CSV with every digit, so that locating from the file gives the same fixes. It serves one thread. */
public final class SweepWriter {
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

    /** Writes the header. The caller flushes and closes {@code out}. */
    public SweepWriter(Writer out) throws IOException {
        this(out, HEADER.size());
    }

    private SweepWriter(Writer out, int columns) throws IOException {
        this.columns = columns;
        csv = new CsvOutput(out, HEADER.subList(0, columns));
    }

    /** As {@link #SweepWriter(Writer)}, without the carrier's columns. It refuses a read that has a carrier's phase. */
    public static SweepWriter withoutCarrier(Writer out) throws IOException {
        return new SweepWriter(out, HEADER.indexOf("carrier_hop"));
    }

    /** Writes a file, whole or not at all, without the last columns where no read has them. */
    public static void write(Path file, List<Sweep> sweeps) throws IOException {
        TextFiles.write(file, out -> write(out, sweeps));
    }

    /** As {@link #write(Path, List)}, to a writer that the caller flushes and closes. */
    public static void write(Writer out, List<Sweep> sweeps) throws IOException {
        int columns = sweeps.stream()
                .flatMap(sweep -> sweep.reads().stream())
                .mapToInt(SweepWriter::columnsOf)
                .max()
                .orElse(PLAIN_COLUMNS);
        SweepWriter writer = new SweepWriter(out, columns);
        for (Sweep sweep : sweeps) {
            writer.write(sweep);
        }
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
