package org.rfind.estimate.internal.aperture;

import java.util.List;
import org.rfind.Vec3;

/**
 * A box of trial places, judged at its middle.
 *
 * @param logBeam what {@link BeamFit} gives the middle
 * @param logVolume over the axes that are not known, but for a constant
 */
record Cell(Vec3 middle, Vec3 size, List<Misfit> misfits, double logBeam, double logVolume) {
    /** For the parameter that names a part of the path to leave out. */
    static final int NO_PART = -1;

    /** The log of the probability density at the middle, but for a constant. */
    double logDensity() {
        return logDensityWithin(0, this, NO_PART);
    }

    /** What that could be at an offset from the middle, in sides, if no place fits better than the best that is known. */
    private double logDensityWithin(double offset, Cell best, int withoutPart) {
        double sum = logBeam;
        for (int kind = 0; kind < misfits.size(); kind++) {
            Misfit misfit = misfits.get(kind);
            sum += misfit.steps.logLikelihood(misfit.hopedWithin(offset * sideM(), best.misfits.get(kind))
                    + (withoutPart == NO_PART ? 0 : misfit.changeWithout(withoutPart)));
        }
        return sum;
    }

    /** The same for the whole cell's probability. */
    double logMassWithin(double offset, Cell best, int withoutPart) {
        return logVolume + logDensityWithin(offset, best, withoutPart);
    }

    int longestAxis() {
        return size.x() >= size.y() && size.x() >= size.z() ? 0 : size.y() >= size.z() ? 1 : 2;
    }

    double sideM() {
        return Math.max(size.x(), Math.max(size.y(), size.z()));
    }
}
