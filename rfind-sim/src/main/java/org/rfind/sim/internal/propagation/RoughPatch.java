package org.rfind.sim.internal.propagation;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.rfind.Bounds;
import org.rfind.Vec3;
import org.rfind.sim.internal.scene.Directions;
import org.rfind.sim.internal.scene.Draws;

/**
 * A piece of a wall, the floor or the ceiling, which scatters by Lambert's law with a phase and a polarization of its own.
 * The patches stay where they are, so a tag that has not moved sees the same diffuse echoes each time.
 */
final class RoughPatch implements Deflection {
    /** Enough that a band of 220 MHz finds several in each delay that it can tell apart. */
    private static final int PATCHES = 200;

    /** Of each real number in the matrix before it is made symmetric. It keeps the power, averaged over all directions. */
    private static final double MATRIX_SIGMA = Math.sqrt(3.0 / 32);

    private final Vec3 position;
    private final int normalAxis;
    private final double scatteringAreaM2;

    /** The rows of a complex matrix from the field that comes to the field that leaves. It is symmetric, and so reciprocal. */
    private final Field[] rows = new Field[3];

    private RoughPatch(Vec3 position, int normalAxis, double scatteringAreaM2, RandomGenerator random) {
        this.position = position;
        this.normalAxis = normalAxis;
        this.scatteringAreaM2 = scatteringAreaM2;
        Vec3[] re = symmetric(random);
        Vec3[] im = symmetric(random);
        for (int row = 0; row < 3; row++) {
            rows[row] = new Field(re[row], im[row]);
        }
    }

    /** Patches spread evenly over a room's six faces, which together scatter this share of the power that falls on them. */
    static List<RoughPatch> lining(Bounds room, double share, RandomGenerator random) {
        Vec3 size = room.size();
        Vec3 faceM2 = new Vec3(size.y() * size.z(), size.z() * size.x(), size.x() * size.y());
        double halfAreaM2 = faceM2.x() + faceM2.y() + faceM2.z();
        List<RoughPatch> patches = new ArrayList<>();
        for (int i = 0; i < PATCHES; i++) {
            double pick = random.nextDouble(halfAreaM2);
            int axis = pick < faceM2.x() ? 0 : pick < faceM2.x() + faceM2.y() ? 1 : 2;
            double[] at = random.doubles(3).toArray();
            at[axis] = Math.rint(at[axis]);
            Vec3 position = room.min().plus(new Vec3(at[0] * size.x(), at[1] * size.y(), at[2] * size.z()));
            patches.add(new RoughPatch(position, axis, share * 2 * halfAreaM2 / PATCHES, random));
        }
        return patches;
    }

    Vec3 position() {
        return position;
    }

    /** Its radar cross-section between two points. */
    double crossSectionM2(Vec3 from, Vec3 to) {
        return 4 * scatteringAreaM2 * facing(from) * facing(to);
    }

    @Override
    public Field apply(Field field, Vec3 in, Vec3 out) {
        Complex x = product(rows[0], field);
        Complex y = product(rows[1], field);
        Complex z = product(rows[2], field);
        return new Field(
                Directions.across(new Vec3(x.re(), y.re(), z.re()), out),
                Directions.across(new Vec3(x.im(), y.im(), z.im()), out));
    }

    private double facing(Vec3 point) {
        return Math.abs(Directions.unit(point.minus(position)).get(normalAxis));
    }

    private static Complex product(Field a, Field b) {
        return new Complex(a.re().dot(b.re()) - a.im().dot(b.im()), a.re().dot(b.im()) + a.im().dot(b.re()));
    }

    private static Vec3[] symmetric(RandomGenerator random) {
        Vec3[] drawn = {Draws.gaussian(random), Draws.gaussian(random), Draws.gaussian(random)};
        Vec3[] rows = new Vec3[3];
        for (int row = 0; row < 3; row++) {
            Vec3 column = new Vec3(drawn[0].get(row), drawn[1].get(row), drawn[2].get(row));
            rows[row] = drawn[row].plus(column).times(MATRIX_SIGMA);
        }
        return rows;
    }
}
