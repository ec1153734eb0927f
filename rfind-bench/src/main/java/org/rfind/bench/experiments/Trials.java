package org.rfind.bench.experiments;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.Calibration;
import org.rfind.Locator;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.estimate.ErrorModel;
import org.rfind.io.ErrorSummary;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;

/** The errors of each method, and the Cramér-Rao bound, over the same fast-mode sweeps. */
final class Trials {
    final ErrorSummary best = new ErrorSummary();
    final ErrorSummary paper = new ErrorSummary();
    final ErrorSummary coarse = new ErrorSummary();
    /** Empty unless a method was added. */
    final ErrorSummary added = new ErrorSummary();
    /** The errors that an estimator would make if it met the bound. */
    final ErrorSummary bound = new ErrorSummary();

    private final RandomGenerator random = new SplittableRandom(1);
    private final @Nullable AddedMethod addedMethod;

    Trials(@Nullable AddedMethod addedMethod) {
        this.addedMethod = addedMethod;
    }

    /** Adds each of the scene's tags that is powered; the paper drops the others too. */
    void add(Scene scene, Calibration calibration, SweepSimulator simulator) {
        Map<String, ErrorSummary> byMethod = Map.of("best", best, "paper", paper, "coarse", coarse);
        List<Sweep> sweeps = simulator.sweepAll();
        byMethod.forEach((method, errors) -> {
            Locator locator = Locator.builder(scene.site())
                    .calibration(calibration)
                    .method(method)
                    .build();
            sweeps.forEach(sweep ->
                    errors.add(locator.locate(sweep), scene.tag(sweep.epc()).positionAt(0)));
        });
        if (addedMethod != null) {
            GuardedLocator locator =
                    addedMethod.locator(Locator.builder(scene.site()).calibration(calibration));
            sweeps.forEach(sweep -> locator.grade(sweep, scene.tag(sweep.epc()).positionAt(0), added));
        }
        ErrorModel model = new ErrorModel(scene.site());
        for (Sweep sweep : sweeps) {
            Vec3 sigma = model.cramerRaoBound(sweep, scene.tag(sweep.epc()).positionAt(0));
            bound.add(
                    new Vec3(
                            sigma.x() * random.nextGaussian(),
                            sigma.y() * random.nextGaussian(),
                            sigma.z() * random.nextGaussian()),
                    Status.OK,
                    Vec3.ZERO);
        }
    }

    /** The same room, with a rig and so many tags at these ranges within its bounds. */
    static Scene populate(Scene room, Site site, int tags, double nearestM, double farthestM) {
        Scene empty = room.withSite(site);
        RandomGenerator random = new SplittableRandom(room.seed() + 1000);
        return empty.withTags(Stream.generate(() -> Tag.builder(
                                Scenes.randomEpc(random), Scenes.randomPlace(empty, nearestM, farthestM, random))
                        .scattered(random)
                        .build())
                .limit(tags)
                .toList());
    }
}
