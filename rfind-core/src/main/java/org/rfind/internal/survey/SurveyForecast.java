package org.rfind.internal.survey;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.RigTerms;
import org.rfind.internal.survey.SurveyEquations.Noise;

/**
 * What a self-survey will leave unknown of a rig's {@link RigTerms}. The posterior covariance of M35 depends on where the references
 * are, and not on what they measure, so it is known before any is swept. It serves one thread.
 */
public final class SurveyForecast {
    private final Rig rig;
    private final Function<Vec3, double[]> pathVariancesM2;
    private final Noise noise;
    private final double[] priorSigmaM;
    private final SurveyEquations noSightings;

    /**
     * Where the site does not say how well it was measured, the mean square of the guesses of M36 stands in.
     *
     * @param ownSigmaM a reference's own phase, as a path
     * @param pathVariancesM2 by port, what echoes and noise give the path of a reference at a place
     */
    public SurveyForecast(Rig rig, double ownSigmaM, Function<Vec3, double[]> pathVariancesM2) {
        this.rig = rig;
        this.pathVariancesM2 = pathVariancesM2;
        noise = new Noise(1, ownSigmaM, rig.site().referenceSigmaM().orElseGet(SurveyForecast::usualTapeM));
        priorSigmaM = new double[RigTerms.count(rig)];
        for (SurveyPrior prior : SurveyPrior.even(rig.site().antennaSigmaM())) {
            double[] sigmaM = prior.sigmasM(rig);
            Arrays.setAll(priorSigmaM, i -> Math.hypot(priorSigmaM[i], Math.sqrt(prior.weight()) * sigmaM[i]));
        }
        noSightings = new SurveyEquations(rig, List.of(), noise);
    }

    /** Whether a site says how well anything was measured. */
    public static boolean isStated(Site site) {
        return site.antennaSigmaM().isPresent() || site.referenceSigmaM().isPresent();
    }

    /** Of the terms, after a calibration with references at these places. */
    public double[][] covarianceM2(List<Vec3> references) {
        List<Sighting> sightings = references.stream().map(this::sighting).toList();
        return new SurveyEquations(rig, sightings, noise).solve(priorSigmaM).covarianceM2;
    }

    /** Of a reference's paths, by port, from all but the rig: its echoes, its noise, its own phase and the error of its place. */
    public double[][] noiseM2(Vec3 reference) {
        return noSightings.noiseOf(sighting(reference));
    }

    private Sighting sighting(Vec3 place) {
        double[] varianceM2 = pathVariancesM2.apply(place);
        return new Sighting(
                "",
                place,
                IntStream.range(0, rig.ports())
                        .mapToObj(port -> new Sighting.Ray(port, 0, uncorrelated(varianceM2, port), 0))
                        .toList());
    }

    private static List<Double> uncorrelated(double[] varianceM2, int port) {
        return IntStream.range(0, varianceM2.length)
                .mapToObj(other -> other == port ? varianceM2[port] : 0)
                .toList();
    }

    private static double usualTapeM() {
        return Math.sqrt(SurveyPrior.TAPES.stream()
                .mapToDouble(level -> level.weight() * level.value() * level.value())
                .sum());
    }
}
