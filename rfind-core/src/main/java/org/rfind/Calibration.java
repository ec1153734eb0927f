package org.rfind;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.Text;
import org.rfind.internal.calibration.CalibrationData;
import org.rfind.internal.calibration.Reference;
import org.rfind.internal.calibration.RigFit;
import org.rfind.internal.math.Physics;
import org.rfind.internal.survey.Survey;

/**
 * The response of a rig's cables, filters and tags, and where its antennas really are, measured with reference tags at known
 * places. It holds while the cables stay the same, even if the rig is moved as a whole. Immutable.
 */
public final class Calibration {
    private static final double FAR_OUTSIDE_M = 2;

    private final CalibrationData data;

    private Calibration(CalibrationData data) {
        this.data = data;
    }

    public static Builder builder(Site site) {
        return new Builder(site);
    }

    public static Calibration read(Path file) throws IOException {
        return new Calibration(CalibrationData.parse(Json.read(file)));
    }

    /** Writes it as JSON, whole or not at all. */
    public void write(Path file) throws IOException {
        Json.write(file, data.toJson());
    }

    /** How many different places the references that were used were at. */
    public int placeCount() {
        return data.placeCount();
    }

    /**
     * The RMS phase by which the references that were used differ from it, tone by tone and beyond each one's own
     * phase. With one sweep it is 0.
     */
    public double residualDeg() {
        return data.residualDeg();
    }

    /**
     * How far the references' own phases were spread, which is what to expect of other tags. It is used where a site gives no
     * {@link Site#tagPhaseSigmaDeg}, and is never less than the default.
     */
    public double tagPhaseSigmaDeg() {
        return data.tagPhaseSigmaDeg();
    }

    /** Lines for people: each reference that was left out and why, and any sign that the rest are poor. */
    public List<String> warnings() {
        return data.warnings();
    }

    /**
     * Where the references showed the antennas to be, those that only transmit included. Fixes allow for both the shifts and their
     * doubt, so the site needs no editing. It is empty where the phase is {@code slope_only}, or the file is of an older version.
     */
    public List<SurveyedPlace> antennas() {
        Survey survey = data.survey();
        return survey == null
                ? List.of()
                : IntStream.range(0, data.rig().aerials())
                        .mapToObj(aerial -> new SurveyedPlace(survey.aerial(aerial)))
                        .toList();
    }

    /** As {@link #antennas}, for the reference tags that were used. */
    public List<SurveyedPlace> references() {
        return data.surveyOrExact().references().stream()
                .map(SurveyedPlace::new)
                .toList();
    }

    @Override
    public String toString() {
        return "calibrated at " + placeCount()
                + (placeCount() == 1
                        ? " place, which cannot be checked against another"
                        : " places, with a residual of " + Text.fixed(residualDeg(), 1) + "° RMS"
                                + (tagPhaseSigmaDeg() > Site.DEFAULT_TAG_PHASE_SIGMA_DEG
                                        ? " and tags that differ by " + Text.fixed(tagPhaseSigmaDeg(), 0) + "°"
                                        : ""));
    }

    CalibrationData data() {
        return data;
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
            return new Calibration(RigFit.of(site, references));
        }
    }
}
