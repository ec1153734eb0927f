package org.rfind.estimate.internal.best;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfind.LeftOut;
import org.rfind.estimate.FixEstimate;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.ambiguity.Cycles;
import org.rfind.estimate.internal.ambiguity.Hypotheses;
import org.rfind.estimate.internal.ambiguity.SweepCycles;
import org.rfind.estimate.internal.position.GaussianMixture;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.rig.RigCorrection;
import org.rfind.estimate.internal.rig.Shadows;

/**
 * What can be judged only once there is a first answer, and calls for the cycles to be chosen again: a large wind-up (M38), and a
 * shadowed antenna that others can stand in for (M39).
 */
final class SecondLook {
    private final Geometry geometry;
    private final RigCorrection rig;
    private final Shadows shadows;
    private final @Nullable SweepBuffer turned;
    private final double[] rayLogs;
    private final double[] rayVariances;

    SecondLook(Geometry geometry, RigCorrection rig, int maxTones) {
        this.geometry = geometry;
        this.rig = rig;
        shadows = new Shadows(rig, geometry.antennas, geometry.dimensions);
        turned = rig.isPolarized() ? new SweepBuffer(geometry.antennas, maxTones) : null;
        rayLogs = new double[geometry.antennas];
        rayVariances = new double[geometry.antennas];
    }

    /**
     * The cycles are weighed as if the ray were real, which a large wind-up makes untrue. This returns a copy of the sweep without
     * it, or the sweep itself where that is not needed.
     */
    SweepBuffer unwind(SweepBuffer sweep, SweepCycles cycles, Hypotheses hypotheses) {
        if (turned == null || hypotheses.places().count() == 0) {
            return sweep;
        }
        findRays(sweep, cycles, hypotheses, hypotheses.places().best());
        if (!rig.turnsAt(answerM(hypotheses), rayLogs, rayVariances)) {
            return sweep;
        }
        for (int a = 0; a < rayLogs.length; a++) {
            copy(sweep.antenna(a), -rig.turnedRad(a), turned.antenna(a));
        }
        return turned;
    }

    /** Leaves out the antennas that are shadowed and can be spared, and returns whether there are any. */
    boolean leaveOutShadowed(SweepBuffer sweep, SweepCycles cycles, Hypotheses hypotheses, FixEstimate result) {
        if (cycles.usableCount() <= geometry.dimensions || hypotheses.places().count() == 0) {
            return false;
        }
        findRays(sweep, cycles, hypotheses, hypotheses.places().best());
        boolean any = false;
        boolean known = shadows.compare(answerM(hypotheses), rayLogs);
        for (int a = 0; known && a < rayLogs.length; a++) {
            if (shadows.isDispensable(a)) {
                cycles.setUnusable(a);
                result.leaveOut(a, LeftOut.SHADOWED);
                any = true;
            }
        }
        return any;
    }

    /** Where the rays are far too strong for the winner's place, it weighs all places by what they would expect. */
    void weighStrengths(SweepBuffer sweep, SweepCycles cycles, Hypotheses hypotheses) {
        GaussianMixture places = hypotheses.places();
        if (places.count() < 2) {
            return;
        }
        findRays(sweep, cycles, hypotheses, places.best());
        if (!shadows.compare(answerM(hypotheses), rayLogs) || !shadows.isTooStrong()) {
            return;
        }
        for (int slot = 0; slot < places.count(); slot++) {
            findRays(sweep, cycles, hypotheses, slot);
            shadows.compare(places.place(slot).positionM, rayLogs);
            places.reweigh(slot, shadows.logLikelihood());
        }
        places.normalize();
    }

    private static double[] answerM(Hypotheses hypotheses) {
        return hypotheses.places().place(hypotheses.places().best()).positionM;
    }

    /** An antenna that a place does without has the ray of its own likeliest cycle. */
    private void findRays(SweepBuffer sweep, SweepCycles cycles, Hypotheses hypotheses, int slot) {
        Arrays.fill(rayLogs, Double.NaN);
        for (int a = 0; a < rayLogs.length; a++) {
            if (cycles.isUsable(a) && sweep.antenna(a).isCalibrated()) {
                Cycles own = cycles.of(a);
                int chosen = hypotheses.cycle(slot, a);
                int cycle = chosen == Hypotheses.LEFT_OUT ? own.best() : chosen;
                rayLogs[a] = Math.log(own.amplitude(cycle));
                // Echoes change a ray's log amplitude as much as its phase.
                rayVariances[a] =
                        own.varianceM2(cycle) / Priors.HEAVY_TAILS_FACTOR * own.meanWavenumber() * own.meanWavenumber();
            }
        }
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
