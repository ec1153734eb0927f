package org.rfind.sim.internal.scene;

import java.util.List;
import org.rfind.Vec3;

/**
 * Someone who comes in at a time, and then walks round and round a route.
 *
 * @param route places on the floor; the last leads back to the first
 * @param lossDb what a ray through the middle of the body loses
 */
public record Person(List<Vec3> route, double speedMPerS, double fromS, double lossDb) {
    public static final double DEFAULT_SPEED_M_PER_S = 1.2;
    public static final double DEFAULT_LOSS_DB = 15;

    /** Where the feet are, at a time after coming in. */
    public Vec3 positionAt(double timeS) {
        double lapM = 0;
        for (int i = 0; i < route.size(); i++) {
            lapM += route.get(i).distanceTo(after(i));
        }
        double leftM = lapM > 0 ? (timeS - fromS) * speedMPerS % lapM : 0;
        for (int i = 0; i < route.size(); i++) {
            double stretchM = route.get(i).distanceTo(after(i));
            if (leftM < stretchM) {
                return route.get(i).plus(after(i).minus(route.get(i)).times(leftM / stretchM));
            }
            leftM -= stretchM;
        }
        return route.get(0);
    }

    private Vec3 after(int index) {
        return route.get((index + 1) % route.size());
    }
}
