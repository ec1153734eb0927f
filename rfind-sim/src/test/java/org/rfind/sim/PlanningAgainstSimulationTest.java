package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.AnchorCondition;
import org.rfind.AntennaCondition;
import org.rfind.AntennaState;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.Polarization;
import org.rfind.RigState;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.estimate.ErrorModel;
import org.rfind.estimate.RigLayout;
import org.rfind.radio.HopPlan;
import org.rfind.sim.internal.Installation;
import org.rfind.sim.internal.Installation.Fault;

/** Holds what {@link ErrorModel} and {@link RigLayout} promise against the simulator, which shares no code with them. */
class PlanningAgainstSimulationTest {
    private static final int ROOMS = 4;
    private static final int TAGS = 25;

    private record Trial(Vec3 errorM, Vec3 predictedM) {}

    /** For Gaussian errors the median is 0.67 to 0.89 of the RMS, by their shape. Real ones have heavier tails. */
    @ParameterizedTest
    @CsvSource({"false, 5, LHCP", "true, 5, LHCP", "false, 20, LHCP", "false, 180, LHCP", "false, 180, RHCP"})
    void thePredictedSigmaCoversTheErrorsAndIsNotFarAboveThem(boolean taped, double tiltDeg, Polarization receive) {
        Site site = site(taped)
                .polarization(Polarization.RHCP, receive)
                .tagTiltSigmaDeg(tiltDeg)
                .build();
        List<Trial> trials = trials(site, RigLayout.builder(site).build().references());
        double ratio = median(trials, trial -> trial.errorM.length() / trial.predictedM.length());
        double covered = trials.stream()
                .flatMapToInt(trial -> IntStream.range(0, 3)
                        .map(axis -> Math.abs(trial.errorM.get(axis)) < 2 * trial.predictedM.get(axis) ? 1 : 0))
                .average()
                .orElseThrow();
        assertTrue(ratio > 0.45 && ratio < 0.9 && covered > 0.88, ratio + " " + covered);
    }

    @Test
    void suggestedReferencesBeatClusteredOnes() {
        Site site = site(true).tagTiltSigmaDeg(5).build();
        List<Trial> suggested = trials(site, RigLayout.builder(site).build().references());
        List<Vec3> cluster = new ArrayList<>();
        for (double x : new double[] {3, 3.2}) {
            for (double y : new double[] {4.8, 5, 5.2}) {
                cluster.addAll(List.of(new Vec3(x, y, 1.1), new Vec3(x, y, 1.3)));
            }
        }
        List<Trial> clustered = trials(site, cluster);
        for (ToDoubleFunction<Trial> figure :
                List.<ToDoubleFunction<Trial>>of(trial -> trial.errorM.length(), trial -> trial.predictedM.length())) {
            double better = median(suggested, figure);
            double worse = median(clustered, figure);
            assertTrue(better < 0.9 * worse, better + " " + worse);
        }
    }

    @Test
    void suggestedAnchorsShowAKnockOfAnyAntennaThoughOneOfThemHasMoved() {
        Site plain = site(false).build();
        RigLayout layout = RigLayout.builder(plain).anchors(5).build();
        List<Tag> references = tags(plain, layout.references(), 1);
        List<Tag> anchors = references.subList(0, 5);
        Scene room = room(1, plain)
                .withSite(plain.toBuilder()
                        .anchors(anchors.stream().map(Tag::epc).toList())
                        .build());
        Calibration calibration = calibrate(room.withTags(references));
        List<String> names = List.of("rx0", "rx1", "rx2", "rx3", "transmit");
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            Vec3 knockM = i % 2 == 0 ? new Vec3(0, 0, -0.03) : new Vec3(0, 0.03, 0);
            Scene.Builder knocked = room.withTags(anchors).toBuilder();
            SweepSimulator simulator = new SweepSimulator(
                    (i < 4 ? knocked.knock(25, name, knockM) : knocked.knockTransmit(25, "rx0", knockM)).build());
            Tag bad = anchors.get(i);
            Vec3 elsewhere = bad.positionAt(0).plus(new Vec3(0.08, 0.1, -0.1));
            Tag moved = bad.toBuilder().trajectory(timeS -> elsewhere).build();
            Locator locator =
                    Locator.builder(room.site()).calibration(calibration).build();
            for (int timeS = 0; timeS < 60; timeS += 10) {
                for (Tag anchor : anchors) {
                    simulator
                            .sweep(timeS > 0 && anchor.equals(bad) ? moved : anchor, timeS)
                            .ifPresent(locator::locate);
                }
            }
            RigState state = locator.rigState();
            assertEquals(AnchorCondition.DISTURBED, state.anchors().get(bad.epc()), state::toString);
            assertEquals(
                    List.of(name),
                    state.antennas().stream()
                            .filter(antenna -> antenna.condition() != AntennaCondition.STEADY)
                            .map(AntennaState::name)
                            .toList());
            assertTrue(state.antenna(name).shift().distanceTo(knockM) < 0.015, state.antenna(name)::toString);
        }
    }

    private static Site.Builder site(boolean taped) {
        return Installation.site().antennaSigmaM(taped ? 0.01 : 0).referenceSigmaM(taped ? 0.005 : 0);
    }

    /** An office with real antennas and no anchors, whose survey is as good as the site says. */
    private static Scene room(int seed, Site site) {
        Scene scene =
                Installation.of(seed, TAGS, site, site.antennaSigmaM().orElse(0) > 0 ? Set.of(Fault.TAPED) : Set.of());
        int anchors = scene.site().anchors().size();
        return scene.withSite(site).withTags(scene.tags().subList(anchors, anchors + TAGS));
    }

    private static List<Trial> trials(Site site, List<Vec3> references) {
        ErrorModel model = new ErrorModel(site, references);
        List<Trial> trials = new ArrayList<>();
        for (int seed = 1; seed <= ROOMS; seed++) {
            Scene room = room(seed, site);
            Locator locator = Locator.builder(site)
                    .calibration(calibrate(room.withTags(tags(site, references, seed))))
                    .build();
            for (Sweep sweep : new SweepSimulator(room).sweepAll()) {
                Fix fix = locator.locate(sweep);
                Vec3 truth = room.tag(sweep.epc()).positionAt(0);
                if (fix.status() != Status.NO_FIX) {
                    trials.add(new Trial(fix.position().minus(truth), model.sigmaAt(truth, HopPlan.paper(), 25, -25)));
                }
            }
        }
        return trials;
    }

    private static List<Tag> tags(Site site, List<Vec3> places, int seed) {
        RandomGenerator random = new SplittableRandom(seed);
        return places.stream()
                .map(place -> Tag.builder(Scenes.randomEpc(random), place)
                        .scattered(random)
                        .leaning(site.tagAxis(), 2, random)
                        .build())
                .toList();
    }

    private static Calibration calibrate(Scene references) {
        SweepSimulator simulator = new SweepSimulator(references);
        Calibration.Builder builder = Calibration.builder(references.site());
        references
                .places()
                .forEach((epc, place) ->
                        builder.add(simulator.sweep(references.tag(epc)).orElseThrow(), place));
        return builder.build();
    }

    private static double median(List<Trial> trials, ToDoubleFunction<Trial> figure) {
        return trials.stream().mapToDouble(figure).sorted().toArray()[trials.size() / 2];
    }
}
