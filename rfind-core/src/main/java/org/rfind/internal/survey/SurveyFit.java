package org.rfind.internal.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rfind.internal.math.LogWeights;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.RigTerms;
import org.rfind.internal.survey.SurveyEquations.Noise;
import org.rfind.internal.survey.SurveyEquations.Posterior;

/**
 * M36: fits a rig's terms where it is not known how good the survey was, nor how noisy the references are. The noise is set to
 * what explains the sightings best. The answer is then averaged over all guesses at the survey, so that what few references cannot
 * show stays in the covariance.
 */
public final class SurveyFit {
    /** The levels past 1 take up whatever else is wrong. */
    private static final double[] ECHO_FACTORS = {0.5, 1, 2, 4, 8, 16, 64};

    /** From 3°, which suits tags of one kind, to unrelated ones. */
    private static final double[] OWN_SIGMAS_M = {0.003, 0.0045, 0.007, 0.011, 0.018, 0.03, 0.05, 0.08};

    /** What stays where the references say nothing. Each factor of e away from it costs half a unit of log likelihood. */
    private static final Noise USUAL = new Noise(1, 0.0045, 0);

    private final Rig rig;
    private final List<Sighting> sightings;
    private Noise noise;
    private SurveyPrior likeliest;

    private SurveyFit(Rig rig, List<Sighting> sightings) {
        this.rig = rig;
        this.sightings = sightings;
        noise = new Noise(
                USUAL.echoFactor(),
                USUAL.ownSigmaM(),
                rig.site().referenceSigmaM().orElse(0));
        // A loose start keeps the rig's errors from being taken for noise.
        likeliest = new SurveyPrior(rig.site().antennaSigmaM().orElse(0.012), 0.005, -1, 1);
    }

    public static Survey of(Rig rig, List<Sighting> sightings) {
        SurveyFit fit = new SurveyFit(rig, sightings);
        fit.fitNoise();
        // The first average serves only to find the likeliest survey, under which the noise is fitted again.
        fit.average(new SurveyEquations(rig, sightings, fit.noise));
        fit.fitNoise();
        SurveyEquations equations = new SurveyEquations(rig, sightings, fit.noise);
        Posterior posterior = fit.average(equations);
        return new Survey(
                rig,
                posterior.meanM,
                posterior.covarianceM2,
                equations.unexplainedM2(rig.ports(), posterior),
                IntStream.range(0, sightings.size())
                        .mapToObj(reference -> equations.refine(reference, posterior))
                        .toList());
    }

    private void fitNoise() {
        noise = best(OWN_SIGMAS_M, own -> new Noise(noise.echoFactor(), own, noise.placeSigmaM()));
        noise = best(ECHO_FACTORS, share -> new Noise(share, noise.ownSigmaM(), noise.placeSigmaM()));
        if (rig.site().referenceSigmaM().isEmpty()) {
            double[] placesM = SurveyPrior.TAPES.stream()
                    .mapToDouble(SurveyPrior.Level::value)
                    .toArray();
            noise = best(placesM, place -> new Noise(noise.echoFactor(), noise.ownSigmaM(), place));
        }
    }

    private Noise best(double[] levels, DoubleFunction<Noise> withLevel) {
        record Trial(Noise noise, double logWeight) {}
        double[] sigmasM = likeliest.sigmasM(rig);
        return DoubleStream.of(levels)
                .mapToObj(withLevel)
                .map(trial -> new Trial(
                        trial, new SurveyEquations(rig, sightings, trial).solve(sigmasM).logEvidence + logPrior(trial)))
                .max(Comparator.comparingDouble(Trial::logWeight))
                .orElseThrow()
                .noise;
    }

    private static double logPrior(Noise trial) {
        double place = SurveyPrior.TAPES.stream()
                .filter(level -> level.value() == trial.placeSigmaM())
                .mapToDouble(level -> Math.log(level.weight()))
                .sum();
        return place
                - Math.abs(Math.log(trial.echoFactor() / USUAL.echoFactor())) / 2
                - Math.abs(Math.log(trial.ownSigmaM() / USUAL.ownSigmaM())) / 2;
    }

    /** The mean and covariance over all guesses. It notes the likeliest of them. */
    private Posterior average(SurveyEquations equations) {
        OptionalDouble statedM = rig.site().antennaSigmaM();
        List<SurveyPrior> priors = new ArrayList<>(SurveyPrior.even(statedM));
        // A blunder is tried on the most careful survey, since a loose one would hide it.
        for (SurveyPrior careful : List.copyOf(priors.subList(0, 2))) {
            IntStream.range(0, rig.aerials()).mapToObj(careful::withBlunderAt).forEach(priors::add);
        }
        List<Posterior> posteriors = priors.stream()
                .map(prior -> equations.solve(prior.sigmasM(rig)))
                .toList();
        double[] logWeight = IntStream.range(0, priors.size())
                .mapToDouble(i -> Math.log(priors.get(i).weight()) + posteriors.get(i).logEvidence)
                .toArray();
        double[] probability = new double[logWeight.length];
        LogWeights.normalize(logWeight, logWeight.length, probability);
        likeliest = priors.get(IntStream.range(0, logWeight.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> logWeight[i]))
                .orElseThrow());
        return mix(posteriors, probability);
    }

    private Posterior mix(List<Posterior> parts, double[] probability) {
        int n = RigTerms.count(rig);
        Posterior mixed = new Posterior(n);
        for (int g = 0; g < probability.length; g++) {
            for (int i = 0; i < n; i++) {
                mixed.meanM[i] += probability[g] * parts.get(g).meanM[i];
            }
        }
        for (int g = 0; g < probability.length; g++) {
            Posterior part = parts.get(g);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j <= i; j++) {
                    double apartM2 = (part.meanM[i] - mixed.meanM[i]) * (part.meanM[j] - mixed.meanM[j]);
                    mixed.covarianceM2[i][j] += probability[g] * (part.covarianceM2[i][j] + apartM2);
                    mixed.covarianceM2[j][i] = mixed.covarianceM2[i][j];
                }
            }
        }
        return mixed;
    }
}
