package org.rfind.bench;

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
import org.rfind.radio.Channelizer;
import org.rfind.radio.Comb;

/**
 * The time to make, and to split, one millisecond of a comb for one antenna: under 1 ms keeps up with the air.
 * {@link Plan#WHOLE_23_TONES} is the comb of {@link CrowdBenchmark}, which also times it together with the reader.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class ChannelizerBenchmark {
    private static final double NARROW_HZ = 1e6;
    private static final int COUNT = 1000;

    /** A wide rate, and tones 10 MHz apart unless they are off any grid. */
    public enum Plan {
        N210_2_TONES(25, 2, 0),
        WHOLE_23_TONES(250, 23, 0),
        WHOLE_23_TONES_OFF_GRID(250, 23, 1e5);

        private final int decimation;
        private final int tones;
        private final double scatterHz;

        Plan(int decimation, int tones, double scatterHz) {
            this.decimation = decimation;
            this.tones = tones;
            this.scatterHz = scatterHz;
        }
    }

    @Param
    public Plan plan;

    private Comb comb;
    private Channelizer channelizer;
    private float[] wideI;
    private float[] wideQ;
    private float[][] i;
    private float[][] q;

    @Setup
    public void setUp() {
        double[] offsetsHz = IntStream.range(0, plan.tones)
                .mapToDouble(k -> 1e6 + 10e6 * (k - (plan.tones - 1) / 2.0) + plan.scatterHz * Math.sin(k))
                .toArray();
        comb = new Comb(plan.decimation * NARROW_HZ, plan.tones);
        comb.tune(offsetsHz, plan.tones);
        channelizer = new Channelizer(plan.decimation, plan.tones);
        channelizer.tune(comb);
        wideI = new float[channelizer.wideCount(COUNT)];
        wideQ = new float[wideI.length];
        i = new float[plan.tones][COUNT];
        q = new float[plan.tones][COUNT];
        comb.synthesize(channelizer.firstWideSample(0), wideI.length, 0.1, wideI, wideQ, 0);
    }

    @Benchmark
    public float[] synthesize() {
        comb.synthesize(0, COUNT * plan.decimation, 0.1, wideI, wideQ, 0);
        return wideI;
    }

    @Benchmark
    public float[][] split() {
        channelizer.split(wideI, wideQ, 0, COUNT, i, q, 0);
        return i;
    }
}
