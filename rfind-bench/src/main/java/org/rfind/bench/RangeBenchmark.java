package org.rfind.bench;

import java.util.Arrays;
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
import org.rfind.estimate.Estimator;
import org.rfind.estimate.Estimators;
import org.rfind.estimate.PathEstimate;
import org.rfind.estimate.Tones;

/** One path, from one antenna's calibrated tones. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 2)
public class RangeBenchmark {
    @Param("23")
    public int tones;

    private final PathEstimate path = new PathEstimate();
    private Workload workload;
    private Tones[] inputs;
    private LiteralPaperRanger literal;
    private Estimator paper;

    /** Any estimator on the class path, by {@code -p method=NAME}. */
    @State(Scope.Thread)
    public static class Named {
        @Param("best")
        public String method;

        Estimator estimator;

        @Setup
        public void setUp(RangeBenchmark benchmark) {
            estimator = Estimators.named(method).create(benchmark.workload.site, benchmark.tones);
        }
    }

    @Setup
    public void setUp() {
        workload = new Workload(tones, 3);
        Locator locator = workload.locator("paper");
        inputs = Arrays.stream(workload.sweeps)
                .map(sweep -> locator.calibrated(sweep).antenna(0))
                .toArray(Tones[]::new);
        literal = new LiteralPaperRanger(tones);
        paper = Estimators.paper().create(workload.site, tones);
    }

    @Benchmark
    public double baseline() {
        return literal.pathM(inputs[workload.nextIndex()]);
    }

    @Benchmark
    public double paper() {
        return range(paper);
    }

    @Benchmark
    public double named(Named named) {
        return range(named.estimator);
    }

    private double range(Estimator estimator) {
        estimator.range(inputs[workload.nextIndex()], 0, path);
        return path.pathM();
    }
}
