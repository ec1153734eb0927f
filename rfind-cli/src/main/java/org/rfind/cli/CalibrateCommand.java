package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.cli.options.SweepInput;
import org.rfind.io.Truth;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "calibrate", description = "Makes a calibration from sweeps of a reference tag at known places.")
final class CalibrateCommand implements Callable<Integer> {
    static final class Places {
        @Option(names = "--truth", paramLabel = "FILE", description = "Each sweep's place, as CSV.")
        @Nullable
        Path truth;

        @Option(names = "--at", paramLabel = "X,Y,Z", description = "The one place of every sweep.")
        @Nullable
        Vec3 at;
    }

    @Mixin
    private SweepInput input;

    @ArgGroup(multiplicity = "1")
    private Places places = new Places();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The calibration to write.")
    private Path output;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Site site = input.site();
        Truth truth = places.truth == null ? new Truth() : Truth.read(places.truth);
        Calibration.Builder builder = Calibration.builder(site);
        input.readReferences(
                site,
                sweep -> builder.add(
                        sweep,
                        truth.placeOf(sweep)
                                .or(() -> Optional.ofNullable(places.at))
                                .orElseThrow(() -> new BadInputException(
                                        places.truth + ": no place for " + sweep + " in " + input.name()))));
        Calibration calibration;
        try {
            calibration = builder.build();
        } catch (BadInputException e) {
            throw new BadInputException(input.name() + ": " + e.getMessage(), e);
        }
        calibration.write(output);
        calibration.warnings().forEach(input::warn);
        spec.commandLine().getErr().println(calibration);
        return 0;
    }
}
