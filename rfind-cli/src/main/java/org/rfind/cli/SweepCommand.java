package org.rfind.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.rfind.cli.options.OutputOption;
import org.rfind.cli.options.Seconds;
import org.rfind.source.TagReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "sweep",
        description = "Prints raw sweeps from a radio, as CSV and as they come: for calibrating, or to locate later.")
final class SweepCommand implements Callable<Integer> {
    @Mixin
    private ReaderOptions options;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            defaultValue = "0",
            description = "Sweep for this much air time. The default is one sweep.")
    private double seconds;

    @Mixin
    private OutputOption output;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        try (TagReader reader = options.open(UnaryOperator.identity())) {
            SignalGuard guard = SignalGuard.of(reader);
            try (guard) {
                SweepCapture.write(reader, Seconds.of("--seconds", seconds), output);
                return ReaderRun.report(reader.health(), spec.commandLine().getErr());
            }
        }
    }
}
