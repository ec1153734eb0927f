package org.rfind.live;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfind.Antenna;
import org.rfind.AntennaState;
import org.rfind.Bounds;
import org.rfind.Calibration;
import org.rfind.RigState;
import org.rfind.Sgtin;
import org.rfind.Site;
import org.rfind.TagState;
import org.rfind.Vec3;
import org.rfind.Zone;
import org.rfind.estimate.DelayProfile;
import org.rfind.internal.Json;
import org.rfind.report.DelayCurves;
import org.rfind.source.SourceHealth;

/** What the routes say, as maps and lists for {@link Json#line}. A number that is not known is null. */
final class ViewJson {
    /** A tenth of a millimetre. */
    private static final int METRE_DECIMALS = 4;

    private ViewJson() {}

    static Map<String, @Nullable Object> tag(TagState tag) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("epc", tag.epc());
        putAxes(json, "", "_m", tag.position());
        putAxes(json, "sigma_", "_m", tag.sigma());
        json.put("status", Json.name(tag.status()));
        json.put(
                "covariance_m2",
                IntStream.range(0, 9)
                        .mapToObj(i -> rounded(tag.covariance().get(i / 3, i % 3), 2 * METRE_DECIMALS))
                        .toList());
        putAxes(json, "v", "_m_per_s", tag.velocity());
        json.put("moving", tag.isMoving());
        json.put("zones", tag.zones());
        json.put("time_s", rounded(tag.timeS(), 3));
        json.put("last_heard", tag.lastHeard().toString());
        json.put("gtin", tag.sgtin().map(Sgtin::gtin).orElse(null));
        json.put("serial", tag.sgtin().map(Sgtin::serial).orElse(null));
        return json;
    }

    /** What does not change during a run. */
    static Map<String, Object> room(Watched watched) {
        Site site = watched.site();
        return Json.object(
                "title", watched.title(),
                "bounds", box(site.bounds()),
                "receive",
                        site.antennas().stream()
                                .map(antenna -> place(antenna.id(), antenna.position()))
                                .toList(),
                "transmit",
                        site.antennas().stream()
                                .map(Antenna::transmit)
                                .distinct()
                                .map(Json::array)
                                .toList(),
                "anchors", anchors(site, watched.calibration()),
                "zones", watched.monitor().zones().stream().map(ViewJson::zone).toList());
    }

    static Map<String, Object> health(Watched watched) {
        SourceHealth health = watched.health().get();
        RigState rig = watched.rig().get();
        List<Object> anchors = new ArrayList<>();
        rig.anchors()
                .forEach((epc, condition) -> anchors.add(Json.object("epc", epc, "condition", Json.name(condition))));
        return Json.object(
                "air_time_s", health.airTimeS(),
                "counts", health.counts(),
                "silent", health.silentAntennas(),
                "clipping", health.clippingAntennas(),
                "broken", rig.isBroken(),
                "warnings", rig.warnings(),
                "antennas", rig.antennas().stream().map(ViewJson::antenna).toList(),
                "anchors", anchors);
    }

    static Map<String, @Nullable Object> profile(DelayCurves curves) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("antenna", curves.antenna());
        json.put("path_m", rounded(curves.pathM(), METRE_DECIMALS));
        json.put("far_m", curves.farM());
        json.put("band_hz", curves.bandHz());
        json.put("amplitudes", amplitudes(curves.wide()));
        return json;
    }

    private static List<@Nullable Double> amplitudes(DelayProfile profile) {
        List<@Nullable Double> amplitudes = new ArrayList<>();
        for (double amplitude : DelayCurves.normalized(profile)) {
            amplitudes.add(rounded(amplitude, 3));
        }
        return amplitudes;
    }

    private static Map<String, Object> antenna(AntennaState antenna) {
        return Json.object(
                "name", antenna.name(),
                "condition", Json.name(antenna.condition()),
                "drift_m", antenna.driftM(),
                "shift_m", antenna.shift().length());
    }

    /** Only the calibration knows where they are. */
    private static List<Map<String, Object>> anchors(Site site, @Nullable Calibration calibration) {
        return calibration == null
                ? List.of()
                : calibration.references().stream()
                        .filter(reference -> site.isAnchor(reference.name()))
                        .map(reference -> place(reference.name(), reference.refined()))
                        .toList();
    }

    private static Map<String, Object> zone(Zone zone) {
        Map<String, Object> json =
                Json.object("name", zone.name(), "round", zone.radiusM().isPresent());
        zone.extent().ifPresent(extent -> json.putAll(box(extent)));
        return json;
    }

    private static Map<String, Object> place(String name, Vec3 position) {
        return Json.object("name", name, "position", Json.array(position));
    }

    private static Map<String, Object> box(Bounds box) {
        return Json.object("min", Json.array(box.min()), "max", Json.array(box.max()));
    }

    private static void putAxes(Map<String, @Nullable Object> json, String prefix, String unit, Vec3 value) {
        for (int axis = 0; axis < 3; axis++) {
            json.put(prefix + "xyz".charAt(axis) + unit, rounded(value.get(axis), METRE_DECIMALS));
        }
    }

    private static @Nullable Double rounded(double value, int decimals) {
        double scale = Math.pow(10, decimals);
        return Double.isFinite(value) ? Math.rint(value * scale) / scale : null;
    }
}
