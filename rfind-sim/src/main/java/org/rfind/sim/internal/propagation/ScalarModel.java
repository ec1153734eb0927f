package org.rfind.sim.internal.propagation;

import java.util.List;
import org.rfind.Vec3;

/**
 * The model of scene files of version 1, whose waves have no polarization: a tag's roll changes nothing, and a surface
 * reflects the same at every angle. Those files must give the same channel to the last bit, so leave the arithmetic alone.
 */
final class ScalarModel {
    private static final double DIPOLE_NULL = 0.01;

    /** A linear tag in a circularly polarized field. */
    private static final double POLARIZATION = 0.5;

    private ScalarModel() {}

    /** A ray's amplitude, before its losses and its spreading. */
    static double amplitude(Route route, Radiator antenna, Vec3 dipole) {
        double strength = route.strength();
        for (Deflection deflection : route.deflections()) {
            strength *= -((Mirror) deflection).reflection();
        }
        List<Vec3> points = route.points();
        double ahead = cosine(points.get(1).minus(points.get(0)), antenna.boresight());
        double alongTag = cosine(points.get(points.size() - 1).minus(points.get(points.size() - 2)), dipole);
        double gain = antenna.beam().gain(ahead)
                * POLARIZATION
                * RayTracer.DIPOLE_GAIN
                * Math.max(DIPOLE_NULL, 1 - alongTag * alongTag);
        return strength * Math.sqrt(gain);
    }

    private static double cosine(Vec3 direction, Vec3 unit) {
        return direction.dot(unit) / Math.max(1e-12, direction.length());
    }
}
