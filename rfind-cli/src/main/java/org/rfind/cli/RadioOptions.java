package org.rfind.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.gen2.LinkProfile;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.radio.Capabilities;
import org.rfind.radio.Frontends;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Region;
import picocli.CommandLine.Option;

/** Which radio to use, and within what limits. */
final class RadioOptions {
    @Option(
            names = "--radio",
            required = true,
            paramLabel = "NAME:ARGUMENT",
            description = "uhd:RIG.json, sim:SCENE.json, replay:RECORDING.sigmf-meta, or a radio of your own.")
    private String radio;

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            description =
                    "The radio rules, which a real radio must have: us, europe-lower or europe-upper (all in band), us-15.209, us-15.231e, or licensed (also for cabled and shielded rigs).")
    private @Nullable String profile;

    @Option(
            names = "--licence",
            paramLabel = "LIMITS",
            description =
                    "For --profile licensed: CARRIER_MHZ,CARRIER_DBM,LOW_MHZ,HIGH_MHZ,SENSING_DBM. The default is the paper's 915,36,790,1010,-3.")
    private @Nullable String licence;

    @Option(
            names = "--link",
            paramLabel = "CODE-KHZ",
            defaultValue = "fm0-40",
            description =
                    "The tags' line code and link frequency, such as miller4-250. The default is ${DEFAULT-VALUE}.")
    private String link;

    RadioFrontend open() throws IOException {
        return Frontends.open(radio);
    }

    RadioRules rules(Capabilities capabilities) {
        Checks.require(licence == null || "licensed".equals(profile), "--licence goes with --profile licensed");
        if (profile == null) {
            Checks.require(
                    !capabilities.radiates(),
                    "this radio radiates, and there is no default region: choose a --profile");
            return RadioRules.simulation();
        }
        return switch (profile) {
            case "us" -> RadioRules.inBand(Region.US);
            case "europe-lower" -> RadioRules.inBand(Region.EUROPE_LOWER);
            case "europe-upper" -> RadioRules.inBand(Region.EUROPE_UPPER);
            case "us-15.209" -> RadioRules.us15209();
            case "us-15.231e" -> RadioRules.us15231e();
            case "licensed" ->
                licence == null
                        ? RadioRules.licensed()
                        : licensed(Arguments.numbers(licence, ",", 5, "five limits with commas between them"));
            default ->
                throw new BadInputException("unknown profile " + Text.quote(profile)
                        + "; there are us, europe-lower, europe-upper, us-15.209, us-15.231e and licensed");
        };
    }

    LinkProfile link() {
        return Arguments.link(link);
    }

    private static RadioRules licensed(double[] limits) {
        return RadioRules.licensed(limits[0] * 1e6, limits[1], limits[2] * 1e6, limits[3] * 1e6, limits[4]);
    }
}
