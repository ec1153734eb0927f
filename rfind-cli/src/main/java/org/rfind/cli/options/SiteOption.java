package org.rfind.cli.options;

import java.io.IOException;
import java.nio.file.Path;
import org.rfind.Site;
import picocli.CommandLine.Option;

/** The site that a command works on. */
public final class SiteOption {
    @Option(
            names = "--site",
            required = true,
            paramLabel = "FILE",
            description = "The antennas and the bounds, as JSON.")
    private Path file;

    public Site read() throws IOException {
        return Site.read(file);
    }
}
