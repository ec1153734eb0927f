package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.rfind.Calibration;
import org.rfind.Sweep;
import org.rfind.gen2.RFindReader;
import org.rfind.io.SweepWriter;
import org.rfind.io.Truth;
import org.rfind.radio.HopPlan;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.SweepSimulator;

/** A simulated scene's sweeps and those of its reference tags, which together make a room folder. */
record SimulatedRoom(Scene scene, List<Sweep> sweeps, Scene references, List<Sweep> referenceSweeps) {
    /** Through IQ samples and the real reader. */
    static SimulatedRoom read(Scene scene, HopPlan plan) {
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
                simulator.sweepAll(),
                references,
                references.tags().stream()
                        .map(simulator::sweep)
                        .flatMap(Optional::stream)
                        .toList());
    }

    Truth truth() {
        return truthOf(scene, sweeps);
    }

    Calibration calibration() {
        Calibration.Builder calibration = Calibration.builder(scene.site());
        referenceSweeps.forEach(
                sweep -> calibration.add(sweep, references.tag(sweep.epc()).positionAt(0)));
        return calibration.build();
    }

    void write(Path folder) throws IOException {
        Files.createDirectories(folder);
        scene.write(folder.resolve("scene.json"));
        scene.site().write(folder.resolve("site.json"));
        SweepWriter.write(folder.resolve("reference.csv"), referenceSweeps);
        truthOf(references, referenceSweeps).write(folder.resolve("reference-truth.csv"));
        SweepWriter.write(folder.resolve("sweeps.csv"), sweeps);
        truth().write(folder.resolve("truth.csv"));
    }

    private static Truth truthOf(Scene scene, List<Sweep> sweeps) {
        Truth truth = new Truth();
        sweeps.forEach(sweep -> truth.put(sweep, scene.tag(sweep.epc()).positionAt(sweep.timeS())));
        return truth;
    }
}
