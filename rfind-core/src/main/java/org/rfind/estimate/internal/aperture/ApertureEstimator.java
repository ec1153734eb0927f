package org.rfind.estimate.internal.aperture;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.Vec3;
import org.rfind.estimate.Estimator;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.FixEstimate;
import org.rfind.estimate.SweepBuffer;
import org.rfind.internal.Verdict;

/** From placed reads to a position: the hologram first, and then, with a calibration and a wide band, carrier cycles. Immutable. */
public final class ApertureEstimator {
    /** The motion within a pass is taken out for the position so far, until that moves by less than this. */
    private static final double SETTLED_M = 0.01;

    private static final int MOST_ROUNDS = 3;

    private final Site site;
    private final boolean calibrated;
    private final EstimatorProvider method;
    private final double poseVarianceM2;

    public ApertureEstimator(Site site, boolean calibrated, EstimatorProvider method, double poseSigmaM) {
        this.site = site;
        this.calibrated = calibrated;
        this.method = method;
        poseVarianceM2 = poseSigmaM * poseSigmaM;
    }

    /** The reads are in order of time. */
    public FixEstimate locate(List<PlacedRead> reads) {
        FixEstimate result = new FixEstimate();
        Posterior hologram = Hologram.of(site, reads, calibrated).orElse(null);
        if (hologram == null) {
            return result;
        }
        Optional<FixEstimate> byCycles = calibrated
                ? Passes.of(site, reads).map(passes -> byCycles(passes, hologram.likeliest()))
                : Optional.empty();
        if (byCycles.isPresent() && byCycles.get().status() == Status.OK) {
            report(
                    positionOf(byCycles.get()),
                    covarianceOf(byCycles.get()),
                    byCycles.get().confidence(),
                    result);
        } else {
            report(hologram.position(), hologram.covarianceAbout(hologram.position()), hologram.confidence(), result);
        }
        return result;
    }

    /** How badly the likeliest place explains the phases, from 0 for a perfect fit to 1 for chance. */
    public double misfit(List<PlacedRead> reads) {
        return Hologram.of(site, reads, calibrated).map(Posterior::misfit).orElse(1.0);
    }

    private FixEstimate byCycles(Passes passes, Vec3 rough) {
        FixEstimate fix = new FixEstimate();
        Vec3 assumed = rough;
        SweepBuffer sweep = passes.stilled(assumed, poseVarianceM2);
        Estimator estimator = method.create(passes.rig(), sweep.capacity());
        for (int round = 0; round < MOST_ROUNDS; round++) {
            fix.clear();
            estimator.locate(sweep, fix);
            if (fix.status() == Status.NO_FIX || positionOf(fix).distanceTo(assumed) < SETTLED_M) {
                break;
            }
            assumed = positionOf(fix);
            sweep = passes.stilled(assumed, poseVarianceM2);
        }
        return fix;
    }

    /** The poses' own error may be shared by all of them, and then no number of reads averages it away. */
    private void report(Vec3 position, double[] covarianceM2, double confidence, FixEstimate into) {
        for (int axis = 0; axis < 3; axis++) {
            covarianceM2[4 * axis] += site.bounds().size().get(axis) > 0 ? poseVarianceM2 : 0;
        }
        double[] positionM = {position.x(), position.y(), position.z()};
        into.set(positionM, covarianceM2, confidence, Verdict.of(confidence, covarianceM2));
    }

    private static Vec3 positionOf(FixEstimate fix) {
        return new Vec3(fix.positionM(0), fix.positionM(1), fix.positionM(2));
    }

    private static double[] covarianceOf(FixEstimate fix) {
        return IntStream.range(0, 9)
                .mapToDouble(i -> fix.covarianceM2(i / 3, i % 3))
                .toArray();
    }
}
