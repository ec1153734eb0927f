package org.rfind.estimate.internal.position;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.rfind.Antenna;
import org.rfind.Bounds;
import org.rfind.Plain;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.estimate.internal.Priors;

/** The oracles take derivatives by differences, and invert the paths' whole covariance. */
class PositionProperties {
    private static final double SIDE_M = 6;

    /** Antennas on a wall, a tag in front of them, and noisy paths. The first axes are the unknown ones. */
    private static final class Problem {
        final int dimensions;
        final Vec3 tag;
        final Site site;
        final Geometry geometry;
        final SimpleMatrix covariance;
        final SimpleMatrix lengths;
        final Paths paths;

        Problem(int dimensions, int n, boolean monostatic, boolean correlated, double noise, Random random) {
            this.dimensions = dimensions;
            tag = new Vec3(random.nextDouble(1.5, 4), random.nextDouble(2, 4), random.nextDouble(2, 4));
            Site.Builder builder = Site.builder()
                    .bounds(new Bounds(
                            new Vec3(0.5, dimensions > 1 ? 0 : tag.y(), dimensions > 2 ? 0 : tag.z()),
                            new Vec3(
                                    0.5 + SIDE_M,
                                    dimensions > 1 ? SIDE_M : tag.y(),
                                    dimensions > 2 ? SIDE_M : tag.z())));
            for (int a = 0; a < n; a++) {
                double angle = 2 * Math.PI * (a + random.nextDouble(0.3)) / n;
                Vec3 at = new Vec3(random.nextDouble(0.2), 3 + 1.5 * Math.cos(angle), 3 + 1.5 * Math.sin(angle));
                builder.receive("rx" + a, at, monostatic ? at : new Vec3(0, 3, 3));
            }
            site = builder.build();
            geometry = new Geometry(site);
            SimpleMatrix full = Plain.covariance(n, 1e-5, random);
            SimpleMatrix own = correlated ? full : full.diag().diag();
            double commonM2 = random.nextBoolean() ? 0 : 1e-4;
            covariance = own.plus(commonM2);
            lengths = Plain.real(n, 1, (a, j) -> site.antennas().get(a).pathM(tag) + noise * random.nextGaussian());
            paths = new Paths(n);
            paths.reset(commonM2);
            for (int a = 0; a < n; a++) {
                paths.add(a, lengths.get(a), own.get(a, a));
                for (int b = 0; b < a && correlated; b++) {
                    paths.setCovariance(a, b, own.get(a, b));
                }
            }
        }

        SimpleMatrix residuals(Vec3 at) {
            return lengths.minus(Plain.real(
                    lengths.getNumRows(), 1, (a, j) -> site.antennas().get(a).pathM(at)));
        }

        SimpleMatrix jacobian(Vec3 at) {
            return Plain.real(lengths.getNumRows(), dimensions, (a, axis) -> {
                Antenna antenna = site.antennas().get(a);
                return (antenna.pathM(at.plus(along(axis, 1e-5))) - antenna.pathM(at.minus(along(axis, 1e-5)))) / 2e-5;
            });
        }

        double chiSquare(Vec3 at) {
            return residuals(at).dot(covariance.solve(residuals(at)));
        }

        SimpleMatrix boundsInformation() {
            return SimpleMatrix.identity(dimensions).scale(Math.pow(Priors.BLIND_AXIS_SHARE * SIDE_M, -2));
        }
    }

    @Property(seed = "1", tries = 200)
    void theFitIsTheGeneralizedLeastSquaresOfM17AndM18(
            @ForAll @IntRange(min = 1, max = 3) int dimensions,
            @ForAll @IntRange(max = 5) int spare,
            @ForAll boolean monostatic,
            @ForAll boolean correlated,
            @ForAll long seed) {
        Problem problem = new Problem(dimensions, dimensions + spare, monostatic, correlated, 0.003, new Random(seed));
        FittedPosition fitted = fit(problem, problem.geometry);
        Vec3 at = vec(fitted.positionM);

        SimpleMatrix g = problem.jacobian(at);
        SimpleMatrix weighted = g.transpose().mult(problem.covariance.invert());
        SimpleMatrix information = weighted.mult(g).plus(problem.boundsInformation());
        assertEquals(0, information.solve(weighted.mult(problem.residuals(at))).normF(), 2e-5, "a further step");
        assertEquals(0, at.distanceTo(problem.tag), 0.2);
        assertEquals(problem.chiSquare(at), fitted.chiSquare(), 1e-6);
        SimpleMatrix covariance = new SimpleMatrix(3, 3);
        covariance.insertIntoThis(0, 0, information.invert());
        Plain.assertClose(covariance, new SimpleMatrix(3, 3, true, fitted.covarianceM2), 1e-6);
        assertEquals(
                -(spare * Math.log(2 * Math.PI)
                                + problem.chiSquare(at)
                                + Plain.logDeterminant(problem.covariance)
                                + Plain.logDeterminant(information))
                        / 2,
                fitted.logEvidence(),
                1e-6);
    }

    @Property(seed = "2", tries = 100)
    void whereTheBoundsCutTheAnswerOffNoNearbyPlaceInThemFitsBetter(@ForAll boolean correlated, @ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = new Problem(3, 5, false, correlated, 0.003, random);
        int cut = random.nextInt(3);
        Vec3 max = problem.site.bounds().max();
        Bounds bounds = new Bounds(
                problem.site.bounds().min(),
                max.minus(along(cut, max.minus(problem.tag).get(cut) + 0.1)));
        Vec3 at = vec(fit(
                        problem,
                        new Geometry(problem.site.toBuilder().bounds(bounds).build()))
                .positionM);
        assertEquals(bounds.max().get(cut), at.get(cut));
        for (int i = 0; i < 6; i++) {
            assertTrue(problem.chiSquare(bounds.nearest(at.plus(along(i / 2, i % 2 == 0 ? 1e-3 : -1e-3))))
                    >= problem.chiSquare(at));
        }
    }

    /** The oracle gives the path a free offset of its own, which is the same as leaving it out. */
    @Property(seed = "3", tries = 100)
    void aStrayOfM24IsWhatAFitWithoutThatPathLeaves(@ForAll boolean correlated, @ForAll long seed) {
        int n = 7;
        Problem problem = new Problem(3, n, false, correlated, 0.015, new Random(seed));
        FittedPosition fitted = fit(problem, problem.geometry);
        Vec3 at = vec(fitted.positionM);
        double[] beforeM2 = IntStream.range(0, n)
                .mapToDouble(a -> problem.paths.covarianceM2(a, a))
                .toArray();
        StrayPaths strays = new StrayPaths(problem.geometry);
        double[] sigmas = new double[n];
        strays.measure(fitted, problem.paths, sigmas);
        strays.widen(sigmas, problem.paths);
        for (int a = 0; a < n; a++) {
            SimpleMatrix g =
                    problem.jacobian(at).concatColumns(SimpleMatrix.identity(n).getColumn(a));
            SimpleMatrix weighted = g.transpose().mult(problem.covariance.invert());
            SimpleMatrix covariance = weighted.mult(g).invert();
            double strayM =
                    covariance.mult(weighted).mult(problem.residuals(at)).get(3);
            assertEquals(strayM / Math.sqrt(covariance.get(3, 3)), sigmas[a], 0.01 + 0.005 * Math.abs(sigmas[a]));
            double excessM2 = strayM * strayM - Math.pow(Priors.STRAY_SIGMAS, 2) * covariance.get(3, 3);
            assertEquals(
                    Priors.STRAY_SHARE * Math.max(0, excessM2),
                    problem.paths.covarianceM2(a, a) - beforeM2[a],
                    1e-6 + 0.005 * strayM * strayM);
        }
    }

    @Property(seed = "4", tries = 200)
    void theClosedFormIntersectionHasTheTagAmongItsRoots(
            @ForAll @IntRange(min = 1, max = 3) int dimensions, @ForAll boolean monostatic, @ForAll long seed) {
        Problem problem = new Problem(dimensions, dimensions, monostatic, false, 0, new Random(seed));
        double[][] rootsM = new double[2][3];
        int roots = new EllipsoidIntersection(problem.geometry)
                .solve(IntStream.range(0, dimensions).toArray(), problem.lengths.getDDRM().data, rootsM);
        assertTrue(Arrays.stream(rootsM, 0, roots).anyMatch(root -> vec(root).distanceTo(problem.tag) < 1e-8));
        Arrays.stream(rootsM, 0, roots)
                .forEach(root -> assertEquals(0, problem.residuals(vec(root)).normF(), 1e-8));
    }

    private static FittedPosition fit(Problem problem, Geometry geometry) {
        FittedPosition fitted = new FittedPosition();
        new PositionFit(geometry).solve(problem.paths, new double[] {3, 3, 3}, fitted);
        return fitted;
    }

    private static Vec3 along(int axis, double metres) {
        return new Vec3(axis == 0 ? metres : 0, axis == 1 ? metres : 0, axis == 2 ? metres : 0);
    }

    private static Vec3 vec(double[] m) {
        return new Vec3(m[0], m[1], m[2]);
    }
}
