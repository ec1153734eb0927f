package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rfind.Site;
import org.rfind.cli.options.Seconds;
import org.rfind.cli.options.SiteOption;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.SensingMode;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Recordings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a live reader is set up. */
final class ReaderOptions {
    @Mixin
    private RadioOptions radio;

    @Mixin
    private SiteOption siteFile;

    @Option(
            names = "--tones",
            paramLabel = "MHZ",
            description = Arguments.TONES + " They are shuffled. The default fills the profile's band.")
    private @Nullable String tones;

    @Option(
            names = "--mode",
            paramLabel = "NAME",
            defaultValue = "auto",
            description = "auto (the default), inventory or scheduled.")
    private SensingMode mode;

    @Option(names = "--epc", paramLabel = "HEX", split = ",", description = "Only these tags.")
    private List<String> epcs = new ArrayList<>();

    @Option(
            names = "--anchor-interval",
            paramLabel = "S",
            description =
                    "The air time between rounds of the site's anchors. The default is 10, or more to keep them to a twentieth of the time.")
    private @Nullable Double anchorIntervalS;

    @Option(names = "--sense-epc", description = "Keep the sensing tones on for the EPC reply too.")
    private boolean senseDuringEpc;

    @Option(
            names = "--record",
            paramLabel = "FILE",
            description = "Also record the radio to SigMF, to replay or decode later.")
    private @Nullable Path recording;

    /** Opens the radio and builds the reader, closing the radio again if that is refused. */
    RFindReader open(UnaryOperator<RFindReader.Builder> settings) throws IOException {
        Site antennas = siteFile.read();
        RadioFrontend frontend = radio.open();
        try {
            RadioRules rules = radio.rules(frontend.capabilities());
            if (recording != null) {
                frontend = Recordings.record(frontend, recording);
            }
            RFindReader.Builder builder = RFindReader.builder(frontend, antennas)
                    .rules(rules)
                    .link(radio.link())
                    .mode(mode)
                    .epcs(epcs)
                    .senseDuringEpc(senseDuringEpc);
            if (anchorIntervalS != null) {
                builder.anchorInterval(Seconds.of("--anchor-interval", anchorIntervalS));
            }
            return settings.apply(
                            tones == null
                                    ? builder
                                    : builder.hopPlan(Arguments.tones(tones).shuffled(1)))
                    .build();
        } catch (IOException | RuntimeException e) {
            frontend.close();
            throw e;
        }
    }
}
