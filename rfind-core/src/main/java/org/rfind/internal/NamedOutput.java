package org.rfind.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** A file's stream whose failures name the file, which the system's own, such as that of a full disk, do not. */
public final class NamedOutput extends OutputStream {
    private interface Step {
        void run() throws IOException;
    }

    private final Path file;
    private final OutputStream out;

    public NamedOutput(Path file, OutputStream out) {
        this.file = file;
        this.out = out;
    }

    /** Words a failure to write a file, unless it names the file already. */
    public static String describe(Path file, IOException failure) {
        String named = "cannot write " + file + ": ";
        String cause = String.valueOf(failure.getMessage());
        return cause.startsWith(named) ? cause : named + cause;
    }

    @Override
    public void write(int b) throws IOException {
        named(() -> out.write(b));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        named(() -> out.write(bytes, offset, length));
    }

    @Override
    public void flush() throws IOException {
        named(out::flush);
    }

    @Override
    public void close() throws IOException {
        named(out::close);
    }

    private void named(Step step) throws IOException {
        try {
            step.run();
        } catch (IOException e) {
            throw new IOException(describe(file, e), e);
        }
    }
}
