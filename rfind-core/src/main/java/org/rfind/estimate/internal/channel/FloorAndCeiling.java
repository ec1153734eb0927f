package org.rfind.estimate.internal.channel;

import java.util.stream.Stream;
import org.rfind.estimate.internal.position.Geometry;

/**
 * The echoes that a floor at the bottom of the bounds and a ceiling at their top would give a tag at a trial place, but for
 * each one's coefficient. Bounds often are the room; where they are not, the data do not favour this guess.
 */
public final class FloorAndCeiling {
    public static final int COUNT = 2;

    /** The mean square of a coefficient: floors and ceilings reflect about a third of the amplitude. */
    public static final double COEFFICIENT_POWER = 0.1;

    /** Each mirror's echo on the transmit leg, and then on the receive leg. */
    public final double[][] delayM = new double[COUNT][2];

    public final double[][] amplitude = new double[COUNT][2];

    private final Geometry geometry;
    private final double[] heightsM;

    public FloorAndCeiling(Geometry geometry) {
        this.geometry = geometry;
        heightsM = new double[] {geometry.min[2], geometry.max[2]};
    }

    /** Whether every antenna is well between the two. */
    public boolean arePossible() {
        return Stream.concat(Stream.of(geometry.transmit), Stream.of(geometry.receive))
                .allMatch(at -> at[2] > heightsM[0] + 0.1 && at[2] < heightsM[1] - 0.1);
    }

    public void aim(int antenna, double[] tagM) {
        for (int leg = 0; leg < 2; leg++) {
            double[] from = leg == 0 ? geometry.transmit[antenna] : geometry.receive[antenna];
            double directM = Math.max(1e-3, Geometry.distance(from, tagM));
            double flatM2 = directM * directM - (from[2] - tagM[2]) * (from[2] - tagM[2]);
            for (int mirror = 0; mirror < COUNT; mirror++) {
                double riseM = from[2] + tagM[2] - 2 * heightsM[mirror];
                double ratio = directM / Math.sqrt(flatM2 + riseM * riseM);
                delayM[mirror][leg] = directM / ratio - directM;
                // Once for spreading, and twice for level beams at both ends, which weaken a steep ray.
                amplitude[mirror][leg] = ratio * ratio * ratio;
            }
        }
    }
}
