package org.rfind.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rfind.Antenna;
import org.rfind.Bounds;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.Vec3;

/** The site format, which calibrations and scenes embed. */
public final class SiteJson {
    private SiteJson() {}

    public static Site parse(Json json) {
        json.allow("transmit", "receive", "bounds", "phase", "phase_sign", "tag_phase_sigma_deg", "version")
                .checkVersion(1);
        Site.Builder site = Site.builder();
        json.ifPresent("transmit", transmit -> site.transmit(position(transmit)));
        for (Json antenna : json.get("receive").list()) {
            String id = antenna.allow("id", "position", "transmit").get("id").text();
            Vec3 position = antenna.get("position").vec3();
            antenna.checked(() -> antenna.has("transmit")
                    ? site.receive(id, position, position(antenna.get("transmit")))
                    : site.receive(id, position));
        }
        json.ifPresent("bounds", box -> site.bounds(bounds(box.allow("min", "max"))));
        json.ifPresent("phase", mode -> site.phaseMode(mode.choice(PhaseMode.class)));
        json.ifPresent("phase_sign", sign -> site.phaseSign(sign.integer()));
        json.ifPresent("tag_phase_sigma_deg", sigma -> site.tagPhaseSigmaDeg(sigma.number()));
        return json.checked(site::build);
    }

    public static Bounds bounds(Json box) {
        return box.checked(
                () -> new Bounds(box.get("min").vec3(), box.get("max").vec3()));
    }

    public static Map<String, Object> toJson(Site site) {
        Vec3 transmit = site.antennas().get(0).transmit();
        List<Object> receive = new ArrayList<>();
        for (Antenna antenna : site.antennas()) {
            Map<String, Object> entry = Json.object("id", antenna.id(), "position", Json.array(antenna.position()));
            if (!antenna.transmit().equals(transmit)) {
                entry.put("transmit", Json.object("position", Json.array(antenna.transmit())));
            }
            receive.add(entry);
        }
        return Json.object(
                "transmit",
                Json.object("position", Json.array(transmit)),
                "receive",
                receive,
                "bounds",
                toJson(site.bounds()),
                "phase",
                Json.name(site.phaseMode()),
                "phase_sign",
                site.phaseSign(),
                "tag_phase_sigma_deg",
                site.tagPhaseSigmaDeg());
    }

    public static Map<String, Object> toJson(Bounds box) {
        return Json.object("min", Json.array(box.min()), "max", Json.array(box.max()));
    }

    private static Vec3 position(Json transmit) {
        return transmit.isList()
                ? transmit.vec3()
                : transmit.allow("position").get("position").vec3();
    }
}
