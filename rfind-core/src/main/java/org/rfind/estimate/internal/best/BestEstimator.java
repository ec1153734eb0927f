package org.rfind.estimate.internal.best;

import java.util.Arrays;
import java.util.Objects;
import org.rfind.LeftOut;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.estimate.Estimator;
import org.rfind.estimate.FixEstimate;
import org.rfind.estimate.PathEstimate;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.ambiguity.AmbiguityResolver;
import org.rfind.estimate.internal.ambiguity.CycleFinder;
import org.rfind.estimate.internal.ambiguity.Cycles;
import org.rfind.estimate.internal.ambiguity.JointRefinement;
import org.rfind.estimate.internal.position.BroadSearch;
import org.rfind.estimate.internal.position.GaussianMixture;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.PositionFit;
import org.rfind.estimate.internal.profile.Motion;
import org.rfind.estimate.internal.profile.MotionFinder;
import org.rfind.internal.Verdict;
import org.rfind.internal.math.Normal;
import org.rfind.internal.math.Physics;

/**
 * The default estimator. A sweep is modelled as a direct ray with a real, positive amplitude, plus echoes that arrive only
 * later, plus noise. That gives each carrier cycle of each antenna a likelihood ({@link CycleFinder}); the cycles are then
 * chosen together ({@link AmbiguityResolver}) and refined ({@link JointRefinement}). The winner's weight is the confidence.
 */
public final class BestEstimator implements Estimator {
    /** The prior odds that the paths are not those of any place in the bounds, for each antenna. */
    private static final double UNMODELLED = 1e-3;

    /** How much likelier one more antenna that agrees makes a place. It is about a wavelength over a few sigmas. */
    private static final double AGREEMENT_ODDS = 4;

    /** The part of the tag's phase variance that is the same over the band. The rest is in the taps. */
    private static final double FLAT_TAG_PHASE = 0.7;

    /** A ray of less than this share of the others' amplitude is the direct one with about this probability. */
    private static final double WEAK_RAY = 0.5;

    private static final double WEAK_RAY_IS_DIRECT = 0.01;

    /** The odds that an antenna with a good ray has to be left out. More often it shows that the place is wrong. */
    private static final double HEALTHY_BUT_WRONG = 0.02;

    private final Geometry geometry;
    private final PhaseMode mode;

    private final MotionFinder motion;
    private final CycleFinder finder;
    private final PositionFit fit;
    private final AmbiguityResolver search;
    private final JointRefinement refinement;
    private final BroadSearch broad;
    private final UnseenEchoes unseen;
    private final double[] positionM = new double[3];
    private final double[] covarianceM2 = new double[9];

    public BestEstimator(Site site, int maxTones) {
        geometry = new Geometry(site);
        mode = site.phaseMode();

        motion = new MotionFinder(geometry, mode, maxTones);
        finder = new CycleFinder(site, geometry, maxTones);
        fit = new PositionFit(geometry);
        search = new AmbiguityResolver(geometry, finder.cycles, fit);
        refinement = new JointRefinement(geometry, finder, search, fit);
        broad = new BroadSearch(geometry);
        unseen = new UnseenEchoes(geometry, fit, broad);
    }

    @Override
    public void range(Tones tones, int antenna, PathEstimate result) {
        if (finder.find(tones, Objects.checkIndex(antenna, geometry.antennas), motion.find(tones)) != null) {
            result.clear();
            return;
        }
        Cycles cycles = finder.cycles[antenna];
        double wavelengthM = Physics.TWO_PI / finder.filters[antenna].band.meanWavenumber();
        int best = cycles.best();
        boolean hasCycles = mode != PhaseMode.SLOPE_ONLY && cycles.massOfBest(AmbiguityResolver.SEED_CYCLES) > 0.5;
        double pathM = hasCycles ? cycles.pathM[best] : cycles.meanM;
        double confidence = mode == PhaseMode.SLOPE_ONLY
                ? Normal.within(wavelengthM / (2 * Math.sqrt(cycles.spreadM2)))
                : cycles.probability[best];
        boolean inBounds = geometry.outsideM(antenna, pathM) < 0.05;
        confidence = Math.min(1, confidence * cycles.hasRay * motion.trust() * (inBounds ? 1 : 0.5));
        double unseenM2 = UnseenEchoes.pathVarianceM2(finder.filters[antenna].band);
        confidence = unseenM2 > 0
                ? Math.min(confidence, Normal.within(wavelengthM / (2 * Math.sqrt(unseenM2))))
                : confidence;
        boolean ok = confidence >= Verdict.OK_CONFIDENCE;
        double sideM = geometry.longestM[antenna] - geometry.shortestM[antenna];
        double varianceM2 = ok && hasCycles
                ? cycles.varianceM2[best]
                : cycles.spreadM2
                        + (pathM - cycles.meanM) * (pathM - cycles.meanM)
                        + (1 - cycles.hasRay) * sideM * sideM / 6
                        + motion.doubtM2()
                        + unseenM2;
        result.set(
                pathM,
                Math.sqrt(varianceM2 + commonVarianceM2(antenna)),
                confidence,
                ok ? Status.OK : Status.AMBIGUOUS);
    }

    @Override
    public void locate(SweepBuffer sweep, FixEstimate result) {
        geometry.requireAntennas(sweep.antennaCount());
        result.clear();
        Motion moved = motion.find(sweep);
        int usable = 0;
        for (int antenna = 0; antenna < geometry.antennas; antenna++) {
            LeftOut reason = finder.find(sweep.antenna(antenna), antenna, moved);
            if (reason == null) {
                usable |= 1 << antenna;
            } else {
                result.leaveOut(antenna, reason);
            }
        }
        if (Integer.bitCount(usable) < geometry.dimensions) {
            return;
        }
        if (Integer.bitCount(usable) > geometry.dimensions + 1
                && sweep.antenna(Integer.numberOfTrailingZeros(usable)).calibrationEchoPower() > 0) {
            doubtWeakAntennas(usable);
        }
        fit.commonVarianceM2 = commonVarianceM2(Integer.numberOfTrailingZeros(usable));
        search.search(mode == PhaseMode.SLOPE_ONLY ? 0 : usable);
        if (search.places.count == 0) {
            locateWithoutCycles(usable, result);
            return;
        }
        search.places.normalize();
        refinement.refine(sweep);
        report(usable, result);
    }

    /** A ray far weaker than at most other antennas is probably an echo, with the direct ray blocked. */
    private void doubtWeakAntennas(int usable) {
        for (int a = 0; a < geometry.antennas; a++) {
            int muchStronger = 0;
            for (int b = 0; b < geometry.antennas && (usable >>> a & 1) == 1; b++) {
                muchStronger += (usable >>> b & 1) == 1 && WEAK_RAY * strength(b) > strength(a) ? 1 : 0;
            }
            finder.cycles[a].hasRay *= 2 * muchStronger > Integer.bitCount(usable) ? WEAK_RAY_IS_DIRECT : 1;
        }
    }

    private double strength(int antenna) {
        Cycles cycles = finder.cycles[antenna];
        return cycles.amplitude[cycles.best()] * finder.filters[antenna].band.rms * cycles.meanM * cycles.meanM;
    }

    private double commonVarianceM2(int antenna) {
        double wavenumber = finder.filters[antenna].band.meanWavenumber();
        return mode == PhaseMode.SLOPE_ONLY
                ? 0
                : FLAT_TAG_PHASE * geometry.tagPhaseVariance / (wavenumber * wavenumber);
    }

    private void report(int usable, FixEstimate result) {
        GaussianMixture places = search.places;
        int best = places.rank[0];
        double modelled = modelledProbability(best, usable) * motion.trust();
        double confidence = Math.min(1, search.weightAgreeingWith(best) * modelled);
        System.arraycopy(places.positionM[best], 0, positionM, 0, 3);
        System.arraycopy(places.covarianceM2[best], 0, covarianceM2, 0, 9);
        Status status = Verdict.of(confidence, covarianceM2);
        if (status != Status.OK) {
            Arrays.fill(covarianceM2, 0);
            places.addSpreadAbout(positionM, modelled, covarianceM2);
            addSpreadOverBounds(1 - modelled, usable);
        }
        boolean narrow = unseen.widen(finder.filters, usable, positionM, covarianceM2);
        if (narrow) {
            confidence = Math.min(confidence, withinHalfAWavelength(usable));
            status = Verdict.of(confidence, covarianceM2);
        }
        result.set(positionM, covarianceM2, confidence, status);
        // A tracker would add a narrow band's cycles up over sweeps that all have the same unseen echoes.
        for (int i = 0; !narrow && i < places.count && places.weight[places.rank[i]] > 1e-4; i++) {
            int slot = places.rank[i];
            result.addHypothesis(
                    places.positionM[slot], places.covarianceM2[slot], Math.min(1, places.weight[slot] * modelled));
        }
        for (int antenna = 0; antenna < geometry.antennas; antenna++) {
            if ((usable >>> antenna & 1) == 1 && search.chosen[best][antenna] == AmbiguityResolver.LEFT_OUT) {
                result.leaveOut(antenna, LeftOut.DISAGREES);
            }
        }
    }

    /**
     * The probability that any of the places is right. The search always has a winner, even where only unlikely cycles fit
     * the bounds, or the paths miss each other; this says how much of the antennas' own belief the places account for.
     */
    private double modelledProbability(int best, int usable) {
        double mass = 0;
        double hasRays = 1;
        int spareOfBest = 0;
        for (int slot = 0; slot < search.places.count; slot++) {
            double probability = 1;
            int spare = -geometry.dimensions;
            for (int a = 0; a < geometry.antennas; a++) {
                int cycle = search.chosen[slot][a];
                if (cycle != AmbiguityResolver.LEFT_OUT) {
                    probability *= finder.cycles[a].probability[cycle];
                    hasRays *= slot == best ? finder.cycles[a].hasRay : 1;
                    spare++;
                } else if ((usable >>> a & 1) == 1) {
                    probability *= Math.min(1, HEALTHY_BUT_WRONG + 1 - finder.cycles[a].hasRay);
                }
            }
            spareOfBest = slot == best ? spare : spareOfBest;
            if (search.places.weight[slot] > 1e-4) {
                mass += probability
                        * Math.pow(AGREEMENT_ODDS, spare)
                        * Math.exp(-Math.max(0, search.chiSquare[slot] - 3 * spare) / 2);
            }
        }
        return (spareOfBest > 1 ? 1 : hasRays) * mass / (mass + UNMODELLED * geometry.dimensions);
    }

    /** Paths that no place in the bounds can have widen it further. */
    private void addSpreadOverBounds(double share, int usable) {
        double beyondM = 0;
        for (int a = 0; a < geometry.antennas; a++) {
            beyondM = Math.max(beyondM, (usable >>> a & 1) == 1 ? geometry.outsideM(a, finder.cycles[a].meanM) / 2 : 0);
        }
        for (int axis = 0; axis < 3; axis++) {
            double sideM = geometry.max[axis] - geometry.min[axis];
            double offM = positionM[axis] - (geometry.max[axis] + geometry.min[axis]) / 2;
            covarianceM2[4 * axis] += sideM == 0 ? 0 : share * (sideM * sideM / 12 + offM * offM + beyondM * beyondM);
        }
    }

    /** For a narrow band, an unknown phase, or antennas in a line: each path as one Gaussian over all its cycles. */
    private void locateWithoutCycles(int usable, FixEstimate result) {
        double hasRays = 1;
        double rightCycles = 1;
        for (int a = 0; a < geometry.antennas; a++) {
            Cycles cycles = finder.cycles[a];
            boolean used = (usable >>> a & 1) == 1;
            fit.pathM[a] = used ? cycles.meanM : 0;
            fit.varianceM2[a] = used ? cycles.spreadM2 : Double.POSITIVE_INFINITY;
            hasRays *= used ? cycles.hasRay : 1;
            rightCycles *= used && mode != PhaseMode.SLOPE_ONLY ? cycles.probability[cycles.best()] : 1;
        }
        broad.search(fit);
        if (broad.mixture.count == 0) {
            return;
        }
        broad.mixture.mean(positionM);
        geometry.clamp(positionM);
        fit.solveFrom(broad.mixture.positionM[broad.mixture.rank[0]]);
        double fits = Math.exp(-Math.max(0, fit.chiSquare - 3 * Integer.bitCount(usable)) / 2);
        double modelled = hasRays * motion.trust() * fits / (fits + UNMODELLED);
        Arrays.fill(covarianceM2, 0);
        broad.mixture.addSpreadAbout(positionM, modelled, covarianceM2);
        addSpreadOverBounds(1 - modelled, usable);
        unseen.widen(finder.filters, usable, positionM, covarianceM2);
        double confidence = Math.min(modelled * rightCycles, withinHalfAWavelength(usable));
        result.set(positionM, covarianceM2, confidence, Verdict.of(confidence, covarianceM2));
    }

    /** With no cycle to be right, the confidence is that of lying so near the position. */
    private double withinHalfAWavelength(int usable) {
        double halfWavelengthM = Math.PI / finder.filters[Integer.numberOfTrailingZeros(usable)].band.meanWavenumber();
        return Normal.within(halfWavelengthM / Math.sqrt(Verdict.trace(covarianceM2)));
    }
}
