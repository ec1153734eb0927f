package org.rfind.estimate.internal.aperture;

import java.util.List;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.rfind.Antenna;
import org.rfind.Site;
import org.rfind.Vec3;

/**
 * What poses that wander slowly do to a fix. Such an error tilts or bends the path, which still fits some place well, so no
 * residual shows it and no number of reads averages it away. It is taken to be alike over each part of the path.
 */
final class PoseWander {
    private PoseWander() {}

    /** For a fix from the paths of a rig whose antennas are passes, in order. */
    static void addForPaths(Site passes, Vec3 position, double pathVarianceM2, double[] covarianceM2) {
        Vec3 size = passes.bounds().size();
        List<Vec3> gradients = passes.antennas().stream()
                .map(antenna -> gradient(antenna, position))
                .map(g -> new Vec3(size.x() > 0 ? g.x() : 0, size.y() > 0 ? g.y() : 0, size.z() > 0 ? g.z() : 0))
                .toList();
        double[] sums = {1e-9, 0, 0, 0, 1e-9, 0, 0, 0, 1e-9};
        gradients.forEach(gradient -> Vectors.addOuter(gradient, 1, sums));
        DMatrix3x3 inverse = new DMatrix3x3();
        CommonOps_DDF3.invert(
                new DMatrix3x3(sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], sums[6], sums[7], sums[8]),
                inverse);
        int count = gradients.size();
        for (int part = 0; part < Jackknife.PARTS; part++) {
            Vec3 pull = gradients.subList(part * count / Jackknife.PARTS, (part + 1) * count / Jackknife.PARTS).stream()
                    .reduce(Vec3.ZERO, Vec3::plus);
            DMatrix3 shift = new DMatrix3();
            CommonOps_DDF3.mult(inverse, new DMatrix3(pull.x(), pull.y(), pull.z()), shift);
            Vectors.addOuter(new Vec3(shift.a1, shift.a2, shift.a3), pathVarianceM2, covarianceM2);
        }
    }

    /**
     * For a fix from the path's tilt and bend alone: the variance across the line of sight, as a share of the squared range.
     *
     * @param spreadM the RMS distance of the path from its middle
     */
    static double acrossShare2(double poseVarianceM2, double spreadM) {
        return poseVarianceM2 / (Jackknife.PARTS * spreadM * spreadM);
    }

    /** The same along the line of sight, which the bend gives. */
    static double alongShare2(double poseVarianceM2, double spreadM, double rangeM) {
        return acrossShare2(poseVarianceM2, spreadM) * 4 * rangeM * rangeM / (spreadM * spreadM);
    }

    private static Vec3 gradient(Antenna antenna, Vec3 position) {
        Vec3 out = position.minus(antenna.transmit());
        Vec3 back = position.minus(antenna.position());
        return out.times(1 / Math.max(1e-3, out.length())).plus(back.times(1 / Math.max(1e-3, back.length())));
    }
}
