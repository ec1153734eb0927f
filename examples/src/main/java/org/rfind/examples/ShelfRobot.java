package org.rfind.examples;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Scanner;
import org.rfind.Fix;
import org.rfind.MovingLocator;
import org.rfind.Pose;
import org.rfind.RigPath;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.llrp.LlrpSource;
import org.rfind.source.SourceHealth;
import org.rfind.source.TagReader;

/** Gives a robot the positions of the tags that it drives past, from an ordinary LLRP reader and with no calibration. */
public final class ShelfRobot implements AutoCloseable {
    /** How far the robot's own idea of its place may be off. */
    private static final double POSE_SIGMA_M = 0.01;

    private static final double MEMORY_S = 600;

    private final RigPath path = new RigPath();
    private final MovingLocator locator;
    private final TagReader reader;

    /** Starts reading. The site has the antennas in the robot's frame, with their ports' numbers as ids. */
    public ShelfRobot(String readerAddress, Site site) {
        locator = MovingLocator.builder(site, path).poseSigmaM(POSE_SIGMA_M).build();
        reader = TagReader.builder(LlrpSource.builder(readerAddress).build(site), site)
                .build();
        reader.addReadListener(locator::add);
        reader.startReading();
    }

    /** Takes a pose from odometry. Its time is this host's Unix time, as the reads' is. */
    public void moved(Pose pose) {
        path.add(pose);
        locator.forgetBefore(pose.timeS() - MEMORY_S);
    }

    /** Each tag's fix from the reads so far. It throws a {@code RadioException} if the reader has failed. */
    public List<Fix> fixes() {
        if (!reader.isRunning()) {
            reader.await();
        }
        return locator.epcs().stream()
                .map(locator::fixSoFar)
                .flatMap(Optional::stream)
                .toList();
    }

    public SourceHealth health() {
        return reader.health();
    }

    @Override
    public void close() {
        reader.close();
    }

    /** Takes {@code HOST[:PORT] site.json}, and poses on standard input as lines of {@code time_s x_m y_m yaw_deg}. */
    public static void main(String[] args) throws IOException {
        try (ShelfRobot robot = new ShelfRobot(args[0], Site.read(Path.of(args[1])))) {
            Scanner poses = new Scanner(System.in, StandardCharsets.UTF_8).useLocale(Locale.ROOT);
            for (double shownS = 0; poses.hasNext(); ) {
                double timeS = poses.nextDouble();
                robot.moved(Pose.of(timeS, new Vec3(poses.nextDouble(), poses.nextDouble(), 0))
                        .withYawDeg(poses.nextDouble()));
                if (timeS - shownS >= 5) {
                    shownS = timeS;
                    robot.fixes().forEach(fix -> System.out.println(fix + " ± " + fix.sigma()));
                }
            }
        }
    }
}
