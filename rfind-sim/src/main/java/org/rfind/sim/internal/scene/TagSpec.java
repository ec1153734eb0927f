package org.rfind.sim.internal.scene;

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
        double clockDrift) {
    public static final double DEFAULT_RESONANCE_HZ = 900e6;
    public static final double DEFAULT_Q = 10;
    public static final double DEFAULT_SENSITIVITY_DBM = -16;

    public Vec3 positionAt(double timeS) {
        return trajectory.at(timeS);
    }
}
