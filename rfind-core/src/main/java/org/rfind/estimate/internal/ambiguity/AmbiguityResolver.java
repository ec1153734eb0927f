package org.rfind.estimate.internal.ambiguity;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfind.estimate.internal.position.AntennaSubsets;
import org.rfind.estimate.internal.position.EllipsoidIntersection;
import org.rfind.estimate.internal.position.GaussianMixture;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.PositionFit;
import org.rfind.estimate.internal.position.PositionPrior;
import org.rfind.internal.Verdict;
import org.rfind.internal.math.Physics;

/**
 * Chooses all antennas' cycles together. A few antennas' likeliest cycles give trial places, and each other antenna then
 * takes the cycle that fits the place, or is left out. So the work grows with the number of antennas, not as its power.
 */
public final class AmbiguityResolver {
    /** How many of a seed antenna's cycles are tried. */
    public static final int SEED_CYCLES = 6;

    public static final int MOST_HYPOTHESES = 32;
    public static final int LEFT_OUT = -1;

    private static final int MOST_SEEDS = 5;

    /** Combinations less likely than this, against the likeliest, are not tried. */
    private static final double NEGLIGIBLE = 3e-5;

    /** The density, for each metre of path, of an antenna that is blocked: 3 % of them, spread over 3 m. */
    private static final double BLOCKED_PER_M = 0.01;

    /** The places, and for each the cycle of every antenna, and how well its paths meet. */
    public final GaussianMixture places = new GaussianMixture(MOST_HYPOTHESES);

    public final int[][] chosen;
    public final double[] chiSquare = new double[MOST_HYPOTHESES];

    private final Geometry geometry;
    private final Cycles[] cycles;
    private final PositionFit fit;
    private final PositionPrior prior;
    private final EllipsoidIntersection intersection;
    private final int[][] subsets;
    private final double[] logSpread;
    private final double[] appeal;
    private final int[] trial;
    private final double[] seedPathM;
    private int usable;

    public AmbiguityResolver(Geometry geometry, Cycles[] cycles, PositionFit fit) {
        this.geometry = geometry;
        this.cycles = cycles;
        this.fit = fit;
        prior = new PositionPrior(geometry);
        intersection = new EllipsoidIntersection(geometry);
        subsets = AntennaSubsets.of(geometry);
        logSpread = Arrays.stream(subsets)
                .mapToDouble(subset -> Math.log(1e-12 + AntennaSubsets.spread(subset, geometry)) / 2)
                .toArray();
        chosen = new int[MOST_HYPOTHESES][geometry.antennas];
        appeal = new double[geometry.antennas];
        trial = new int[geometry.antennas];
        seedPathM = new double[geometry.antennas];
    }

    /** Fills {@link #places} from the antennas in the mask. It stays empty if their cycles are too many to try. */
    public void search(int usableAntennas) {
        usable = usableAntennas;
        places.clear();
        for (int a = 0; a < geometry.antennas; a++) {
            boolean listable = (usable >>> a & 1) == 1 && cycles[a].massOfBest(SEED_CYCLES) > 0.8;
            appeal[a] = listable
                    ? Math.log(1e-3 + cycles[a].hasRay * cycles[a].probability[cycles[a].best()])
                            - Math.log(cycles[a].varianceM2[cycles[a].best()]) / 4
                    : Double.NEGATIVE_INFINITY;
        }
        int spare = Integer.bitCount(usable) - geometry.dimensions;
        for (int seeds = 0; seeds < (spare == 0 ? 1 : MOST_SEEDS); seeds++) {
            int[] seed = nextSeed();
            if (seed != null) {
                combine(seed, 0, 1);
            }
        }
    }

    /** A place's weight, with that of the places that are the same but for which antennas they leave out. */
    public double weightAgreeingWith(int slot) {
        double weight = 0;
        for (int other = 0; other < places.count; other++) {
            boolean agrees = Geometry.distance(places.positionM[slot], places.positionM[other]) < Verdict.GROSS_M / 2;
            for (int a = 0; a < geometry.antennas; a++) {
                agrees &= chosen[slot][a] == chosen[other][a]
                        || chosen[slot][a] == LEFT_OUT
                        || chosen[other][a] == LEFT_OUT;
            }
            weight += agrees ? places.weight[other] : 0;
        }
        return weight;
    }

    /** The best antennas that have been used least, so that a blocked one cannot be in every seed. */
    private int @Nullable [] nextSeed() {
        int[] best = null;
        double top = Double.NEGATIVE_INFINITY;
        for (int s = 0; s < subsets.length; s++) {
            double score = logSpread[s];
            for (int antenna : subsets[s]) {
                score += appeal[antenna];
            }
            if (score > top) {
                top = score;
                best = subsets[s];
            }
        }
        for (int i = 0; best != null && i < best.length; i++) {
            appeal[best[i]] -= 3 + 0.1 * i;
        }
        return best;
    }

    private void combine(int[] seed, int depth, double odds) {
        if (depth == seed.length) {
            for (int root = 0, roots = intersection.solve(seed, seedPathM); root < roots; root++) {
                // A root well outside the bounds is tried only if it is the nearer one, so that there is always a best
                // guess.
                double outsideM = geometry.outsideM(intersection.roots[root]);
                if (roots == 1 || outsideM <= Math.max(0.5, geometry.outsideM(intersection.roots[1 - root]))) {
                    tryPlace(seed, intersection.roots[root]);
                }
            }
            return;
        }
        Cycles own = cycles[seed[depth]];
        for (int i = 0; i < Math.min(SEED_CYCLES, own.count); i++) {
            double next = odds * own.probability[own.rank[i]] / own.probability[own.best()];
            if (next > NEGLIGIBLE) {
                trial[seed[depth]] = own.rank[i];
                seedPathM[seed[depth]] = own.pathM[own.rank[i]];
                combine(seed, depth + 1, next);
            }
        }
    }

    private void tryPlace(int[] seed, double[] rootM) {
        int seedMask = AntennaSubsets.mask(seed);
        for (int a = 0; a < geometry.antennas; a++) {
            use(a, (seedMask >>> a & 1) == 1 ? trial[a] : LEFT_OUT);
        }
        fit.solveFrom(rootM);
        if (seedMask != usable) {
            extend(seedMask);
        }
        long label = 0;
        double weight = 1;
        for (int a = 0; a < geometry.antennas; a++) {
            label = label * 1_000_003 + trial[a];
            if ((usable >>> a & 1) == 1) {
                weight *= trial[a] == LEFT_OUT ? blockedPerM(a) : cycles[a].hasRay * cycles[a].probability[trial[a]];
            }
        }
        if (!isKnown(label)) {
            int slot = places.add(
                    fit.positionM,
                    fit.covarianceM2,
                    Math.log(weight + Double.MIN_NORMAL) + fit.logEvidence + prior.logDensity(fit.positionM),
                    label);
            if (slot >= 0) {
                System.arraycopy(trial, 0, chosen[slot], 0, trial.length);
                chiSquare[slot] = fit.chiSquare;
            }
        }
    }

    private void extend(int seedMask) {
        for (int a = 0; a < geometry.antennas; a++) {
            if (((usable & ~seedMask) >>> a & 1) == 1) {
                use(a, bestCycle(a, fit.predictedPathM(a), fit.predictedVarianceM2()));
            }
        }
        fit.solveFrom(fit.positionM);
    }

    private int bestCycle(int antenna, double expectedM, double expectedVarianceM2) {
        Cycles own = cycles[antenna];
        int best = LEFT_OUT;
        double top = blockedPerM(antenna);
        for (int i = 0; i < own.count; i++) {
            double variance = expectedVarianceM2 + own.varianceM2[i];
            double squared = (own.pathM[i] - expectedM) * (own.pathM[i] - expectedM) / variance;
            double density = squared > 50
                    ? 0
                    : own.hasRay * own.probability[i] * Math.exp(-squared / 2) / Math.sqrt(Physics.TWO_PI * variance);
            if (density > top) {
                top = density;
                best = i;
            }
        }
        return best;
    }

    private double blockedPerM(int antenna) {
        return BLOCKED_PER_M + (1 - cycles[antenna].hasRay) / 3;
    }

    private void use(int antenna, int cycle) {
        trial[antenna] = cycle;
        fit.pathM[antenna] = cycle == LEFT_OUT ? 0 : cycles[antenna].pathM[cycle];
        fit.varianceM2[antenna] = cycle == LEFT_OUT ? Double.POSITIVE_INFINITY : cycles[antenna].varianceM2[cycle];
    }

    /** Mirror images have the same cycles, so the place counts too. */
    private boolean isKnown(long label) {
        for (int i = 0; i < places.count; i++) {
            if (places.label[i] == label && Geometry.distance(places.positionM[i], fit.positionM) < 0.05) {
                return true;
            }
        }
        return false;
    }
}
