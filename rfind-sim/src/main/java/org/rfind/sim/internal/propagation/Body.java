package org.rfind.sim.internal.propagation;

import java.util.List;
import org.rfind.Vec3;
import org.rfind.internal.math.Physics;
import org.rfind.sim.internal.scene.Directions;

/**
 * A person at one instant, as an upright cylinder that casts a shadow and gives an echo.
 *
 * <p>A ray that passes near loses what it would at a knife edge, by the approximation of ITU-R P.526, which comes to 6 dB
 * where it grazes. A ray that goes through loses more, up to {@code lossDb} in the middle, in step with the length of its
 * chord. It also gets the length of the way round the nearest edge, and the lag of up to 45° that a diffracted wave has.
 * The shadow is that of 900 MHz at every frequency.
 */
record Body(Vec3 feet, double lossDb) {
    private static final double RADIUS_M = 0.22;
    private static final double HEIGHT_M = 1.75;
    private static final double CHEST_M = 1.2;
    private static final double CROSS_SECTION_M2 = 0.7;
    private static final double WAVELENGTH_M = Physics.LIGHT_M_PER_S / Ray.MIDDLE_HZ;

    /** A knife edge takes nothing from a ray whose Fresnel parameter is below this. */
    private static final double CLEAR = -0.78;

    Vec3 chest() {
        return feet.plus(new Vec3(0, 0, CHEST_M));
    }

    /** A cylinder's echo fades towards the forward direction, where the shadow stands for it. */
    double crossSectionM2(Vec3 from, Vec3 to) {
        Vec3 in = Directions.unit(chest().minus(from));
        Vec3 out = Directions.unit(to.minus(chest()));
        return CROSS_SECTION_M2 * (1 - in.dot(out)) / 2;
    }

    /** The ray as it is with this body in the room. Only the stretch that loses most counts. */
    Ray shade(Ray ray) {
        Ray darkest = ray;
        List<Vec3> points = ray.points();
        for (int i = 1; i < points.size(); i++) {
            if (isFarFrom(points.get(i - 1), points.get(i), ray.lengthM())) {
                continue;
            }
            Ray shaded = shade(ray, points.get(i - 1), points.get(i));
            if (shaded.amplitude().power() < darkest.amplitude().power()) {
                darkest = shaded;
            }
        }
        return darkest;
    }

    /** Rules out most stretches quickly, by the widest that a shadow on a ray of this length can be. */
    private boolean isFarFrom(Vec3 from, Vec3 to, double lengthM) {
        double x = to.x() - from.x();
        double y = to.y() - from.y();
        double cross = x * (feet.y() - from.y()) - y * (feet.x() - from.x());
        double reachM = RADIUS_M - CLEAR * Math.sqrt(WAVELENGTH_M / 8 * (lengthM + 2 * RADIUS_M));
        return cross * cross > reachM * reachM * (x * x + y * y)
                || Math.abs(2 * feet.x() - from.x() - to.x()) > Math.abs(x) + 2 * reachM
                || Math.abs(2 * feet.y() - from.y() - to.y()) > Math.abs(y) + 2 * reachM;
    }

    private Ray shade(Ray ray, Vec3 from, Vec3 to) {
        Vec3 step = to.minus(from);
        Vec3 toFeet = feet.minus(from);
        double levelM2 = Math.max(1e-12, step.x() * step.x() + step.y() * step.y());
        double share = Math.min(1, Math.max(0, (toFeet.x() * step.x() + toFeet.y() * step.y()) / levelM2));
        Vec3 nearest = step.times(share).minus(toFeet);
        double depthM = Math.min(
                RADIUS_M - Math.sqrt(nearest.x() * nearest.x() + nearest.y() * nearest.y()), HEIGHT_M - nearest.z());
        double beforeM = Math.max(RADIUS_M, share * step.length());
        double afterM = Math.max(RADIUS_M, (1 - share) * step.length());
        double fresnel = depthM * Math.sqrt(2 / WAVELENGTH_M * (1 / beforeM + 1 / afterM));
        if (fresnel <= CLEAR) {
            return ray;
        }
        double insideM = Math.max(0, depthM);
        double chord = Math.sqrt(insideM * (2 * RADIUS_M - insideM)) / RADIUS_M;
        double takenDb = (1 - chord) * knifeEdgeDb(Math.min(0, fresnel)) + chord * lossDb;
        double detourM = Math.hypot(beforeM, insideM) + Math.hypot(afterM, insideM) - beforeM - afterM;
        return new Ray(
                ray.points(),
                ray.lengthM() + detourM,
                ray.lengthMPerHz(),
                ray.amplitude().times(Complex.polar(Physics.amplitudeRatio(-takenDb), -chord * Math.PI / 4)));
    }

    private static double knifeEdgeDb(double fresnel) {
        double v = fresnel - 0.1;
        return 6.9 + 20 * Math.log10(Math.sqrt(v * v + 1) + v);
    }
}
