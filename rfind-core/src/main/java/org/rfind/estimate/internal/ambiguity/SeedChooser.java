package org.rfind.estimate.internal.ambiguity;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.AntennaSubsets;
import org.rfind.estimate.internal.position.Geometry;

/**
 * Picks the seeds of an {@link AmbiguityResolver}: sets of just enough antennas to fix a place. It prefers antennas that are
 * sure of their cycle, far apart and not yet used, so that a blocked one cannot be in every seed. Its scores only order the
 * search, and are in no probability.
 */
final class SeedChooser {
    /** These keep the logs of an antenna with no ray, and of antennas in a line, finite. */
    private static final double LEAST_PROBABILITY = 1e-3;

    private static final double LEAST_SPREAD = 1e-12;

    /** What each use takes off an antenna's score. The second breaks ties, so that the next seed mixes others. */
    private static final double USED_LOG = 3;

    private static final double USED_TIE_LOG = 0.1;

    private final int[][] subsets;
    private final double[] logSpread;
    private final double[] antennaScore;

    SeedChooser(Geometry geometry) {
        subsets = AntennaSubsets.of(geometry);
        logSpread = Arrays.stream(subsets)
                .mapToDouble(subset -> Math.log(LEAST_SPREAD + AntennaSubsets.spread(subset, geometry)) / 2)
                .toArray();
        antennaScore = new double[geometry.antennas];
    }

    /** An antenna scores the log of its best cycle's probability, over the square root of that cycle's sigma. */
    void start(SweepCycles cycles) {
        for (int a = 0; a < antennaScore.length; a++) {
            Cycles own = cycles.of(a);
            antennaScore[a] = cycles.isUsable(a) && own.listedProbability() > Priors.SEED_LISTED_PROBABILITY
                    ? Math.log(LEAST_PROBABILITY + own.rayProbability() * own.probability(own.best()))
                            - Math.log(own.varianceM2(own.best())) / 4
                    : Double.NEGATIVE_INFINITY;
        }
    }

    /** Null where too few antennas can be seeds. */
    int @Nullable [] next() {
        int[] best = null;
        double top = Double.NEGATIVE_INFINITY;
        for (int s = 0; s < subsets.length; s++) {
            double score = logSpread[s];
            for (int antenna : subsets[s]) {
                score += antennaScore[antenna];
            }
            if (score > top) {
                top = score;
                best = subsets[s];
            }
        }
        for (int i = 0; best != null && i < best.length; i++) {
            antennaScore[best[i]] -= USED_LOG + USED_TIE_LOG * i;
        }
        return best;
    }
}
