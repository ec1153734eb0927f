package org.rfind.estimate.internal.plan;

import java.util.Arrays;
import org.rfind.PhaseMode;
import org.rfind.estimate.internal.channel.EchoPower;
import org.rfind.internal.Checks;
import org.rfind.internal.math.Physics;
import org.rfind.radio.HopPlan;

/**
 * The tones, the noise and the echoes that a forecast is for.
 *
 * @param wavenumber the tones' mean, in radians for each metre
 * @param spread their standard deviation, in the same unit
 * @param noisePower against the ray's, over all tones together, for a tag straight ahead and 3 m from both its antennas
 * @param nearEchoPower of the echoes that no band could tell from the ray, against the ray's
 * @param unresolvedPower of the further ones that this band cannot
 */
public record Conditions(
        double wavenumber, double spread, double noisePower, double nearEchoPower, double unresolvedPower) {
    /** What suits an office. */
    public static final Conditions USUAL = of(HopPlan.paper(), 25, -25);

    /** Keeps a plan of one tone from dividing by 0. */
    private static final double LEAST_WAVENUMBER_SQUARED = 1e-12;

    public static Conditions of(HopPlan plan, double snrDb, double nearEchoDb) {
        double[] tonesHz = plan.frequenciesHz();
        double meanHz = 0;
        double lowestHz = Double.POSITIVE_INFINITY;
        double highestHz = 0;
        for (double hz : tonesHz) {
            meanHz += hz / tonesHz.length;
            lowestHz = Math.min(lowestHz, hz);
            highestHz = Math.max(highestHz, hz);
        }
        double centreHz = meanHz;
        double squaresHz2 = Arrays.stream(tonesHz)
                .map(hz -> (hz - centreHz) * (hz - centreHz))
                .sum();
        return new Conditions(
                Physics.radiansPerMetre(meanHz),
                Physics.radiansPerMetre(Math.sqrt(squaresHz2 / tonesHz.length)),
                1 / (Physics.powerRatio(Checks.finite("the SNR", snrDb)) * tonesHz.length),
                Physics.powerRatio(nearEchoDb),
                EchoPower.unresolved(highestHz - lowestHz));
    }

    /** The variance that a disturbance of this power, against the ray's, gives a path on the right cycle. */
    double pathVarianceM2(double power, PhaseMode mode) {
        double meanSquare = spread * spread + (mode == PhaseMode.SLOPE_ONLY ? 0 : wavenumber * wavenumber);
        return power / (2 * Math.max(LEAST_WAVENUMBER_SQUARED, meanSquare));
    }
}
