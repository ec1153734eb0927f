package org.rfind;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.SiteJson;
import org.rfind.internal.Text;
import org.rfind.internal.calibration.AntennaResponse;
import org.rfind.internal.calibration.Reference;
import org.rfind.internal.calibration.RigFit;
import org.rfind.internal.math.Physics;

/**
 * The response of a rig's cables, filters and tags, measured with a reference tag at known places. It holds while the
 * cables stay the same, even if the rig is moved as a whole. Immutable.
 */
public final class Calibration {
    private static final int VERSION = 2;
    private static final double FAR_OUTSIDE_M = 2;
    private static final double SAME_RIG_M = 0.003;

    private final Site site;
    private final List<AntennaResponse> responses;
    private final int placeCount;
    private final double residualDeg;
    private final double tagPhaseSigmaDeg;
    private final List<String> warnings;

    private Calibration(
            Site site,
            List<AntennaResponse> responses,
            int placeCount,
            double residualDeg,
            double tagPhaseSigmaDeg,
            List<String> warnings) {
        Checks.require(
                responses.stream().map(AntennaResponse::antenna).toList().equals(site.antennaIds()),
                "the calibrated antennas are not those of its site");
        this.site = site;
        this.responses = List.copyOf(responses);
        this.placeCount = placeCount;
        this.residualDeg = residualDeg;
        this.tagPhaseSigmaDeg = Checks.between("tag_phase_sigma_deg", tagPhaseSigmaDeg, 0, 360);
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
        json.allow(
                "format", "version", "site", "places", "residual_deg", "tag_phase_sigma_deg", "warnings", "antennas");
        Site site = SiteJson.parse(json.get("site"));
        return json.checked(() -> new Calibration(
                site,
                json.get("antennas").list().stream()
                        .map(a -> AntennaResponse.fromJson(a, site.phaseMode()))
                        .toList(),
                json.get("places").integer(),
                json.get("residual_deg").number(),
                json.number("tag_phase_sigma_deg", Site.DEFAULT_TAG_PHASE_SIGMA_DEG),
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
                        "tag_phase_sigma_deg",
                        tagPhaseSigmaDeg,
                        "warnings",
                        warnings,
                        "antennas",
                        responses.stream().map(AntennaResponse::toJson).toList()));
    }

    /** How many different places the references that were used were at. */
    public int placeCount() {
        return placeCount;
    }

    /**
     * The RMS phase by which the references that were used differ from it, tone by tone and beyond each one's own
     * phase. With one sweep it is 0.
     */
    public double residualDeg() {
        return residualDeg;
    }

    /**
     * How far the references' own phases were spread, which is what to expect of other tags. It is used where a site gives no
     * {@link Site#tagPhaseSigmaDeg}, and is never less than the default.
     */
    public double tagPhaseSigmaDeg() {
        return tagPhaseSigmaDeg;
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
                        : " places, with a residual of " + Text.fixed(residualDeg, 1) + "° RMS"
                                + (tagPhaseSigmaDeg > Site.DEFAULT_TAG_PHASE_SIGMA_DEG
                                        ? " and tags that differ by " + Text.fixed(tagPhaseSigmaDeg, 0) + "°"
                                        : ""));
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
     * Collects sweeps of reference tags, each of which may have a phase of its own. One place will do; more places average
     * their echoes away and show how far tags differ, and a lone one that disagrees is left out. It serves one thread.
     */
    public static final class Builder {
        private final Site site;
        private final List<Reference> references = new ArrayList<>();

        private Builder(Site site) {
            this.site = site;
        }

        /**
         * Adds a sweep that was taken with the reference tag still, at a surveyed place.
         *
         * @throws BadInputException if the place is far outside the bounds and beyond the antennas' reach
         */
        public Builder add(Sweep sweep, Vec3 place) {
            Checks.require(place.isFinite(), "the place of " + sweep + " is not finite");
            // The bounds alone do not decide, since a rig that moves is calibrated in its own frame.
            double outsideM = site.bounds().nearest(place).distanceTo(place);
            Checks.require(
                    outsideM < FAR_OUTSIDE_M
                            || site.antennas().stream().anyMatch(a -> a.pathM(place) < 2 * Physics.TAG_REACH_M),
                    "the place of " + sweep + ", " + place + ", is " + Text.fixed(outsideM, 0)
                            + " m outside the bounds; places are in metres, not in millimetres or centimetres");
            sweep.reads().forEach(read -> site.indexOf(read.antenna()));
            references.add(new Reference(sweep, place));
            return this;
        }

        /**
         * Fits the calibration.
         *
         * @throws BadInputException if an antenna has no reads, two cables are swapped, or the references have nothing in common
         */
        public Calibration build() {
            Checks.require(!references.isEmpty(), "there is no reference sweep to calibrate with");
            RigFit fit = RigFit.of(site, references);
            return new Calibration(
                    site, fit.responses(), fit.placeCount(), fit.residualDeg(), fit.tagPhaseSigmaDeg(), fit.warnings());
        }
    }
}
