package org.rfind.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rfind.Calibration;
import org.rfind.TagMonitor;
import org.rfind.gen2.RFindReader;
import org.rfind.live.Access;
import org.rfind.live.PacedSource;
import org.rfind.sim.Scene;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.SweepSimulator;
import org.rfind.source.ReadSource;
import org.rfind.source.TagReader;
import picocli.CommandLine;

/** {@code demo --live}: the real reader on the samples of a {@link DemoRoom}, at the pace of the wall clock. */
final class LiveDemo {
    /** About the least that the default link allows, since the simulator's work grows with it. */
    private static final double SAMPLE_RATE_HZ = 250e3;

    /** Four hops make a sweep, which is quick enough for a smooth trail. All 23 at once would take more than a core. */
    private static final int TONES_PER_HOP = 6;

    private final long seed;
    private final Scene scene;
    private final Calibration calibration;

    LiveDemo(long seed) {
        this.seed = seed;
        scene = DemoRoom.scene(seed);
        calibration = new SweepSimulator(scene).calibrate();
    }

    int run(Access access, @Nullable Duration airTime, CommandLine command) throws IOException {
        try (TagReader reader = reader(PacedSource::of);
                ReaderRun run = new ReaderRun(reader, command)) {
            run.serve(access, "Simulated: an installed rig in an office, seed " + seed, scene.site(), calibration);
            run.printEvents();
            return run.await(
                    airTime,
                    () -> command.getErr()
                            .println("The room, the tags and the radio are simulated. Ctrl-C ends the demo."));
        }
    }

    TagReader reader(UnaryOperator<ReadSource> pacing) {
        SimulatedRadio radio = SimulatedRadio.builder(scene, SAMPLE_RATE_HZ)
                .tonesPerHop(TONES_PER_HOP)
                .build();
        ReadSource source = RFindReader.builder(radio, scene.site()).buildSource();
        return TagReader.builder(pacing.apply(source), scene.site())
                .calibration(calibration)
                .monitor(TagMonitor.builder().zones(DemoRoom.ZONES).build())
                // A computer that stalls is no broken radio.
                .watchdog(Duration.ofMinutes(1))
                .listenerPatience(ReaderRun.PATIENCE)
                .build();
    }
}
