package org.rfind.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.rfind.Locator;
import org.rfind.estimate.FixEstimate;

/** One fix, from a raw sweep to a position and its confidence. Sweep the sizes with {@code -p tones=8,256 -p antennas=2,16}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 3)
public class FixBenchmark {
    @Param("23")
    public int tones;

    @Param("3")
    public int antennas;

    private final FixEstimate fix = new FixEstimate();
    private Workload workload;
    private Locator best;

    /** Any estimator on the class path, by {@code -p method=NAME}. */
    @State(Scope.Thread)
    public static class Named {
        @Param("paper")
        public String method;

        Locator locator;

        @Setup
        public void setUp(FixBenchmark benchmark) {
            locator = benchmark.workload.locator(method);
        }
    }

    @Setup
    public void setUp() {
        workload = new Workload(tones, antennas);
        best = workload.locator("best");
    }

    @Benchmark
    public double best() {
        return locate(best);
    }

    @Benchmark
    public double named(Named named) {
        return locate(named.locator);
    }

    private double locate(Locator locator) {
        locator.locateInto(workload.nextSweep(), fix);
        return fix.positionM(0) + fix.confidence();
    }
}
