package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.MovingLocator;
import org.rfind.Site;
import org.rfind.cli.options.MethodOptions;
import org.rfind.cli.options.OutputOption;
import org.rfind.cli.options.PoseOptions;
import org.rfind.cli.options.SweepInput;
import org.rfind.io.ErrorSummary;
import org.rfind.io.FixWriter;
import org.rfind.io.Truth;
import org.rfind.report.RigNotes;
import org.rfind.report.RoomReport;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "locate", description = "Prints one fix for each sweep, as CSV.")
final class LocateCommand implements Callable<Integer> {
    private interface Fixes {
        void forEach(Consumer<Fix> sink) throws IOException;
    }

    @Mixin
    private SweepInput input;

    @Mixin
    private MethodOptions method;

    @ArgGroup(exclusive = false)
    private @Nullable PoseOptions poses;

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
        Site site = input.site();
        Truth truth = truthFile == null ? new Truth() : Truth.read(truthFile, site);
        String title = "Fixes from " + Path.of(input.name()).getFileName();
        if (poses == null) {
            RigNotes rig = new RigNotes(spec.commandLine().getErr());
            Locator locator = method.locator(site, rig::hear);
            rig.begin(locator.rigState());
            write(
                    sink -> {
                        input.read(locator, sweep -> {
                            sink.accept(locator.locate(sweep));
                            rig.after(sweep, site);
                        });
                        rig.summarize(locator.rigState());
                    },
                    truth,
                    new RoomReport(title, locator, truth));
        } else {
            MovingLocator locator = method.locator(poses.builder(site, input::warn));
            write(
                    sink -> input.read(locator, sweep -> sink.accept(locator.locate(sweep))),
                    truth,
                    new RoomReport(title, locator, truth));
        }
        return 0;
    }

    private void write(Fixes fixes, Truth truth, RoomReport report) throws IOException {
        ErrorSummary errors = new ErrorSummary();
        output.write(out -> {
            FixWriter writer = truthFile == null ? FixWriter.csv(out) : FixWriter.csv(out, truth);
            fixes.forEach(OutputOption.unchecked(fix -> {
                writer.write(fix);
                truth.placeOf(fix.sweep()).ifPresent(place -> errors.add(fix, place));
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
    }
}
