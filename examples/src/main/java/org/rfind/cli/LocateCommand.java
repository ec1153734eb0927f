package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.io.ErrorSummary;
import org.rfind.io.FixWriter;
import org.rfind.io.Truth;
import org.rfind.report.RoomReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "locate", description = "Prints one fix for each sweep, as CSV.")
final class LocateCommand implements Callable<Integer> {
    @Mixin
    private SweepInput input;

    @Mixin
    private MethodOptions method;

    @Option(
            names = "--truth",
            paramLabel = "FILE",
            description = "Add each fix's error, and a summary on standard error.")
    private @Nullable Path truthFile;

    @Option(names = "--report", paramLabel = "FILE", description = "Also draw the fixes, as one HTML page.")
    private @Nullable Path reportFile;

    @Mixin
    private OutputOption output;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Locator locator = method.locator(input.site());
        Truth truth = truthFile == null ? new Truth() : Truth.read(truthFile);
        ErrorSummary errors = new ErrorSummary();
        RoomReport report = new RoomReport("Fixes from " + Path.of(input.name()).getFileName(), locator, truth);
        output.write(out -> {
            FixWriter writer = truthFile == null ? FixWriter.csv(out) : FixWriter.csv(out, truth);
            input.read(locator, OutputOption.unchecked(sweep -> {
                Fix fix = locator.locate(sweep);
                writer.write(fix);
                truth.placeOf(sweep).ifPresent(place -> errors.add(fix, place));
                if (reportFile != null) {
                    report.add(fix);
                }
            }));
        });
        if (reportFile != null) {
            report.write(reportFile);
        }
        if (truthFile != null) {
            spec.commandLine()
                    .getErr()
                    .println(errors.count() == 0 ? truthFile + " has a place for none of these sweeps" : errors);
        }
        return 0;
    }
}
