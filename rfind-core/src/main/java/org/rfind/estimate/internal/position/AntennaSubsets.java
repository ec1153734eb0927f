package org.rfind.estimate.internal.position;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.rfind.Vec3;

/** The smallest sets of antennas that can fix a place, the most widely spread first. */
public final class AntennaSubsets {
    private AntennaSubsets() {}

    public static int[][] of(Geometry geometry) {
        List<int[]> subsets = new ArrayList<>();
        extend(new int[0], geometry, subsets);
        subsets.sort(Comparator.comparingDouble(subset -> -spread(subset, geometry)));
        return subsets.toArray(int[][]::new);
    }

    public static int mask(int[] subset) {
        int mask = 0;
        for (int antenna : subset) {
            mask |= 1 << antenna;
        }
        return mask;
    }

    private static void extend(int[] start, Geometry geometry, List<int[]> into) {
        if (start.length == geometry.dimensions) {
            into.add(start);
            return;
        }
        for (int next = start.length == 0 ? 0 : start[start.length - 1] + 1; next < geometry.antennas; next++) {
            int[] longer = Arrays.copyOf(start, start.length + 1);
            longer[start.length] = next;
            extend(longer, geometry, into);
        }
    }

    /** The squared length or area that the ellipsoids' centres span along the unknown axes. */
    public static double spread(int[] subset, Geometry geometry) {
        if (subset.length == 1) {
            return 0;
        }
        Vec3 u = centre(subset[1], geometry).minus(centre(subset[0], geometry));
        if (subset.length == 2) {
            return u.dot(u);
        }
        Vec3 v = centre(subset[2], geometry).minus(centre(subset[0], geometry));
        return u.dot(u) * v.dot(v) - u.dot(v) * u.dot(v);
    }

    private static Vec3 centre(int antenna, Geometry geometry) {
        double[] centre = new double[3];
        for (int axis : geometry.freeAxes) {
            centre[axis] = (geometry.transmit[antenna][axis] + geometry.receive[antenna][axis]) / 2;
        }
        return new Vec3(centre[0], centre[1], centre[2]);
    }
}
