package org.rfind;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.estimate.FixEstimate;

class TrackerTest {
    private static final double[] ONE_CM = {1e-4, 0, 0, 0, 1e-4, 0, 0, 0, 1e-4};

    private final Tracker tracker = Tracker.builder().build();
    private final FixEstimate fix = new FixEstimate();
    private final Random random = new Random(1);

    /** A fix at x, and its rival a metre to the side. */
    private void update(double timeS, double x, double probability) {
        double[] place = {x + 0.007 * random.nextGaussian(), 0.007 * random.nextGaussian(), 1};
        fix.clear();
        fix.set(place, ONE_CM, probability, probability > 0.95 ? Status.OK : Status.AMBIGUOUS);
        fix.addHypothesis(place, ONE_CM, probability);
        fix.addHypothesis(new double[] {place[0], place[1] + 1, 1}, ONE_CM, 1 - probability);
        tracker.update("tag", timeS, fix);
    }

    private Track track() {
        return tracker.track("tag").orElseThrow();
    }

    @Test
    void aDoubtfulTagBecomesCertainByMoving() {
        IntStream.rangeClosed(0, 300).forEach(i -> update(i * 0.005, i * 0.005, 0.7));
        assertEquals(Status.OK, track().status());
        assertEquals(0, track().position().distanceTo(new Vec3(1.5, 0, 1)), 0.015);
        assertEquals(0, track().velocity().distanceTo(new Vec3(1, 0, 0)), 0.25);
    }

    @Test
    void butNotByLyingStill() {
        IntStream.range(0, 3000).forEach(i -> update(i * 0.005, 0, 0.7));
        assertEquals(Status.AMBIGUOUS, track().status());
        assertEquals(0.7, track().confidence(), 0.02);
        assertTrue(track().covariance().sigma().x() > 0.008, "the echoes' error stays");
        assertTrue(track().covariance().sigma().y() > 0.3, "sigma spans the rival");
    }

    @Test
    void historyCarriesItThroughABadSpot() {
        IntStream.rangeClosed(0, 230).forEach(i -> update(i * 0.005, i * 0.005, i < 200 ? 0.99 : 0.2));
        assertEquals(0, track().position().y(), 0.03);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.005, 1})
    void recoversWhereTheTagTurnsUpElsewhere(double gapS) {
        IntStream.range(0, 200).forEach(i -> update(i * 0.005, i * 0.005, 0.99));
        IntStream.range(0, 100).forEach(i -> update(1 + gapS + i * 0.005, 5, 0.99));
        assertEquals(Status.OK, track().status());
        assertEquals(5, track().position().x(), 0.02);
    }

    @Test
    void forgetsTagsThatLeaveAndKeepsToItsLimit() {
        update(0, 0, 1);
        tracker.advanceTo(4);
        assertEquals(1, tracker.tracks().size());
        tracker.advanceTo(6);
        assertEquals(List.of(), tracker.tracks());
        Tracker small = Tracker.builder().maxTags(2).build();
        IntStream.range(0, 5).forEach(i -> small.update("tag" + i, i * 0.1, fix));
        assertEquals(
                Set.of("tag3", "tag4"), small.tracks().stream().map(Track::epc).collect(Collectors.toSet()));
    }

    @Test
    void aCalmerTrackerSmoothsMoreAndAnImpatientOneForgetsSooner() {
        Tracker calm = Tracker.builder()
                .speedChangeInOneSecond(0.01)
                .forgetAfter(Duration.ofSeconds(1))
                .build();
        double usualM2 = 0;
        double calmM2 = 0;
        for (int i = 0; i < 400; i++) {
            update(i * 0.02, 0, 0.99);
            calm.update("tag", i * 0.02, fix);
            usualM2 += Math.pow(track().position().x(), 2);
            calmM2 += Math.pow(calm.track("tag").orElseThrow().position().x(), 2);
        }
        assertTrue(calmM2 < usualM2 / 2, calmM2 + " against " + usualM2);
        calm.advanceTo(8.9);
        assertEquals(1, calm.tracks().size());
        calm.advanceTo(9.1);
        assertEquals(List.of(), calm.tracks());
    }

    @Test
    void anUpdateAllocatesNothing() {
        update(0, 0, 0.7);
        double[] timeS = {0};
        assertEquals(0, Allocation.bytes(() -> tracker.update("tag", timeS[0] += 0.01, fix)));
    }
}
