package org.rfind.estimate;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rfind.Antenna;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.estimate.internal.channel.EchoPower;
import org.rfind.estimate.internal.position.FittedPosition;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.Paths;
import org.rfind.estimate.internal.position.PositionFit;
import org.rfind.internal.Checks;
import org.rfind.internal.math.Normal;
import org.rfind.internal.math.Physics;
import org.rfind.radio.HopPlan;

/**
 * The error that a rig's geometry allows, if the carrier cycles are right: for placing antennas before any are bought, and
 * as a bound to hold estimators against. It serves one thread.
 */
public final class ErrorModel {
    /** The length of both legs for which an SNR is stated. */
    private static final double STATED_LEG_M = 3;

    /** These keep a tag that touches an antenna, a plan of one tone and an antenna with no reads from dividing by 0. */
    private static final double LEAST_SPREADING_M2 = 0.01;

    private static final double LEAST_WAVENUMBER_SQUARED = 1e-12;
    private static final double LEAST_INFORMATION_PER_M2 = 1e-3;

    private final Site site;
    private final PositionFit fit;
    private final Geometry geometry;
    private final double[] gradient = new double[3];

    public ErrorModel(Site site) {
        this.site = site;
        geometry = new Geometry(site);
        fit = new PositionFit(geometry);
    }

    /**
     * The standard deviation along each axis, in metres, with the site's tag phase and phase mode counted. Antennas are
     * taken to be alike in every direction.
     *
     * @param snrDb each tone's SNR for a tag 3 m from both its antennas; it falls with the square of each leg
     * @param nearEchoDb the power, against the direct ray's, of the echoes too close behind it to be told from it; about
     *     -25 in an office, and negative infinity for none
     */
    public Vec3 sigmaAt(Vec3 place, HopPlan plan, double snrDb, double nearEchoDb) {
        double[] wavenumbers = Arrays.stream(plan.frequenciesHz())
                .map(Physics::radiansPerMetre)
                .toArray();
        double mean = Arrays.stream(wavenumbers).average().orElseThrow();
        double centre = site.phaseMode() == PhaseMode.SLOPE_ONLY ? mean : 0;
        double meanSquare = Math.max(
                LEAST_WAVENUMBER_SQUARED,
                Arrays.stream(wavenumbers)
                        .map(k -> (k - centre) * (k - centre))
                        .average()
                        .orElseThrow());
        return solve(
                place,
                a -> (noisePower(a, place, plan, snrDb) + Physics.powerRatio(nearEchoDb)) / (2 * meanSquare),
                site.phaseMode() == PhaseMode.SLOPE_ONLY ? 0 : geometry.tagPhaseVariance / (mean * mean));
    }

    /**
     * Roughly how likely each antenna's slope alone is to pick the right carrier cycle, for all of them. Where this is low,
     * as in a narrow band, {@link #sigmaAt} is beside the point. The arguments are the same.
     */
    public double cycleProbabilityAt(Vec3 place, HopPlan plan, double snrDb, double nearEchoDb) {
        double[] tonesHz = Arrays.stream(plan.frequenciesHz()).sorted().toArray();
        double meanHz = Arrays.stream(tonesHz).average().orElseThrow();
        double spread = Physics.radiansPerMetre(Math.sqrt(Arrays.stream(tonesHz)
                .map(hz -> (hz - meanHz) * (hz - meanHz))
                .average()
                .orElseThrow()));
        double cycleM = Physics.LIGHT_M_PER_S / meanHz / Physics.fold(site.phaseMode());
        double echoes = Physics.powerRatio(nearEchoDb) + EchoPower.unresolved(tonesHz[tonesHz.length - 1] - tonesHz[0]);
        return IntStream.range(0, geometry.antennas)
                .mapToDouble(a -> Normal.within(
                        cycleM / 2 * spread / Math.sqrt((noisePower(a, place, plan, snrDb) + echoes) / 2)))
                .reduce(1, (a, b) -> a * b);
    }

    /** Against the ray's power, over all the tones together. */
    private double noisePower(int index, Vec3 place, HopPlan plan, double snrDb) {
        Antenna antenna = site.antennas().get(index);
        double legs = Math.max(
                        LEAST_SPREADING_M2, place.distanceTo(antenna.transmit()) * place.distanceTo(antenna.position()))
                / (STATED_LEG_M * STATED_LEG_M);
        return legs * legs / (Physics.powerRatio(Checks.finite("the SNR", snrDb)) * plan.size());
    }

    /**
     * The Cramér-Rao bound on each axis for a sweep's own SNR, in metres: with no echoes, and a perfect calibration.
     *
     * @param sweep raw or calibrated, with noise variances
     */
    public Vec3 cramerRaoBound(Sweep sweep, Vec3 place) {
        double[] information = new double[geometry.antennas];
        for (TagRead read : sweep.reads()) {
            double snr = Physics.powerRatio(read.powerDb())
                            / Checks.positive("for a bound, a read's noise variance", read.noiseVariance())
                    - 1;
            information[site.indexOf(read.antenna())] +=
                    2 * snr * Math.pow(Physics.radiansPerMetre(read.frequencyHz()), 2);
        }
        return solve(place, a -> 1 / Math.max(LEAST_INFORMATION_PER_M2, information[a]), 0);
    }

    private Vec3 solve(Vec3 place, IntToDoubleFunction varianceM2, double commonVarianceM2) {
        double[] point = {place.x(), place.y(), place.z()};
        geometry.clamp(point);
        Paths paths = new Paths(geometry.antennas);
        paths.reset(commonVarianceM2);
        for (int a = 0; a < geometry.antennas; a++) {
            paths.add(a, geometry.pathM(a, point, gradient), varianceM2.applyAsDouble(a));
        }
        FittedPosition fitted = new FittedPosition();
        fit.solve(paths, point, fitted);
        double[] covarianceM2 = fitted.covarianceM2;
        return new Vec3(Math.sqrt(covarianceM2[0]), Math.sqrt(covarianceM2[4]), Math.sqrt(covarianceM2[8]));
    }
}
