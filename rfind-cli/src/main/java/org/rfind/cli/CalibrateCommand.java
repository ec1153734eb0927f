package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.cli.options.SweepInput;
import org.rfind.io.Truth;
import org.rfind.report.SurveySummary;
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
        addReferences(site, truth, builder);
        Calibration calibration;
        try {
            calibration = builder.build();
        } catch (BadInputException e) {
            throw new BadInputException(input.name() + ": " + e.getMessage(), e);
        }
        calibration.write(output);
        calibration.warnings().forEach(input::warn);
        spec.commandLine().getErr().println(calibration);
        SurveySummary.of(calibration).forEach(spec.commandLine().getErr()::println);
        return 0;
    }

    /** A reader adds the anchors' sweeps unasked, so {@code --at} is not their place unless one of them is the only tag. */
    private void addReferences(Site site, Truth truth, Calibration.Builder builder) throws IOException {
        Set<String> tags = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<Sweep> unplacedAnchors = new ArrayList<>();
        input.readReferences(site, sweep -> {
            tags.add(sweep.epc());
            Optional<Vec3> surveyed = truth.placeOf(sweep);
            if (surveyed.isEmpty() && site.isAnchor(sweep.epc())) {
                unplacedAnchors.add(sweep);
            } else {
                builder.add(
                        sweep,
                        surveyed.or(() -> Optional.ofNullable(places.at))
                                .orElseThrow(() -> new BadInputException(
                                        places.truth + ": no place for " + sweep + " in " + input.name())));
            }
        });
        Vec3 at = places.at;
        if (at != null && tags.size() == 1) {
            unplacedAnchors.forEach(sweep -> builder.add(sweep, at));
        } else if (!unplacedAnchors.isEmpty()) {
            input.warn(unplacedAnchors.size() + " of the sweeps in " + input.name()
                    + " are of anchors and have no place, so they are left out; give each anchor's place with --truth");
        }
    }
}
