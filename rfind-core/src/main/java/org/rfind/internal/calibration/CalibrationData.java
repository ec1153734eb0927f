package org.rfind.internal.calibration;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rfind.Site;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.SiteJson;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.survey.Beams;
import org.rfind.internal.survey.Survey;

/**
 * All that a {@code Calibration} holds, and its file format.
 *
 * @param survey null where the calibration is of a version that had none
 * @param beams null where the site lacks a boresight
 */
public record CalibrationData(
        Rig rig,
        List<AntennaResponse> responses,
        int placeCount,
        double residualDeg,
        double tagPhaseSigmaDeg,
        List<String> warnings,
        @Nullable Survey survey,
        @Nullable Beams beams,
        List<AnchorChannel> anchors) {
    private static final String FORMAT = "rfind-calibration";
    private static final int VERSION = 3;

    public CalibrationData {
        Checks.require(
                responses.stream()
                        .map(AntennaResponse::antenna)
                        .toList()
                        .equals(rig.site().antennaIds()),
                "the calibrated antennas are not those of its site");
        Checks.between("tag_phase_sigma_deg", tagPhaseSigmaDeg, 0, 360);
        warnings = List.copyOf(warnings);
    }

    public static CalibrationData parse(Json json) {
        if (!json.has("format") || !json.get("format").text().equals(FORMAT)) {
            throw json.error("not a calibration file; make one with 'rfind calibrate'");
        }
        json.checkVersion(VERSION);
        json.allow(
                "format",
                "version",
                "site",
                "places",
                "residual_deg",
                "tag_phase_sigma_deg",
                "warnings",
                "antennas",
                "survey",
                "beams",
                "anchors");
        Site site = SiteJson.parse(json.get("site"));
        Rig rig = new Rig(site);
        List<AntennaResponse> responses = json.get("antennas").list().stream()
                .map(antenna -> AntennaResponse.fromJson(antenna, site.phaseMode()))
                .toList();
        return json.checked(() -> new CalibrationData(
                rig,
                responses,
                json.get("places").integer(),
                json.get("residual_deg").number(),
                json.number("tag_phase_sigma_deg", Site.DEFAULT_TAG_PHASE_SIGMA_DEG),
                json.get("warnings").list().stream().map(Json::text).toList(),
                json.has("survey") ? Survey.fromJson(json.get("survey"), rig) : null,
                json.has("beams") ? Beams.fromJson(json.get("beams"), rig) : null,
                json.has("anchors")
                        ? json.get("anchors").list().stream()
                                .map(anchor -> AnchorChannel.fromJson(anchor, site))
                                .toList()
                        : List.of()));
    }

    public Map<String, Object> toJson() {
        Map<String, Object> json = Json.object(
                "format", FORMAT,
                "version", VERSION,
                "site", SiteJson.toJson(rig.site()),
                "places", placeCount,
                "residual_deg", residualDeg,
                "tag_phase_sigma_deg", tagPhaseSigmaDeg,
                "warnings", warnings,
                "antennas", responses.stream().map(AntennaResponse::toJson).toList());
        if (survey != null) {
            json.put("survey", survey.toJson());
        }
        if (beams != null) {
            json.put("beams", beams.toJson());
        }
        if (!anchors.isEmpty()) {
            json.put("anchors", anchors.stream().map(AnchorChannel::toJson).toList());
        }
        return json;
    }

    /** Without one, the rig is taken to be just as its site says. */
    public Survey surveyOrExact() {
        return survey == null ? Survey.exact(rig) : survey;
    }
}
