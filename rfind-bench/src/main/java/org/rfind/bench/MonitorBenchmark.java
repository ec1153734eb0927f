package org.rfind.bench;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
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
import org.rfind.Bounds;
import org.rfind.Fix;
import org.rfind.TagEvent;
import org.rfind.TagMonitor;
import org.rfind.Vec3;
import org.rfind.Zone;

/** One update of a monitor that is full, with ten zones of which each tag is in one. Its cost should not depend on the cap. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgs = "-Xmx2g")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class MonitorBenchmark {
    private static final int ZONES = 10;

    @Param({"100", "10000"})
    public int maxTags;

    private TagMonitor monitor = TagMonitor.builder().build();
    private long updates;

    @Setup
    public void fill() {
        monitor = TagMonitor.builder()
                .zones(IntStream.range(0, ZONES)
                        .mapToObj(i -> Zone.box("zone" + i, new Bounds(new Vec3(i, 0, 0), new Vec3(i + 1, 1, 1))))
                        .toList())
                .maxTags(maxTags)
                .goneAfter(Duration.ofDays(1))
                .build();
        IntStream.range(0, maxTags).forEach(this::update);
    }

    @Benchmark
    public List<TagEvent> knownTag() {
        return update(updates % maxTags);
    }

    /** It takes the place of the oldest. */
    @Benchmark
    public List<TagEvent> newTag() {
        return update(updates);
    }

    private List<TagEvent> update(long tag) {
        return monitor.update(Fix.builder(Long.toString(tag), new Vec3((double) (tag % ZONES) + 0.5, 0.5, 0.5))
                .timeS(1e-5 * (double) updates++)
                .build());
    }
}
