package org.rfind.estimate.internal.ambiguity;

import static org.rfind.estimate.internal.ambiguity.Hypotheses.LEFT_OUT;

import java.util.Arrays;
import org.rfind.PhaseMode;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.EllipsoidIntersection;
import org.rfind.estimate.internal.position.FittedPosition;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.Paths;
import org.rfind.estimate.internal.position.PositionFit;
import org.rfind.estimate.internal.position.PositionPrior;
import org.rfind.estimate.internal.rig.RigCorrection;
import org.rfind.internal.math.Physics;

/**
 * M20: chooses all antennas' cycles together. A seed's likeliest cycles give trial places, and each other antenna then takes the
 * cycle that fits the place, or is left out. So the work grows with the number of antennas, not as its power.
 */
public final class AmbiguityResolver {
    /** How many of a seed antenna's cycles are tried. */
    static final int SEED_CYCLES = 6;

    /** Enough for some seed to be without any one blocked antenna. */
    private static final int MOST_SEEDS = 5;

    /** Combinations less likely than this, against the likeliest, are not tried. */
    private static final double NEGLIGIBLE_ODDS = 3e-5;

    /** The same, once all the antennas' likeliest cycles have met within the bounds. Little can then rival that place. */
    private static final double SETTLED_ODDS = 1e-3;

    /** A cycle that misses a place by more squared sigmas than this is not weighed. */
    private static final double NEGLIGIBLE_CHI_SQUARE = 50;

    /** A root further outside the bounds is tried only if it is the nearer one, so that there is always a best guess. */
    private static final double NEAR_BOUNDS_M = 0.5;

    private final Geometry geometry;
    private final RigCorrection rig;
    private final SeedChooser seeds;
    private final EllipsoidIntersection intersection;
    private final PositionFit fit;
    private final PositionPrior prior;
    private final Paths paths;
    private final FittedPosition place = new FittedPosition();
    private final double[][] rootsM = new double[2][3];
    private final double[] gradient = new double[3];
    private final double[] seedPathM;
    private final int[] seedCycles;
    private final int[] allCycles;
    private final double[] insideM = new double[3];

    /** What the rig adds to each path's variance here. It is found once for a sweep, at the first and likeliest place. */
    private double roughnessM2;

    private double leastOdds;

    /** The rig's correction must have been started for each sweep that it is given. */
    public AmbiguityResolver(Geometry geometry, RigCorrection rig) {
        this.geometry = geometry;
        this.rig = rig;
        seeds = new SeedChooser(geometry);
        intersection = new EllipsoidIntersection(geometry);
        fit = new PositionFit(geometry);
        prior = new PositionPrior(geometry);
        paths = new Paths(geometry.antennas);
        seedPathM = new double[geometry.antennas];
        seedCycles = new int[geometry.antennas];
        allCycles = new int[geometry.antennas];
    }

    /** Overwrites the hypotheses, and normalizes them. There are none where the cycles are too many to try, or unknown. */
    public void resolve(SweepCycles cycles, Hypotheses into) {
        into.places().clear();
        if (geometry.phaseMode == PhaseMode.SLOPE_ONLY) {
            return;
        }
        roughnessM2 = Double.NaN;
        leastOdds = NEGLIGIBLE_ODDS;
        seeds.start(cycles);
        for (int i = 0; i < (cycles.usableCount() == geometry.dimensions ? 1 : MOST_SEEDS); i++) {
            int[] seed = seeds.next();
            if (seed != null) {
                Arrays.fill(seedCycles, LEFT_OUT);
                combine(cycles, seed, seedCycles, 0, 1, into);
            }
        }
        into.places().normalize();
    }

    /** Fits each place again with the rig's whole covariance, for an estimator that has no refinement to do that. */
    public void refit(SweepCycles cycles, Hypotheses hypotheses) {
        for (int slot = 0; slot < hypotheses.places().count(); slot++) {
            FittedPosition fitted = hypotheses.places().place(slot);
            paths.reset(cycles.commonVarianceM2());
            for (int a = 0; a < geometry.antennas; a++) {
                int cycle = hypotheses.cycle(slot, a);
                if (cycle != LEFT_OUT) {
                    paths.add(a, cycles.of(a).pathM(cycle), cycles.of(a).varianceM2(cycle));
                }
            }
            rig.correct(fitted.positionM, paths);
            fit.solve(paths, fitted.positionM, fitted);
        }
    }

    /** Tries each likely choice of cycles for the seed's antennas from {@code depth} on. Those before it are chosen. */
    private void combine(SweepCycles cycles, int[] seed, int[] chosen, int depth, double odds, Hypotheses into) {
        if (depth == seed.length) {
            intersect(cycles, seed, chosen, into);
            return;
        }
        Cycles own = cycles.of(seed[depth]);
        for (int i = 0; i < Math.min(SEED_CYCLES, own.count()); i++) {
            double next = odds * own.probability(own.ranked(i)) / own.probability(own.best());
            if (next > leastOdds) {
                chosen[seed[depth]] = own.ranked(i);
                combine(cycles, seed, chosen, depth + 1, next, into);
            }
        }
    }

    private void intersect(SweepCycles cycles, int[] seed, int[] chosen, Hypotheses into) {
        for (int antenna : seed) {
            seedPathM[antenna] = cycles.of(antenna).pathM(chosen[antenna]);
        }
        int roots = intersection.solve(seed, seedPathM, rootsM);
        for (int root = 0; root < roots; root++) {
            double outsideM = geometry.outsideM(rootsM[root]);
            if (roots == 1 || outsideM <= Math.max(NEAR_BOUNDS_M, geometry.outsideM(rootsM[1 - root]))) {
                tryPlace(cycles, chosen, rootsM[root], into);
            }
        }
    }

    private void tryPlace(SweepCycles cycles, int[] chosenBySeed, double[] rootM, Hypotheses into) {
        System.arraycopy(rootM, 0, insideM, 0, 3);
        geometry.clamp(insideM);
        roughnessM2 = Double.isNaN(roughnessM2) ? rig.roughnessM2(insideM) : roughnessM2;
        double[] offsetsM = rig.offsetsAt(insideM);
        fit(cycles, chosenBySeed, offsetsM, insideM, place);
        double weight = 1;
        boolean likeliest = true;
        for (int a = 0; a < geometry.antennas; a++) {
            allCycles[a] = chosenBySeed[a];
            if (cycles.isUsable(a)) {
                Cycles own = cycles.of(a);
                int cycle = chosenBySeed[a] == LEFT_OUT ? fittingCycle(own, a, offsetsM[a], place) : chosenBySeed[a];
                allCycles[a] = cycle;
                likeliest &= cycle == own.best();
                weight *= cycle == LEFT_OUT ? blockedPerM(own) : own.rayProbability() * own.probability(cycle);
            }
        }
        if (cycles.usableCount() > geometry.dimensions) {
            fit(cycles, allCycles, offsetsM, place.positionM, place);
        }
        int spare = cycles.usableCount() - geometry.dimensions;
        if (likeliest && geometry.outsideM(rootM) == 0 && place.chiSquare() < Priors.FREE_CHI_SQUARE * (spare + 1)) {
            leastOdds = SETTLED_ODDS;
        }
        if (!into.contains(allCycles, place)) {
            double logPrior = Math.log(weight + Double.MIN_NORMAL) + prior.logDensity(place.positionM);
            into.add(allCycles, place, logPrior + place.logEvidence());
        }
    }

    private void fit(SweepCycles cycles, int[] chosen, double[] offsetsM, double[] startM, FittedPosition into) {
        paths.reset(cycles.commonVarianceM2());
        for (int a = 0; a < geometry.antennas; a++) {
            if (chosen[a] != LEFT_OUT) {
                paths.add(
                        a,
                        cycles.of(a).pathM(chosen[a]) - offsetsM[a],
                        cycles.of(a).varianceM2(chosen[a]) + roughnessM2);
            }
        }
        fit.solve(paths, startM, into);
    }

    /** The cycle that best explains the path that a place predicts, unless a blocked antenna explains it better. */
    private int fittingCycle(Cycles own, int antenna, double offsetM, FittedPosition at) {
        double expectedM = geometry.pathM(antenna, at.positionM, gradient) + offsetM;
        double expectedVarianceM2 = at.varianceAlong(gradient) + roughnessM2;
        int best = LEFT_OUT;
        double top = blockedPerM(own);
        for (int i = 0; i < own.count(); i++) {
            double varianceM2 = expectedVarianceM2 + own.varianceM2(i);
            double chiSquare = (own.pathM(i) - expectedM) * (own.pathM(i) - expectedM) / varianceM2;
            double density = chiSquare > NEGLIGIBLE_CHI_SQUARE
                    ? 0
                    : own.rayProbability()
                            * own.probability(i)
                            * Math.exp(-chiSquare / 2)
                            / Math.sqrt(Physics.TWO_PI * varianceM2);
            if (density > top) {
                top = density;
                best = i;
            }
        }
        return best;
    }

    /** b of M20: the density, for each metre of path, of an antenna that is blocked or has no ray. */
    private static double blockedPerM(Cycles own) {
        return (Priors.BLOCKED_PROBABILITY + 1 - own.rayProbability()) / Priors.BLOCKED_SPREAD_M;
    }
}
