package org.rfind.cli.options;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Polarization;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.Text;
import picocli.CommandLine.Option;

/** Flags that take the place of a site's own keys, for trying things out. */
public final class SiteOverrides {
    @Option(
            names = "--antenna-sigma",
            paramLabel = "METRES",
            description = "How well the antennas' places are measured, instead of the site's antenna_sigma_m.")
    private @Nullable Double antennaSigmaM;

    @Option(
            names = "--reference-sigma",
            paramLabel = "METRES",
            description = "How well the references' places are, instead of its reference_sigma_m.")
    private @Nullable Double referenceSigmaM;

    @Option(
            names = "--polarization",
            paramLabel = "TX[,RX]",
            description =
                    "Of all transmit and all receive antennas: rhcp, lhcp, vertical or horizontal. One stands for both.")
    private @Nullable String polarizations;

    @Option(names = "--boresight", paramLabel = "X,Y,Z", description = "The direction that all antennas face.")
    private @Nullable Vec3 boresight;

    @Option(names = "--tag-axis", paramLabel = "X,Y,Z", description = "The direction of a tag's dipole.")
    private @Nullable Vec3 tagAxis;

    @Option(
            names = "--tilt",
            paramLabel = "DEGREES",
            description = "How far tags lean from that; 180 means any way round. It needs polarizations.")
    private @Nullable Double tiltDeg;

    public Site applyTo(Site site) {
        Site.Builder builder = site.toBuilder();
        if (antennaSigmaM != null) {
            builder.antennaSigmaM(antennaSigmaM);
        }
        if (referenceSigmaM != null) {
            builder.referenceSigmaM(referenceSigmaM);
        }
        if (tagAxis != null) {
            builder.tagAxis(tagAxis);
        }
        if (tiltDeg != null) {
            builder.tagTiltSigmaDeg(tiltDeg);
        }
        for (String id : site.antennaIds()) {
            if (boresight != null) {
                builder.transmitBoresight(id, boresight).receiveBoresight(id, boresight);
            }
            if (polarizations != null) {
                List<Polarization> both = parse(polarizations);
                builder.transmitPolarization(id, both.get(0)).receivePolarization(id, both.get(both.size() - 1));
            }
        }
        Site changed = builder.build();
        Checks.require(
                (tagAxis == null && tiltDeg == null)
                        || changed.antennas().stream()
                                .anyMatch(antenna -> antenna.polarization().isPresent()
                                        || antenna.transmitPolarization().isPresent()),
                "--tilt and --tag-axis do nothing where the site gives no polarization; add --polarization");
        return changed;
    }

    private static List<Polarization> parse(String text) {
        String[] names = text.split(",", -1);
        Checks.require(names.length <= 2, "--polarization takes one name or two, not " + Text.quote(text));
        return Arrays.stream(names)
                .map(name -> Arrays.stream(Polarization.values())
                        .filter(field -> Json.name(field).equalsIgnoreCase(name.strip()))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(
                                "--polarization must be rhcp, lhcp, vertical or horizontal, not " + Text.quote(name))))
                .toList();
    }
}
