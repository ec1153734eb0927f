package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rfind.Site;
import org.rfind.cli.options.Seconds;
import org.rfind.cli.options.SiteOption;
import org.rfind.gen2.ListeningSource;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.SensingMode;
import org.rfind.internal.Checks;
import org.rfind.internal.Epcs;
import org.rfind.internal.Text;
import org.rfind.llrp.LlrpSource;
import org.rfind.radio.HopPlan;
import org.rfind.radio.ListeningRadio;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Recordings;
import org.rfind.sim.Scene;
import org.rfind.sim.SimulatedListeningRadio;
import org.rfind.soapy.SoapyRadio;
import org.rfind.soapy.SoapyRig;
import org.rfind.source.Inventory;
import org.rfind.source.ReadSource;
import org.rfind.source.SourceProvider;
import org.rfind.source.TagReader;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How a live reader is set up, on any source of reads. */
final class ReaderOptions {
    private static final String LLRP = RadioOptions.LLRP + ":";
    private static final List<String> FOR_TONES =
            List.of("--profile", "--licence", "--region", "--timers", "--link", "--tones", "--record");
    private static final List<String> FOR_OUR_READER =
            List.of("--mode", "--anchor-interval", "--sense-epc", "--longest-sum", "--tones-per-hop");
    private static final List<String> FOR_LISTENER = List.of("--stay", "--reader");
    private static final List<String> FOR_LLRP = List.of("--reader-dbm", "--reader-ports");

    @Mixin
    private RadioOptions radio;

    @Mixin
    private SiteOption siteFile;

    @Option(
            names = "--tones",
            paramLabel = "MHZ",
            description = Arguments.TONES
                    + " They are shuffled, except for a listening radio. The default fills the profile's band.")
    private @Nullable String tones;

    @Option(
            names = "--tones-per-hop",
            paramLabel = "N",
            description = "The most tones to send at once. The default is as many as the radio can.")
    private @Nullable Integer tonesPerHop;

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
            names = "--longest-sum",
            paramLabel = "S",
            description =
                    "The most air time for adding up a weak tag's replies for one fix. The default is 10; 0 adds none up.")
    private @Nullable Double longestSumS;

    @Option(
            names = "--reader",
            paramLabel = "llrp:HOST[:PORT]",
            description = "For a listening radio: the reader to start and stop with it, and to take EPCs from.")
    private @Nullable String reader;

    @Option(
            names = "--reader-dbm",
            paramLabel = "DBM",
            description = "An LLRP reader's power at its ports. The default is 30.")
    private @Nullable Double readerDbm;

    @Option(
            names = "--reader-ports",
            paramLabel = "N",
            split = ",",
            description = "An LLRP reader's ports. The default is the site's, or 1 beside a listening radio.")
    private List<Integer> readerPorts = new ArrayList<>();

    @Option(
            names = "--stay",
            paramLabel = "S",
            description =
                    "How long a listening radio hears each antenna on each tone. The default lets every tag answer two or three times.")
    private @Nullable Double stayS;

    @Option(
            names = "--record",
            paramLabel = "FILE",
            description = "Also record the radio to SigMF, to replay, decode or listen to later.")
    private @Nullable Path recording;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    Site site() throws IOException {
        return siteFile.read();
    }

    /** How many different tags --epc names. */
    int namedTags() {
        return (int) epcs.stream().map(Epcs::inName).distinct().count();
    }

    /** Says where the reads come from. It leaves out files and addresses, since others may see it. */
    String title() {
        return switch (radio.name()) {
            case "sim", RadioOptions.SIMULATED_LISTENER -> "Simulated";
            case "replay" -> "A recording";
            default -> "Radio: " + radio.name();
        };
    }

    TagReader open(UnaryOperator<TagReader.Builder> settings) throws IOException {
        return open(site(), source -> source, settings);
    }

    /** Opens the source and builds the reader, closing the source again if that is refused. */
    TagReader open(Site site, UnaryOperator<ReadSource> pacing, UnaryOperator<TagReader.Builder> settings)
            throws IOException {
        ReadSource source = pacing.apply(source(site));
        try {
            return settings.apply(TagReader.builder(source, site).epcs(epcs)).build();
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    private ReadSource source(Site site) throws IOException {
        return switch (radio.name()) {
            case RadioOptions.LLRP -> {
                refuse(FOR_TONES, FOR_OUR_READER, FOR_LISTENER);
                yield llrp(radio.argument()).build(site);
            }
            case RadioOptions.SOAPY -> {
                refuse(FOR_OUR_READER, reader == null ? FOR_LLRP : List.of());
                Inventory inventory = reader == null ? null : inventory(reader);
                yield listening(SoapyRadio.open(SoapyRig.read(radio.file())), inventory);
            }
            case RadioOptions.SIMULATED_LISTENER -> {
                refuse(FOR_OUR_READER, FOR_LLRP, List.of("--reader"));
                SimulatedListeningRadio simulated = SimulatedListeningRadio.builder(Scene.read(radio.file()))
                        .readerOff()
                        .build();
                yield listening(simulated, simulated.reader());
            }
            default -> {
                refuse(FOR_LISTENER, FOR_LLRP);
                Optional<SourceProvider> provider = radio.sourceProvider();
                if (provider.isEmpty()) {
                    yield ourReader(site);
                }
                refuse(FOR_TONES, FOR_OUR_READER);
                yield provider.get().open(radio.argument(), site);
            }
        };
    }

    private ReadSource ourReader(Site site) throws IOException {
        RadioFrontend frontend = radio.open();
        try {
            RadioRules rules = radio.rules(frontend.capabilities().radiates());
            if (recording != null) {
                frontend = Recordings.record(frontend, recording);
            }
            RFindReader.Builder builder =
                    RFindReader.builder(frontend, site).rules(rules).mode(mode).senseDuringEpc(senseDuringEpc);
            radio.link().ifPresent(builder::link);
            hopPlan().ifPresent(plan -> builder.hopPlan(plan.shuffled(1)));
            Optional.ofNullable(tonesPerHop).ifPresent(builder::tonesPerHop);
            if (anchorIntervalS != null) {
                builder.anchorInterval(Seconds.of("--anchor-interval", anchorIntervalS));
            }
            if (longestSumS != null) {
                builder.longestSum(Seconds.of("--longest-sum", longestSumS));
            }
            return builder.buildSource();
        } catch (IOException | RuntimeException e) {
            frontend.close();
            throw e;
        }
    }

    private ReadSource listening(ListeningRadio listener, @Nullable Inventory inventory) throws IOException {
        try {
            ListeningSource.Builder builder = ListeningSource.builder(listener)
                    .rules(radio.rules(listener.capabilities().radiates()));
            radio.link().ifPresent(builder::link);
            hopPlan().ifPresent(builder::hopPlan);
            if (inventory != null) {
                builder.inventory(inventory);
            }
            if (stayS != null) {
                builder.stay(Seconds.of("--stay", stayS));
            }
            return recording == null ? builder.build() : builder.buildRecording(recording);
        } catch (IOException | RuntimeException e) {
            listener.close();
            throw e;
        }
    }

    private Inventory inventory(String text) {
        Checks.require(text.startsWith(LLRP), "--reader must be like llrp:HOST, not " + Text.quote(text));
        return llrp(text.substring(LLRP.length())).buildInventory();
    }

    private LlrpSource.Builder llrp(String address) {
        LlrpSource.Builder builder = LlrpSource.builder(address)
                .warnings(warning -> spec.commandLine().getErr().println("Warning: " + warning));
        if (readerDbm != null) {
            builder.powerDbm(readerDbm);
        }
        return readerPorts.isEmpty() ? builder : builder.ports(readerPorts);
    }

    private Optional<HopPlan> hopPlan() {
        return Optional.ofNullable(tones).map(Arguments::tones);
    }

    /** An option that would do nothing is a mistake, which should not pass in silence. */
    @SafeVarargs
    private void refuse(List<String>... groups) {
        for (List<String> options : groups) {
            options.forEach(option -> Checks.require(
                    !spec.commandLine().getParseResult().hasMatchedOption(option),
                    option + " does not apply to --radio " + radio.name()
                            + (FOR_LLRP.contains(option) && radio.name().equals(RadioOptions.SOAPY)
                                    ? " without --reader"
                                    : "")));
        }
    }
}
