package org.rfind.cli.options;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.rfind.MovingLocator;
import org.rfind.Site;
import org.rfind.io.PoseFile;
import picocli.CommandLine.Option;

/** A rig that moves. */
public final class PoseOptions {
    @Option(
            names = "--poses",
            required = true,
            paramLabel = "FILE",
            description = "The path of a rig that moves, as CSV or as a TUM trajectory.")
    private Path file;

    @Option(
            names = "--pose-sigma",
            paramLabel = "METRES",
            description = "How far a pose may be off along each axis. The default is 0.002.")
    private double sigmaM = MovingLocator.DEFAULT_POSE_SIGMA_M;

    public MovingLocator.Builder builder(Site site, Consumer<String> warnings) throws IOException {
        return MovingLocator.builder(site, PoseFile.read(file, warnings)).poseSigmaM(sigmaM);
    }
}
