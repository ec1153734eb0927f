package org.rfind.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.cli.options.MethodOptions;
import org.rfind.cli.options.OutputOption;
import org.rfind.cli.options.Seconds;
import org.rfind.internal.Text;
import org.rfind.io.FixWriter;
import org.rfind.report.RigNotes;
import org.rfind.source.TagReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Streams fixes from a radio, until Ctrl-C or the end of a recording.")
final class RunCommand implements Callable<Integer> {
    enum Format {
        CSV,
        JSONL
    }

    @Mixin
    private ReaderOptions options;

    @Mixin
    private MethodOptions method;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "Stop after this much air time, once the sweep under way is done.")
    private @Nullable Double seconds;

    @Option(names = "--format", paramLabel = "NAME", defaultValue = "csv", description = "csv (the default) or jsonl.")
    private Format format;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Calibration calibration = method.readCalibration();
        PrintWriter out = spec.commandLine().getOut();
        try (TagReader reader = options.open(
                builder -> (calibration == null ? builder : builder.calibration(calibration)).method(method.name()))) {
            FixWriter writer = format == Format.CSV ? FixWriter.csv(out) : FixWriter.jsonLines(out);
            reader.addListener(OutputOption.unchecked(fix -> {
                writer.write(fix);
                if (out.checkError()) { // This also flushes.
                    reader.stop();
                }
            }));
            PrintWriter err = spec.commandLine().getErr();
            RigNotes rig = new RigNotes(err);
            rig.begin(reader.rigState());
            reader.addRigListener(
                    state -> rig.warn("by " + Text.fixed(reader.health().airTimeS(), 1) + " s", state));
            SignalGuard guard = new SignalGuard(reader);
            try {
                start(reader);
                reader.await();
            } finally {
                rig.summarize(reader.rigState());
                err.println(reader.health());
                err.flush();
                guard.close();
            }
        }
        return 0;
    }

    private void start(TagReader reader) {
        try {
            if (seconds == null) {
                reader.start();
            } else {
                reader.start(Seconds.of("--seconds", seconds));
            }
        } catch (IllegalStateException e) {
            throw new BadInputException(
                    "a live radio needs --calibration; make one with 'rfind sweep' and 'rfind calibrate'", e);
        }
    }
}
