package org.rfind.estimate.internal.ambiguity;

import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.channel.JointLikelihood;
import org.rfind.estimate.internal.position.FittedPosition;
import org.rfind.estimate.internal.position.GaussianMixture;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.Paths;
import org.rfind.estimate.internal.position.PositionFit;
import org.rfind.estimate.internal.position.PositionPrior;
import org.rfind.estimate.internal.position.StrayPaths;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.estimate.internal.rig.RigCorrection;
import org.rfind.estimate.internal.rig.Shadows;
import org.rfind.internal.math.LogWeights;

/**
 * M22: looks again at the likeliest hypotheses with all their antennas at once. It shares their probability out anew, and gives
 * each a better position and covariance.
 */
public final class JointRefinement {

    /** Each costs about a fifth of a whole fix. */
    private static final int MOST_PLACES = 8;

    /** Hypotheses less likely than this, against the likeliest, stay as they are. */
    private static final double NEGLIGIBLE_ODDS = 2e-3;

    private final Geometry geometry;
    private final RigCorrection rig;
    private final JointLikelihood likelihood;
    private final PositionFit fit;
    private final StrayPaths strays;
    private final Shadows shadows;
    private final double[] rayLogs;
    private final PositionPrior prior;
    private final Paths refinedPaths;
    private final FittedPosition refined = new FittedPosition();
    private final double[] bestPathsM;
    private final double[] trialPathsM;
    private final int[] slots = new int[MOST_PLACES];
    private final double[] logWeight = new double[MOST_PLACES];
    private final double[] shares = new double[MOST_PLACES];

    public JointRefinement(Geometry geometry, RigCorrection rig) {
        this.geometry = geometry;
        this.rig = rig;
        likelihood = new JointLikelihood(geometry);
        fit = new PositionFit(geometry);
        strays = new StrayPaths(geometry);
        shadows = new Shadows(rig, geometry.antennas, geometry.dimensions);
        rayLogs = new double[geometry.antennas];
        prior = new PositionPrior(geometry);
        refinedPaths = new Paths(geometry.antennas);
        bestPathsM = new double[geometry.antennas];
        trialPathsM = new double[geometry.antennas];
    }

    /** Changes the hypotheses in place. The bands and the cycles are those that a {@link CycleFinder} wrote for this sweep. */
    public void refine(SweepBuffer sweep, Band[] bands, SweepCycles cycles, Hypotheses hypotheses) {
        GaussianMixture places = hypotheses.places();
        if (places.count() == 0) {
            return;
        }
        int used = pathsOf(hypotheses, places.best(), cycles, bestPathsM);
        likelihood.build(sweep, bands, bestPathsM);
        int count = 0;
        for (int i = 0; i < places.count() && count < MOST_PLACES; i++) {
            int slot = places.ranked(i);
            pathsOf(hypotheses, slot, cycles, trialPathsM);
            if (places.probability(slot) > NEGLIGIBLE_ODDS * places.probability(places.best())
                    && areNear(trialPathsM, bestPathsM)) {
                slots[count] = slot;
                logWeight[count++] = refinePlace(trialPathsM, used - geometry.dimensions, cycles, hypotheses, slot);
            }
        }
        if (Double.isFinite(LogWeights.normalize(logWeight, count, shares))) {
            places.reshare(slots, shares, count);
        }
    }

    /** Overwrites the place, and returns its log weight. */
    private double refinePlace(double[] pathsM, int spare, SweepCycles cycles, Hypotheses hypotheses, int slot) {
        FittedPosition place = hypotheses.places().place(slot);
        refinedPaths.reset(cycles.commonVarianceM2());
        double logLikelihood =
                likelihood.evaluate(pathsM, place.positionM, rig.logAmplitudesAt(place.positionM), refinedPaths);
        likelihood.rayLogs(rayLogs);
        rig.settleLean(place.positionM, rayLogs, refinedPaths);
        rig.correct(place.positionM, refinedPaths);
        if (shadows.compare(place.positionM, rayLogs)) {
            logLikelihood += shadows.logLikelihood();
            hypotheses.setUnshadowed(slot, shadows.widen(cycles.meanWavenumber(), refinedPaths));
        }
        fit.solve(refinedPaths, place.positionM, refined);
        if (spare > 0) {
            strays.measure(refined, refinedPaths, hypotheses.straySigmas(slot));
        }
        if (spare >= Priors.CHECKING_ANTENNAS && strays.widen(hypotheses.straySigmas(slot), refinedPaths)) {
            fit.solve(refinedPaths, refined.positionM, refined);
        }
        if (!Double.isFinite(logLikelihood + refined.logEvidence())) {
            return Double.NEGATIVE_INFINITY;
        }
        place.copyFrom(refined);
        return logLikelihood + refined.logEvidence() + prior.logDensity(refined.positionM);
    }

    /** Writes a hypothesis's paths by antenna, with NaN for those that it leaves out, and returns how many it has. */
    private static int pathsOf(Hypotheses hypotheses, int slot, SweepCycles cycles, double[] intoM) {
        int used = 0;
        for (int a = 0; a < intoM.length; a++) {
            int cycle = hypotheses.cycle(slot, a);
            intoM[a] = cycle == Hypotheses.LEFT_OUT ? Double.NaN : cycles.of(a).pathM(cycle);
            used += cycle == Hypotheses.LEFT_OUT ? 0 : 1;
        }
        return used;
    }

    private static boolean areNear(double[] pathsM, double[] othersM) {
        for (int a = 0; a < pathsM.length; a++) {
            if (Double.isNaN(pathsM[a]) != Double.isNaN(othersM[a])
                    || Math.abs(pathsM[a] - othersM[a]) > Priors.REFINED_WITHIN_M) {
                return false;
            }
        }
        return true;
    }
}
