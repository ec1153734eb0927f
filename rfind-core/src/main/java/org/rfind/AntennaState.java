package org.rfind;

import org.rfind.internal.Json;
import org.rfind.internal.Text;

/** One antenna's part of a {@link RigState}. Immutable. */
public final class AntennaState {
    private final String name;
    private final AntennaCondition condition;
    private final double driftM;
    private final Vec3 shift;

    AntennaState(String name, AntennaCondition condition, double driftM, Vec3 shift) {
        this.name = name;
        this.condition = condition;
        this.driftM = driftM;
        this.shift = shift;
    }

    /** A receive antenna's id, or {@code transmit}. */
    public String name() {
        return name;
    }

    public AntennaCondition condition() {
        return condition;
    }

    /**
     * How much longer the cables have made this antenna's paths since calibration, in metres. The transmit cable is in all of them,
     * so an antenna that only transmits has 0.
     */
    public double driftM() {
        return driftM;
    }

    /** How far it has moved since calibration, in metres. The part toward the anchors is the least sure, since it is like drift. */
    public Vec3 shift() {
        return shift;
    }

    @Override
    public String toString() {
        return name + " is " + Json.name(condition) + ", with a drift of " + Text.fixed(1e3 * driftM, 1)
                + " mm and a shift of " + Text.millimetres(shift);
    }
}
