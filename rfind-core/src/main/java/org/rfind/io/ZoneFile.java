package org.rfind.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rfind.BadInputException;
import org.rfind.Zone;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.SiteJson;
import org.rfind.internal.Text;

/** Reads zones from JSON. Each has a {@code name}, and {@code min} and {@code max} or {@code centre} and {@code radius_m}. */
public final class ZoneFile {
    private static final int VERSION = 1;

    private ZoneFile() {}

    /**
     * The zones, in the file's order.
     *
     * @throws BadInputException with the line and the cause, if the file is not sound
     */
    public static List<Zone> read(Path file) throws IOException {
        Json root = Json.read(file);
        if (!root.isList()) {
            root.checkVersion(VERSION);
            root.allow("version", "zones");
        }
        List<Zone> zones = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Json entry : (root.isList() ? root : root.get("zones")).list()) {
            Zone zone = entry.checked(() -> parse(entry));
            if (!names.add(zone.name())) {
                throw entry.error("two zones are named " + Text.quote(zone.name()));
            }
            zones.add(zone);
        }
        return List.copyOf(zones);
    }

    private static Zone parse(Json json) {
        json.allow("name", "min", "max", "centre", "center", "radius_m");
        String name = json.get("name").id();
        Checks.require(!name.isBlank(), "a zone's name is empty");
        boolean box = json.has("min") || json.has("max");
        boolean sphere = json.has("centre") || json.has("center") || json.has("radius_m");
        Checks.require(
                box != sphere && !(json.has("centre") && json.has("center")),
                "the zone " + Text.quote(name) + " needs either min and max, or one centre and radius_m");
        return box
                ? Zone.box(name, SiteJson.bounds(json))
                : Zone.sphere(
                        name,
                        json.get(json.has("center") ? "center" : "centre").vec3(),
                        json.get("radius_m").number());
    }
}
