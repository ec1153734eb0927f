package org.rfind.estimate.internal.best;

import java.util.Arrays;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.ambiguity.Cycles;
import org.rfind.estimate.internal.ambiguity.Hypotheses;
import org.rfind.estimate.internal.ambiguity.SweepCycles;
import org.rfind.estimate.internal.position.GaussianMixture;
import org.rfind.estimate.internal.rig.RigCorrection;

/**
 * The second look of M38. The cycles are weighed as if the ray were real, which a large wind-up makes untrue. So the wind-up is found
 * at a first answer, and taken out of a copy of the tones.
 */
final class TurnedSweep {
    private final RigCorrection rig;
    private final SweepBuffer turned;
    private final double[] rayLogs;
    private final double[] rayVariances;

    TurnedSweep(RigCorrection rig, int antennas, int maxTones) {
        this.rig = rig;
        turned = new SweepBuffer(antennas, maxTones);
        rayLogs = new double[antennas];
        rayVariances = new double[antennas];
    }

    /** Returns the sweep itself where no second look is needed, and otherwise the copy. */
    SweepBuffer of(SweepBuffer sweep, SweepCycles cycles, Hypotheses hypotheses) {
        GaussianMixture places = hypotheses.places();
        if (places.count() == 0) {
            return sweep;
        }
        Arrays.fill(rayLogs, Double.NaN);
        for (int a = 0; a < rayLogs.length; a++) {
            int cycle = hypotheses.cycle(places.best(), a);
            if (cycle != Hypotheses.LEFT_OUT && sweep.antenna(a).isCalibrated()) {
                Cycles own = cycles.of(a);
                rayLogs[a] = Math.log(own.amplitude(cycle));
                // Echoes change a ray's log amplitude as much as its phase.
                rayVariances[a] = own.varianceM2(cycle) * own.meanWavenumber() * own.meanWavenumber();
            }
        }
        if (!rig.turnsAt(places.place(places.best()).positionM, rayLogs, rayVariances)) {
            return sweep;
        }
        for (int a = 0; a < rayLogs.length; a++) {
            copy(sweep.antenna(a), -rig.turnedRad(a), turned.antenna(a));
        }
        return turned;
    }

    /** The carrier is left behind, since the motion has been found already. */
    private static void copy(Tones from, double turnRad, Tones into) {
        double cos = Math.cos(turnRad);
        double sin = Math.sin(turnRad);
        into.clear();
        into.setCalibrated(from.isCalibrated());
        into.setCalibrationEchoPower(from.calibrationEchoPower());
        into.setPathVarianceM2(from.pathVarianceM2());
        for (int k = 0; k < from.count(); k++) {
            into.add(
                    from.frequencyHz(k),
                    from.real(k) * cos - from.imag(k) * sin,
                    from.real(k) * sin + from.imag(k) * cos,
                    from.noiseVariance(k));
            into.setGain(k, from.gain(k));
            into.setTimeS(k, from.timeS(k));
        }
    }
}
