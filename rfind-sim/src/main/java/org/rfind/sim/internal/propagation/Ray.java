package org.rfind.sim.internal.propagation;

import java.util.List;
import org.rfind.Vec3;

/**
 * One way from an antenna to a tag.
 *
 * @param points the antenna, each place where the ray turns, and the tag
 * @param lengthM its electrical length at {@link #MIDDLE_HZ}
 * @param amplitude includes its spreading with distance, but not the wavelength
 */
record Ray(List<Vec3> points, double lengthM, double lengthMPerHz, Complex amplitude) {
    /** The middle of the band that the antennas are made for. */
    static final double MIDDLE_HZ = 900e6;

    double lengthM(double frequencyHz) {
        return lengthM + lengthMPerHz * (frequencyHz - MIDDLE_HZ);
    }
}
