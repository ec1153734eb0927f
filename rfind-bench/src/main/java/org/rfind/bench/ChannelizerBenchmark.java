package org.rfind.bench;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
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
 *
 * <p>{@link #fiveTones} and its baseline give operations a millisecond instead, which is how many times faster than real
 * time they run.
 */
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

    /** One millisecond of a plan's comb. */
    @State(Scope.Thread)
    public static class Combs {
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
    }

    /** Five tones on no grid, in noise at 61.44 MS/s. The blocks take turns, so that none stays in the core's caches. */
    @State(Scope.Thread)
    public static class FiveTones {
        private static final double WIDE_HZ = 61.44e6;
        private static final int DECIMATION = 32;
        private static final int BLOCK_MS = 2;
        private static final int BLOCK = (int) (WIDE_HZ / DECIMATION / 1000 * BLOCK_MS);
        private static final int BLOCKS = 8;
        private static final double[] OFFSETS_HZ = {-24_317_411.3, -11_902_654.9, 1_234_567.8, 9_871_003.1, 26_045_219.7
        };

        private final Channelizer channelizer = new Channelizer(DECIMATION, OFFSETS_HZ.length);
        private final FftChannelizer fft;
        private final float[][] wideI = new float[BLOCKS][channelizer.wideCount(BLOCK)];
        private final float[][] wideQ = new float[BLOCKS][channelizer.wideCount(BLOCK)];
        final float[][] i = new float[OFFSETS_HZ.length][BLOCK];
        final float[][] q = new float[OFFSETS_HZ.length][BLOCK];
        private long blocksDone;

        public FiveTones() {
            Comb comb = new Comb(WIDE_HZ, OFFSETS_HZ.length);
            comb.tune(OFFSETS_HZ, OFFSETS_HZ.length);
            channelizer.tune(comb);
            fft = new FftChannelizer(DECIMATION, WIDE_HZ, OFFSETS_HZ, comb);
            Random random = new Random(1);
            for (int block = 0; block < BLOCKS; block++) {
                long first = channelizer.firstWideSample((long) block * BLOCK);
                comb.synthesize(first, wideI[block].length, 0.1, wideI[block], wideQ[block], 0);
                for (int n = 0; n < wideI[block].length; n++) {
                    wideI[block][n] += (float) (0.1 * random.nextGaussian());
                    wideQ[block][n] += (float) (0.1 * random.nextGaussian());
                }
            }
        }
    }

    @Benchmark
    public float[] synthesize(Combs combs) {
        combs.comb.synthesize(0, COUNT * combs.plan.decimation, 0.1, combs.wideI, combs.wideQ, 0);
        return combs.wideI;
    }

    @Benchmark
    public float[][] split(Combs combs) {
        combs.channelizer.split(combs.wideI, combs.wideQ, 0, COUNT, combs.i, combs.q, 0);
        return combs.i;
    }

    @Benchmark
    @BenchmarkMode(Mode.Throughput)
    @OperationsPerInvocation(FiveTones.BLOCK_MS)
    public float[][] fiveTones(FiveTones tones) {
        long number = tones.blocksDone++;
        int block = (int) (number % FiveTones.BLOCKS);
        tones.channelizer.split(
                tones.wideI[block], tones.wideQ[block], number * FiveTones.BLOCK, FiveTones.BLOCK, tones.i, tones.q, 0);
        return tones.i;
    }

    @Benchmark
    @BenchmarkMode(Mode.Throughput)
    @OperationsPerInvocation(FiveTones.BLOCK_MS)
    public float[][] fiveTonesByFft(FiveTones tones) {
        long number = tones.blocksDone++;
        int block = (int) (number % FiveTones.BLOCKS);
        tones.fft.split(
                tones.wideI[block], tones.wideQ[block], number * FiveTones.BLOCK, FiveTones.BLOCK, tones.i, tones.q);
        return tones.i;
    }
}
