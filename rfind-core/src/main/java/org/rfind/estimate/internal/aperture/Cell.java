package org.rfind.estimate.internal.aperture;

import org.rfind.Vec3;

/**
 * A box of trial places, judged at its middle.
 *
 * @param logBeam what {@link BeamFit} gives the middle
 */
record Cell(Vec3 middle, Vec3 size, PhaseFit.Misfit misfit, double logBeam) {
    /** Over the axes that are not known. */
    double logVolume() {
        return Math.log((size.x() > 0 ? size.x() : 1) * (size.y() > 0 ? size.y() : 1) * (size.z() > 0 ? size.z() : 1));
    }

    static int longestAxis(Vec3 size) {
        return size.x() >= size.y() && size.x() >= size.z() ? 0 : size.y() >= size.z() ? 1 : 2;
    }
}
