package org.rfind;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rfind.radio.HopPlan;

class CalibrationTest {
    private final Synthetic channel = new Synthetic(3);
    private final Site site = Synthetic.office().build();

    CalibrationTest() {
        // Cables of 6 to 16 m, and a resonance.
        channel.hardwareRad = (antenna, hz) ->
                antenna - 2 * Math.PI * hz * (6 + 5 * antenna) / Synthetic.C - Math.atan((hz - 900e6) / 60e6);
    }

    private Calibration.Builder references(Site at, int places, UnaryOperator<TagRead> change) {
        Calibration.Builder builder = Calibration.builder(at);
        Stream.generate(channel::place)
                .limit(places)
                .forEach(place -> builder.add(Synthetic.map(channel.sweep(at, place), change), place));
        return builder;
    }

    private Calibration calibration(int places) {
        return references(site, places, read -> read).build();
    }

    private double medianErrorM(Calibration calibration) {
        Locator locator = Locator.builder(site).calibration(calibration).build();
        return Stream.generate(channel::place)
                .limit(41)
                .mapToDouble(place ->
                        locator.locate(channel.sweep(site, place)).position().distanceTo(place))
                .sorted()
                .toArray()[20];
    }

    @Test
    void manyPlacesAverageTheirEchoesAway() {
        double one = IntStream.range(0, 5)
                .mapToDouble(i -> medianErrorM(calibration(1)))
                .average()
                .orElseThrow();
        Calibration many = calibration(16);
        assertTrue(one < 0.03 && medianErrorM(many) < 0.9 * one);
        assertEquals(Math.toDegrees(0.15 * Math.sqrt(1.5)), many.residualDeg(), 2);
        assertEquals(List.of(), many.warnings());
    }

    @Test
    void leavesOutAReferenceAtTheWrongPlace() {
        Sweep misplaced = Sweep.of("wrong", channel.sweep(site, Synthetic.TAG).reads());
        Calibration calibration = references(site, 5, read -> read)
                .add(misplaced, Synthetic.TAG.plus(new Vec3(0.08, 0, 0)))
                .build();
        assertEquals(
                List.of("sweep 'wrong' of tag 'TAG' is left out: it disagrees with the others; check its place"),
                calibration.warnings());
        assertTrue(medianErrorM(calibration) < 0.015);
    }

    @Test
    void twoReferencesThatDisagreeAreRefused() {
        Calibration.Builder two = references(site, 1, read -> read)
                .add(channel.sweep(site, Synthetic.TAG), Synthetic.TAG.plus(new Vec3(0.09, 0, 0)));
        assertTrue(
                assertThrows(BadInputException.class, two::build).getMessage().contains("disagree"));
    }

    @Test
    void interpolatesBetweenItsTones() {
        Calibration calibration = calibration(8);
        channel.tonesHz = HopPlan.even(794e6, 9.7e6, 22).frequenciesHz();
        assertTrue(medianErrorM(calibration) < 0.015);
    }

    @Test
    void worksModuloPi() {
        // Squaring halves the delay that a 10 MHz raster can tell, to 15 m.
        channel.hardwareRad = (antenna, hz) -> antenna - 2 * Math.PI * hz * (3 + 2 * antenna) / Synthetic.C;
        Site folded = site.toBuilder().phaseMode(PhaseMode.MODULO_PI).build();
        UnaryOperator<TagRead> flip =
                read -> Synthetic.withPhase(read, read.phaseRad() + (channel.random.nextBoolean() ? Math.PI : 0));
        Locator locator = Locator.builder(folded)
                .calibration(references(folded, 6, flip).build())
                .build();
        channel.tonesHz = HopPlan.even(794e6, 9.7e6, 22).frequenciesHz();

        assertEquals(
                0,
                locator.locate(Synthetic.map(channel.sweep(site, Synthetic.TAG), flip))
                        .position()
                        .distanceTo(Synthetic.TAG),
                0.04);
    }

    @Test
    void saysWhatItDoesNotCover() {
        Locator locator = Locator.builder(site).calibration(calibration(1)).build();
        assertEquals(
                "the tone at 700 MHz is outside the calibrated band of antenna 'a', 790 MHz to 1010 MHz",
                assertThrows(BadInputException.class, () -> locator.check("a", 700e6))
                        .getMessage());
        assertEquals(
                "unknown antenna 'z'; the site has a, b, c",
                assertThrows(BadInputException.class, () -> locator.check("z", 900e6))
                        .getMessage());
    }

    @Test
    void refusesAnotherRigButNotTheSameOneMoved() {
        Calibration calibration = calibration(1);
        Site.Builder moved = Site.builder()
                .transmit(new Vec3(2.5, 5, 1.2))
                .bounds(site.bounds())
                .receive("a", new Vec3(2.5, 4.6, 1));
        assertEquals(
                1,
                Locator.builder(moved.build())
                        .calibration(calibration)
                        .build()
                        .site()
                        .antennas()
                        .size());
        Locator.Builder bent = Locator.builder(
                        moved.receive("b", new Vec3(2.5, 5.5, 1)).build())
                .calibration(calibration);
        assertTrue(assertThrows(BadInputException.class, bent::build)
                .getMessage()
                .startsWith("the calibration is of another rig: antenna 'b'"));
    }

    @Test
    void aFileGivesTheSameFixes(@TempDir Path folder) throws IOException {
        Calibration calibration = calibration(3);
        calibration.write(folder.resolve("c.json"));
        Sweep sweep = channel.sweep(site, Synthetic.TAG);
        assertEquals(
                Locator.builder(site)
                        .calibration(calibration)
                        .build()
                        .locate(sweep)
                        .position(),
                Locator.builder(site)
                        .calibration(Calibration.read(folder.resolve("c.json")))
                        .build()
                        .locate(sweep)
                        .position());
    }
}
