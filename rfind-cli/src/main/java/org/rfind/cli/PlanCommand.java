package org.rfind.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.Bounds;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.cli.options.OutputOption;
import org.rfind.cli.options.SiteOption;
import org.rfind.cli.options.SiteOverrides;
import org.rfind.estimate.ErrorModel;
import org.rfind.estimate.RigLayout;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.io.Truth;
import org.rfind.radio.HopPlan;
import org.rfind.report.PlanReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "plan",
        description =
                "Maps the error to expect over a site's bounds if the carrier cycles are right, and the chance that they are, as CSV."
                        + " It also suggests where to put references and anchors, and advises on the site.")
final class PlanCommand implements Callable<Integer> {
    private static final int MOST_POINTS = 2_000_000;
    private static final int DEFAULT_STEPS = 24;

    /** Under this probability, the cycles are in doubt. */
    private static final double SURE_CYCLES = 0.9;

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

    @Mixin
    private SiteOverrides overrides;

    @Option(
            names = "--references",
            paramLabel = "N",
            description =
                    "Suggest places until there are so many references, the anchors included. The default is 12 where"
                            + " the survey's accuracy is stated or anchors are asked for, unless --given is used.")
    private @Nullable Integer references;

    @Option(names = "--anchors", paramLabel = "N", description = "Suggest places until so many of them are anchors.")
    private int anchors;

    @Option(
            names = "--given",
            paramLabel = "FILE",
            description = "The references whose places are settled, as a truth file. The site says which are anchors.")
    private @Nullable Path givenFile;

    @Option(
            names = "--places",
            paramLabel = "FILE",
            description = "Write the references' places, as a start for their truth file.")
    private @Nullable Path placesFile;

    @Option(names = "--report", paramLabel = "FILE", description = "Also draw the map, as one HTML page.")
    private @Nullable Path reportFile;

    @Mixin
    private OutputOption output;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Site site = overrides.applyTo(siteFile.read());
        HopPlan plan = Arguments.tones(tones);
        Checks.between("--echoes", nearEchoDb, -300, 0);
        Checks.between("--snr", snrDb, -100, 200);
        List<Vec3> grid = grid(site.bounds());
        Truth truth = givenFile == null ? new Truth() : Truth.read(givenFile);
        RigLayout layout = layout(site, plan, truth);
        Map<String, Vec3> suggested = nameSuggested(layout, truth);
        if (placesFile != null) {
            Checks.require(
                    !layout.references().isEmpty(), "--places has nothing to write; add --references or --anchors");
            truth.write(placesFile);
        }
        ErrorModel model = new ErrorModel(site, layout.references());
        Function<Vec3, Vec3> sigmaAt = place -> model.sigmaAt(place, plan, snrDb, nearEchoDb);
        DoubleStream.Builder errorsM = DoubleStream.builder();
        DoubleStream.Builder cycleProbabilities = DoubleStream.builder();
        DoublePredicate inDoubt = probability -> site.phaseMode() != PhaseMode.SLOPE_ONLY && probability < SURE_CYCLES;
        output.write(out -> {
            out.write("x_m,y_m,z_m,sigma_x_m,sigma_y_m,sigma_z_m,error_m,cycle_probability\n");
            for (Vec3 place : grid) {
                Vec3 sigma = sigmaAt.apply(place);
                double cycleProbability = model.cycleProbabilityAt(place, plan, snrDb, nearEchoDb);
                errorsM.add(sigma.length());
                cycleProbabilities.add(cycleProbability);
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
                        cycleProbability));
            }
        });
        if (reportFile != null) {
            // Where the cycles are likely to be wrong, the error is theirs.
            ToDoubleFunction<Vec3> errorM =
                    place -> inDoubt.test(model.cycleProbabilityAt(place, plan, snrDb, nearEchoDb))
                            ? Double.POSITIVE_INFINITY
                            : sigmaAt.apply(place).length();
            PlanReport.write(
                    reportFile,
                    site,
                    layout,
                    suggested,
                    errorM,
                    plan.size() + " tones, " + Text.number(snrDb) + " dB of SNR at 3 m, and near echoes at "
                            + Text.number(nearEchoDb) + " dB.");
        }
        summarize(
                layout,
                suggested,
                errorsM.build().sorted().toArray(),
                cycleProbabilities.build().filter(inDoubt).count());
        return 0;
    }

    private RigLayout layout(Site site, HopPlan plan, Truth given) {
        Checks.require(givenFile == null || !given.places().isEmpty(), givenFile + ": it has no places");
        RigLayout.Builder builder =
                RigLayout.builder(site).conditions(plan, snrDb, nearEchoDb).anchors(anchors);
        given.places().forEach(builder::addReference);
        site.anchors().forEach(epc -> given.placeOfTag(epc).ifPresent(builder::addAnchor));
        return (references == null ? builder : builder.references(references)).build();
    }

    /** Adds the suggested places to the given ones, under names that stand in for their tags' EPCs, and returns them. */
    private static Map<String, Vec3> nameSuggested(RigLayout layout, Truth truth) {
        Map<String, Vec3> suggested = new LinkedHashMap<>();
        for (Vec3 place : layout.references()
                .subList(truth.places().size(), layout.references().size())) {
            String kind = layout.anchors().contains(place) ? "anchor" : "reference";
            int number = 1;
            while (truth.placeOfTag(kind + number).isPresent()) {
                number++;
            }
            truth.putTag(kind + number, place);
            suggested.put(kind + number, place);
        }
        return suggested;
    }

    private void summarize(RigLayout layout, Map<String, Vec3> suggested, double[] sortedErrorsM, long inDoubt) {
        // A terminal shows both streams, and this belongs below the map.
        spec.commandLine().getOut().flush();
        PrintWriter err = spec.commandLine().getErr();
        if (!suggested.isEmpty()) {
            err.println(String.format("%-12s %7s %7s %7s", "suggested", "x_m", "y_m", "z_m"));
        }
        suggested.forEach((name, at) ->
                err.println(String.format(Locale.ROOT, "%-12s %7.2f %7.2f %7.2f", name, at.x(), at.y(), at.z())));
        err.println("expected error: " + under(sortedErrorsM[sortedErrorsM.length / 2]) + " in half of the bounds, and "
                + under(sortedErrorsM[sortedErrorsM.length * 9 / 10]) + " in nine tenths");
        if (inDoubt > 0) {
            err.println("that holds only on the right cycles, which are in doubt at " + inDoubt + " of the "
                    + sortedErrorsM.length + " places");
        }
        layout.advice().forEach(line -> err.println("advice: " + line));
    }

    private static String under(double errorM) {
        return Double.isFinite(errorM) ? "under " + Text.fixed(100 * errorM, 1) + " cm" : "without limit";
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
