package org.rfind.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rfind.Calibration;
import org.rfind.Site;
import org.rfind.TagMonitor;
import org.rfind.cli.options.MethodOptions;
import org.rfind.cli.options.Seconds;
import org.rfind.cli.options.ViewOptions;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.math.Physics;
import org.rfind.io.FixWriter;
import org.rfind.io.ZoneFile;
import org.rfind.live.Access;
import org.rfind.live.PacedSource;
import org.rfind.source.TagReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description =
                "Streams fixes or events from a radio, until Ctrl-C or the end of a recording, and can show them live.")
final class RunCommand implements Callable<Integer> {
    /** Where the number of tags is not known, a pass over so many gives the time for each. */
    private static final int TYPICAL_TAGS = 100;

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

    @Option(names = "--format", paramLabel = "NAME", description = "csv (the default) or jsonl.")
    private @Nullable Format format;

    @Option(
            names = "--events",
            description = "In place of fixes, print as JSON Lines when tags arrive, move, rest, change zones and go.")
    private boolean events;

    @Option(names = "--zones", paramLabel = "FILE", description = "Named boxes and spheres, for --events and --serve.")
    private @Nullable Path zones;

    @Option(names = "--follow", paramLabel = "HEX", split = ",", description = "Sweep these tags first and often.")
    private List<String> followed = new ArrayList<>();

    @Mixin
    private ViewOptions view;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Checks.require(!events || format != Format.CSV, "--events prints JSON Lines, so --format csv does not apply");
        Checks.require(zones == null || events || view.hasPort(), "--zones goes with --events or --serve");
        Checks.require(view.hasPort() || !view.isUsed(), "--bind and --allow-host go with --serve");
        Access access = view.hasPort() ? view.access() : null;
        Duration airTime = seconds == null ? null : Seconds.of("--seconds", seconds);
        Calibration calibration = method.readCalibration();
        TagMonitor monitor = TagMonitor.builder()
                .zones(zones == null ? List.of() : ZoneFile.read(zones))
                .build();
        Site site = options.site();
        try (TagReader reader = options.open(
                        site,
                        source -> access == null ? source : PacedSource.of(source),
                        builder -> (calibration == null ? builder : builder.calibration(calibration))
                                .method(method.name())
                                .monitor(monitor)
                                .listenerPatience(ReaderRun.PATIENCE));
                ReaderRun run = new ReaderRun(reader, spec.commandLine())) {
            reader.follow(followed);
            if (access != null) {
                run.serve(access, options.title(), site, calibration);
            }
            if (events) {
                run.printEvents();
            } else {
                PrintWriter out = spec.commandLine().getOut();
                FixWriter writer = format == Format.JSONL ? FixWriter.jsonLines(out) : FixWriter.csv(out);
                reader.addListener(run.printing(writer::write));
            }
            return run.await(airTime, () -> tellPassTime(reader));
        }
    }

    private void tellPassTime(TagReader reader) {
        PrintWriter err = spec.commandLine().getErr();
        int named = options.namedTags();
        if (named > 0) {
            reader.passTime(named)
                    .ifPresent(pass -> err.println("A pass over " + (named == 1 ? "the tag" : "the " + named + " tags")
                            + " takes about " + roughly(Physics.seconds(pass)) + " of air time."));
        } else {
            reader.passTime(TYPICAL_TAGS)
                    .ifPresent(pass -> err.println("A pass over the tags takes about "
                            + roughly(Physics.seconds(pass) / TYPICAL_TAGS) + " of air time for each."));
        }
    }

    private static String roughly(double timeS) {
        return timeS < 1 ? Text.fixed(1e3 * timeS, timeS < 0.01 ? 1 : 0) + " ms" : Text.fixed(timeS, 1) + " s";
    }
}
