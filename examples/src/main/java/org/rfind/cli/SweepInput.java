package org.rfind.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.Locator;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.internal.TextFiles;
import org.rfind.io.SweepReader;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A sweep file, and the site that it was measured at. */
final class SweepInput {
    @Mixin
    private SiteOption siteFile;

    @Option(
            names = "--window",
            paramLabel = "SECONDS",
            description = "Group a log that has times but no sweep column by this window.")
    private @Nullable Double windowS;

    @Parameters(paramLabel = "SWEEPS", description = "The sweeps as CSV, or - for standard input.")
    private Path sweeps;

    Site site() throws IOException {
        return siteFile.read();
    }

    String name() {
        return sweeps.toString();
    }

    /** Streams the sweeps. A tone that the locator cannot use is refused with its line. */
    void read(Locator locator, Consumer<Sweep> sink) throws IOException {
        SweepReader reader = new SweepReader().check(read -> locator.check(read.antenna(), read.frequencyHz()));
        if (windowS != null) {
            reader.window(Arguments.seconds("--window", windowS));
        }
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
