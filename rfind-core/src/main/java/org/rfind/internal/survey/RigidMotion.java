package org.rfind.internal.survey;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.rfind.Vec3;

/** A turn and a shift, which carry a whole rig from one place to another. Immutable. */
public final class RigidMotion {
    static final RigidMotion NONE = new RigidMotion(CommonOps_DDRM.identity(3), Vec3.ZERO, Vec3.ZERO);

    /** Directions only settle the turn about antennas that are in a line. */
    private static final double DIRECTION_WEIGHT_M2 = 1e-6;

    /** A point or a direction, before and after. */
    record Pair(Vec3 from, Vec3 to) {}

    private final DMatrixRMaj turn;
    private final Vec3 fromMiddle;
    private final Vec3 toMiddle;

    private RigidMotion(DMatrixRMaj turn, Vec3 fromMiddle, Vec3 toMiddle) {
        this.turn = turn;
        this.fromMiddle = fromMiddle;
        this.toMiddle = toMiddle;
    }

    /** The one that carries the points nearest to their goals, by Kabsch's method. With {@code mirrored} it also reflects them. */
    static RigidMotion fit(List<Pair> points, List<Pair> directions, boolean mirrored) {
        Vec3 from =
                points.stream().map(Pair::from).reduce(Vec3.ZERO, Vec3::plus).times(1.0 / points.size());
        Vec3 to = points.stream().map(Pair::to).reduce(Vec3.ZERO, Vec3::plus).times(1.0 / points.size());
        DMatrixRMaj sum = new DMatrixRMaj(3, 3);
        points.forEach(pair -> addOuter(pair.to.minus(to), pair.from.minus(from), sum));
        directions.forEach(pair -> addOuter(pair.to.times(DIRECTION_WEIGHT_M2), pair.from, sum));
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(true, true, false);
        svd.decompose(sum);
        DMatrixRMaj u = svd.getU(null, false);
        DMatrixRMaj v = svd.getV(null, false);
        SingularOps_DDRM.descendingOrder(u, false, svd.getW(null), v, false);
        if (CommonOps_DDRM.det(u) * CommonOps_DDRM.det(v) < 0 != mirrored) {
            CommonOps_DDRM.scaleCol(-1, u, 2);
        }
        return new RigidMotion(CommonOps_DDRM.multTransB(u, v, null), from, to);
    }

    Vec3 carry(Vec3 point) {
        return turn(point.minus(fromMiddle)).plus(toMiddle);
    }

    Vec3 turn(Vec3 direction) {
        return new Vec3(row(0).dot(direction), row(1).dot(direction), row(2).dot(direction));
    }

    /** Writes the point that it would carry to this one. */
    public void carryBack(double[] positionM, double[] intoM) {
        for (int axis = 0; axis < 3; axis++) {
            intoM[axis] = fromMiddle.get(axis);
            for (int other = 0; other < 3; other++) {
                intoM[axis] += turn.unsafe_get(other, axis) * (positionM[other] - toMiddle.get(other));
            }
        }
    }

    private Vec3 row(int row) {
        return new Vec3(turn.get(row, 0), turn.get(row, 1), turn.get(row, 2));
    }

    private static void addOuter(Vec3 left, Vec3 right, DMatrixRMaj to) {
        for (int i = 0; i < 9; i++) {
            to.add(i / 3, i % 3, left.get(i / 3) * right.get(i % 3));
        }
    }
}
