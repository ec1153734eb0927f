package org.rfind.sim.internal.scene;

import java.util.List;
import org.rfind.Vec3;

/** What is wrong with an installed rig, and what happens to it. The scene's builder explains and checks the values. */
public record Faults(Survey survey, Drift drift, List<Knock> knocks, List<Swap> swaps, List<Person> people) {
    /** One standard deviation of the survey's errors, on each axis. */
    public record Survey(double antennaM, double referenceM, double aimDeg) {
        public static final Survey EXACT = new Survey(0, 0, 0);
    }

    /** How far each cable's electrical length wanders, and over about how long. */
    public record Drift(double sizeM, double periodS) {
        public static final Drift NONE = new Drift(0, 3600);
    }

    /** A port's receive antenna, or else its transmit antenna, shifts and stays there. */
    public record Knock(double timeS, String antenna, boolean transmit, Vec3 shiftM) {}

    /** Two ports' cables change places, at the radio or else at the antennas. */
    public record Swap(double timeS, String first, String second, boolean atRadio) {}

    /** Whether the cables are ever other than they were at the start. */
    public boolean changesCables() {
        return drift.sizeM() > 0 || !swaps.isEmpty();
    }

    /** Whether anything here depends on the time. */
    public boolean changes() {
        return changesCables() || !knocks.isEmpty() || !people.isEmpty();
    }
}
