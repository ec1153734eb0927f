package org.rfind.bench.experiments;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.Status;
import org.rfind.Track;
import org.rfind.Tracker;
import org.rfind.Vec3;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.SensingMode;
import org.rfind.internal.math.Physics;
import org.rfind.io.ErrorSummary;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Region;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;
import org.rfind.sim.Trajectory;

/**
 * One seed's office, measured through the sample-level simulator and the real reader, on radios with a turnaround of
 * 20 µs. All times are air time.
 */
final class RealtimeRun {
    private static final int CROWD = 200;
    private static final int HAND_PATHS = 4;
    private static final double HAND_SPEED_M_PER_S = 1;
    private static final double STEADY_SPEED_M_PER_S = 0.5;

    final ErrorSummary allFixes = new ErrorSummary();
    final ErrorSummary tracked = new ErrorSummary();
    final ErrorSummary noiseFree = new ErrorSummary();
    final ErrorSummary movingSingleTone = new ErrorSummary();
    final Map<String, Double> figures = new LinkedHashMap<>();
    /** The tracked tag's error in cm, against time. */
    final List<Plot.Point> trackingError = new ArrayList<>();

    private final Scene room;
    private final RandomGenerator random;
    private final Calibration calibration;

    RealtimeRun(long seed) {
        room = Scenes.office(seed, CROWD);
        random = new SplittableRandom(seed);
        Scene references = Scenes.references(room);
        try (RFindReader reader = CombSetup.TRACKING
                .reader(CombSetup.TRACKING.radio(references), room.site())
                .build()) {
            calibration = reader.calibrate(references.places());
        }
        Scene one = room.withTags(List.of(Tag.builder(Scenes.randomEpc(random), Scenes.randomPlace(room, 1, 3, random))
                .scattered(random)
                .build()));
        timeFixes("single_tone", one, singleTone(one));
        timeFixes("comb", one, comb(one, CombSetup.TRACKING));
        figures.put("comb_fixes_per_s", okPerSecond(room, comb(room, CombSetup.CROWD), 1, allFixes));
        IntStream.range(0, HAND_PATHS).forEach(path -> track(path == 0));
        holdStillWithoutNoise();
        moveUnderOneTone();
        underUsRules();
    }

    private RFindReader.Builder singleTone(Scene scene) {
        return RFindReader.builder(SimulatedRadio.of(scene), scene.site())
                .rules(RadioRules.licensed())
                .calibration(calibration)
                .mode(SensingMode.SCHEDULED)
                .epcs(scene.places().keySet());
    }

    private RFindReader.Builder comb(Scene scene, CombSetup setup) {
        return setup.reader(setup.radio(scene), scene.site()).calibration(calibration);
    }

    /** The mean time for a fix in a run, and the time for one from cold, with the carrier's tuning and settling. */
    private void timeFixes(String name, Scene scene, RFindReader.Builder builder) {
        try (RFindReader reader = builder.build()) {
            boolean found = !reader.locate(Duration.ZERO).isEmpty();
            double firstS = reader.health().airTimeS();
            List<Fix> fixes = reader.locate(duration(0.3));
            grade(scene, fixes, allFixes);
            figures.put(name + "_fix_ms", 1e3 * (reader.health().airTimeS() - firstS) / fixes.size());
            figures.put(name + "_first_fix_ms", found ? 1e3 * firstS : Double.POSITIVE_INFINITY);
        }
    }

    private static double okPerSecond(Scene scene, RFindReader.Builder builder, double seconds, ErrorSummary errors) {
        try (RFindReader reader = builder.build()) {
            List<Fix> fixes = reader.locate(duration(seconds));
            grade(scene, fixes, errors);
            return fixes.stream().filter(fix -> fix.status() == Status.OK).count()
                    / reader.health().airTimeS();
        }
    }

    /** What the echoes alone cost: no link and no filter can do better than an endless reply. */
    private void holdStillWithoutNoise() {
        Locator locator = Locator.builder(room.site()).calibration(calibration).build();
        new SweepSimulator(room)
                .replyS(1e3)
                .sweepAll()
                .forEach(sweep -> noiseFree.add(
                        locator.locate(sweep), room.tag(sweep.epc()).positionAt(0)));
    }

    private void track(boolean plotted) {
        Scene scene = room.withTags(List.of(Tag.builder(Scenes.randomEpc(random), Vec3.ZERO)
                .scattered(random)
                .trajectory(handPath())
                .build()));
        Tag tag = scene.tags().get(0);
        Tracker tracker = Tracker.builder().build();
        try (RFindReader reader = comb(scene, CombSetup.TRACKING).build()) {
            List<Fix> fixes = reader.locate(Duration.ofSeconds(2));
            grade(scene, fixes, allFixes);
            for (Fix fix : fixes) {
                tracker.update(fix);
                Vec3 position = tracker.track(tag.epc()).map(Track::position).orElse(fix.position());
                Vec3 truth = tag.positionAt(fix.timeS());
                tracked.add(
                        position, tracker.track(tag.epc()).map(Track::status).orElse(Status.NO_FIX), truth);
                if (plotted) {
                    trackingError.add(new Plot.Point(fix.timeS(), 100 * position.distanceTo(truth)));
                }
            }
        }
    }

    /** Three slow swings and three quick ones, at random phases, scaled to reach 1 m/s. It stays 1 to 4 m from the rig. */
    private Trajectory handPath() {
        Vec3 centre = Scenes.randomPlace(room, 1.4, 3.6, random);
        double[] hertz = IntStream.range(0, 6)
                .mapToDouble(i -> i < 3 ? random.nextDouble(0.3, 0.7) : random.nextDouble(1, 2))
                .toArray();
        double[] phase = random.doubles(6, 0, Physics.TWO_PI).toArray();
        DoubleFunction<Vec3> shape = t -> {
            IntToDoubleFunction swing = i -> (i < 3 ? 1 : 0.15) * Math.sin(Physics.TWO_PI * hertz[i] * t + phase[i]);
            return new Vec3(
                    swing.applyAsDouble(0) + swing.applyAsDouble(3),
                    swing.applyAsDouble(1) + swing.applyAsDouble(4),
                    swing.applyAsDouble(2) + swing.applyAsDouble(5));
        };
        double fastest = IntStream.range(0, 3000)
                .mapToDouble(ms -> 1e3 * shape.apply((ms + 1) / 1e3).distanceTo(shape.apply(ms / 1e3)))
                .max()
                .orElseThrow();
        return timeS -> centre.plus(shape.apply(timeS).times(HAND_SPEED_M_PER_S / fastest));
    }

    /** Straight from one place to another, and on to a third, at a steady speed. */
    private void moveUnderOneTone() {
        List<Vec3> places = Stream.generate(() -> Scenes.randomPlace(room, 1, 4, random))
                .limit(12)
                .toList();
        List<Double> timesS = new ArrayList<>(List.of(0.0));
        for (int i = 1; i < places.size(); i++) {
            timesS.add(timesS.get(i - 1) + places.get(i).distanceTo(places.get(i - 1)) / STEADY_SPEED_M_PER_S);
        }
        Scene scene = room.withTags(List.of(Tag.builder(Scenes.randomEpc(random), Vec3.ZERO)
                .scattered(random)
                .trajectory(Trajectory.through(timesS, places))
                .build()));
        okPerSecond(scene, singleTone(scene), 4, movingSingleTone);
        allFixes.addAll(movingSingleTone);
    }

    /** A run of 31 s is one whole cycle of 15.231(e): a second of sensing and its silence. No replies are added up. */
    private void underUsRules() {
        Scene one = room.withTags(room.tags().subList(0, 1));
        Map<String, RadioRules> profiles = new TreeMap<>(Map.of(
                "us15231e",
                RadioRules.us15231e(),
                "us15209",
                RadioRules.us15209(),
                "in_band",
                RadioRules.inBand(Region.US)));
        profiles.forEach((name, rules) -> {
            Calibration own = new SweepSimulator(room)
                    .rules(rules)
                    .hopPlan(HopPlan.even(730e6, 5e6, 47))
                    .sensingEirpDbm(-3)
                    .replyS(1)
                    .calibrate();
            boolean periodic = Double.isFinite(rules.maxTransmissionS());
            ErrorSummary errors = new ErrorSummary();
            Scene crowd = room.withTags(room.tags().subList(0, 20));
            figures.put(
                    name + "_comb_fixes_per_s",
                    okPerSecond(
                            crowd,
                            comb(crowd, CombSetup.CROWD)
                                    .rules(rules)
                                    .longestSum(Duration.ZERO)
                                    .calibration(own),
                            periodic ? 2 : 0.2,
                            errors));
            try (RFindReader reader = singleTone(one)
                    .rules(rules)
                    .longestSum(Duration.ZERO)
                    .calibration(own)
                    .build()) {
                grade(one, reader.locate(Duration.ZERO), errors);
                figures.put(
                        name + "_single_tone_sweep_ms", 1e3 * reader.health().airTimeS());
            }
            figures.put(name + "_ok_pct", errors.count() == 0 ? 0 : 100 * errors.okShare());
        });
    }

    private static void grade(Scene scene, List<Fix> fixes, ErrorSummary errors) {
        fixes.forEach(fix -> errors.add(fix, scene.tag(fix.epc()).positionAt(fix.timeS())));
    }

    private static Duration duration(double seconds) {
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }
}
