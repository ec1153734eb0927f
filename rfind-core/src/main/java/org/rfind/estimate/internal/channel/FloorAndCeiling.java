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
        double outM = Math.max(SHORTEST_LEG_M, Geometry.distance(geometry.transmit[antenna], tagM));
        double backM = Math.max(SHORTEST_LEG_M, Geometry.distance(geometry.receive[antenna], tagM));
        double outDelayM = bouncedM(mirror, geometry.transmit[antenna], tagM, outM) - outM;
        double backDelayM = bouncedM(mirror, geometry.receive[antenna], tagM, backM) - backM;
        double out = ray * weakening(outM, outDelayM);
        double back = ray * weakening(backM, backDelayM);
        for (int k = 0; k < band.count(); k++) {
            double outRad = band.wavenumber[k] * outDelayM;
            double backRad = band.wavenumber[k] * backDelayM;
            into.set(
                    k,
                    out * FastTrig.cos(outRad) + back * FastTrig.cos(backRad),
                    -out * FastTrig.sin(outRad) - back * FastTrig.sin(backRad));
        }
    }

    /** r′: the length of a leg by way of a mirror. */
    private double bouncedM(int mirror, double[] fromM, double[] tagM, double directM) {
        double flatM2 = directM * directM - (fromM[2] - tagM[2]) * (fromM[2] - tagM[2]);
        double riseM = fromM[2] + tagM[2] - 2 * heightsM[mirror];
        return Math.sqrt(flatM2 + riseM * riseM);
    }

    /** (r/r′)³: once for spreading, and twice for level beams at both ends, which weaken a steep ray. */
    private static double weakening(double directM, double delayM) {
        double ratio = directM / (directM + delayM);
        return ratio * ratio * ratio;
    }
}
