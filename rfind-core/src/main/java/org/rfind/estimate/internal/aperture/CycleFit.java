package org.rfind.estimate.internal.aperture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rfind.Status;
import org.rfind.Vec3;
import org.rfind.estimate.Estimator;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.FixEstimate;
import org.rfind.estimate.PathEstimate;
import org.rfind.estimate.SweepBuffer;
import org.rfind.internal.Verdict;
import org.rfind.internal.math.Normal;

/** Runs an estimator for still rigs on {@link Passes}, and checks its sigma against how well they agree. It serves one thread. */
final class CycleFit {
    /** The motion within a pass is taken out for the position so far, until that moves by less than this. */
    private static final double SETTLED_M = 0.01;

    private static final int MOST_ROUNDS = 4;

    /** The median of a squared standard normal variable. */
    private static final double MEDIAN_SQUARE = 0.455;

    @SuppressWarnings("ArrayRecordComponent") // Results are never compared.
    record Result(Vec3 position, double[] covarianceM2, double confidence) {}

    private final Passes passes;
    private final int count;
    private final Estimator estimator;
    private final double poseVarianceM2;

    CycleFit(Passes passes, EstimatorProvider method, double poseVarianceM2) {
        this.passes = passes;
        this.poseVarianceM2 = poseVarianceM2;
        count = passes.rig().antennas().size();
        estimator = method.create(passes.rig(), passes.mostTones());
    }

    /** Empty unless the estimator vouches for a position. */
    Optional<Result> from(Vec3 rough) {
        // A misplaced rig lengthens both legs.
        double statedM2 = 4 * poseVarianceM2;
        double pathVarianceM2 = statedM2;
        Vec3 assumed = rough;
        FixEstimate fix = new FixEstimate();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            fix = locate(passes.stilled(assumed, pathVarianceM2));
            if (fix.status() == Status.NO_FIX) {
                break;
            }
            double seenM2 = Math.max(statedM2, unexplainedVarianceM2(positionOf(fix)));
            boolean settled = positionOf(fix).distanceTo(assumed) < SETTLED_M && seenM2 <= 1.2 * pathVarianceM2;
            assumed = positionOf(fix);
            pathVarianceM2 = seenM2;
            if (settled) {
                break;
            }
        }
        return fix.status() == Status.OK ? Optional.of(widened(fix, pathVarianceM2)) : Optional.empty();
    }

    /** How far the passes' paths scatter about a position beyond what their echoes explain, as when the poses are poor. */
    private double unexplainedVarianceM2(Vec3 position) {
        SweepBuffer sweep = passes.stilled(position, 0);
        PathEstimate path = new PathEstimate();
        List<Double> squaresM2 = new ArrayList<>();
        List<Double> variancesM2 = new ArrayList<>();
        for (int pass = 0; pass < count; pass++) {
            path.clear();
            estimator.range(sweep.antenna(pass), pass, path);
            if (path.status() == Status.OK) {
                squaresM2.add(Math.pow(
                        path.pathM() - passes.rig().antennas().get(pass).pathM(position), 2));
                variancesM2.add(path.sigmaM() * path.sigmaM());
            }
        }
        int spare = squaresM2.size() - passes.rig().bounds().dimensions();
        return spare <= 0 ? 0 : median(squaresM2) / MEDIAN_SQUARE * squaresM2.size() / spare - median(variancesM2);
    }

    private Result widened(FixEstimate fix, double pathVarianceM2) {
        double[] covarianceM2 = IntStream.range(0, 9)
                .mapToDouble(i -> fix.covarianceM2(i / 3, i % 3))
                .toArray();
        List<Vec3> withoutEachPart = new ArrayList<>();
        for (int part = 0; part < Jackknife.PARTS; part++) {
            SweepBuffer sweep = passes.stilled(positionOf(fix), pathVarianceM2);
            IntStream.range(part * count / Jackknife.PARTS, (part + 1) * count / Jackknife.PARTS)
                    .forEach(pass -> sweep.antenna(pass).clear());
            FixEstimate without = locate(sweep);
            if (without.status() == Status.OK) {
                withoutEachPart.add(positionOf(without));
            }
        }
        Jackknife.addSpread(withoutEachPart, covarianceM2);
        PoseWander.addForPaths(passes.rig(), positionOf(fix), pathVarianceM2, covarianceM2);
        return new Result(
                positionOf(fix),
                covarianceM2,
                Math.min(fix.confidence(), Normal.within(Verdict.GROSS_M / Math.sqrt(Verdict.trace(covarianceM2)))));
    }

    private FixEstimate locate(SweepBuffer sweep) {
        FixEstimate fix = new FixEstimate();
        estimator.locate(sweep, fix);
        return fix;
    }

    private static Vec3 positionOf(FixEstimate fix) {
        return new Vec3(fix.positionM(0), fix.positionM(1), fix.positionM(2));
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
