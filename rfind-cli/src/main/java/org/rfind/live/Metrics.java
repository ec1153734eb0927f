package org.rfind.live;

import java.util.List;
import org.rfind.AnchorCondition;
import org.rfind.AntennaCondition;
import org.rfind.AntennaState;
import org.rfind.RigState;
import org.rfind.Status;
import org.rfind.TagState;
import org.rfind.internal.Json;
import org.rfind.source.SourceHealth;

/** One scrape, in Prometheus's text format. No label names a tag, anchors aside, since there is no end to those. */
final class Metrics {
    private final StringBuilder text = new StringBuilder();
    private String family = "";

    private Metrics() {}

    static String of(Watched watched, EventLog log, ClientCounts clients) {
        Metrics metrics = new Metrics();
        metrics.addTags(watched, log);
        metrics.addSource(watched.health().get(), watched.site().antennaIds());
        metrics.addRig(watched.rig().get());
        metrics.begin("view_streams", "Clients that hold a stream.").add(clients.streaming.get());
        metrics.begin("view_refused_total", "Clients that found no room.").add(clients.refused.get());
        metrics.begin("view_dropped_total", "Clients that were too slow.").add(clients.dropped.get());
        return metrics.text.toString();
    }

    private void addTags(Watched watched, EventLog log) {
        List<TagState> tags = watched.monitor().tags();
        begin("tags", "Tags that are present.");
        for (Status status : Status.values()) {
            add(tags.stream().filter(tag -> tag.status() == status).count(), "status", Json.name(status));
        }
        begin("tags_moving", "Tags that are moving.")
                .add(tags.stream().filter(TagState::isMoving).count());
        begin("zone_tags", "Tags in a zone.");
        watched.monitor()
                .zones()
                .forEach(zone -> add(
                        tags.stream()
                                .filter(tag -> tag.zones().contains(zone.name()))
                                .count(),
                        "zone",
                        zone.name()));
        begin("events_total", "Events of tags.");
        log.counts().forEach((kind, count) -> add(count, "kind", Json.name(kind)));
    }

    private void addSource(SourceHealth health, List<String> antennas) {
        begin("air_time_seconds", "The source's clock.").add(health.airTimeS());
        health.counts()
                .forEach((name, count) -> begin(
                                name.replaceAll("\\W", "_") + "_total", "One of the reader's health counters.")
                        .add(count));
        begin("antenna_silent", "Whether an antenna has lately heard only noise.");
        antennas.forEach(id -> add(flag(health.silentAntennas().contains(id)), "antenna", id));
        begin("antenna_clipping", "Whether an antenna has lately been overloaded.");
        antennas.forEach(id -> add(flag(health.clippingAntennas().contains(id)), "antenna", id));
    }

    private void addRig(RigState rig) {
        begin("rig_broken", "Whether an antenna has changed past correction.").add(flag(rig.isBroken()));
        begin("rig_warnings", "Things about the rig to look at.")
                .add(rig.warnings().size());
        begin("antenna_drift_meters", "How much longer the cables have made an antenna's paths since calibration.");
        rig.antennas().forEach(antenna -> add(antenna.driftM(), "antenna", antenna.name()));
        begin("antenna_shift_meters", "How far an antenna has moved since calibration.");
        rig.antennas().forEach(antenna -> add(antenna.shift().length(), "antenna", antenna.name()));
        begin("antenna_condition", "1 for the condition that an antenna is in.");
        for (AntennaState antenna : rig.antennas()) {
            for (AntennaCondition condition : AntennaCondition.values()) {
                add(
                        flag(antenna.condition() == condition),
                        "antenna",
                        antenna.name(),
                        "condition",
                        Json.name(condition));
            }
        }
        begin("anchor_condition", "1 for the condition that an anchor is in.");
        rig.anchors().forEach((epc, present) -> {
            for (AnchorCondition condition : AnchorCondition.values()) {
                add(flag(present == condition), "epc", epc, "condition", Json.name(condition));
            }
        });
    }

    private Metrics begin(String name, String help) {
        family = "rfind_" + name;
        text.append("# HELP " + family + " " + help + "\n");
        text.append("# TYPE " + family + (name.endsWith("_total") ? " counter\n" : " gauge\n"));
        return this;
    }

    /** The labels' names and values come in turn. */
    private void add(Number value, String... labels) {
        text.append(family);
        for (int i = 0; i < labels.length; i += 2) {
            String escaped =
                    labels[i + 1].replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
            text.append((i == 0 ? "{" : ",") + labels[i] + "=\"" + escaped + "\"");
        }
        text.append((labels.length == 0 ? " " : "} ") + value + "\n");
    }

    private static int flag(boolean holds) {
        return holds ? 1 : 0;
    }
}
