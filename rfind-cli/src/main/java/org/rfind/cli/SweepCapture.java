package org.rfind.cli;

import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.rfind.Sweep;
import org.rfind.cli.options.OutputOption;
import org.rfind.io.SweepWriter;
import org.rfind.source.TagReader;

/** Writes a reader's sweeps as they come, so that a capture can be of any length, and a signal or a fault loses none. */
final class SweepCapture {
    private final TagReader reader;
    private @Nullable SweepWriter writer;
    private @Nullable RuntimeException readersFailure;
    private boolean writing;

    private SweepCapture(TagReader reader) {
        this.reader = reader;
    }

    /** Returns whether there was any sweep. If the reader fails, the sweeps before that are written first. */
    static boolean write(TagReader reader, Duration airTime, OutputOption output) throws IOException {
        SweepCapture capture = new SweepCapture(reader);
        output.write(out -> capture.writeTo(out, airTime));
        if (capture.readersFailure != null) {
            throw capture.readersFailure;
        }
        return capture.writer != null;
    }

    private void writeTo(Writer out, Duration airTime) throws IOException {
        try {
            reader.sweep(airTime, OutputOption.unchecked(sweep -> write(sweep, out)));
        } catch (RuntimeException e) {
            if (writing || writer == null) {
                throw e;
            }
            readersFailure = e;
        }
        if (writer == null) {
            new SweepWriter(out);
        }
        out.flush();
    }

    private void write(Sweep sweep, Writer out) throws IOException {
        writing = true;
        if (writer == null) {
            writer = new SweepWriter(out); // Not earlier, so that a job that is refused prints nothing.
        }
        writer.write(sweep);
        out.flush();
        writing = false;
    }
}
