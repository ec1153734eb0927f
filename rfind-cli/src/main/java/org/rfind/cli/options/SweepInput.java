package org.rfind.cli.options;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.Locator;
import org.rfind.MovingLocator;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.SweepAudit;
import org.rfind.internal.TextFiles;
import org.rfind.io.SweepReader;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A sweep file, and the site that it was measured at. */
public final class SweepInput {
    @Mixin
    private SiteOption siteFile;

    @Option(
            names = "--window",
            paramLabel = "SECONDS",
            description = "Group a log that has times but no sweep column by this window.")
    private @Nullable Double windowS;

    @Option(
            names = "--columns",
            paramLabel = "A,B,...",
            description =
                    "The columns in order, for a table with no header. A name that rfind does not know skips its column.")
    void columns(String names) {
        columns = List.of(names.split(",", -1));
    }

    @Option(
            names = "--hop-table",
            paramLabel = "FILE",
            description = "For a log with a channel index: CSV of channel_index,frequency_mhz.")
    private @Nullable Path hopTable;

    @Parameters(paramLabel = "SWEEPS", description = "A sweep file or a reader's log, or - for standard input.")
    private Path sweeps;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    private List<String> columns = List.of();

    public Site site() throws IOException {
        return siteFile.read();
    }

    public String name() {
        return sweeps.toString();
    }

    /** Streams the sweeps. A tone that the locator cannot use is refused with its line. */
    public void read(Locator locator, Consumer<Sweep> sink) throws IOException {
        read(
                new SweepReader().check(read -> locator.check(read.antenna(), read.frequencyHz())),
                SweepAudit.of(locator),
                sink);
    }

    public void read(MovingLocator locator, Consumer<Sweep> sink) throws IOException {
        read(new SweepReader().movingRig().check(locator::check), SweepAudit.of(locator), sink);
    }

    public void readReferences(Site site, Consumer<Sweep> sink) throws IOException {
        read(new SweepReader().check(read -> site.indexOf(read.antenna())), SweepAudit.of(site), sink);
    }

    public void warn(String warning) {
        spec.commandLine().getErr().println("warning: " + warning);
    }

    private void read(SweepReader reader, SweepAudit audit, Consumer<Sweep> sink) throws IOException {
        List<String> warnings = new ArrayList<>();
        reader.columns(columns).warnings(warnings::add);
        if (windowS != null) {
            reader.window(Seconds.of("--window", windowS));
        }
        if (hopTable != null) {
            reader.hopTable(hopTable);
        }
        stream(reader, sink.andThen(audit::add));
        warnings.forEach(this::warn);
        audit.warnings().forEach(warning -> warn(name() + ": " + warning));
    }

    private void stream(SweepReader reader, Consumer<Sweep> sink) throws IOException {
        if (name().equals("-")) {
            reader.read(System.in, "standard input", sink);
            return;
        }
        try (InputStream in = TextFiles.bytes(sweeps);
                Progress progress = new Progress("reading", Files.size(sweeps))) {
            reader.read(progress.counting(in), name(), sink);
        }
    }
}
