package org.rfind.bench.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfind.Fix;
import org.rfind.MovingLocator;
import org.rfind.Pose;
import org.rfind.RigPath;
import org.rfind.Vec3;
import org.rfind.bench.experiments.Plot.Series;
import org.rfind.bench.experiments.Plot.Style;
import org.rfind.internal.Checks;
import org.rfind.io.ErrorSummary;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;

/** One transmit and one receive antenna, carried by hand through furnished offices while they sweep 220 MHz twenty times. */
public final class MovingEvaluation implements Evaluation {
    private static final int TAGS = 20;
    private static final int PASSES = 20;
    private static final double DURATION_S = 10;
    private static final double POSE_SIGMA_M = 0.002;

    /**
     * One way of carrying the rig.
     *
     * @param posesPerError how many successive poses, of the five in each pass, share one error
     */
    private record Carry(String name, String label, double lengthM, int posesPerError) {}

    private static final List<Carry> CARRIES = List.of(
            new Carry("hand", "1 m long, each pose off by itself", 1, 1),
            new Carry("hand_held_error", "1 m long, each pass off as a whole", 1, 5),
            new Carry("wide_held_error", "2 m long, each pass off as a whole", 2, 5));

    private record Trial(Fix fix, Vec3 truth) {}

    private final int rooms;

    public MovingEvaluation(int rooms) {
        this.rooms = Checks.between("the number of seeds", rooms, 1, 1000);
    }

    @Override
    public int steps() {
        return rooms * CARRIES.size();
    }

    @Override
    public Results run(Runnable stepDone) {
        Results results = new Results();
        List<Series> curves = new ArrayList<>();
        for (Carry carry : CARRIES) {
            List<Trial> trials = IntStream.rangeClosed(1, rooms)
                    .parallel()
                    .boxed()
                    .flatMap(seed -> office(seed, carry, stepDone).stream())
                    .toList();
            ErrorSummary errors = new ErrorSummary();
            SigmaCoverage coverage = new SigmaCoverage(Scenes.handheldSite().bounds());
            for (Trial trial : trials) {
                errors.add(trial.fix, trial.truth);
                coverage.add(trial.fix, trial.truth);
            }
            results.putErrors(carry.name, errors);
            results.put(carry.name + "_ok_pct", 100 * errors.okShare());
            results.putOkButGross(carry.name + "_ok_but_gross_pct", errors);
            results.put(carry.name + "_two_sigma_pct", 100 * coverage.share());
            curves.add(Series.distribution(carry.label, Style.OURS, curves.size(), errors::percentileM));
        }
        results.add(new Plot(
                "moving",
                "3D error from one antenna in the hand",
                "error (cm)",
                "share of trials",
                "x",
                curves,
                "Tags are 1 to 4 m away, and poses are off by 2 mm along each axis. The path's width sets how well it shows a"
                        + " direction, so a longer one helps most."));
        return results;
    }

    private static List<Trial> office(int seed, Carry carry, Runnable stepDone) {
        Scene office = Scenes.office(seed, TAGS);
        RandomGenerator random = new SplittableRandom(seed + 2000L);
        List<Trial> trials = new ArrayList<>();
        for (Tag tag : office.tags()) {
            List<Pose> poses =
                    Scenes.handPath(office.site().antennas().get(0).transmit(), carry.lengthM, DURATION_S, random);
            SweepSimulator simulator = new SweepSimulator(office.withSite(Scenes.handheldSite()).toBuilder()
                    .poses(poses)
                    .build());
            MovingLocator locator = MovingLocator.builder(
                            Scenes.handheldSite(), measured(poses, carry.posesPerError, random))
                    .calibration(simulator.calibrate())
                    .poseSigmaM(POSE_SIGMA_M)
                    .build();
            simulator
                    .sweepAlongPath(tag, PASSES)
                    .ifPresent(sweep -> trials.add(new Trial(locator.locate(sweep), tag.positionAt(0))));
        }
        stepDone.run();
        return trials;
    }

    private static RigPath measured(List<Pose> poses, int posesPerError, RandomGenerator random) {
        List<Vec3> errors = Stream.generate(
                        () -> new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                                .times(POSE_SIGMA_M))
                .limit(poses.size())
                .toList();
        RigPath path = new RigPath();
        for (int i = 0; i < poses.size(); i++) {
            List<Double> q = poses.get(i).quaternion();
            path.add(Pose.of(poses.get(i).timeS(), poses.get(i).position().plus(errors.get(i / posesPerError)))
                    .withQuaternion(q.get(0), q.get(1), q.get(2), q.get(3)));
        }
        return path;
    }
}
