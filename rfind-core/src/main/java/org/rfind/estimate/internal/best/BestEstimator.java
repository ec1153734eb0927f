package org.rfind.estimate.internal.best;

import java.util.Objects;
import java.util.stream.Stream;
import org.rfind.LeftOut;
import org.rfind.Site;
import org.rfind.estimate.Estimator;
import org.rfind.estimate.FixEstimate;
import org.rfind.estimate.PathEstimate;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.ambiguity.AmbiguityResolver;
import org.rfind.estimate.internal.ambiguity.CycleFinder;
import org.rfind.estimate.internal.ambiguity.Hypotheses;
import org.rfind.estimate.internal.ambiguity.JointRefinement;
import org.rfind.estimate.internal.ambiguity.SweepCycles;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.estimate.internal.profile.Motion;
import org.rfind.estimate.internal.profile.MotionFinder;
import org.rfind.estimate.internal.rig.RigCorrection;

/**
 * The default estimator, whose equations M1 to M31 and M33 to M39 are in docs/method.md. A sweep is modelled as a direct ray with a real,
 * positive amplitude, plus echoes that arrive only later, plus noise. That gives each carrier cycle of each antenna a
 * likelihood ({@link CycleFinder}). The cycles are then chosen together ({@link AmbiguityResolver}) and refined ({@link
 * JointRefinement}), and a {@link FixReport} says how sure the winner is.
 */
public final class BestEstimator implements Estimator {
    private final Geometry geometry;
    private final MotionFinder motionFinder;
    private final CycleFinder cycleFinder;
    private final RigCorrection rig;
    private final SecondLook secondLook;
    private final AmbiguityResolver resolver;
    private final JointRefinement refinement;
    private final FixReport report;

    // What the stages hand to each other.
    private final Tones[] allTones;
    private final Tones[] loneTones = new Tones[1];
    private final Motion[] motions;
    private final Motion[] loneMotion;
    private final Band[] bands;
    private final SweepCycles cycles;
    private final Hypotheses hypotheses;

    public BestEstimator(Site site, int maxTones) {
        geometry = new Geometry(site);
        motionFinder = new MotionFinder(geometry, maxTones);
        cycleFinder = new CycleFinder(geometry, maxTones);
        rig = new RigCorrection(site, geometry);
        secondLook = new SecondLook(geometry, rig, maxTones);
        resolver = new AmbiguityResolver(geometry, rig);
        refinement = new JointRefinement(geometry, rig);
        report = new FixReport(geometry);
        allTones = new Tones[geometry.antennas];
        motions = Stream.generate(() -> new Motion(maxTones))
                .limit(geometry.antennas)
                .toArray(Motion[]::new);
        loneMotion = new Motion[] {new Motion(maxTones)};
        bands = Stream.generate(() -> new Band(maxTones))
                .limit(geometry.antennas)
                .toArray(Band[]::new);
        // The taps have the part of the tag's phase that varies over the band.
        cycles = new SweepCycles(geometry, Priors.FLAT_TAG_PHASE_SHARE);
        hypotheses = new Hypotheses(geometry.antennas);
    }

    @Override
    public void range(Tones tones, int antenna, PathEstimate result) {
        Objects.checkIndex(antenna, geometry.antennas);
        result.clear();
        loneTones[0] = tones;
        motionFinder.find(loneTones, loneMotion);
        cycles.clear();
        if (cycleFinder.find(tones, antenna, loneMotion[0], bands[antenna], cycles.of(antenna)) == null) {
            cycles.setUsable(antenna);
            PathReport.write(geometry, antenna, cycles, loneMotion[0], result);
        }
    }

    @Override
    public void locate(SweepBuffer sweep, FixEstimate result) {
        geometry.requireAntennas(sweep.antennaCount());
        for (int antenna = 0; antenna < geometry.antennas; antenna++) {
            allTones[antenna] = sweep.antenna(antenna);
        }
        motionFinder.find(allTones, motions);
        if (!findCycles(sweep, result)) {
            return;
        }
        rig.start(sweep.rigModel(), cycles.meanWavenumber());
        resolver.resolve(cycles, hypotheses);
        SweepBuffer unwound = secondLook.unwind(sweep, cycles, hypotheses);
        if (unwound != sweep) {
            if (!findCycles(unwound, result)) {
                return;
            }
            resolver.resolve(cycles, hypotheses);
        }
        if (secondLook.leaveOutShadowed(unwound, cycles, hypotheses, result)) {
            resolver.resolve(cycles, hypotheses);
        }
        secondLook.weighStrengths(unwound, cycles, hypotheses);
        refinement.refine(unwound, bands, cycles, hypotheses);
        report.write(cycles, hypotheses, motionTrust(), result);
    }

    /** That of the most doubtful motion among the antennas that have cycles. */
    private double motionTrust() {
        double trust = 1;
        for (int antenna = 0; antenna < geometry.antennas; antenna++) {
            trust = cycles.isUsable(antenna) ? Math.min(trust, motions[antenna].trust()) : trust;
        }
        return trust;
    }

    /** Clears the result but for the antennas that have no cycles, and returns whether enough have some. */
    private boolean findCycles(SweepBuffer sweep, FixEstimate result) {
        result.clear();
        cycles.clear();
        boolean calibrated = true;
        for (int antenna = 0; antenna < geometry.antennas; antenna++) {
            Tones tones = sweep.antenna(antenna);
            LeftOut reason = cycleFinder.find(tones, antenna, motions[antenna], bands[antenna], cycles.of(antenna));
            if (reason == null) {
                cycles.setUsable(antenna);
                calibrated &= tones.isCalibrated();
            } else {
                result.leaveOut(antenna, reason);
            }
        }
        if (calibrated) {
            cycles.doubtWeakRays();
        }
        return cycles.usableCount() >= geometry.dimensions;
    }
}
