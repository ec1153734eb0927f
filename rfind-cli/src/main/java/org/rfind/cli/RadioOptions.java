package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.gen2.LinkProfile;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.Text;
import org.rfind.radio.Frontends;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Region;
import org.rfind.source.SourceProvider;
import picocli.CommandLine.Option;

/** Which radio to use, and within what limits. */
final class RadioOptions {
    static final String LLRP = "llrp";
    static final String SOAPY = "soapy";
    static final String SIMULATED_LISTENER = "sim-listen";

    private static final String IN_BAND =
            "us, europe-lower, europe-upper, europe-upper-below-918, china, china-low-power, japan";
    private static final String WITH_TONES = "us-15.209, us-15.209-per-tone, us-15.231e";

    private static final List<String> BUILT_IN_SOURCES = List.of(
            LLRP + ": llrp:HOST[:PORT], a commercial reader",
            SOAPY + ": soapy:RIG.json, an SDR that listens along",
            SIMULATED_LISTENER + ": sim-listen:SCENE.json, such a rig in the simulator");

    @Option(
            names = "--radio",
            required = true,
            paramLabel = "NAME:ARGUMENT",
            description =
                    "uhd:RIG.json, llrp:HOST[:PORT], soapy:RIG.json, sim:SCENE.json, sim-listen:SCENE.json, replay:RECORDING.sigmf-meta, or a radio of your own.")
    private String radio;

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            description = "The radio rules, which a real radio must have. In band: " + IN_BAND + ". With tones: "
                    + WITH_TONES + ", or licensed (also for cabled and shielded rigs).")
    private @Nullable String profile;

    @Option(
            names = "--licence",
            paramLabel = "LIMITS",
            description =
                    "For --profile licensed: CARRIER_MHZ,CARRIER_DBM,LOW_MHZ,HIGH_MHZ,SENSING_DBM. The default is the paper's 915,36,790,1010,-3.")
    private @Nullable String licence;

    @Option(names = "--region", paramLabel = "FILE", description = "Radio rules of your own, in place of a profile.")
    private @Nullable Path region;

    @Option(
            names = "--timers",
            paramLabel = "FOLDER",
            description =
                    "Where a real radio's silences under us-15.231e are noted for the next run. The default is ~/.local/state/rfind.")
    private @Nullable Path timers;

    @Option(
            names = "--link",
            paramLabel = "CODE-KHZ",
            description =
                    "The tags' line code and link frequency, such as miller4-250. The default is fm0-40, or miller4-274 for a listening radio.")
    private @Nullable String link;

    String name() {
        return radio.split(":", 2)[0];
    }

    String argument() {
        return radio.substring(Math.min(radio.length(), name().length() + 1));
    }

    Path file() {
        Checks.require(!argument().isEmpty(), "--radio " + name() + " needs a file after a colon");
        return Path.of(argument());
    }

    Optional<SourceProvider> sourceProvider() {
        return SourceProvider.all().stream()
                .filter(provider -> provider.name().equals(name()))
                .findFirst();
    }

    /** For a radio that rfind's own Gen2 reader drives. */
    RadioFrontend open() throws IOException {
        Checks.require(
                !List.of(LLRP, SOAPY, SIMULATED_LISTENER).contains(name())
                        && sourceProvider().isEmpty(),
                "this command is for radios that send Gen2's commands; to try " + name()
                        + ", run 'rfind sweep' and read the counts that it prints");
        try {
            return Frontends.open(radio);
        } catch (BadInputException e) {
            if (Frontends.providers().stream().anyMatch(known -> known.name().equals(name()))) {
                throw e;
            }
            Stream<String> others = Stream.concat(
                    BUILT_IN_SOURCES.stream(),
                    SourceProvider.all().stream().map(known -> known.name() + ": " + known.usage()));
            throw new BadInputException(e.getMessage() + others.collect(Collectors.joining("\n  ", "\n  ", "")), e);
        }
    }

    RadioRules rules(boolean radiates) throws IOException {
        Checks.require(licence == null || "licensed".equals(profile), "--licence goes with --profile licensed");
        Checks.require(region == null || profile == null, "give --region or --profile, not both");
        if (profile == null && region == null) {
            Checks.require(
                    !radiates, "this radio radiates, and there is no default region: choose a --profile or a --region");
            return RadioRules.simulation();
        }
        RadioRules rules = region != null ? RadioRules.read(region) : named(Objects.requireNonNull(profile));
        return rules.withTimersIn(timers != null ? timers : stateFolder(System.getenv()));
    }

    /** Where the XDG Base Directory specification puts a program's state. It has a relative path ignored. */
    static Path stateFolder(Map<String, String> environment) {
        Path given = Path.of(environment.getOrDefault("XDG_STATE_HOME", ""));
        Path home = Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
        return (given.isAbsolute() ? given : home.resolve(".local/state")).resolve("rfind");
    }

    private RadioRules named(String name) {
        for (Region known : Region.values()) {
            if (Json.name(known).replace('_', '-').equals(name)) {
                return RadioRules.inBand(known);
            }
        }
        return switch (name) {
            case "us-15.209" -> RadioRules.us15209();
            case "us-15.209-per-tone" -> RadioRules.us15209PerTone();
            case "us-15.231e" -> RadioRules.us15231e();
            case "licensed" ->
                licence == null
                        ? RadioRules.licensed()
                        : licensed(Arguments.numbers(licence, ",", 5, "five limits with commas between them"));
            default ->
                throw new BadInputException("unknown profile " + Text.quote(name) + "; there are " + IN_BAND + ", "
                        + WITH_TONES + " and licensed, and --region takes a file of your own");
        };
    }

    Optional<LinkProfile> link() {
        return Optional.ofNullable(link).map(Arguments::link);
    }

    private static RadioRules licensed(double[] limits) {
        return RadioRules.licensed(limits[0] * 1e6, limits[1], limits[2] * 1e6, limits[3] * 1e6, limits[4]);
    }
}
