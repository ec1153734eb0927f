package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rfind.Locator;
import org.rfind.Range;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.cli.options.MethodOptions;
import org.rfind.cli.options.OutputOption;
import org.rfind.cli.options.SweepInput;
import org.rfind.io.PathErrorSummary;
import org.rfind.io.RangeWriter;
import org.rfind.io.Truth;
import org.rfind.report.RigNotes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "range", description = "Prints each antenna's path for each sweep, as CSV.")
final class RangeCommand implements Callable<Integer> {
    @Mixin
    private SweepInput input;

    @Mixin
    private MethodOptions method;

    @Option(
            names = "--truth",
            paramLabel = "FILE",
            description = "Add each path's true length and error, and a summary on standard error.")
    private @Nullable Path truthFile;

    @Mixin
    private OutputOption output;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Site site = input.site();
        Truth truth = truthFile == null ? new Truth() : Truth.read(truthFile, site);
        RigNotes rig = new RigNotes(spec.commandLine().getErr());
        Locator locator = method.locator(site, rig::hear);
        rig.begin(locator.rigState());
        PathErrorSummary errors = new PathErrorSummary(site);
        output.write(out -> {
            RangeWriter writer = truthFile == null ? new RangeWriter(out) : new RangeWriter(out, site, truth);
            input.read(locator, OutputOption.unchecked(sweep -> {
                Optional<Vec3> truePlace = truth.placeOf(sweep);
                for (Range range : locator.range(sweep)) {
                    writer.write(range);
                    truePlace.ifPresent(place -> errors.add(range, place));
                }
                rig.after(sweep, site);
            }));
        });
        rig.summarize(locator.rigState());
        if (truthFile != null) {
            spec.commandLine()
                    .getErr()
                    .println(errors.count() == 0 ? truthFile + " has a place for none of these sweeps" : errors);
        }
        return 0;
    }
}
