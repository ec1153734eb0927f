package org.rfind.estimate.internal.aperture;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.FixEstimate;
import org.rfind.internal.Verdict;

/**
 * From placed reads to a position: the hologram first, and then, with a calibration and a wide band, carrier cycles.
 * Immutable.
 */
public final class ApertureEstimator {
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
        Posterior hologram = Hologram.of(site, reads, calibrated).orElse(null);
        if (hologram == null) {
            return new FixEstimate();
        }
        Optional<Passes> passes = calibrated ? Passes.of(site, reads) : Optional.empty();
        return passes.flatMap(wide -> new CycleFit(wide, method, poseVarianceM2).from(hologram.likeliest()))
                .map(fit -> report(fit.position(), fit.covarianceM2(), fit.confidence()))
                .orElseGet(() -> {
                    double[] covarianceM2 = hologram.covarianceM2(poseVarianceM2);
                    return report(hologram.position(), covarianceM2, hologram.confidence(covarianceM2));
                });
    }

    /** How well the likeliest place explains the reads, as a log likelihood but for a constant; 0 where there is no place. */
    public double logFit(List<PlacedRead> reads) {
        return Hologram.of(site, reads, calibrated).map(Posterior::logDensity).orElse(0.0);
    }

    /** The poses' own error may be shared by all of them, and then no number of reads averages it away. */
    private FixEstimate report(Vec3 position, double[] covarianceM2, double confidence) {
        double[] totalM2 = IntStream.range(0, 9)
                .mapToDouble(i ->
                        covarianceM2[i] + (i % 4 == 0 && site.bounds().size().get(i / 4) > 0 ? poseVarianceM2 : 0))
                .toArray();
        FixEstimate fix = new FixEstimate();
        fix.set(
                new double[] {position.x(), position.y(), position.z()},
                totalM2,
                confidence,
                Verdict.of(confidence, totalM2));
        return fix;
    }
}
