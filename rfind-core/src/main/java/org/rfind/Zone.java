package org.rfind;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.estimate.FixEstimate;
import org.rfind.internal.Checks;

/** A named region, such as a box or a shelf, and the probability that a tag is in it. Immutable. */
public final class Zone {
    /** Fixed draws from a standard normal, in opposite pairs, so that an answer repeats and is good to about 1 %. */
    private static final List<Vec3> DRAWS = draws(1024);

    /** No draw is further from the mean than this many 3D sigmas. */
    private static final double FARTHEST_DRAW =
            DRAWS.stream().mapToDouble(Vec3::length).max().orElseThrow();

    private final String name;
    private final Predicate<Vec3> contains;
    private final @Nullable Bounds extent;
    private final OptionalDouble radiusM;

    private Zone(String name, Predicate<Vec3> contains, @Nullable Bounds extent, OptionalDouble radiusM) {
        this.name = name;
        this.contains = contains;
        this.extent = extent;
        this.radiusM = radiusM;
    }

    public static Zone box(String name, Bounds box) {
        return new Zone(name, box::contains, box, OptionalDouble.empty());
    }

    public static Zone sphere(String name, Vec3 centre, double radiusM) {
        Vec3 corner = new Vec3(1, 1, 1).times(Checks.positive("a zone's radius", radiusM));
        return new Zone(
                name,
                point -> point.distanceTo(centre) <= radiusM,
                new Bounds(centre.minus(corner), centre.plus(corner)),
                OptionalDouble.of(radiusM));
    }

    /** Any shape. The test must be quick, and must give the same answer each time. */
    public static Zone of(String name, Predicate<Vec3> contains) {
        return new Zone(name, contains, null, OptionalDouble.empty());
    }

    public String name() {
        return name;
    }

    /** The least box that holds it. It is empty for a shape of your own. */
    public Optional<Bounds> extent() {
        return Optional.ofNullable(extent);
    }

    /** Present for a sphere, whose centre is that of its {@link #extent}. */
    public OptionalDouble radiusM() {
        return radiusM;
    }

    public boolean contains(Vec3 point) {
        return contains.test(point);
    }

    /** Over all the places that the fix's rival carrier cycles give. Doubt that has no place counts as outside. */
    public double probabilityInside(Fix fix) {
        FixEstimate estimate = fix.estimate();
        if (estimate.hypothesisCount() == 0) {
            return fix.status() == Status.NO_FIX
                    ? 0
                    : mass(fix.position(), fix.covariance(), fix.status(), fix.confidence());
        }
        double sum = 0;
        for (int i = 0; i < estimate.hypothesisCount(); i++) {
            int h = i;
            Vec3 place = new Vec3(
                    estimate.hypothesisPositionM(h, 0),
                    estimate.hypothesisPositionM(h, 1),
                    estimate.hypothesisPositionM(h, 2));
            double[] covariance = IntStream.range(0, 9)
                    .mapToDouble(j -> estimate.hypothesisCovarianceM2(h, j / 3, j % 3))
                    .toArray();
            sum += mass(place, new Covariance(covariance), Status.OK, estimate.hypothesisProbability(h));
        }
        return Math.min(1, sum);
    }

    public double probabilityInside(Track track) {
        return mass(track.position(), track.covariance(), track.status(), track.confidence());
    }

    @Override
    public String toString() {
        return name;
    }

    /** An {@code OK} covariance holds only if the cycles are right; any other already spans the doubt. */
    private double mass(Vec3 mean, Covariance covariance, Status status, double confidence) {
        // Most tags are far from most zones, and a monitor asks about each pair at each fix.
        if (extent != null
                && extent.nearest(mean).distanceTo(mean)
                        > FARTHEST_DRAW * covariance.sigma().length()) {
            return 0;
        }
        double[][] root = new double[3][3];
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = covariance.get(i, j) - root[i][0] * root[j][0] - root[i][1] * root[j][1];
                // Cholesky's factor, by hand since a known axis makes the covariance singular.
                root[i][j] = i == j ? Math.sqrt(Math.max(0, rest)) : root[j][j] > 0 ? rest / root[j][j] : 0;
            }
        }
        List<Vec3> rows =
                Arrays.stream(root).map(row -> new Vec3(row[0], row[1], row[2])).toList();
        long inside = DRAWS.stream()
                .filter(draw -> contains(mean.plus(new Vec3(
                        rows.get(0).dot(draw),
                        rows.get(1).dot(draw),
                        rows.get(2).dot(draw)))))
                .count();
        return (status == Status.OK ? confidence : 1) * inside / DRAWS.size();
    }

    private static List<Vec3> draws(int pairs) {
        Random random = new Random(1);
        return Stream.generate(() -> new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()))
                .limit(pairs)
                .flatMap(draw -> Stream.of(draw, draw.times(-1)))
                .toList();
    }
}
