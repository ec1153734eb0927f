package org.rfind.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.rfind.Site;
import org.rfind.cli.options.OutputOption;
import org.rfind.cli.options.SiteOption;
import org.rfind.gen2.ListeningCounter;
import org.rfind.gen2.ListeningSource;
import org.rfind.source.ReadSource;
import org.rfind.source.SourceHealth;
import org.rfind.source.TagReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "listen",
        description = "Prints the sweeps in a listening radio's SigMF recording, as CSV: one for each tag and pass.")
final class ListenCommand implements Callable<Integer> {
    @Parameters(paramLabel = "RECORDING.sigmf-meta")
    private Path recording;

    @Mixin
    private SiteOption siteFile;

    @Option(
            names = "--link",
            required = true,
            paramLabel = "CODE-KHZ",
            description = "The line code and link frequency that the other reader used, such as miller4-274.")
    private String link;

    @Option(
            names = "--epc",
            paramLabel = "HEX",
            split = ",",
            description = "Only these tags, which are then found even where no tone is strong enough to decode them.")
    private List<String> epcs = new ArrayList<>();

    @Mixin
    private OutputOption output;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Site site = siteFile.read();
        try (ReadSource source = ListeningSource.replay(recording, site, Arguments.link(link));
                TagReader reader = TagReader.builder(source, site).epcs(epcs).build()) {
            boolean found = SweepCapture.write(reader, ChronoUnit.MILLENNIA.getDuration(), output);
            PrintWriter err = spec.commandLine().getErr();
            err.println(reader.health());
            if (!found) {
                err.println("No tag was found. " + advice(reader.health()));
            }
        }
        return 0;
    }

    private static String advice(SourceHealth health) {
        return health.count(ListeningCounter.LOST_REFERENCES) > 0
                ? "The reference holds no steady tone: check that it is the last channel, and check rfind:tone_offset_hz."
                : "Check that --link is the reader's, or name weak tags with --epc.";
    }
}
