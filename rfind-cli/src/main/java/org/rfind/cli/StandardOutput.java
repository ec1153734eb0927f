package org.rfind.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Fails unchecked, which a {@code PrintWriter} cannot swallow, so that a command ends as soon as its output is lost. */
final class StandardOutput extends Writer {
    private final Writer out;

    StandardOutput(Writer out) {
        this.out = out;
    }

    @Override
    public void write(char[] text, int offset, int length) {
        try {
            out.write(text, offset, length);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        flush();
    }

    private static UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException(
                new IOException("standard output could not be written: " + cause.getMessage(), cause));
    }
}
