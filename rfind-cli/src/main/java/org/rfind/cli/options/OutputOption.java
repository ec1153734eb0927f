package org.rfind.cli.options;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.TextFiles;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's result goes. */
public final class OutputOption {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write here, whole or not at all, instead of to standard output.")
    private @Nullable Path file;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    public void write(TextFiles.Content content) throws IOException {
        if (file == null) {
            content.writeTo(spec.commandLine().getOut());
        } else {
            TextFiles.write(file, content);
        }
    }

    /** A sink for callbacks that cannot throw {@link IOException}. */
    public interface Sink<T> {
        void accept(T value) throws IOException;
    }

    public static <T> Consumer<T> unchecked(Sink<T> sink) {
        return value -> {
            try {
                sink.accept(value);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }
}
