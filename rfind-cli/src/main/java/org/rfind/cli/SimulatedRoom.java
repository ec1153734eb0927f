package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.rfind.Calibration;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.cli.options.OutputOption;
import org.rfind.internal.TextFiles;
import org.rfind.io.PoseFile;
import org.rfind.io.SweepWriter;
import org.rfind.io.Truth;
import org.rfind.io.internal.SweepRows;
import org.rfind.radio.HopPlan;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.Tag;
import org.rfind.sim.internal.Installation;

/** A simulated scene's sweeps, their truth and its references, which together make a room folder. It is swept just once. */
final class SimulatedRoom {
    /** The ready-made scenes. */
    enum Preset {
        OFFICE,
        WAREHOUSE,
        INSTALLED;

        Scene scene(long seed, int tags) {
            return switch (this) {
                case OFFICE -> Scenes.office(seed, tags);
                case WAREHOUSE -> Scenes.warehouse(seed, tags);
                case INSTALLED -> Scenes.installed(seed, tags);
            };
        }
    }

    private final Scene scene;
    private final Scene references;
    private final RoomSweeper sweeper;
    private final boolean fast;
    private final Truth truth = new Truth();
    private List<Sweep> referenceSweeps = List.of();
    private int answered;

    /** Through IQ samples and the real reader, with the paper's tones and over an hour. */
    SimulatedRoom(Scene scene) {
        this(scene, HopPlan.paper(), Installation.DURATION_S, false);
    }

    SimulatedRoom(Scene scene, HopPlan plan, double durationS, boolean fast) {
        this.scene = scene;
        this.fast = fast;
        references = Scenes.references(scene);
        sweeper = new RoomSweeper(scene, plan, durationS, fast);
    }

    /** Hands on the sweeps in order of time, with the anchors' among them. */
    void sweep(Consumer<Sweep> each) {
        Map<String, Tag> tags = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        scene.tags().forEach(tag -> tags.putIfAbsent(tag.epc(), tag));
        referenceSweeps = sweeper.sweep(sweep -> {
            if (!scene.site().isAnchor(sweep.epc())) {
                truth.put(sweep, Objects.requireNonNull(tags.get(sweep.epc())).positionAt(sweep.timeS()));
                answered++;
            }
            each.accept(sweep);
        });
    }

    /** As {@link #sweep}, and writes the folder. */
    void write(Path folder, Consumer<Sweep> each) throws IOException {
        Files.createDirectories(folder);
        TextFiles.write(folder.resolve("sweeps.csv"), out -> {
            SweepRows rows = fast ? SweepRows.withoutCarrier(out) : SweepRows.all(out);
            sweep(each.andThen(OutputOption.unchecked(rows::write)));
        });
        truth.write(folder.resolve("truth.csv"));
        scene.write(folder.resolve("scene.json"));
        scene.site().write(folder.resolve("site.json"));
        SweepWriter.write(folder.resolve("reference.csv"), referenceSweeps);
        Truth surveyed = new Truth();
        referenceSweeps.forEach(sweep -> surveyed.put(sweep, scene.poseAt(0).toRig(surveyedPlace(sweep))));
        surveyed.write(folder.resolve("reference-truth.csv"));
        if (!scene.poses().isEmpty()) {
            PoseFile.write(folder.resolve("poses.csv"), scene.poses());
        }
    }

    /** How many sweeps there were of the tags that are to be found, which the anchors are not. */
    int answered() {
        return answered;
    }

    Truth truth() {
        return truth;
    }

    Calibration calibration() {
        Calibration.Builder calibration = Calibration.builder(references.site());
        referenceSweeps.forEach(sweep -> calibration.add(sweep, surveyedPlace(sweep)));
        return calibration.build();
    }

    private Vec3 surveyedPlace(Sweep reference) {
        return Objects.requireNonNull(references.places().get(reference.epc()));
    }
}
