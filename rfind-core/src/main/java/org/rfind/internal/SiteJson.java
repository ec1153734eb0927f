package org.rfind.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rfind.Antenna;
import org.rfind.Bounds;
import org.rfind.PhaseMode;
import org.rfind.Polarization;
import org.rfind.Site;
import org.rfind.Vec3;

/** The site format, which calibrations and scenes embed. */
public final class SiteJson {
    private SiteJson() {}

    public static Site parse(Json json) {
        json.allow(
                        "transmit",
                        "receive",
                        "bounds",
                        "phase",
                        "phase_sign",
                        "tag_phase_sigma_deg",
                        "tag_strength_sigma_db",
                        "antenna_sigma_m",
                        "reference_sigma_m",
                        "anchors",
                        "tag_axis",
                        "tag_tilt_sigma_deg",
                        "version")
                .checkVersion(1);
        Site.Builder site = Site.builder();
        json.ifPresent("transmit", transmit -> site.transmit(position(transmit)));
        for (Json antenna : json.get("receive").list()) {
            String id = antenna.allow("id", "position", "boresight", "polarization", "transmit")
                    .get("id")
                    .id();
            Vec3 position = antenna.get("position").vec3();
            antenna.checked(() -> antenna.has("transmit")
                    ? site.receive(id, position, position(antenna.get("transmit")))
                    : site.receive(id, position));
            antenna.ifPresent("boresight", direction -> site.receiveBoresight(id, direction.vec3()));
            antenna.ifPresent("polarization", hand -> site.receivePolarization(id, hand.choice(Polarization.class)));
            Json transmit = (antenna.has("transmit") ? antenna : json).get("transmit");
            if (!transmit.isList()) {
                transmit.ifPresent("boresight", direction -> site.transmitBoresight(id, direction.vec3()));
                transmit.ifPresent(
                        "polarization", hand -> site.transmitPolarization(id, hand.choice(Polarization.class)));
            }
        }
        json.ifPresent("bounds", box -> site.bounds(bounds(box.allow("min", "max"))));
        json.ifPresent("phase", mode -> site.phaseMode(mode.choice(PhaseMode.class)));
        json.ifPresent("phase_sign", sign -> site.phaseSign(sign.integer()));
        json.ifPresent("tag_phase_sigma_deg", sigma -> site.tagPhaseSigmaDeg(sigma.number()));
        json.ifPresent("tag_strength_sigma_db", sigma -> site.tagStrengthSigmaDb(sigma.number()));
        json.ifPresent("antenna_sigma_m", sigma -> site.antennaSigmaM(sigma.number()));
        json.ifPresent("reference_sigma_m", sigma -> site.referenceSigmaM(sigma.number()));
        json.ifPresent(
                "anchors",
                epcs -> site.anchors(epcs.list().stream().map(Json::text).toList()));
        json.ifPresent("tag_axis", axis -> site.tagAxis(axis.vec3()));
        json.ifPresent("tag_tilt_sigma_deg", sigma -> site.tagTiltSigmaDeg(sigma.number()));
        return json.checked(site::build);
    }

    public static Bounds bounds(Json box) {
        return box.checked(
                () -> new Bounds(box.get("min").vec3(), box.get("max").vec3()));
    }

    public static Map<String, Object> toJson(Site site) {
        Map<String, Object> transmit = transmitOf(site.antennas().get(0));
        List<Object> receive = new ArrayList<>();
        for (Antenna antenna : site.antennas()) {
            Map<String, Object> entry = Json.object("id", antenna.id(), "position", Json.array(antenna.position()));
            antenna.boresight().ifPresent(direction -> entry.put("boresight", Json.array(direction)));
            antenna.polarization().ifPresent(hand -> entry.put("polarization", Json.name(hand)));
            if (!transmitOf(antenna).equals(transmit)) {
                entry.put("transmit", transmitOf(antenna));
            }
            receive.add(entry);
        }
        Map<String, Object> json = Json.object(
                "transmit",
                transmit,
                "receive",
                receive,
                "bounds",
                toJson(site.bounds()),
                "phase",
                Json.name(site.phaseMode()),
                "phase_sign",
                site.phaseSign());
        if (site.statesTagPhaseSigma()) {
            json.put("tag_phase_sigma_deg", site.tagPhaseSigmaDeg());
        }
        site.tagStrengthSigmaDb().ifPresent(sigma -> json.put("tag_strength_sigma_db", sigma));
        site.antennaSigmaM().ifPresent(sigma -> json.put("antenna_sigma_m", sigma));
        site.referenceSigmaM().ifPresent(sigma -> json.put("reference_sigma_m", sigma));
        if (!site.anchors().isEmpty()) {
            json.put("anchors", site.anchors());
        }
        if (site.tagAxis().z() != 1) {
            json.put("tag_axis", Json.array(site.tagAxis()));
        }
        if (site.tagTiltSigmaDeg() != Site.DEFAULT_TAG_TILT_SIGMA_DEG) {
            json.put("tag_tilt_sigma_deg", site.tagTiltSigmaDeg());
        }
        return json;
    }

    public static Map<String, Object> toJson(Bounds box) {
        return Json.object("min", Json.array(box.min()), "max", Json.array(box.max()));
    }

    private static Map<String, Object> transmitOf(Antenna antenna) {
        Map<String, Object> json = Json.object("position", Json.array(antenna.transmit()));
        antenna.transmitBoresight().ifPresent(direction -> json.put("boresight", Json.array(direction)));
        antenna.transmitPolarization().ifPresent(hand -> json.put("polarization", Json.name(hand)));
        return json;
    }

    private static Vec3 position(Json transmit) {
        return transmit.isList()
                ? transmit.vec3()
                : transmit.allow("position", "boresight", "polarization")
                        .get("position")
                        .vec3();
    }
}
