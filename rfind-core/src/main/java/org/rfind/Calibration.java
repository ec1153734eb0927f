package org.rfind;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.SiteJson;
import org.rfind.internal.Text;

/**
 * The response of a rig's cables, filters and tags, measured with a reference tag at known places. It holds while the
 * cables stay the same, even if the rig is moved as a whole. Immutable.
 */
public final class Calibration {
    private static final int VERSION = 1;
    private static final double POOR_RESIDUAL_DEG = 28;
    private static final double SAME_RIG_M = 0.003;

    private final Site site;
    private final List<AntennaResponse> responses;
    private final int placeCount;
    private final double residualDeg;
    private final List<String> warnings;

    Calibration(Site site, List<AntennaResponse> responses, int placeCount, double residualDeg, List<String> warnings) {
        Checks.require(
                responses.stream().map(AntennaResponse::antenna).toList().equals(site.antennaIds()),
                "the calibrated antennas are not those of its site");
        this.site = site;
        this.responses = List.copyOf(responses);
        this.placeCount = placeCount;
        this.residualDeg = residualDeg;
        this.warnings = List.copyOf(warnings);
    }

    public static Builder builder(Site site) {
        return new Builder(site);
    }

    public static Calibration read(Path file) throws IOException {
        Json json = Json.read(file);
        if (!json.has("format") || !json.get("format").text().equals("rfind-calibration")) {
            throw json.error("not a calibration file; make one with 'rfind calibrate'");
        }
        json.checkVersion(VERSION);
        json.allow("format", "version", "site", "places", "residual_deg", "warnings", "antennas");
        Site site = SiteJson.parse(json.get("site"));
        return json.checked(() -> new Calibration(
                site,
                json.get("antennas").list().stream()
                        .map(a -> AntennaResponse.fromJson(a, site.phaseMode()))
                        .toList(),
                json.get("places").integer(),
                json.get("residual_deg").number(),
                json.get("warnings").list().stream().map(Json::text).toList()));
    }

    /** Writes it as JSON, whole or not at all. */
    public void write(Path file) throws IOException {
        Json.write(
                file,
                Json.object(
                        "format",
                        "rfind-calibration",
                        "version",
                        VERSION,
                        "site",
                        SiteJson.toJson(site),
                        "places",
                        placeCount,
                        "residual_deg",
                        residualDeg,
                        "warnings",
                        warnings,
                        "antennas",
                        responses.stream().map(AntennaResponse::toJson).toList()));
    }

    /** How many different places it was measured at. */
    public int placeCount() {
        return placeCount;
    }

    /** The RMS phase by which the references that were used differ from it, tone by tone. With one sweep it is 0. */
    public double residualDeg() {
        return residualDeg;
    }

    public double tagPhaseSigmaDeg() {
        return 3;
    }

    /** Lines for people: each reference that was left out and why, and any sign that the rest are poor. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return "calibrated at " + placeCount
                + (placeCount == 1
                        ? " place, which cannot be checked against another"
                        : " places, with a residual of " + Text.fixed(residualDeg, 1) + "° RMS");
    }

    AntennaResponse response(int antenna) {
        return responses.get(antenna);
    }

    /** For each antenna of a site, the index of its response. The site may have fewer antennas, or have moved. */
    int[] match(Site other) {
        String refusal = "the calibration is of another rig: ";
        Checks.require(other.phaseSign() == site.phaseSign(), refusal + "its phase_sign is " + site.phaseSign());
        Checks.require(
                site.phaseMode() == PhaseMode.ABSOLUTE || site.phaseMode() == other.phaseMode(),
                refusal + "its phase is " + Json.name(site.phaseMode()));
        List<Antenna> theirs = other.antennas();
        int[] index =
                theirs.stream().mapToInt(a -> site.antennaIds().indexOf(a.id())).toArray();
        for (int a = 0; a < index.length; a++) {
            Checks.require(
                    index[a] >= 0,
                    refusal + "it has no antenna " + Text.quote(theirs.get(a).id()));
            for (int b = 0; b <= a; b++) {
                double[] was =
                        spacings(site.antennas().get(index[a]), site.antennas().get(index[b]));
                double[] is = spacings(theirs.get(a), theirs.get(b));
                for (int i = 0; i < was.length; i++) {
                    Checks.require(
                            Math.abs(was[i] - is[i]) <= SAME_RIG_M,
                            refusal + "antenna " + Text.quote(theirs.get(a).id()) + " was " + Text.fixed(was[i], 3)
                                    + " m from another antenna, and in this site it is " + Text.fixed(is[i], 3) + " m");
                }
            }
        }
        return index;
    }

    private static double[] spacings(Antenna a, Antenna b) {
        return new double[] {
            a.position().distanceTo(b.transmit()),
            a.position().distanceTo(b.position()),
            a.transmit().distanceTo(b.transmit())
        };
    }

    /**
     * Collects sweeps of a reference tag. One place will do; more places average their echoes away, and from three on a
     * reference that disagrees is left out. It serves one thread.
     */
    public static final class Builder {
        private final Site site;
        private final List<ResponseFit.Reference> references = new ArrayList<>();

        private Builder(Site site) {
            this.site = site;
        }

        /** Adds a sweep that was taken with the reference tag still, at a surveyed place. */
        public Builder add(Sweep sweep, Vec3 place) {
            Checks.require(place.isFinite(), "the place of " + sweep + " is not finite");
            sweep.reads().forEach(read -> site.indexOf(read.antenna()));
            references.add(new ResponseFit.Reference(sweep, place));
            return this;
        }

        /**
         * Fits the calibration.
         *
         * @throws BadInputException if an antenna has no reads, or the references do not agree
         */
        public Calibration build() {
            Checks.require(!references.isEmpty(), "there is no reference sweep to calibrate with");
            List<ResponseFit> fits = site.antennas().stream()
                    .map(a -> new ResponseFit(site, a, references))
                    .toList();
            List<String> warnings = new ArrayList<>();
            for (int r = 0; r < references.size(); r++) {
                int reference = r;
                List<String> against = fits.stream()
                        .filter(fit -> fit.disagrees(reference))
                        .map(ResponseFit::antennaId)
                        .toList();
                // Most antennas against it means a wrong place, and then the rest agree only by a whole cycle.
                boolean whole = 2 * against.size() > fits.size();
                fits.stream().filter(fit -> whole || fit.disagrees(reference)).forEach(fit -> fit.leaveOut(reference));
                if (!against.isEmpty()) {
                    warnings.add(references.get(r).sweep() + " is left out: it disagrees with the others"
                            + (whole ? "; check its place" : " at " + String.join(", ", against)));
                }
            }
            List<AntennaResponse> responses =
                    fits.stream().map(ResponseFit::response).toList();
            double residual = Math.sqrt(fits.stream()
                    .mapToDouble(ResponseFit::residualRad2)
                    .average()
                    .orElseThrow());
            int places = (int) references.stream()
                    .map(ResponseFit.Reference::place)
                    .distinct()
                    .count();
            fits.stream()
                    .filter(fit -> !fit.isSmooth())
                    .forEach(
                            fit -> warnings.add(
                                    "the phase at antenna " + Text.quote(fit.antennaId())
                                            + " jumps from tone to tone; unless the radio does that, the reference is noise or the site's phase key is wrong"));
            if (Math.toDegrees(residual) > POOR_RESIDUAL_DEG) {
                warnings.add(
                        "the references agree poorly; check their places, their SNR, and the site's phase and phase_sign");
            }
            return new Calibration(site, responses, places, Math.toDegrees(residual), warnings);
        }
    }
}
