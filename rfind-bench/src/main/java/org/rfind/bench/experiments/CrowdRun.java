package org.rfind.bench.experiments;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Status;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.gen2.RFindReader;
import org.rfind.io.ErrorSummary;
import org.rfind.radio.RadioRules;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.Tag;
import org.rfind.sim.Trajectory;

/** One office of 40 known tags, of which one is picked up, on a radio with the timing of {@link UsrpSetup#MIXERS}. Times are air time. */
final class CrowdRun {
    static final int TAGS = 40;

    private static final double SPEED_M_PER_S = 0.3;

    /** It starts at any time from here to twice as late, which covers a whole pass. */
    private static final double EARLIEST_START_S = 4;

    private static final double END_S = 24;

    /** From the first movement to the end of the first sweep on the move that gave an {@code OK} fix. */
    final double followAfterS;

    /** From then on. */
    final double movingFixesPerS;

    final ErrorSummary moving = new ErrorSummary();
    final SigmaCoverage movingCoverage = new SigmaCoverage(Scenes.officeSite().bounds());
    final ErrorSummary still = new ErrorSummary();
    /** The longest wait for a fix of any other tag that answers at all. */
    final double stillRefreshS;

    final int silentTags;
    final double predictedPassS;
    final double firstPassS;
    /** The moving tag's error in cm, against the time since it started. */
    final List<Plot.Point> movingError = new ArrayList<>();

    CrowdRun(long seed) {
        Scene room = Scenes.office(seed, TAGS);
        RandomGenerator random = new SplittableRandom(seed);
        double startS = random.nextDouble(EARLIEST_START_S, 2 * EARLIEST_START_S);
        List<Tag> tags = new ArrayList<>(room.tags());
        int picked = random.nextInt(TAGS);
        Tag mover = tags.get(picked).toBuilder()
                .trajectory(walk(room, tags.get(picked).positionAt(0), startS, random))
                .build();
        tags.set(picked, mover);
        Scene scene = room.withTags(tags);
        List<Fix> fixes;
        try (RFindReader reader = reader(scene)
                .calibration(calibrate(room))
                .epcs(scene.places().keySet())
                .build()) {
            predictedPassS = reader.passTime(TAGS).orElseThrow().toNanos() / 1e9;
            fixes = reader.locate(Duration.ofSeconds((long) END_S));
        }

        Map<String, Double> lastS = new HashMap<>();
        double followedS = Double.POSITIVE_INFINITY;
        double longestS = 0;
        double passS = Double.NaN;
        for (Fix fix : fixes) {
            List<TagRead> reads = fix.sweep().reads();
            double doneS = reads.get(reads.size() - 1).timeS();
            Vec3 truth = scene.tag(fix.epc()).positionAt(fix.timeS());
            if (!fix.epc().equals(mover.epc())) {
                passS = Double.isNaN(passS) && lastS.containsKey(fix.epc()) ? doneS - lastS.get(fix.epc()) : passS;
                longestS = Math.max(longestS, doneS - lastS.getOrDefault(fix.epc(), 0.0));
                lastS.put(fix.epc(), doneS);
                still.add(fix, truth);
            } else if (doneS > followedS && doneS <= END_S) {
                moving.add(fix, truth);
                movingCoverage.add(fix, truth);
                movingError.add(
                        new Plot.Point(doneS - startS, 100 * fix.position().distanceTo(truth)));
            } else if (doneS < followedS && reads.get(0).timeS() >= startS && fix.status() == Status.OK) {
                followedS = doneS;
            }
        }
        followAfterS = followedS - startS;
        movingFixesPerS = followedS < END_S ? moving.count() / (END_S - followedS) : 0;
        // A tag that stops answering is still waiting at the end.
        stillRefreshS = Math.max(
                longestS,
                END_S - lastS.values().stream().mapToDouble(s -> s).min().orElse(0));
        silentTags = TAGS - 1 - lastS.size();
        firstPassS = passS;
    }

    private static Calibration calibrate(Scene room) {
        Scene references = Scenes.references(room);
        try (RFindReader reader = reader(references).build()) {
            return reader.calibrate(references.places());
        }
    }

    private static RFindReader.Builder reader(Scene scene) {
        return RFindReader.builder(UsrpSetup.MIXERS.radio(scene), scene.site())
                .rules(RadioRules.licensed())
                .watchdog(Duration.ofMinutes(1));
    }

    /** Straight from place to place, all 1 to 4 m from the rig, until well past the end. */
    private static Trajectory walk(Scene room, Vec3 first, double startS, RandomGenerator random) {
        List<Vec3> places = new ArrayList<>(List.of(first));
        List<Double> timesS = new ArrayList<>(List.of(startS));
        for (int last = 0; timesS.get(last) < 2 * END_S; last++) {
            places.add(Scenes.randomPlace(room, 1, 4, random));
            timesS.add(timesS.get(last) + places.get(last + 1).distanceTo(places.get(last)) / SPEED_M_PER_S);
        }
        return Trajectory.through(timesS, places);
    }
}
