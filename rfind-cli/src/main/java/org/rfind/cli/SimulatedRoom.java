package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.rfind.Calibration;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.SensingMode;
import org.rfind.internal.Checks;
import org.rfind.io.PoseFile;
import org.rfind.io.SweepWriter;
import org.rfind.io.Truth;
import org.rfind.radio.HopPlan;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;
import org.rfind.sim.internal.Installation;
import org.rfind.sim.internal.Round;

/**
 * A simulated scene's sweeps and those of its reference tags, which together make a room folder. A still rig that changes or
 * has anchors is swept in {@link Round}s that are spread over a time.
 *
 * @param sweeps in order of time, with the anchors' among them
 */
record SimulatedRoom(Scene scene, List<Sweep> sweeps, Scene references, List<Sweep> referenceSweeps) {
    /** How often a rig that moves goes over the tones along its path. */
    private static final int PASSES = 20;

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

    /** Through IQ samples and the real reader, over an hour. */
    static SimulatedRoom read(Scene scene, HopPlan plan) {
        return read(scene, plan, Installation.DURATION_S);
    }

    static SimulatedRoom read(Scene scene, HopPlan plan, double durationS) {
        Checks.require(
                scene.poses().isEmpty(),
                "a scene with poses needs --fast here; for IQ samples, use 'rfind sweep --radio sim:SCENE'");
        Scene references = Scenes.references(scene);
        SimulatedRadio radio = SimulatedRadio.of(references);
        try (RFindReader reader = reader(radio, scene, plan)) {
            List<Sweep> referenceSweeps = reader.sweep(Duration.ZERO);
            radio.setTags(scene.tags());
            List<Sweep> sweeps = needsRounds(scene) ? readRounds(scene, plan, durationS) : reader.sweep(Duration.ZERO);
            return new SimulatedRoom(scene, sweeps, references, referenceSweeps);
        }
    }

    static SimulatedRoom fast(Scene scene, HopPlan plan, double durationS) {
        Scene references = Scenes.references(scene);
        SweepSimulator simulator = new SweepSimulator(scene).hopPlan(plan);
        List<Sweep> sweeps;
        if (scene.poses().isEmpty()) {
            sweeps = needsRounds(scene) ? simulator.sweepOver(durationS) : simulator.sweepAll();
        } else {
            sweeps = scene.tags().stream()
                    .flatMap(tag -> simulator.sweepAlongPath(tag, PASSES).stream())
                    .toList();
        }
        return new SimulatedRoom(
                scene,
                sweeps,
                references,
                references.tags().stream()
                        .map(simulator::sweep)
                        .flatMap(Optional::stream)
                        .toList());
    }

    /** The sweeps of the tags that are to be found, which the anchors are not. */
    List<Sweep> tagSweeps() {
        return sweeps.stream()
                .filter(sweep -> !scene.site().isAnchor(sweep.epc()))
                .toList();
    }

    Truth truth() {
        Truth truth = new Truth();
        tagSweeps().forEach(sweep -> truth.put(sweep, scene.tag(sweep.epc()).positionAt(sweep.timeS())));
        return truth;
    }

    Calibration calibration() {
        Calibration.Builder calibration = Calibration.builder(references.site());
        referenceSweeps.forEach(sweep -> calibration.add(sweep, surveyedPlace(sweep)));
        return calibration.build();
    }

    void write(Path folder) throws IOException {
        Files.createDirectories(folder);
        scene.write(folder.resolve("scene.json"));
        scene.site().write(folder.resolve("site.json"));
        SweepWriter.write(folder.resolve("reference.csv"), referenceSweeps);
        Truth surveyed = new Truth();
        referenceSweeps.forEach(sweep -> surveyed.put(sweep, scene.poseAt(0).toRig(surveyedPlace(sweep))));
        surveyed.write(folder.resolve("reference-truth.csv"));
        SweepWriter.write(folder.resolve("sweeps.csv"), sweeps);
        truth().write(folder.resolve("truth.csv"));
        if (!scene.poses().isEmpty()) {
            PoseFile.write(folder.resolve("poses.csv"), scene.poses());
        }
    }

    private Vec3 surveyedPlace(Sweep reference) {
        Map<String, Vec3> places = references.places();
        return Objects.requireNonNull(places.get(reference.epc()));
    }

    private static boolean needsRounds(Scene scene) {
        return scene.changes() || !scene.site().anchors().isEmpty();
    }

    /** Each round has a radio of its own that starts then, since samples for the time between would take hours to make. */
    private static List<Sweep> readRounds(Scene scene, HopPlan plan, double durationS) {
        List<Sweep> sweeps = new ArrayList<>();
        for (Round round : Round.over(scene, durationS)) {
            SimulatedRadio radio = SimulatedRadio.builder(scene.withTags(List.of()))
                    .startS(round.timeS())
                    .build();
            try (RFindReader reader = reader(radio, scene, plan)) {
                for (List<Tag> tags : List.of(round.anchors(), round.tags())) {
                    if (!tags.isEmpty()) {
                        radio.setTags(tags);
                        sweeps.addAll(reader.sweep(Duration.ZERO));
                    }
                }
            }
        }
        sweeps.sort(Comparator.comparingDouble(Sweep::timeS));
        // Each reader numbered its sweeps from the start.
        for (int i = 0; i < sweeps.size(); i++) {
            sweeps.set(i, Sweep.of(Integer.toString(i), sweeps.get(i).reads()));
        }
        return sweeps;
    }

    /** It is not told of the anchors, since their rounds are laid out here. By inventory, a round's tags all have one time. */
    private static RFindReader reader(SimulatedRadio radio, Scene scene, HopPlan plan) {
        return RFindReader.builder(
                        radio, scene.site().toBuilder().anchors(List.of()).build())
                .mode(SensingMode.INVENTORY)
                .hopPlan(plan.shuffled(1))
                .watchdog(Duration.ofMinutes(1))
                .build();
    }
}
