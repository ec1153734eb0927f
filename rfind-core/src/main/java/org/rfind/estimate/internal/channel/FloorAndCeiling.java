package org.rfind.estimate.internal.channel;

import java.util.stream.Stream;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.internal.math.ComplexArray;
import org.rfind.internal.math.FastTrig;

/**
 * M11: the echoes that a floor at the bottom of the bounds and a ceiling at their top would give a tag at a trial place, but for
 * each mirror's coefficient. Bounds often are the room; where they are not, the data do not favour this guess.
 */
final class FloorAndCeiling {
    static final int MIRRORS = 2;

    /** Keeps a tag that touches an antenna from dividing by 0. */
    private static final double SHORTEST_LEG_M = 1e-3;

    private final Geometry geometry;
    private final double[] heightsM;

    FloorAndCeiling(Geometry geometry) {
        this.geometry = geometry;
        heightsM = new double[] {geometry.min[2], geometry.max[2]};
    }

    /** Whether every antenna is well between the two. */
    boolean arePossible() {
        return Stream.concat(Stream.of(geometry.transmit), Stream.of(geometry.receive))
                .allMatch(at -> at[2] > heightsM[0] + Priors.MIRROR_CLEARANCE_M
                        && at[2] < heightsM[1] - Priors.MIRROR_CLEARANCE_M);
    }

    /** Writes one mirror's echoes on both legs, tone by tone, behind a direct ray of this amplitude and of path 0. */
    void echo(int mirror, int antenna, double[] tagM, Band band, double ray, ComplexArray into) {
        for (int leg = 0; leg < 2; leg++) {
            double[] from = leg == 0 ? geometry.transmit[antenna] : geometry.receive[antenna];
            double directM = Math.max(SHORTEST_LEG_M, Geometry.distance(from, tagM));
            double flatM2 = directM * directM - (from[2] - tagM[2]) * (from[2] - tagM[2]);
            double riseM = from[2] + tagM[2] - 2 * heightsM[mirror];
            double bouncedM = Math.sqrt(flatM2 + riseM * riseM);
            double ratio = directM / bouncedM;
            // Once for spreading, and twice for level beams at both ends, which weaken a steep ray.
            double amplitude = ray * ratio * ratio * ratio;
            for (int k = 0; k < band.count(); k++) {
                double angle = band.wavenumber[k] * (bouncedM - directM);
                into.real[k] = (leg == 0 ? 0 : into.real[k]) + amplitude * FastTrig.cos(angle);
                into.imag[k] = (leg == 0 ? 0 : into.imag[k]) - amplitude * FastTrig.sin(angle);
            }
        }
    }
}
