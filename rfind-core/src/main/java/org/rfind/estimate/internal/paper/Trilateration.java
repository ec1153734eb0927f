package org.rfind.estimate.internal.paper;

import java.util.Arrays;
import org.rfind.LeftOut;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.estimate.Estimator;
import org.rfind.estimate.FixEstimate;
import org.rfind.estimate.PathEstimate;
import org.rfind.estimate.RangeEstimator;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.position.AntennaSubsets;
import org.rfind.estimate.internal.position.BroadSearch;
import org.rfind.estimate.internal.position.EllipsoidIntersection;
import org.rfind.estimate.internal.position.GaussianMixture;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.PositionFit;
import org.rfind.internal.Verdict;

/** Ranges each antenna on its own, then intersects the ellipsoids, with every antenna weighed alike as in the paper. */
public final class Trilateration implements Estimator {
    /** Paths that miss each other by more sigmas than this cannot all be right. */
    private static final double MISFIT_CHI_SQUARE = 16;

    private final Geometry geometry;
    private final RangeEstimator ranger;
    private final int[][] subsets;
    private final EllipsoidIntersection intersection;
    private final PositionFit fit;
    private final BroadSearch broad;
    private final GaussianMixture places = new GaussianMixture(2);
    private final PathEstimate path = new PathEstimate();
    private final double[] covarianceM2 = new double[9];

    public Trilateration(Site site, RangeEstimator ranger) {
        geometry = new Geometry(site);
        this.ranger = ranger;
        subsets = AntennaSubsets.of(geometry);
        intersection = new EllipsoidIntersection(geometry);
        fit = new PositionFit(geometry);
        broad = new BroadSearch(geometry);
    }

    @Override
    public void range(Tones tones, int antenna, PathEstimate result) {
        ranger.range(tones, antenna, result);
    }

    @Override
    public void locate(SweepBuffer sweep, FixEstimate result) {
        geometry.requireAntennas(sweep.antennaCount());
        result.clear();
        int usable = 0;
        double confidence = 1;
        double varianceSum = 0;
        for (int antenna = 0; antenna < geometry.antennas; antenna++) {
            path.clear();
            ranger.range(sweep.antenna(antenna), antenna, path);
            fit.pathM[antenna] = path.pathM();
            if (path.status() == Status.NO_FIX || !Double.isFinite(path.pathM() + path.sigmaM())) {
                result.leaveOut(antenna, sweep.antenna(antenna).count() < 2 ? LeftOut.NO_READS : LeftOut.NO_SIGNAL);
            } else {
                usable |= 1 << antenna;
                confidence *= path.confidence();
                varianceSum += Math.max(1e-8, path.sigmaM() * path.sigmaM());
            }
        }
        int used = Integer.bitCount(usable);
        if (used < geometry.dimensions) {
            return;
        }
        for (int antenna = 0; antenna < geometry.antennas; antenna++) {
            fit.varianceM2[antenna] = (usable >>> antenna & 1) == 1 ? varianceSum / used : Double.POSITIVE_INFINITY;
        }
        GaussianMixture found = intersect(usable);
        if (found.count == 0) {
            return;
        }
        int best = found.rank[0];
        fit.solveFrom(found.positionM[best]);
        double misfit = Math.max(1, fit.chiSquare / (MISFIT_CHI_SQUARE + used - geometry.dimensions));
        Arrays.fill(covarianceM2, 0);
        found.addSpreadAbout(fit.positionM, misfit > 1 ? fit.chiSquare : 1, covarianceM2);
        confidence *= Math.min(1, found.weight[best] / (misfit * misfit));
        result.set(
                fit.positionM,
                covarianceM2,
                confidence,
                misfit > 1 ? Status.AMBIGUOUS : Verdict.of(confidence, covarianceM2));
    }

    private GaussianMixture intersect(int usable) {
        for (int[] subset : subsets) {
            int roots = (AntennaSubsets.mask(subset) & ~usable) == 0 ? intersection.solve(subset, fit.pathM) : 0;
            places.clear();
            for (int root = 0; root < roots; root++) {
                fit.solveFrom(intersection.roots[root]);
                if (places.count == 0 || Geometry.distance(fit.positionM, places.positionM[0]) > 0.01) {
                    places.add(fit.positionM, fit.covarianceM2, -fit.chiSquare / 2, 0);
                }
            }
            if (places.count > 0) {
                places.normalize();
                return places;
            }
        }
        broad.search(fit);
        return broad.mixture;
    }
}
