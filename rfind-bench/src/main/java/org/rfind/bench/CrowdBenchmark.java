package org.rfind.bench;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.rfind.Calibration;
import org.rfind.Tracker;
import org.rfind.bench.experiments.CombSetup;
import org.rfind.gen2.RFindReader;
import org.rfind.radio.RadioFrontend;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SweepSimulator;

/**
 * The whole reader on one second of air with 200 tags and all 23 tones at once: receiver, estimator and tracker, on samples
 * that the simulator made beforehand. The reader has threads, so pin the run to one core, as with {@code taskset -c 0}.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "-Xmx2g")
@Warmup(iterations = 5, time = 3)
@Measurement(iterations = 5, time = 2)
public class CrowdBenchmark {
    private final Scene scene = Scenes.office(1, 200);
    private final Calibration calibration = new SweepSimulator(scene).calibrate();
    private final Tape tape = new Tape(CombSetup.CROWD.radio(scene));

    @Setup
    public void record() {
        run(tape.recorder());
    }

    /** For a radio that makes and splits its comb itself, as in an FPGA. */
    @Benchmark
    public int oneSecondOfAir() {
        return run(tape.player());
    }

    /** The whole cost where the host must do that too, at 250 MS/s for each of the three antennas. */
    @Benchmark
    public int oneSecondOfAirWithChannelizer() {
        return run(new ChannelizerLoad(tape.player()));
    }

    private int run(RadioFrontend radio) {
        Tracker tracker = Tracker.builder().build();
        try (RFindReader reader = CombSetup.CROWD
                .reader(radio, scene.site())
                .calibration(calibration)
                .build()) {
            // It finishes its last round, so this is somewhat more than a second of air.
            reader.locate(Duration.ofSeconds(1)).forEach(tracker::update);
        }
        return tracker.tracks().size();
    }
}
