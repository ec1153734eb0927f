package org.rfind.estimate.internal.aperture;

import java.util.List;
import org.rfind.Vec3;

/** How well the parts of a path agree, from how far the position moves when each in turn is left out. */
final class Jackknife {
    static final int PARTS = 4;

    /** An estimator's own covariance already holds some of the disagreement, so only this share of it is added. */
    private static final double SHARE = 0.5;

    private Jackknife() {}

    static void addSpread(List<Vec3> withoutEachPart, double[] covarianceM2) {
        int n = withoutEachPart.size();
        Vec3 mean = Vectors.mean(withoutEachPart);
        withoutEachPart.forEach(place -> Vectors.addOuter(place.minus(mean), SHARE * (n - 1) / n, covarianceM2));
    }
}
