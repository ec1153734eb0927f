package org.rfind;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.TagEvent.Kind;

class TagMonitorTest {
    private static final List<Zone> ZONES = List.of(
            Zone.box("shelf", new Bounds(new Vec3(0, -1, 0), new Vec3(1, 1, 2))),
            Zone.sphere("basket", new Vec3(2, 0, 1), 0.3));

    private final Random random = new Random(1);
    private final List<TagEvent> events = new ArrayList<>();
    private TagMonitor monitor = TagMonitor.builder().zones(ZONES).build();

    /** Fixes along x, whose errors are as large as their sigma of 1 cm says, and new each time. */
    private void follow(double fromS, double untilS, double stepS, DoubleUnaryOperator x) {
        for (int i = 0; fromS + i * stepS < untilS; i++) {
            double timeS = fromS + i * stepS;
            Vec3 error = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(0.01);
            add(Fix.builder("tag", new Vec3(x.applyAsDouble(timeS), 0, 1).plus(error))
                    .timeS(timeS));
        }
    }

    private void add(Fix.Builder fix) {
        events.addAll(monitor.update(fix.build()));
    }

    private List<String> told() {
        return events.stream()
                .map(event ->
                        event.kind() + event.zone().map(zone -> " " + zone).orElse(""))
                .toList();
    }

    private TagState tag() {
        return monitor.tag("TAG").orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.2, 0.7})
    void tellsEachStepOfATagThatIsCarriedFromZoneToZoneOnce(double stepS) {
        follow(0, 20, stepS, t -> Math.max(0.5, Math.min(2, 0.5 + 0.2 * (t - 3))));
        assertEquals(List.of("basket"), tag().zones());
        assertEquals(List.of(tag()), monitor.tagsIn("basket"));
        events.addAll(monitor.advanceTo(26));
        assertEquals(
                List.of(
                        "ARRIVED",
                        "ENTERED shelf",
                        "MOVED",
                        "LEFT shelf",
                        "ENTERED basket",
                        "RESTED",
                        "LEFT basket",
                        "GONE"),
                told());
        assertEquals(2, events.get(7).position().orElseThrow().x(), 0.04);
        assertEquals(List.of(), monitor.tags());
    }

    @Test
    void aTagThatGoesBackTheWayItCameIsNotAtRestOnTheWay() {
        double[] xs = {5, 5.5, 5.5, 5.555, 5.555, 5.555, 5.555, 5.444, 5.444};
        for (int i = 0; i < xs.length; i++) {
            add(Fix.builder("tag", new Vec3(xs[i], 0, 1)).timeS(i));
        }
        assertEquals(List.of("ARRIVED", "MOVED", "RESTED", "MOVED"), told());
    }

    @Test
    void theTableShowsATagOnTheMove() {
        follow(0, 3, 0.02, t -> 0.3 * t);
        assertTrue(tag().isMoving());
        assertEquals(0.9, tag().position().x(), 0.03);
        assertEquals(0.3, tag().velocity().x(), 0.25);
        assertEquals(Status.OK, tag().status());
    }

    @ParameterizedTest
    @CsvSource({"0.98, 0.05", "1, 0.05", "1.01, 0.05", "0.99, 1", "1, 1", "1.01, 1", "1.02, 1", "1.03, 1"})
    void aTagOnABoundaryDoesNotChatter(double x, double stepS) {
        follow(0, 1, 0.1, t -> 0.97);
        follow(1, 1 + 1000 * stepS, stepS, t -> x);
        assertTrue(events.size() <= 3, told()::toString);
        assertEquals(List.of("ARRIVED", "ENTERED shelf"), told().subList(0, 2));
    }

    @Test
    void anAmbiguousFixMovesNothingButKeepsTheTagPresentAndSaysThatItIsInDoubt() {
        follow(0, 1, 0.1, t -> 0.5);
        for (int i = 1; i < 30; i++) {
            add(Fix.builder("tag", new Vec3(2, 0, 1))
                    .timeS(i)
                    .status(i % 5 == 0 ? Status.NO_FIX : Status.AMBIGUOUS)
                    .confidence(0.94));
        }
        assertEquals(List.of("ARRIVED", "ENTERED shelf"), told());
        assertEquals(0.5, tag().position().x(), 0.03);
        assertEquals(Status.AMBIGUOUS, tag().status());
        assertEquals(1.5, tag().sigma().x(), 0.05);
    }

    @Test
    void aTagThatWasNeverVouchedForArrivesWithNoPlace() {
        add(Fix.builder("tag", Vec3.ZERO).status(Status.NO_FIX));
        assertFalse(tag().position().isFinite());
        add(Fix.builder("tag", new Vec3(0.5, 0, 1))
                .rival(new Vec3(0.6, 0, 1), 0.4)
                .timeS(1));
        assertEquals(List.of("ARRIVED"), told());
        assertEquals(Optional.empty(), events.get(0).position());
        assertEquals(Status.AMBIGUOUS, tag().status());
        assertEquals(0.5, tag().position().x());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 3})
    void oneWrongFixThatIsOkTellsNothing(double stepS) {
        follow(0, 30 * stepS, stepS, t -> Math.abs(t - 10 * stepS) < stepS / 2 ? 2 : 0.5);
        assertEquals(List.of("ARRIVED", "ENTERED shelf"), told());
    }

    @Test
    void theSettingsSayWhatAMoveAndARestAre() {
        monitor = TagMonitor.builder()
                .movedBeyondM(0.5)
                .confirmations(1)
                .restedAfter(Duration.ofSeconds(3))
                .goneAfter(Duration.ofSeconds(60))
                .build();
        follow(0, 3, 1, t -> 0.2 * t);
        assertEquals(List.of("ARRIVED"), told());
        follow(3, 10, 1, t -> 0.7);
        events.addAll(monitor.advanceTo(68));
        events.addAll(monitor.advanceTo(70));
        assertEquals(List.of("ARRIVED", "MOVED", "RESTED", "GONE"), told());
        assertEquals(
                List.of(0.0, 3.0, 6.0, 70.0),
                events.stream().map(TagEvent::timeS).toList());
    }

    @Test
    void whereItIsToldOfPassesOnlyMissedOnesMakeATagGone() {
        monitor.endPass();
        add(Fix.builder("tag", Vec3.ZERO));
        assertEquals(List.of(), monitor.advanceTo(1000));
        assertEquals(List.of(), monitor.endPass());
        assertEquals(List.of(), monitor.endPass());
        assertEquals(Kind.GONE, monitor.endPass().get(0).kind());

        add(Fix.builder("tag", Vec3.ZERO).timeS(1000));
        IntStream.range(0, 100).forEach(i -> assertEquals(List.of(), monitor.endPass()));
        assertEquals(Kind.GONE, monitor.advanceTo(1005.1).get(0).kind());
    }

    @Test
    void oneTimeFromTheFutureMakesNoTagGo() {
        for (int i = 0; i < 400; i++) {
            add(Fix.builder("tag" + i % 40, new Vec3(5, 0, 0)).timeS(i == 123 ? 4e9 : 0.15 * i));
        }
        assertEquals(40, events.size());
        assertTrue(monitor.tags().stream().allMatch(tag -> tag.timeS() > 53 && tag.timeS() < 60));
    }

    @Test
    void atItsCapItLetsTheOldestGoAndCountsThat() {
        monitor = TagMonitor.builder().maxTags(3).build();
        List.of("a", "b", "c", "A", "d").forEach(epc -> add(Fix.builder(epc, Vec3.ZERO)));
        assertEquals(
                List.of("a", "c", "d"),
                monitor.tags().stream().map(TagState::epc).toList());
        assertEquals(List.of("ARRIVED", "ARRIVED", "ARRIVED", "GONE", "ARRIVED"), told());
        assertEquals(1, monitor.crowdedOut());
    }

    @Test
    void eventsHaveTheWallClocksTimeOrThatOfStoredFixes() {
        Instant noon = Instant.parse("2031-04-03T12:00:00Z");
        Fix fix = Fix.builder("3074257BF7194E4000001A85", Vec3.ZERO).timeS(1.25).build();
        TagEvent live =
                TagMonitor.builder().clock(() -> noon).build().update(fix).get(0);
        assertEquals(
                TagEvent.builder(Kind.ARRIVED, fix.epc())
                        .time(noon)
                        .timeS(1.25)
                        .position(Vec3.ZERO)
                        .build(),
                live);
        assertEquals(6789, live.sgtin().orElseThrow().serial());
        assertEquals(
                noon.plusMillis(1250),
                TagMonitor.builder().origin(noon).build().update(fix).get(0).time());
    }

    @Test
    void refusesWhatCannotBeMeant() {
        assertThrows(BadInputException.class, () -> TagMonitor.builder().zones(List.of(ZONES.get(0), ZONES.get(0))));
        assertThrows(BadInputException.class, () -> monitor.tagsIn("shelve"));
        assertThrows(
                BadInputException.class,
                () -> TagEvent.builder(Kind.LEFT, "tag").build());
        assertThrows(BadInputException.class, () -> Covariance.of(1, 0, 0, 0.5, 1, 0, 0, 0, 1));
        assertThrows(
                BadInputException.class,
                () -> Fix.builder("tag", Vec3.ZERO)
                        .confidence(0.9)
                        .rival(new Vec3(1, 0, 0), 0.2)
                        .build());
    }

    @Test
    void whatIsMadeByHandBehavesAsALocatorsAndATrackers() {
        Fix torn = Fix.builder("tag", new Vec3(0.5, 0, 1))
                .rival(new Vec3(2, 0, 1), 0.3)
                .build();
        assertEquals(Status.AMBIGUOUS, torn.status());
        assertEquals(0.3, torn.rivals().get(0).probability());
        assertEquals(0.7, ZONES.get(0).probabilityInside(torn), 0.01);
        assertEquals(1.5 * Math.sqrt(0.3), torn.sigma().x(), 0.01);
        Track track = Track.builder("tag", new Vec3(1, 0, 1))
                .velocity(new Vec3(1, 0, 0))
                .sigmaM(0.02)
                .timeS(3)
                .build();
        assertEquals(0.5, ZONES.get(0).probabilityInside(track), 0.01);
        assertEquals(
                List.of(Status.OK, 3.0, 1.0),
                List.of(track.status(), track.timeS(), track.velocity().x()));
    }
}
