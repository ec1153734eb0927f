package org.rfind.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.rfind.Sweep;
import org.rfind.internal.TextFiles;
import org.rfind.io.internal.SweepRows;

/** Writes sweeps as CSV with every digit, so that locating from the file gives the same fixes. It serves one thread. */
public final class SweepWriter {
    private final SweepRows rows;

    /** Writes the header. The caller flushes and closes {@code out}. */
    public SweepWriter(Writer out) throws IOException {
        rows = SweepRows.all(out);
    }

    /** Writes a file, whole or not at all, without the last columns where no read has them. */
    public static void write(Path file, List<Sweep> sweeps) throws IOException {
        TextFiles.write(file, out -> write(out, sweeps));
    }

    /** As {@link #write(Path, List)}, to a writer that the caller flushes and closes. */
    public static void write(Writer out, List<Sweep> sweeps) throws IOException {
        SweepRows rows = SweepRows.fitting(out, sweeps);
        for (Sweep sweep : sweeps) {
            rows.write(sweep);
        }
    }

    public void write(Sweep sweep) throws IOException {
        rows.write(sweep);
    }
}
