package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.rfind.Calibration;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.gen2.RFindReader;
import org.rfind.internal.Checks;
import org.rfind.io.PoseFile;
import org.rfind.io.SweepWriter;
import org.rfind.io.Truth;
import org.rfind.radio.HopPlan;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.SweepSimulator;

/** A simulated scene's sweeps and those of its reference tags, which together make a room folder. */
record SimulatedRoom(Scene scene, List<Sweep> sweeps, Scene references, List<Sweep> referenceSweeps) {
    /** How often a rig that moves goes over the tones along its path. */
    private static final int PASSES = 20;

    /** Through IQ samples and the real reader. */
    static SimulatedRoom read(Scene scene, HopPlan plan) {
        Checks.require(
                scene.poses().isEmpty(),
                "a scene with poses needs --fast here; for IQ samples, use 'rfind sweep --radio sim:SCENE'");
        Scene references = Scenes.references(scene);
        SimulatedRadio radio = SimulatedRadio.of(references);
        try (RFindReader reader = RFindReader.builder(radio, scene.site())
                .hopPlan(plan.shuffled(1))
                .watchdog(Duration.ofMinutes(1))
                .build()) {
            List<Sweep> referenceSweeps = reader.sweep(Duration.ZERO);
            radio.setTags(scene.tags());
            return new SimulatedRoom(scene, reader.sweep(Duration.ZERO), references, referenceSweeps);
        }
    }

    static SimulatedRoom fast(Scene scene, HopPlan plan) {
        Scene references = Scenes.references(scene);
        SweepSimulator simulator = new SweepSimulator(scene).hopPlan(plan);
        return new SimulatedRoom(
                scene,
                scene.poses().isEmpty()
                        ? simulator.sweepAll()
                        : scene.tags().stream()
                                .flatMap(tag -> simulator.sweepAlongPath(tag, PASSES).stream())
                                .toList(),
                references,
                references.tags().stream()
                        .map(simulator::sweep)
                        .flatMap(Optional::stream)
                        .toList());
    }

    Truth truth() {
        return truthOf(scene, sweeps, place -> place);
    }

    Calibration calibration() {
        Calibration.Builder calibration = Calibration.builder(references.site());
        referenceSweeps.forEach(
                sweep -> calibration.add(sweep, references.tag(sweep.epc()).positionAt(0)));
        return calibration.build();
    }

    void write(Path folder) throws IOException {
        Files.createDirectories(folder);
        scene.write(folder.resolve("scene.json"));
        scene.site().write(folder.resolve("site.json"));
        SweepWriter.write(folder.resolve("reference.csv"), referenceSweeps);
        truthOf(references, referenceSweeps, scene.poseAt(0)::toRig).write(folder.resolve("reference-truth.csv"));
        SweepWriter.write(folder.resolve("sweeps.csv"), sweeps);
        truth().write(folder.resolve("truth.csv"));
        if (!scene.poses().isEmpty()) {
            PoseFile.write(folder.resolve("poses.csv"), scene.poses());
        }
    }

    private static Truth truthOf(Scene scene, List<Sweep> sweeps, UnaryOperator<Vec3> intoFrame) {
        Truth truth = new Truth();
        sweeps.forEach(
                sweep -> truth.put(sweep, intoFrame.apply(scene.tag(sweep.epc()).positionAt(sweep.timeS()))));
        return truth;
    }
}
