package org.rfind.internal.survey;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.rfind.Installed;
import org.rfind.Plain;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.RigTerms;
import org.rfind.internal.survey.SurveyEquations.Noise;
import org.rfind.internal.survey.SurveyEquations.Posterior;

class SurveyEquationsProperties {
    private static final double STEP_M = 1e-6;
    private static final Noise NOISE = new Noise(2, 0.005, 0.003);

    /** The oracle keeps each reference's phase and place as unknowns, and has its derivatives by differences. */
    @Property(seed = "1", tries = 10)
    void theLeastSquaresOfM35IsOneDenseSolution(@ForAll @IntRange(min = 1, max = 6) int references, @ForAll long seed) {
        Site site = Installed.wall().build();
        Rig rig = new Rig(site);
        Installed draws = new Installed(seed, site);
        int ports = rig.ports();
        int terms = RigTerms.count(rig);
        SimpleMatrix echoes = Plain.covariance(ports, 1e-6, draws.random);
        List<Sighting> sightings = IntStream.range(0, references)
                .mapToObj(r -> new Sighting(
                        "R",
                        draws.place(),
                        IntStream.range(0, ports)
                                .mapToObj(a -> new Sighting.Ray(
                                        a,
                                        0.01 * draws.random.nextGaussian(),
                                        IntStream.range(0, ports)
                                                .mapToObj(b -> echoes.get(a, b))
                                                .toList(),
                                        0))
                                .toList()))
                .toList();
        // The phase centre's terms are held at 0, so that the shifts' derivatives are the geometry's alone.
        double[] sigmasM = IntStream.range(0, terms)
                .mapToDouble(i -> i >= RigTerms.ofPort(rig, 0) ? 0.1 : i % RigTerms.PER_AERIAL < 3 ? 0.01 : 0)
                .toArray();
        int unknowns = terms + 4 * references;
        SimpleMatrix prior = SimpleMatrix.diag(IntStream.range(0, unknowns)
                .mapToDouble(
                        i -> i < terms ? sigmasM[i] : (i - terms) % 4 == 3 ? NOISE.ownSigmaM() : NOISE.placeSigmaM())
                .map(sigma -> sigma * sigma)
                .toArray());
        SimpleMatrix jacobian = Plain.real(ports * references, unknowns, (row, i) -> {
            int port = row % ports;
            Vec3 place = sightings.get(row / ports).place();
            double pathM = site.antennas().get(port).pathM(place);
            if (i >= terms) {
                int term = (i - terms) % 4;
                return (i - terms) / 4 != row / ports
                        ? 0
                        : term == 3 ? 1 : (site.antennas().get(port).pathM(place.plus(step(term))) - pathM) / STEP_M;
            }
            if (i >= RigTerms.ofPort(rig, 0)) {
                return i == RigTerms.ofPort(rig, port) ? 1 : 0;
            }
            Site moved = Installed.shifted(site, rig.name(i / RigTerms.PER_AERIAL), step(i % RigTerms.PER_AERIAL));
            return (moved.antennas().get(port).pathM(place) - pathM) / STEP_M;
        });
        SimpleMatrix paths = Plain.real(
                ports * references,
                1,
                (row, none) ->
                        sightings.get(row / ports).rays().get(row % ports).pathM());
        SimpleMatrix spread = jacobian.mult(prior)
                .mult(jacobian.transpose())
                .plus(SimpleMatrix.identity(references).kron(echoes).scale(NOISE.echoFactor()));
        SimpleMatrix gain = prior.mult(jacobian.transpose()).mult(spread.invert());
        SimpleMatrix mean = gain.mult(paths);
        SimpleMatrix covariance = prior.minus(gain.mult(jacobian).mult(prior));

        SurveyEquations equations = new SurveyEquations(rig, sightings, NOISE);
        Posterior posterior = equations.solve(sigmasM);
        Plain.assertClose(mean.rows(0, terms), new SimpleMatrix(posterior.meanM), 1e-3);
        Plain.assertClose(covariance.extractMatrix(0, terms, 0, terms), new SimpleMatrix(posterior.covarianceM2), 1e-3);
        assertEquals(-(paths.dot(spread.solve(paths)) + Plain.logDeterminant(spread)) / 2, posterior.logEvidence, 0.01);
        Survey.Place first = equations.refine(0, posterior);
        for (int axis = 0; axis < 3; axis++) {
            assertEquals(mean.get(terms + axis), first.shift().get(axis), 1e-5);
            assertEquals(
                    Math.sqrt(covariance.get(terms + axis, terms + axis)),
                    first.sigma().get(axis),
                    1e-6);
        }
    }

    private static Vec3 step(int axis) {
        return new Vec3(axis == 0 ? STEP_M : 0, axis == 1 ? STEP_M : 0, axis == 2 ? STEP_M : 0);
    }
}
