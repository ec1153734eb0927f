package org.rfind.bench.experiments;

import java.util.Arrays;
import java.util.stream.Stream;
import org.rfind.Bounds;
import org.rfind.Fix;
import org.rfind.Vec3;

/**
 * How often the truth lies within two of a fix's own sigmas, which honest sigmas make 95 %. Each axis of each fix is one
 * trial, but for an axis that the bounds give away.
 */
final class SigmaCoverage {
    private final Vec3 size;
    private final int[] trials = new int[3];
    private final int[] within = new int[3];

    SigmaCoverage(Bounds bounds) {
        size = bounds.size();
    }

    void add(Fix fix, Vec3 truth) {
        Vec3 error = fix.position().minus(truth);
        for (int axis = 0; axis < 3; axis++) {
            if (size.get(axis) > 0) {
                trials[axis]++;
                within[axis] += Math.abs(error.get(axis)) <= 2 * fix.sigma().get(axis) ? 1 : 0;
            }
        }
    }

    /** The share over several of them together. */
    static double pooledShare(Stream<SigmaCoverage> parts) {
        SigmaCoverage pooled = new SigmaCoverage(new Bounds(Vec3.ZERO, Vec3.ZERO));
        parts.forEach(part -> {
            Arrays.setAll(pooled.trials, axis -> pooled.trials[axis] + part.trials[axis]);
            Arrays.setAll(pooled.within, axis -> pooled.within[axis] + part.within[axis]);
        });
        return pooled.share();
    }

    /** NaN where there are no fixes. */
    double share() {
        return Arrays.stream(within).sum() / (double) Arrays.stream(trials).sum();
    }

    /** The same along axis 0 (x), 1 (y) or 2 (z). */
    double share(int axis) {
        return within[axis] / (double) trials[axis];
    }
}
