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
import org.rfind.estimate.internal.position.FittedPosition;
import org.rfind.estimate.internal.position.GaussianMixture;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.Paths;
import org.rfind.estimate.internal.position.PositionFit;
import org.rfind.estimate.internal.rig.RigCorrection;
import org.rfind.internal.Verdict;
import org.rfind.internal.math.Physics;

/** Ranges each antenna on its own, then intersects the ellipsoids, with every antenna weighed alike as in the paper. */
public final class Trilateration implements Estimator {
    /** Paths that miss each other by more squared sigmas than this cannot all be right. */
    private static final double MISFIT_CHI_SQUARE = 16;

    /** Keeps a ranger that states no error from getting an infinite weight. */
    private static final double LEAST_VARIANCE_M2 = 1e-8;

    /** Two roots whose fits end this close are one place. */
    private static final double SAME_PLACE_M = 0.01;

    private final Geometry geometry;
    private final RangeEstimator ranger;
    private final int[][] subsets;
    private final EllipsoidIntersection intersection;
    private final PositionFit fit;
    private final BroadSearch broad;
    private final RigCorrection rig;
    private final PathEstimate path = new PathEstimate();
    private final double[] pathsM;
    private final Paths paths;
    private final double[][] rootsM = new double[2][3];
    private final FittedPosition fitted = new FittedPosition();
    private final GaussianMixture places = new GaussianMixture(BroadSearch.COMPONENTS);
    private final double[] covarianceM2 = new double[9];

    public Trilateration(Site site, RangeEstimator ranger) {
        geometry = new Geometry(site);
        this.ranger = ranger;
        subsets = AntennaSubsets.of(geometry);
        intersection = new EllipsoidIntersection(geometry);
        fit = new PositionFit(geometry);
        broad = new BroadSearch(geometry);
        rig = new RigCorrection(site, geometry);
        pathsM = new double[geometry.antennas];
        paths = new Paths(geometry.antennas);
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
            pathsM[antenna] = path.pathM();
            if (path.status() == Status.NO_FIX || !Double.isFinite(path.pathM() + path.sigmaM())) {
                result.leaveOut(antenna, sweep.antenna(antenna).count() < 2 ? LeftOut.NO_READS : LeftOut.NO_SIGNAL);
            } else {
                usable |= 1 << antenna;
                confidence *= path.confidence();
                varianceSum += Math.max(LEAST_VARIANCE_M2, path.sigmaM() * path.sigmaM());
            }
        }
        int used = Integer.bitCount(usable);
        if (used < geometry.dimensions) {
            return;
        }
        paths.reset(0);
        for (int antenna = 0; antenna < geometry.antennas; antenna++) {
            if ((usable >>> antenna & 1) == 1) {
                paths.add(antenna, pathsM[antenna], varianceSum / used);
            }
        }
        boolean intersected = intersect(usable, pathsM, paths, places);
        if (!intersected) {
            broad.search(paths, places);
        }
        if (places.count() == 0) {
            return;
        }
        // The paper has a perfect rig. This one's errors are allowed for, as its cables are.
        FittedPosition best = places.place(places.best());
        rig.start(sweep.rigModel(), meanWavenumber(sweep.antenna(Integer.numberOfTrailingZeros(usable))));
        rig.correct(best.positionM, paths);
        fit.solve(paths, best.positionM, fitted);
        if (intersected) {
            best.copyFrom(fitted);
        }
        double misfit = Math.max(1, fitted.chiSquare() / (MISFIT_CHI_SQUARE + used - geometry.dimensions));
        Arrays.fill(covarianceM2, 0);
        places.addSpreadAbout(fitted.positionM, misfit > 1 ? fitted.chiSquare() : 1, covarianceM2);
        // The paper has no confidence. This one falls with the square of the misfit, which is a choice by hand.
        confidence *= Math.min(1, places.probability(places.best()) / (misfit * misfit));
        result.set(
                fitted.positionM,
                covarianceM2,
                confidence,
                misfit > 1 ? Status.AMBIGUOUS : Verdict.of(confidence, covarianceM2));
    }

    private static double meanWavenumber(Tones tones) {
        double sumHz = 0;
        for (int k = 0; k < tones.count(); k++) {
            sumHz += tones.frequencyHz(k);
        }
        return Physics.radiansPerMetre(sumHz / tones.count());
    }

    /** Fits all the paths from where the widest set of usable antennas meets, and returns whether any set did. */
    private boolean intersect(int usable, double[] lengthsM, Paths all, GaussianMixture into) {
        for (int[] subset : subsets) {
            int roots = (AntennaSubsets.mask(subset) & ~usable) == 0 ? intersection.solve(subset, lengthsM, rootsM) : 0;
            into.clear();
            for (int root = 0; root < roots; root++) {
                fit.solve(all, rootsM[root], fitted);
                if (into.count() == 0 || Geometry.distance(fitted.positionM, into.place(0).positionM) > SAME_PLACE_M) {
                    into.add(fitted, -fitted.chiSquare() / 2);
                }
            }
            if (into.count() > 0) {
                into.normalize();
                return true;
            }
        }
        return false;
    }
}
