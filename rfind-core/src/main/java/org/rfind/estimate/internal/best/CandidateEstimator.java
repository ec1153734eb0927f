package org.rfind.estimate.internal.best;

import org.rfind.LeftOut;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.estimate.Estimator;
import org.rfind.estimate.FixEstimate;
import org.rfind.estimate.PathEstimate;
import org.rfind.estimate.RangeEstimator;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.ambiguity.AmbiguityResolver;
import org.rfind.estimate.internal.ambiguity.Cycles;
import org.rfind.estimate.internal.ambiguity.Hypotheses;
import org.rfind.estimate.internal.ambiguity.SweepCycles;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.rig.RigCorrection;
import org.rfind.internal.math.Physics;

/** The default estimator's joint search (M17 to M20) and its report (M25 to M29), on the candidate paths of any ranger. */
public final class CandidateEstimator implements Estimator {
    /** Keeps a ranger that states no error from getting an infinite weight. */
    private static final double LEAST_VARIANCE_M2 = 1e-8;

    private final Geometry geometry;
    private final RangeEstimator ranger;
    private final RigCorrection rig;
    private final AmbiguityResolver resolver;
    private final FixReport report;
    private final PathEstimate path = new PathEstimate();
    private final SweepCycles cycles;
    private final Hypotheses hypotheses;

    public CandidateEstimator(Site site, RangeEstimator ranger) {
        geometry = new Geometry(site);
        this.ranger = ranger;
        rig = new RigCorrection(site, geometry);
        resolver = new AmbiguityResolver(geometry, rig);
        report = new FixReport(geometry);
        // A candidate's sigma leaves all of the tag's own phase out.
        cycles = new SweepCycles(geometry, 1);
        hypotheses = new Hypotheses(geometry.antennas);
    }

    @Override
    public void range(Tones tones, int antenna, PathEstimate result) {
        ranger.range(tones, antenna, result);
    }

    @Override
    public void locate(SweepBuffer sweep, FixEstimate result) {
        geometry.requireAntennas(sweep.antennaCount());
        result.clear();
        cycles.clear();
        for (int antenna = 0; antenna < geometry.antennas; antenna++) {
            Tones tones = sweep.antenna(antenna);
            if (tones.count() > 0 && findCycles(tones, antenna, cycles.of(antenna))) {
                cycles.setUsable(antenna);
            } else {
                result.leaveOut(antenna, tones.count() < 2 ? LeftOut.NO_READS : LeftOut.NO_SIGNAL);
            }
        }
        if (cycles.usableCount() >= geometry.dimensions) {
            rig.start(sweep.rigModel(), cycles.meanWavenumber());
            resolver.resolve(cycles, hypotheses);
            resolver.refit(cycles, hypotheses);
            report.write(cycles, hypotheses, 1, result);
        }
    }

    /** A ranger that offers no candidates has just its answer. Returns whether there is any path. */
    private boolean findCycles(Tones tones, int antenna, Cycles into) {
        path.clear();
        ranger.range(tones, antenna, path);
        double sumHz = 0;
        double lowHz = Double.POSITIVE_INFINITY;
        double highHz = 0;
        for (int k = 0; k < tones.count(); k++) {
            sumHz += tones.frequencyHz(k);
            lowHz = Math.min(lowHz, tones.frequencyHz(k));
            highHz = Math.max(highHz, tones.frequencyHz(k));
        }
        into.reset(Physics.radiansPerMetre(sumHz / tones.count()), highHz - lowHz);
        for (int i = 0; i < path.candidateCount(); i++) {
            add(path.candidatePathM(i), path.candidateSigmaM(i), path.candidateProbability(i), into);
        }
        if (path.candidateCount() == 0 && path.status() != Status.NO_FIX) {
            add(path.pathM(), path.sigmaM(), path.confidence(), into);
        }
        if (into.count() == 0) {
            return false;
        }
        // What the candidates leave of 1 is the chance that none of them is the direct ray.
        into.setRayProbability(Math.min(1, Math.exp(into.normalize())));
        return true;
    }

    private static void add(double pathM, double sigmaM, double probability, Cycles into) {
        double varianceM2 = Math.max(LEAST_VARIANCE_M2, sigmaM * sigmaM);
        into.add(pathM, varianceM2, 1, Math.log(probability));
    }
}
