package org.rfind.estimate.internal.best;

import org.rfind.PhaseMode;
import org.rfind.Status;
import org.rfind.estimate.PathEstimate;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.ambiguity.Cycles;
import org.rfind.estimate.internal.ambiguity.SweepCycles;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.profile.Motion;
import org.rfind.internal.Verdict;

/** M30: one antenna's path, its sigma and its confidence, from that antenna's cycles alone. */
final class PathReport {
    private PathReport() {}

    static void write(Geometry geometry, int antenna, SweepCycles sweep, Motion motion, PathEstimate into) {
        Cycles cycles = sweep.of(antenna);
        int best = cycles.best();
        boolean hasPhase = geometry.phaseMode != PhaseMode.SLOPE_ONLY;
        boolean hasCycles = hasPhase && cycles.listedProbability() > Priors.RANGE_LISTED_PROBABILITY;
        double pathM = hasCycles ? cycles.pathM(best) : cycles.meanM();
        double rightCycle = hasPhase
                ? cycles.probability(best)
                : Confidence.withinHalfAWavelength(cycles.meanWavenumber(), cycles.spreadM2());
        double inBounds = geometry.outsideM(antenna, pathM) < Priors.RANGE_SLACK_M ? 1 : Priors.OUTSIDE_RANGE_FACTOR;
        double confidence = Math.min(1, rightCycle * cycles.rayProbability() * motion.trust() * inBounds);
        double unseenM2 = UnseenEchoes.pathVarianceM2(cycles.spanHz());
        if (unseenM2 > 0) {
            confidence = Math.min(confidence, Confidence.withinHalfAWavelength(cycles.meanWavenumber(), unseenM2));
        }
        boolean ok = confidence >= Verdict.OK_CONFIDENCE;
        // The mean square of the gap between two paths that are both spread evenly over what the bounds allow.
        double anywhereM2 = Math.pow(geometry.longestM[antenna] - geometry.shortestM[antenna], 2) / 6;
        double varianceM2 = ok && hasCycles
                ? cycles.varianceM2(best)
                : cycles.spreadM2()
                        + (pathM - cycles.meanM()) * (pathM - cycles.meanM())
                        + (1 - cycles.rayProbability()) * anywhereM2
                        + motion.doubtM2();
        into.set(
                pathM,
                Math.sqrt(varianceM2 + unseenM2 + sweep.commonVarianceM2()),
                confidence,
                ok ? Status.OK : Status.AMBIGUOUS);
        // A narrow band's cycles are not what they seem (M28), so it has just its answer.
        for (int i = 0; hasCycles && unseenM2 == 0 && i < Math.min(PathEstimate.MAX_CANDIDATES, cycles.count()); i++) {
            int cycle = cycles.ranked(i);
            double probability = cycles.probability(cycle) * cycles.rayProbability() * motion.trust();
            if (probability > 0) {
                into.addCandidate(cycles.pathM(cycle), Math.sqrt(cycles.varianceM2(cycle)), probability);
            }
        }
    }
}
