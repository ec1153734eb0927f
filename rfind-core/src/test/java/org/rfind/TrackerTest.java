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
import org.junit.jupiter.params.provider.CsvSource;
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
    void aTagOutsideTheBoundsHasASigmaAsWideAsItsError() {
        Site site = Synthetic.office()
                .bounds(new Bounds(new Vec3(1.5, 0, 0), new Vec3(Synthetic.TAG.x() - 0.8, 12, 3)))
                .build();
        Locator locator = Locator.builder(site).build();
        Synthetic sweeps = new Synthetic(1);
        for (int i = 0; i < 20; i++) {
            locator.locateInto(sweeps.sweep(site, Synthetic.TAG), fix);
            tracker.update("tag", i * 0.05, fix);
        }
        assertTrue(fix.hypothesisCount() > 0 && track().confidence() < 0.1, "the case is " + track().confidence());
        double errorM = track().position().distanceTo(Synthetic.TAG);
        assertTrue(errorM < 2 * track().covariance().sigma().length(), errorM + " m off: " + track().covariance());
        assertTrue(Zone.sphere("near", track().position(), 0.2).probabilityInside(track()) < 0.1);
    }

    @Test
    void aKnownAxisStaysKnownSoThatAFlatZoneCanHoldATrack() {
        Covariance flat = Covariance.ofSigma(new Vec3(0.01, 0.01, 0));
        IntStream.range(0, 5)
                .forEach(i -> tracker.update(Fix.builder("tag", new Vec3(1, 1, 1.2))
                        .covariance(flat)
                        .timeS(0.1 * i)
                        .build()));
        Zone table = Zone.box("table", new Bounds(new Vec3(0, 0, 1.2), new Vec3(2, 2, 1.2)));
        assertEquals(1, table.probabilityInside(track()), 0.01);
    }

    @ParameterizedTest
    @CsvSource({"tag0, 30", "tag0, 1e9", "stranger, 1e18"})
    void oneTimeFromTheFutureCostsNoOtherTrackAndIsCounted(String epc, double futureS) {
        passes(0, 3, 10, 0.01);
        tracker.update(at(epc, futureS));
        assertTrue(tracker.tracks().size() >= 10);
        passes(0.3, 3, 10, 0.01);
        assertEquals(0.5, tracker.track("tag0").orElseThrow().timeS(), 1e-9);
        assertEquals(1, tracker.clockFaults());
        tracker.advanceTo(6);
        assertEquals(List.of(), tracker.tracks());
    }

    @Test
    void oneLateFixIsIgnored() {
        passes(1, 3, 1, 0.5);
        tracker.update(at("tag0", 1.2));
        assertEquals(2, tracker.track("tag0").orElseThrow().timeS());
        assertEquals(0, tracker.clockFaults());
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 1.7e9})
    void aClockThatIsSetBackIsFollowed(double byS) {
        passes(byS, 3, 10, 0.01);
        passes(0, 3, 10, 0.01);
        assertEquals(10, tracker.tracks().stream().filter(t -> t.timeS() < 1).count());
        assertEquals(1, tracker.clockFaults());
        tracker.advanceTo(6);
        assertEquals(List.of(), tracker.tracks());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.15, 1})
    void keepsEveryTagHoweverLongAPassIsAndStillForgetsThoseThatLeave(double stepS) {
        for (int i = 0; i < 200; i++) {
            tracker.update(at("tag" + i % 40, i * stepS));
            assertEquals(Math.min(40, i + 1), tracker.tracks().size(), "at fix " + i);
        }
        passes(200 * stepS, (int) Math.ceil(Math.max(8, 6 / (20 * stepS))), 20, stepS);
        assertEquals(20, tracker.tracks().size());
    }

    @Test
    void keepsEveryTagWhenAllFixesOfAPassComeAtOnceOrOneTagIsSweptOften() {
        Tracker often = Tracker.builder().build();
        for (int i = 0; i < 200; i++) {
            tracker.update(at("tag" + i % 40, 8 * Math.floor(i / 40.0)));
            often.update(at("tag" + i % 40, 0.2 * i));
            for (int extra = 1; extra < 10; extra++) {
                often.update(at("tag0", 0.2 * i + 0.02 * extra));
            }
            assertEquals(Math.min(40, i + 1), tracker.tracks().size(), "at fix " + i);
            assertEquals(Math.min(40, i + 1), often.tracks().size(), "at fix " + i);
        }
    }

    private void passes(double fromS, int passes, int tags, double stepS) {
        IntStream.range(0, passes * tags).forEach(i -> tracker.update(at("tag" + i % tags, fromS + i * stepS)));
    }

    private static Fix at(String epc, double timeS) {
        return Fix.builder(epc, Vec3.ZERO).timeS(timeS).build();
    }

    @Test
    void anUpdateAllocatesNothing() {
        update(0, 0, 0.7);
        double[] timeS = {0};
        assertEquals(0, Allocation.bytes(() -> tracker.update("tag", timeS[0] += 0.01, fix)));
    }
}
