package org.rfind.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rfind.cli.SimulatedRoom.Preset;
import org.rfind.cli.options.Progress;
import org.rfind.internal.Checks;
import org.rfind.sim.Scene;
import org.rfind.sim.internal.Round;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = "Writes a room folder from a simulated scene: site, reference sweeps, sweeps and their truth.")
final class SimulateCommand implements Callable<Integer> {
    private static final int MANY_TAGS = 1000;

    @Option(
            names = "--scene",
            paramLabel = "FILE",
            description = "A scene as JSON, in place of --room, --tags and --seed.")
    private @Nullable Path sceneFile;

    @Option(
            names = "--room",
            paramLabel = "NAME",
            description =
                    "office (the default), warehouse, or installed, which is the office with a rig as a person installs it.")
    private @Nullable Preset preset;

    @Option(names = "--tags", paramLabel = "N", description = "How many tags. The default is 20.")
    private @Nullable Integer tags;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description =
                    "Picks the furniture, the tags and the noise. With --scene, only the rig's own errors and the noise.")
    private @Nullable Long seed;

    @Option(names = "--tones", paramLabel = "MHZ", defaultValue = "790:10:1010", description = Arguments.TONES)
    private String tones;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            defaultValue = "3600",
            description =
                    "For a scene that changes or has anchors: the time that its sweeps span. The default is an hour.")
    private double seconds;

    @Option(names = "--fast", description = "Make the sweeps without samples or Gen2.")
    private boolean fast;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder to write.")
    private Path folder;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Checks.between("--seconds", seconds, 1, 1e6);
        Scene scene = scene();
        SimulatedRoom room = new SimulatedRoom(scene, Arguments.tones(tones), seconds, fast);
        int sought = scene.tags().size() - Round.anchorsOf(scene).size();
        PrintWriter err = spec.commandLine().getErr();
        if (!fast && sought > MANY_TAGS) {
            err.println("Reading " + sought + " tags through samples takes long; --fast makes their sweeps directly.");
        }
        try (Progress progress = new Progress("simulate", sought)) {
            room.write(folder, sweep -> progress.step(scene.site().isAnchor(sweep.epc()) ? 0 : 1));
        }
        err.println(room.answered() + " of " + sought + " tags answered; wrote " + folder);
        return 0;
    }

    private Scene scene() throws IOException {
        if (sceneFile != null) {
            Checks.require(
                    preset == null && tags == null,
                    "--scene has its own room and tags, so it takes neither --room nor --tags");
            Scene scene = Scene.read(sceneFile);
            return seed == null ? scene : scene.toBuilder().seed(seed).build();
        }
        long chosenSeed = seed == null ? 1 : seed;
        int count = tags == null ? 20 : tags;
        return (preset == null ? Preset.OFFICE : preset).scene(chosenSeed, count);
    }
}
