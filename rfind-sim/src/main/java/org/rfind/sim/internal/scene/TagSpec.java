package org.rfind.sim.internal.scene;

import java.util.List;
import org.rfind.Vec3;
import org.rfind.sim.Trajectory;

/**
 * The properties of one {@code Tag}, whose builder explains and checks them.
 * Two tags that are alike are still two tags.
 */
public record TagSpec(
        String epc,
        String tid,
        Trajectory trajectory,
        double resonanceHz,
        double q,
        Vec3 axis,
        double phaseDeg,
        double sensitivityDbm,
        double lossDb,
        double clockError,
        double clockDrift,
        List<Stay> stays) {
    /** A time for which a tag is in the room. Either end may be infinite. */
    public record Stay(double fromS, double untilS) {}

    public static final double DEFAULT_RESONANCE_HZ = 900e6;
    public static final double DEFAULT_Q = 10;
    public static final double DEFAULT_SENSITIVITY_DBM = -16;

    /** A tag with no stays is always there. */
    public boolean isPresentAt(double timeS) {
        for (int i = 0; i < stays.size(); i++) {
            if (timeS >= stays.get(i).fromS() && timeS < stays.get(i).untilS()) {
                return true;
            }
        }
        return stays.isEmpty();
    }

    public Vec3 positionAt(double timeS) {
        return trajectory.at(timeS);
    }
}
