package org.rfind.internal.tracking;

import java.util.stream.IntStream;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.rfind.Vec3;

/** M32 of docs/method.md: a Kalman filter for position and velocity under random acceleration. Only its getters allocate. */
final class MotionFilter {
    /** The sigma of a new track's velocity, on each axis. Hand-set, to walking pace. */
    static final double FIRST_SPEED_M_PER_S = 1;

    final DMatrix3 position = new DMatrix3();
    final DMatrix3x3 positionCovariance = new DMatrix3x3();

    private final DMatrix3 velocity = new DMatrix3();
    /** Rows are position, and columns velocity. */
    private final DMatrix3x3 cross = new DMatrix3x3();

    private final DMatrix3x3 velocityCovariance = new DMatrix3x3();
    private final DMatrix3 innovation = new DMatrix3();
    private final DMatrix3 weighted = new DMatrix3();
    private final DMatrix3x3 sum = new DMatrix3x3();
    private final DMatrix3x3 inverse = new DMatrix3x3();
    private final DMatrix3x3 positionGain = new DMatrix3x3();
    private final DMatrix3x3 velocityGain = new DMatrix3x3();

    void start(DMatrix3 place, DMatrix3x3 covariance) {
        position.setTo(place);
        positionCovariance.setTo(covariance);
        velocity.zero();
        cross.zero();
        CommonOps_DDF3.setIdentity(velocityCovariance);
        CommonOps_DDF3.scale(FIRST_SPEED_M_PER_S * FIRST_SPEED_M_PER_S, velocityCovariance);
    }

    /** Moves on by this long, with the velocity's variance growing by {@code agility} each second. */
    void predict(double seconds, double agility) {
        for (int i = 0; i < 3; i++) {
            position.unsafe_set(i, 0, position.unsafe_get(i, 0) + seconds * velocity.unsafe_get(i, 0));
            for (int j = 0; j < 3; j++) {
                double added = i == j ? agility * seconds : 0;
                double grown = cross.unsafe_get(i, j)
                        + cross.unsafe_get(j, i)
                        + seconds * (velocityCovariance.unsafe_get(i, j) + added / 3);
                positionCovariance.unsafe_set(i, j, positionCovariance.unsafe_get(i, j) + seconds * grown);
            }
        }
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                double added = i == j ? agility * seconds : 0;
                cross.unsafe_set(
                        i, j, cross.unsafe_get(i, j) + seconds * (velocityCovariance.unsafe_get(i, j) + added / 2));
                velocityCovariance.unsafe_set(i, j, velocityCovariance.unsafe_get(i, j) + added);
            }
        }
    }

    /** The squared distance to a measurement, in sigmas. */
    double distance(DMatrix3 place, DMatrix3x3 covariance) {
        innovate(place, covariance, innovation, inverse);
        CommonOps_DDF3.mult(inverse, innovation, weighted);
        return CommonOps_DDF3.dot(innovation, weighted);
    }

    void correct(DMatrix3 place, DMatrix3x3 covariance) {
        innovate(place, covariance, innovation, inverse);
        CommonOps_DDF3.mult(positionCovariance, inverse, positionGain);
        CommonOps_DDF3.multTransA(cross, inverse, velocityGain);
        CommonOps_DDF3.mult(positionGain, innovation, weighted);
        CommonOps_DDF3.addEquals(position, weighted);
        CommonOps_DDF3.mult(velocityGain, innovation, weighted);
        CommonOps_DDF3.addEquals(velocity, weighted);
        shrink(velocityCovariance, velocityGain, cross);
        shrink(cross, positionGain, cross);
        shrink(positionCovariance, positionGain, positionCovariance);
        symmetrize(positionCovariance);
        symmetrize(velocityCovariance);
    }

    Vec3 position() {
        return new Vec3(position.a1, position.a2, position.a3);
    }

    Vec3 velocity() {
        return new Vec3(velocity.a1, velocity.a2, velocity.a3);
    }

    double[] velocityCovariance() {
        return IntStream.range(0, 9)
                .mapToDouble(i -> velocityCovariance.get(i / 3, i % 3))
                .toArray();
    }

    /** Writes how far a measurement is from the prediction, and the inverse of that difference's covariance. */
    private void innovate(DMatrix3 place, DMatrix3x3 covariance, DMatrix3 differenceInto, DMatrix3x3 precisionInto) {
        CommonOps_DDF3.subtract(place, position, differenceInto);
        CommonOps_DDF3.add(positionCovariance, covariance, sum);
        CommonOps_DDF3.invert(sum, precisionInto);
    }

    private void shrink(DMatrix3x3 target, DMatrix3x3 gain, DMatrix3x3 by) {
        CommonOps_DDF3.mult(gain, by, sum);
        CommonOps_DDF3.subtractEquals(target, sum);
    }

    private static void symmetrize(DMatrix3x3 m) {
        m.a12 = m.a21 = (m.a12 + m.a21) / 2;
        m.a13 = m.a31 = (m.a13 + m.a31) / 2;
        m.a23 = m.a32 = (m.a23 + m.a32) / 2;
    }
}
