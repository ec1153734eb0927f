package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.Bounds;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.cli.options.OutputOption;
import org.rfind.cli.options.SiteOption;
import org.rfind.estimate.ErrorModel;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.radio.HopPlan;
import org.rfind.report.PlanReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "plan",
        description =
                "Maps the error to expect over a site's bounds if the carrier cycles are right, and the chance that they are, as CSV.")
final class PlanCommand implements Callable<Integer> {
    private static final int MOST_POINTS = 2_000_000;
    private static final int DEFAULT_STEPS = 24;

    @Mixin
    private SiteOption siteFile;

    @Option(names = "--tones", paramLabel = "MHZ", defaultValue = "790:10:1010", description = Arguments.TONES)
    private String tones;

    @Option(
            names = "--snr",
            paramLabel = "DB",
            defaultValue = "25",
            description = "Each tone's SNR for a tag at 3 m. The default is ${DEFAULT-VALUE}.")
    private double snrDb;

    @Option(
            names = "--echoes",
            paramLabel = "DB",
            defaultValue = "-25",
            description =
                    "The echoes too close to the direct ray to remove, against it. The default, ${DEFAULT-VALUE}, suits an office.")
    private double nearEchoDb;

    @Option(
            names = "--step",
            paramLabel = "METRES",
            description = "The grid's spacing. The default is a 24th of the longest side.")
    private @Nullable Double stepM;

    @Option(names = "--report", paramLabel = "FILE", description = "Also draw the map, as one HTML page.")
    private @Nullable Path reportFile;

    @Mixin
    private OutputOption output;

    @Override
    public Integer call() throws IOException {
        Site site = siteFile.read();
        HopPlan plan = Arguments.tones(tones);
        ErrorModel model = new ErrorModel(site);
        Checks.between("--echoes", nearEchoDb, -300, 0);
        Checks.between("--snr", snrDb, -100, 200);
        Function<Vec3, Vec3> sigmaAt = place -> model.sigmaAt(place, plan, snrDb, nearEchoDb);
        List<Vec3> grid = grid(site.bounds());
        output.write(out -> {
            out.write("x_m,y_m,z_m,sigma_x_m,sigma_y_m,sigma_z_m,error_m,cycle_probability\n");
            for (Vec3 place : grid) {
                Vec3 sigma = sigmaAt.apply(place);
                out.write(String.format(
                        Locale.ROOT,
                        "%.4f,%.4f,%.4f,%.6f,%.6f,%.6f,%.6f,%.3f\n",
                        place.x(),
                        place.y(),
                        place.z(),
                        sigma.x(),
                        sigma.y(),
                        sigma.z(),
                        sigma.length(),
                        model.cycleProbabilityAt(place, plan, snrDb, nearEchoDb)));
            }
        });
        if (reportFile != null) {
            // Where the cycles are likely to be wrong, the error is theirs.
            ToDoubleFunction<Vec3> errorM = place -> site.phaseMode() != PhaseMode.SLOPE_ONLY
                            && model.cycleProbabilityAt(place, plan, snrDb, nearEchoDb) < 0.9
                    ? Double.POSITIVE_INFINITY
                    : sigmaAt.apply(place).length();
            PlanReport.write(
                    reportFile,
                    site,
                    errorM,
                    plan.size() + " tones, " + Text.number(snrDb) + " dB of SNR at 3 m, and near echoes at "
                            + Text.number(nearEchoDb) + " dB.");
        }
        return 0;
    }

    private List<Vec3> grid(Bounds bounds) {
        Vec3 size = bounds.size();
        double step = stepM != null
                ? Checks.positive("--step", stepM)
                : Math.max(size.x(), Math.max(size.y(), size.z())) / DEFAULT_STEPS;
        Checks.require(
                (size.x() / step + 1) * (size.y() / step + 1) * (size.z() / step + 1) <= MOST_POINTS,
                "--step gives more than " + MOST_POINTS + " points");
        IntFunction<Stream<Double>> along = axis -> IntStream.rangeClosed(0, (int) (size.get(axis) / step + 1e-9))
                .mapToObj(i -> bounds.min().get(axis) + i * step);
        return along.apply(0)
                .flatMap(x -> along.apply(1).flatMap(y -> along.apply(2).map(z -> new Vec3(x, y, z))))
                .toList();
    }
}
