package org.rfind.estimate.internal.position;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix3x3;
import org.rfind.Antenna;
import org.rfind.BadInputException;
import org.rfind.Bounds;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.Vec3;

/** A site as plain arrays, for loops that must not allocate. */
public final class Geometry {
    /** A tag is taken to be at least this far from an antenna, so that a leg has a direction. */
    private static final double SHORTEST_LEG_M = 1e-9;

    public final int antennas;
    public final int dimensions;
    /** The axes that are not known. */
    public final int[] freeAxes;

    /** The others, as a bit for each. */
    final int knownAxes;

    public final double[] min;
    public final double[] max;
    public final double[][] transmit;
    public final double[][] receive;
    /** Limits on each antenna's path for a tag in the bounds. */
    public final double[] shortestM;

    public final double[] longestM;
    public final double shortestPathM;
    public final double longestPathM;
    /** Of the tags' phase against the reference tag's, in rad². */
    public final double tagPhaseVariance;

    public final PhaseMode phaseMode;

    public Geometry(Site site) {
        Bounds bounds = site.bounds();
        List<Antenna> all = site.antennas();
        antennas = all.size();
        tagPhaseVariance = Math.pow(Math.toRadians(site.tagPhaseSigmaDeg()), 2);
        min = array(bounds.min());
        max = array(bounds.max());
        freeAxes = IntStream.range(0, 3).filter(axis -> min[axis] < max[axis]).toArray();
        dimensions = freeAxes.length;
        knownAxes = 0b111 - Arrays.stream(freeAxes).map(axis -> 1 << axis).sum();
        phaseMode = site.phaseMode();
        transmit = all.stream().map(a -> array(a.transmit())).toArray(double[][]::new);
        receive = all.stream().map(a -> array(a.position())).toArray(double[][]::new);
        shortestM = all.stream().mapToDouble(a -> shortest(a, bounds)).toArray();
        longestM = all.stream().mapToDouble(this::longest).toArray();
        shortestPathM = Arrays.stream(shortestM).min().orElseThrow();
        longestPathM = Arrays.stream(longestM).max().orElseThrow();
    }

    public boolean isKnown(int axis) {
        return min[axis] == max[axis];
    }

    /** The bounds' size along an axis. */
    public double sideM(int axis) {
        return max[axis] - min[axis];
    }

    /** The mean squared error of an answer along an axis, if the tag could be anywhere in the bounds. */
    public double anywhereM2(int axis, double answerM) {
        double offM = answerM - (max[axis] + min[axis]) / 2;
        return sideM(axis) * sideM(axis) / 12 + offM * offM;
    }

    /** Refuses a sweep that is of another site. */
    public void requireAntennas(int inSweep) {
        if (inSweep != antennas) {
            throw new BadInputException("the sweep has " + inSweep + " antennas, but the site has " + antennas);
        }
    }

    /** An antenna's path by way of a point, and into {@code gradient} how it grows with each coordinate. */
    public double pathM(int antenna, double[] point, double[] gradient) {
        double[] from = transmit[antenna];
        double[] to = receive[antenna];
        double outM = Math.max(SHORTEST_LEG_M, distance(point, from));
        double backM = Math.max(SHORTEST_LEG_M, distance(point, to));
        for (int axis = 0; axis < 3; axis++) {
            gradient[axis] = (point[axis] - from[axis]) / outM + (point[axis] - to[axis]) / backM;
        }
        return outM + backM;
    }

    /** Adds what a path of unit variance with this gradient says of the free axes. */
    public void addInformation(double[] gradient, DMatrix3x3 to) {
        for (int row : freeAxes) {
            for (int column : freeAxes) {
                to.unsafe_set(row, column, to.unsafe_get(row, column) + gradient[row] * gradient[column]);
            }
        }
    }

    /** How far a point is outside the bounds, along the axis where that is furthest. */
    public double outsideM(double[] point) {
        double farthest = 0;
        for (int axis = 0; axis < 3; axis++) {
            farthest = Math.max(farthest, Math.max(min[axis] - point[axis], point[axis] - max[axis]));
        }
        return farthest;
    }

    /** By how much a path is too short or too long for any place in the bounds. */
    public double outsideM(int antenna, double pathM) {
        return Math.max(0, Math.max(shortestM[antenna] - pathM, pathM - longestM[antenna]));
    }

    public void clamp(double[] point) {
        for (int axis = 0; axis < 3; axis++) {
            point[axis] = Math.max(min[axis], Math.min(max[axis], point[axis]));
        }
    }

    public static double distance(double[] a, double[] b) {
        double x = a[0] - b[0];
        double y = a[1] - b[1];
        double z = a[2] - b[2];
        return Math.sqrt(x * x + y * y + z * z);
    }

    private static double shortest(Antenna antenna, Bounds bounds) {
        Vec3 from = antenna.transmit();
        Vec3 to = antenna.position();
        return Math.max(from.distanceTo(to), from.distanceTo(bounds.nearest(from)) + to.distanceTo(bounds.nearest(to)));
    }

    /** A path is convex in the tag's position, so it is longest at a corner. */
    private double longest(Antenna antenna) {
        return IntStream.range(0, 8)
                .mapToObj(c -> new Vec3(
                        (c & 1) == 0 ? min[0] : max[0], (c & 2) == 0 ? min[1] : max[1], (c & 4) == 0 ? min[2] : max[2]))
                .mapToDouble(antenna::pathM)
                .max()
                .orElseThrow();
    }

    private static double[] array(Vec3 v) {
        return new double[] {v.x(), v.y(), v.z()};
    }
}
