package org.rfind.sim.internal.scene;

import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfind.BadInputException;
import org.rfind.Bounds;
import org.rfind.Pose;
import org.rfind.Vec3;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.SiteJson;
import org.rfind.sim.Scene;
import org.rfind.sim.Tag;
import org.rfind.sim.Trajectory;

/** The scene format. */
public final class SceneJson {
    private static final int VERSION = 2;

    private static final List<String> FIRST_KEYS = List.of(
            "version",
            "seed",
            "site",
            "room",
            "antennas",
            "poses",
            "noise_figure_db",
            "isolation_db",
            "scatterers",
            "dividers",
            "metal",
            "tags");

    /** What version 2 added to {@code antennas}. */
    private static final List<String> LATER_ANTENNA_KEYS =
            List.of("axial_ratio_db", "off_axis_ratio_db", "phase_centre_m", "quaternion");

    private SceneJson() {}

    /** Whether a file that {@link #parse} took has version 1, or none, and none of the scene's later keys. */
    public static boolean isOfFirstVersion(Json json) {
        return json.number("version", 1) < 2
                && FaultsJson.KEYS.stream().noneMatch(json::has)
                && !(json.has("room") && json.get("room").has("diffuse"))
                && !(json.has("antennas") && LATER_ANTENNA_KEYS.stream().anyMatch(json.get("antennas")::has));
    }

    /** How the rig's axes are turned, which a builder has no public way to take. */
    public static Pose rigFrame(Json json) {
        return json.has("antennas") ? turned(SceneSpec.AT_ORIGIN, json.get("antennas")) : SceneSpec.AT_ORIGIN;
    }

    public static Scene.Builder parse(Json json) {
        json.checkVersion(VERSION);
        json.allow(Stream.concat(FIRST_KEYS.stream(), FaultsJson.KEYS.stream()).toArray(String[]::new));
        Scene.Builder scene = Scene.builder(SiteJson.parse(json.get("site")));
        json.ifPresent("seed", seed -> scene.seed(seed.longInteger()));
        json.ifPresent(
                "room",
                room -> scene.room(
                                SiteJson.bounds(room.allow("min", "max", "walls", "floor", "ceiling", "diffuse")),
                                room.number("walls", SceneSpec.Room.OFFICE_WALLS),
                                room.number("floor", SceneSpec.Room.OFFICE_FLOOR),
                                room.number("ceiling", SceneSpec.Room.OFFICE_CEILING))
                        .diffuse(room.number("diffuse", 0)));
        json.ifPresent("antennas", antennas -> parseAntennas(antennas, scene));
        json.ifPresent(
                "poses",
                poses -> scene.poses(
                        poses.list().stream().map(SceneJson::parsePose).toList()));
        json.ifPresent("noise_figure_db", figure -> scene.noiseFigureDb(figure.number()));
        json.ifPresent("isolation_db", isolation -> scene.isolationDb(isolation.number()));
        each(
                json,
                "scatterers",
                s -> scene.scatterer(
                        s.allow("position", "cross_section_m2").get("position").vec3(),
                        s.get("cross_section_m2").number()));
        each(
                json,
                "dividers",
                d -> scene.divider(
                        SiteJson.bounds(d.allow("min", "max", "loss_db")),
                        d.get("loss_db").number()));
        each(json, "metal", m -> scene.metal(SiteJson.bounds(m.allow("min", "max"))));
        each(json, "tags", tag -> scene.tag(parseTag(tag)));
        FaultsJson.parse(json, scene);
        return scene;
    }

    /** A scene that has the model of version 1 is written as version 1, which is how it keeps that model. */
    public static Map<String, Object> toJson(SceneSpec scene, List<TagSpec> tags) {
        Map<String, Object> json = Json.object(
                "version",
                scene.polarized() ? VERSION : 1,
                "seed",
                scene.seed(),
                "site",
                SiteJson.toJson(scene.site()));
        SceneSpec.Room room = scene.room();
        if (room != null) {
            Map<String, Object> entry =
                    box(room.box(), "walls", room.walls(), "floor", room.floor(), "ceiling", room.ceiling());
            if (scene.polarized()) {
                entry.put("diffuse", scene.diffuseShare());
            }
            json.put("room", entry);
        }
        json.putAll(Json.object(
                "antennas",
                antennasToJson(scene),
                "noise_figure_db",
                scene.noiseFigureDb(),
                "isolation_db",
                scene.isolationDb(),
                "scatterers",
                scene.scatterers().stream()
                        .map(s -> Json.object(
                                "position", Json.array(s.position()), "cross_section_m2", s.crossSectionM2()))
                        .toList(),
                "dividers",
                scene.obstacles().stream()
                        .filter(o -> !o.metal())
                        .map(o -> box(o.box(), "loss_db", o.lossDb()))
                        .toList(),
                "metal",
                scene.obstacles().stream()
                        .filter(SceneSpec.Obstacle::metal)
                        .map(o -> box(o.box()))
                        .toList(),
                "tags",
                eachInTurn(tags)));
        if (scene.polarized()) {
            json.putAll(FaultsJson.toJson(scene.faults()));
        }
        if (!scene.poses().isEmpty()) {
            json.put("poses", scene.poses().stream().map(SceneJson::poseToJson).toList());
        }
        return json;
    }

    private static void parseAntennas(Json json, Scene.Builder scene) {
        json.allow(Stream.concat(Stream.of("boresight", "gain_dbi"), LATER_ANTENNA_KEYS.stream())
                .toArray(String[]::new));
        SceneSpec.AntennaFlaws usual = SceneSpec.AntennaFlaws.PATCH;
        scene.antennas(
                        json.has("boresight") ? json.get("boresight").vec3() : new Vec3(1, 0, 0),
                        json.number("gain_dbi", 6))
                .axialRatioDb(
                        json.number("axial_ratio_db", usual.axialRatioDb()),
                        json.number("off_axis_ratio_db", usual.offAxisRatioDb()))
                .phaseCentreVariationM(json.number("phase_centre_m", usual.phaseCentreM()));
    }

    private static Map<String, Object> antennasToJson(SceneSpec scene) {
        Map<String, Object> json = Json.object(
                "boresight",
                Json.array(scene.pattern().boresight()),
                "gain_dbi",
                scene.pattern().gainDbi());
        if (scene.polarized()) {
            json.put("axial_ratio_db", scene.flaws().axialRatioDb());
            json.put("off_axis_ratio_db", scene.flaws().offAxisRatioDb());
            json.put("phase_centre_m", scene.flaws().phaseCentreM());
            if (!scene.rigFrame().equals(SceneSpec.AT_ORIGIN)) {
                json.put("quaternion", scene.rigFrame().quaternion());
            }
        }
        return json;
    }

    private static Pose parsePose(Json json) {
        json.allow("time_s", "position", "quaternion");
        return turned(Pose.of(json.get("time_s").number(), json.get("position").vec3()), json);
    }

    private static Pose turned(Pose pose, Json json) {
        double[] q = json.has("quaternion") ? json.get("quaternion").numbers() : new double[] {0, 0, 0, 1};
        return json.checked(() -> {
            Checks.require(q.length == 4, "a quaternion must be [qx, qy, qz, qw]");
            return pose.withQuaternion(q[0], q[1], q[2], q[3]);
        });
    }

    private static Map<String, Object> poseToJson(Pose pose) {
        return Json.object(
                "time_s", pose.timeS(), "position", Json.array(pose.position()), "quaternion", pose.quaternion());
    }

    private static Tag parseTag(Json json) {
        json.allow(
                "epc",
                "tid",
                "position",
                "path",
                "present",
                "resonance_hz",
                "q",
                "axis",
                "phase_deg",
                "sensitivity_dbm",
                "loss_db",
                "clock_error",
                "clock_drift");
        Checks.require(json.has("position") != json.has("path"), "a tag needs either a position or a path");
        Tag.Builder tag = Tag.builder(
                json.get("epc").text(),
                json.has("position") ? json.get("position").vec3() : Vec3.ZERO);

        json.ifPresent(
                "path",
                path -> tag.trajectory(Trajectory.through(
                        path.list().stream()
                                .map(p -> p.allow("time_s", "position")
                                        .get("time_s")
                                        .number())
                                .toList(),
                        path.list().stream().map(p -> p.get("position").vec3()).toList())));
        json.ifPresent("present", stays -> {
            Checks.require(
                    !stays.list().isEmpty(), "present lists no time; leave it out for a tag that is always there");
            stays.list()
                    .forEach(stay -> stay.checked(() -> tag.present(
                            stay.allow("from_s", "until_s").number("from_s", Double.NEGATIVE_INFINITY),
                            stay.number("until_s", Double.POSITIVE_INFINITY))));
        });
        json.ifPresent("tid", tid -> tag.tid(tid.text()));
        json.ifPresent("axis", axis -> tag.axis(axis.vec3()));
        return tag.resonance(
                        json.number("resonance_hz", TagSpec.DEFAULT_RESONANCE_HZ), json.number("q", TagSpec.DEFAULT_Q))
                .phaseDeg(json.number("phase_deg", 0))
                .sensitivityDbm(json.number("sensitivity_dbm", TagSpec.DEFAULT_SENSITIVITY_DBM))
                .lossDb(json.number("loss_db", 0))
                .clock(json.number("clock_error", 0), json.number("clock_drift", 0))
                .build();
    }

    /** A crowd's JSON takes far more memory than its tags, so each is made only as it is written. */
    private static List<Map<String, Object>> eachInTurn(List<TagSpec> tags) {
        tags.forEach(SceneJson::pathOf); // Now, or Jackson would wrap the refusal.
        return new AbstractList<>() {
            @Override
            public Map<String, Object> get(int index) {
                return tagToJson(tags.get(index));
            }

            @Override
            public int size() {
                return tags.size();
            }
        };
    }

    private static Waypoints pathOf(TagSpec tag) {
        if (!(tag.trajectory() instanceof Waypoints path)) {
            throw new BadInputException(
                    "tag " + tag.epc() + " follows a trajectory that is code; a file can hold only Trajectory.through");
        }
        return path;
    }

    private static Map<String, Object> tagToJson(TagSpec tag) {
        Waypoints path = pathOf(tag);
        boolean still = path.places().size() == 1;
        Object where = still
                ? Json.array(tag.positionAt(0))
                : IntStream.range(0, path.places().size())
                        .mapToObj(i -> Json.object(
                                "time_s",
                                path.timesS().get(i),
                                "position",
                                Json.array(path.places().get(i))))
                        .toList();
        Map<String, Object> json = Json.object(
                "epc",
                tag.epc(),
                "tid",
                tag.tid(),
                still ? "position" : "path",
                where,
                "resonance_hz",
                tag.resonanceHz(),
                "q",
                tag.q(),
                "axis",
                Json.array(tag.axis()),
                "phase_deg",
                tag.phaseDeg(),
                "sensitivity_dbm",
                tag.sensitivityDbm(),
                "loss_db",
                tag.lossDb(),
                "clock_error",
                tag.clockError(),
                "clock_drift",
                tag.clockDrift());
        if (!tag.stays().isEmpty()) {
            json.put("present", tag.stays().stream().map(SceneJson::stayToJson).toList());
        }
        return json;
    }

    /** An end that is infinite is left out. */
    private static Map<String, Object> stayToJson(TagSpec.Stay stay) {
        Map<String, Object> json = Json.object("from_s", stay.fromS(), "until_s", stay.untilS());
        json.values().removeIf(seconds -> Double.isInfinite((Double) seconds));
        return json;
    }

    private static Map<String, Object> box(Bounds bounds, Object... more) {
        Map<String, Object> json = SiteJson.toJson(bounds);
        json.putAll(Json.object(more));
        return json;
    }

    static void each(Json json, String key, Function<Json, Scene.Builder> add) {
        json.ifPresent(key, list -> list.list().forEach(element -> element.checked(() -> add.apply(element))));
    }
}
