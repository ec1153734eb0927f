package org.rfind.estimate.internal.aperture;

import java.util.List;
import org.rfind.Vec3;

/** Sums over points. */
final class Vectors {
    private Vectors() {}

    static Vec3 mean(List<Vec3> points) {
        return points.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / points.size());
    }

    /** Adds an offset's outer product with itself to nine covariances, row by row. */
    static void addOuter(Vec3 offset, double weight, double[] into) {
        for (int i = 0; i < 9; i++) {
            into[i] += weight * offset.get(i / 3) * offset.get(i % 3);
        }
    }
}
