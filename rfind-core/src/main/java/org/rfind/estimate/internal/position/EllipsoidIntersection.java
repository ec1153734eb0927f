package org.rfind.estimate.internal.position;

import java.util.Arrays;

/**
 * The places where as many ellipsoids meet as there are unknown axes, in closed form.
 *
 * <p>With a common transmit antenna at distance r, each path is linear in the position and r. Otherwise each ellipsoid
 * is taken as a sphere about its midpoint, which is exact for a monostatic port and a starting point for the rest; a
 * sphere is linear in the position and its squared length. Either way the solutions form a line, which one quadratic cuts.
 */
public final class EllipsoidIntersection {
    /** A smaller pivot or leading coefficient counts as 0. */
    private static final double SINGULAR = 1e-7;

    private final Geometry geometry;
    private final int n;
    private final double[][] rows = new double[3][5];
    private final int[] column = new int[4];
    private final double[] base = new double[4];
    private final double[] direction = new double[4];

    public EllipsoidIntersection(Geometry geometry) {
        this.geometry = geometry;
        n = geometry.dimensions;
    }

    /**
     * Writes up to two places, from the paths by antenna, and returns how many there are: 0 where these antennas cannot fix a place at all, and 1, the
     * nearest miss, where the ellipsoids do not meet.
     */
    public int solve(int[] antennas, double[] pathM, double[][] rootsIntoM) {
        double[] origin = geometry.transmit[antennas[0]];
        boolean commonTransmit = true;
        for (int i = 1; i < n; i++) {
            commonTransmit &= Arrays.equals(origin, geometry.transmit[antennas[i]]);
        }
        for (int i = 0; i < n; i++) {
            fillRow(rows[i], antennas[i], pathM[antennas[i]], origin, commonTransmit);
        }
        if (!eliminate(rows, base, direction)) {
            return 0;
        }
        double a = commonTransmit ? -direction[n] * direction[n] : 0;
        double halfB = commonTransmit ? -base[n] * direction[n] : -direction[n] / 2;
        double c = commonTransmit ? -base[n] * base[n] : -base[n];
        for (int axis = 0; axis < 3; axis++) {
            double known = geometry.isKnown(axis) ? geometry.min[axis] - origin[axis] : 0;
            c += known * known;
        }
        for (int j = 0; j < n; j++) {
            a += direction[j] * direction[j];
            halfB += base[j] * direction[j];
            c += base[j] * base[j];
        }
        double discriminant = halfB * halfB - a * c;
        if (discriminant <= 0) {
            place(rootsIntoM[0], origin, base, direction, Math.abs(a) < SINGULAR ? 0 : -halfB / a);
            return 1;
        }
        double q = -halfB - Math.copySign(Math.sqrt(discriminant), halfB);
        place(rootsIntoM[0], origin, base, direction, c / q);
        if (Math.abs(a) < SINGULAR) {
            return 1;
        }
        place(rootsIntoM[1], origin, base, direction, q / a);
        return 2;
    }

    private void fillRow(double[] row, int antenna, double pathM, double[] origin, boolean commonTransmit) {
        double right = commonTransmit ? -pathM * pathM : -pathM * pathM / 4;
        for (int axis = 0, j = 0; axis < 3; axis++) {
            double receive = geometry.receive[antenna][axis];
            double centre =
                    (commonTransmit ? receive : (receive + geometry.transmit[antenna][axis]) / 2) - origin[axis];
            right += centre * centre;
            if (!geometry.isKnown(axis)) {
                row[j++] = 2 * centre;
            } else {
                right -= 2 * centre * (geometry.min[axis] - origin[axis]);
            }
        }
        row[n] = commonTransmit ? -2 * pathM : -1;
        row[n + 1] = right;
    }

    /** Gauss-Jordan with full pivoting, which leaves one unknown free. It writes the line of solutions. */
    private boolean eliminate(double[][] rows, double[] base, double[] direction) {
        for (int j = 0; j <= n; j++) {
            column[j] = j;
        }
        for (int i = 0; i < n; i++) {
            if (!pivot(rows, i)) {
                return false;
            }
            for (int other = 0; other < n; other++) {
                double factor = other == i ? 0 : rows[other][column[i]] / rows[i][column[i]];
                for (int j = 0; j <= n + 1; j++) {
                    rows[other][j] -= factor * rows[i][j];
                }
            }
        }
        base[column[n]] = 0;
        direction[column[n]] = 1;
        for (int i = 0; i < n; i++) {
            base[column[i]] = rows[i][n + 1] / rows[i][column[i]];
            direction[column[i]] = -rows[i][column[n]] / rows[i][column[i]];
        }
        return true;
    }

    private boolean pivot(double[][] rows, int i) {
        int bestRow = i;
        int bestColumn = i;
        for (int r = i; r < n; r++) {
            for (int j = i; j <= n; j++) {
                if (Math.abs(rows[r][column[j]]) > Math.abs(rows[bestRow][column[bestColumn]])) {
                    bestRow = r;
                    bestColumn = j;
                }
            }
        }
        double[] row = rows[bestRow];
        rows[bestRow] = rows[i];
        rows[i] = row;
        int chosen = column[bestColumn];
        column[bestColumn] = column[i];
        column[i] = chosen;
        return Math.abs(row[chosen]) > SINGULAR;
    }

    private void place(double[] root, double[] origin, double[] base, double[] direction, double t) {
        System.arraycopy(geometry.min, 0, root, 0, 3);
        for (int j = 0; j < n; j++) {
            int axis = geometry.freeAxes[j];
            root[axis] = origin[axis] + base[j] + t * direction[j];
        }
    }
}
