package org.rfind.estimate.internal.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfind.Antenna;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.estimate.internal.position.FittedPosition;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.position.Paths;
import org.rfind.estimate.internal.position.PositionFit;
import org.rfind.estimate.internal.rig.TiltForecast;
import org.rfind.estimate.internal.rig.TiltForecast.Tilt;
import org.rfind.internal.math.Normal;
import org.rfind.internal.math.Physics;
import org.rfind.internal.rig.Legs;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.RigTerms;
import org.rfind.internal.rig.WindUp;
import org.rfind.internal.survey.Beams;
import org.rfind.internal.survey.SurveyForecast;

/**
 * The covariance V of M17 that a tag's paths will have at a place, and what that leaves of its position. V holds the noise and the
 * near echoes, the tag's own phase, its tilt, and what the self-survey leaves. It serves one thread.
 */
public final class FixForecast {
    /** The length of both legs for which an SNR is stated. */
    private static final double STATED_LEG_M = 3;

    /** Keeps a tag that touches an antenna from dividing by 0. */
    private static final double LEAST_SPREADING_M2 = 0.01;

    /** Past legs of this length, echoes gain on the ray as they do in M37. Hand-set, with the simulator's office in view. */
    private static final double ECHO_LEG_M = 2;

    private final Rig rig;
    private final Site site;
    private final Conditions conditions;
    private final Geometry geometry;
    private final PositionFit fit;
    private final Legs legs;
    private final WindUp windUp;
    private final RigTerms terms;
    private final TiltForecast tilts;
    private final boolean aimed;
    private final boolean evenEchoes;
    private final int[] ports;
    private final double @Nullable [][] surveyM2;

    /**
     * With no references, the antennas are taken to be just where the site has them.
     *
     * @param tilts of the same rig. It is passed in because it remembers slow work, which holds under any conditions.
     * @param evenEchoes whether near echoes are as strong against the ray everywhere, or gain on one that is weaker
     */
    public FixForecast(Rig rig, TiltForecast tilts, Conditions conditions, List<Vec3> references, boolean evenEchoes) {
        this.rig = rig;
        this.tilts = tilts;
        this.conditions = conditions;
        site = rig.site();
        geometry = new Geometry(site);
        fit = new PositionFit(geometry);
        legs = new Legs(rig);
        windUp = new WindUp(rig);
        terms = new RigTerms(rig);
        aimed = rig.isAimed();
        this.evenEchoes = evenEchoes;
        ports = IntStream.range(0, rig.ports()).toArray();
        surveyM2 = references.isEmpty() ? null : survey().covarianceM2(references);
    }

    public Conditions conditions() {
        return conditions;
    }

    /** The position's covariance, row by row. */
    public double[] covarianceM2(Vec3 place) {
        double[][] pathsM2 = pathCovarianceM2(place);
        double[] point = {place.x(), place.y(), place.z()};
        geometry.clamp(point);
        Paths paths = new Paths(ports.length);
        paths.reset(ownPhaseM2());
        double[] gradient = new double[3];
        for (int a : ports) {
            paths.add(a, geometry.pathM(a, point, gradient), pathsM2[a][a]);
            for (int b = 0; b < a; b++) {
                paths.setCovariance(a, b, pathsM2[a][b]);
            }
        }
        FittedPosition fitted = new FittedPosition();
        fit.solve(paths, point, fitted);
        return fitted.covarianceM2;
    }

    /** How likely it is that each antenna's slope lies within half a cycle of the path that its phase gives. */
    public double cycleProbability(Vec3 place) {
        Tilt tilt = tilts.at(place);
        double[] power = disturbances(place, tilt::logAmplitude);
        double[][] rigM2 = rigCovarianceM2(place, tilt);
        double halfCycleM = Math.PI / conditions.wavenumber() / Physics.fold(site.phaseMode());
        double spread = conditions.spread();
        double probability = 1;
        for (int a : ports) {
            double varianceRad2 = (power[a] + conditions.unresolvedPower()) / 2 + spread * spread * rigM2[a][a];
            probability *= Normal.within(halfCycleM * spread / Math.sqrt(varianceRad2));
        }
        return probability;
    }

    /** References are held along the tag axis, however other tags lie. */
    SurveyForecast survey() {
        return new SurveyForecast(rig, Math.sqrt(ownPhaseM2()), place -> {
            windUp.aim(legs.aim(place));
            return variancesM2(place, windUp::logAmplitude);
        });
    }

    /** V, but for the tag's own phase. */
    double[][] pathCovarianceM2(Vec3 place) {
        Tilt tilt = tilts.at(place);
        double[] ownM2 = variancesM2(place, tilt::logAmplitude);
        double[][] covarianceM2 = rigCovarianceM2(place, tilt);
        for (int a : ports) {
            covarianceM2[a][a] += ownM2[a];
        }
        return covarianceM2;
    }

    /** The variance of the tag's own phase, as a path that all ports share. */
    double ownPhaseM2() {
        return geometry.tagPhaseVariance * metresSquaredPerRad2();
    }

    private double[][] rigCovarianceM2(Vec3 place, Tilt tilt) {
        double[][] covarianceM2 = new double[ports.length][ports.length];
        if (surveyM2 != null) {
            terms.aim(legs.aim(place)).pathCovariance(surveyM2, ports, covarianceM2);
        }
        for (int a : ports) {
            for (int b : ports) {
                covarianceM2[a][b] += tilt.covarianceRad2(a, b) * metresSquaredPerRad2();
            }
        }
        return covarianceM2;
    }

    /** A phase that is the same over the band does nothing to a slope. */
    private double metresSquaredPerRad2() {
        return site.phaseMode() == PhaseMode.SLOPE_ONLY ? 0 : 1 / (conditions.wavenumber() * conditions.wavenumber());
    }

    private double[] variancesM2(Vec3 place, IntToDoubleFunction logCoupling) {
        double[] varianceM2 = disturbances(place, logCoupling);
        Arrays.setAll(varianceM2, a -> conditions.pathVarianceM2(varianceM2[a], site.phaseMode()));
        return varianceM2;
    }

    /**
     * By port, the power of the noise and the near echoes against the ray's. Noise gains all that range, beams and polarization
     * take from the ray. Near echoes go much the same way, with much the same field, and so gain half as many decibels.
     */
    private double[] disturbances(Vec3 place, IntToDoubleFunction logCoupling) {
        legs.aim(place);
        double[] power = new double[ports.length];
        for (int a : ports) {
            Antenna antenna = site.antennas().get(a);
            double spreadingM2 = Math.max(
                    LEAST_SPREADING_M2, place.distanceTo(antenna.transmit()) * place.distanceTo(antenna.position()));
            double loss = Math.exp(-logCoupling.applyAsDouble(a) - (aimed ? Beams.USUAL_POWER * legs.logBeams(a) : 0));
            double weakening = loss * spreadingM2 / (STATED_LEG_M * STATED_LEG_M);
            double echoGain = evenEchoes ? 1 : loss * Math.max(1, spreadingM2 / (ECHO_LEG_M * ECHO_LEG_M));
            power[a] = conditions.noisePower() * weakening * weakening + conditions.nearEchoPower() * echoGain;
        }
        return power;
    }
}
