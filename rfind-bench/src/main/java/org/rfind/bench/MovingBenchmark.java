package org.rfind.bench;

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
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.MovingLocator;
import org.rfind.Pose;
import org.rfind.RigPath;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.radio.HopPlan;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;

/**
 * One fix from a rig that moves, from its poses and raw reads. Three stacked antennas drive along 6 m of shelf {@code scale}
 * times, with 450 reads and 1,000 poses each time. Add {@code -prof gc} for the memory.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 3)
@Measurement(iterations = 3, time = 3)
public class MovingBenchmark {
    private static final int POSES = 1000;
    private static final int HOPS = 150;
    private static final Bounds SHELF = new Bounds(new Vec3(2, 3, 0), new Vec3(3.7, 9, 2.2));
    private static final Bounds TOWN = new Bounds(new Vec3(2, -500, -500), new Vec3(1000, 500, 500));

    @Param({"1", "10"})
    public int scale;

    private Site site;
    private List<Pose> poses;
    private Sweep oneTone;
    private Sweep wideBand;
    private Calibration calibration;

    @Setup
    public void setUp() {
        Site.Builder stack = Site.builder().boresight(new Vec3(1, 0, 0)).bounds(SHELF);
        for (int port = 1; port <= 3; port++) {
            stack.receive(Integer.toString(port), new Vec3(0, 0, 0.5 * port), new Vec3(0, 0, 0.5 * port));
        }
        site = stack.build();
        poses = IntStream.rangeClosed(0, scale * POSES)
                .mapToObj(i -> Pose.of(i / 20.0, new Vec3(1.5, 9 - 6.0 * Math.abs(i % (2 * POSES) - POSES) / POSES, 0)))
                .toList();
        // So sensitive that it answers all along the shelf, and every read counts.
        Tag tag =
                Tag.builder("AB12", new Vec3(2.6, 6.2, 1.3)).sensitivityDbm(-40).build();
        Scene aisle =
                Scenes.office(1, 0).withSite(site).toBuilder().poses(poses).build();
        oneTone = new SweepSimulator(aisle)
                .hopPlan(HopPlan.of(920e6))
                .sensingEirpDbm(30)
                .sweepAlongPath(tag, scale * HOPS)
                .orElseThrow();
        SweepSimulator wide = new SweepSimulator(aisle).sensingEirpDbm(10);
        wideBand = wide.sweepAlongPath(tag, scale * HOPS / 5).orElseThrow();
        calibration = wide.calibrate();
    }

    @Benchmark
    public Vec3 plainGrid() {
        return GridHologram.locate(site, RigPath.of(poses), oneTone);
    }

    @Benchmark
    public Fix hologram() {
        return MovingLocator.builder(site, RigPath.of(poses)).build().locate(oneTone);
    }

    /** The same, with bounds a kilometre across. */
    @Benchmark
    public Fix hologramInWideBounds() {
        return MovingLocator.builder(site.toBuilder().bounds(TOWN).build(), RigPath.of(poses))
                .build()
                .locate(oneTone);
    }

    /** With a calibration, and 30 passes over 23 tones each time. */
    @Benchmark
    public Fix wideBand() {
        return MovingLocator.builder(site, RigPath.of(poses))
                .calibration(calibration)
                .build()
                .locate(wideBand);
    }
}
