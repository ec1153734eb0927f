package org.rfind;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.radio.HopPlan;

/** References as they are outside a laboratory: unlike each other, on a narrow band, or on a rig that is wired wrong. */
class RealTagCalibrationTest {
    private final Synthetic channel = new Synthetic(11);
    private final Site site = Synthetic.office().build();
    private double tagSigmaDeg;
    private double straySigmaDeg;

    private Sweep sweep(Site wired, Vec3 place) {
        double ownRad = Math.toRadians(tagSigmaDeg) * channel.random.nextGaussian();
        double[] strayRad = Stream.generate(() -> Math.toRadians(straySigmaDeg) * channel.random.nextGaussian())
                .limit(wired.antennas().size())
                .mapToDouble(Double::doubleValue)
                .toArray();
        channel.hardwareRad =
                (antenna, hz) -> ownRad + strayRad[antenna] + antenna - 2 * Math.PI * hz * (3 + antenna) / Synthetic.C;
        return channel.sweep(wired, place);
    }

    private Calibration.Builder references(Site said, Site wired, int places) {
        Calibration.Builder builder = Calibration.builder(said);
        Stream.generate(channel::place).limit(places).forEach(place -> builder.add(sweep(wired, place), place));
        return builder;
    }

    /** Of 60 fixes' three axes. */
    private double shareWithinTwoSigmas(Site at, Calibration calibration) {
        Locator locator = Locator.builder(at).calibration(calibration).build();
        return Stream.generate(channel::place)
                .limit(60)
                .flatMapToInt(place -> {
                    Fix fix = locator.locate(sweep(site, place));
                    return IntStream.range(0, 3)
                            .map(axis -> Math.abs(fix.position().minus(place).get(axis))
                                            <= 2 * fix.sigma().get(axis)
                                    ? 1
                                    : 0);
                })
                .average()
                .orElseThrow();
    }

    private static String refusal(Supplier<Object> act) {
        return assertThrows(BadInputException.class, act::get).getMessage();
    }

    @ParameterizedTest
    @ValueSource(doubles = {18, 35, 56})
    void theSpreadOfTagsIsMeasured(double spreadDeg) {
        tagSigmaDeg = spreadDeg;
        Calibration calibration = references(site, site, 40).build();
        assertEquals(List.of(), calibration.warnings());
        assertEquals(spreadDeg, calibration.tagPhaseSigmaDeg(), 0.3 * spreadDeg);
        assertEquals(Math.toDegrees(0.15 * Math.sqrt(1.5)), calibration.residualDeg(), 2);
    }

    @ParameterizedTest
    @EnumSource(PhaseMode.class)
    void unlikeTagsOnANarrowBandAreAllUsed(PhaseMode mode) {
        channel.tonesHz = HopPlan.even(902.75e6, 0.5e6, 50).frequenciesHz();
        tagSigmaDeg = 40;
        straySigmaDeg = 20;
        assertEquals(
                8,
                references(site.toBuilder().phaseMode(mode).build(), site, 8)
                        .build()
                        .placeCount());
    }

    @Test
    void sweepsThatAShortWindowCutAreJoined() {
        tagSigmaDeg = 40;
        Calibration.Builder whole = Calibration.builder(site);
        Calibration.Builder cut = Calibration.builder(site);
        Stream.generate(channel::place).limit(6).forEach(place -> {
            Sweep sweep = sweep(site, place);
            whole.add(sweep, place);
            IntStream.range(0, 23)
                    .forEach(part -> cut.add(Sweep.of("s", sweep.reads().subList(3 * part, 3 * part + 3)), place));
        });
        assertEquals(whole.build().toString(), cut.build().toString());
    }

    @Test
    void theSpreadIsUsedWhereTheSiteGivesNone(@TempDir Path folder) throws IOException {
        tagSigmaDeg = 30;
        references(site, site, 20).build().write(folder.resolve("calibration.json"));
        site.write(folder.resolve("site.json"));
        Calibration calibration = Calibration.read(folder.resolve("calibration.json"));
        assertTrue(shareWithinTwoSigmas(Site.read(folder.resolve("site.json")), calibration) > 0.9);
        assertTrue(shareWithinTwoSigmas(site.toBuilder().tagPhaseSigmaDeg(3).build(), calibration) < 0.88);
    }

    @Test
    void whatReferencesDisagreeOnGoesIntoSigma() {
        Calibration clean = references(site, site, 20).build();
        straySigmaDeg = 15;
        assertTrue(shareWithinTwoSigmas(site, references(site, site, 20).build()) > 0.88);
        assertTrue(shareWithinTwoSigmas(site, clean) < 0.7);
    }

    @Test
    void aNarrowBandAllowsForEchoesThatItCannotSee() {
        channel.tonesHz = HopPlan.even(902.75e6, 0.5e6, 50).frequenciesHz();
        channel.echo = 0;
        channel.noise = 0.001;
        Locator locator = Locator.builder(site)
                .calibration(references(site, site, 1).build())
                .build();
        Sweep perfect = sweep(site, Synthetic.TAG);
        assertTrue(locator.range(perfect).stream()
                .allMatch(range -> range.sigmaM() > 1.4 && range.status() == Status.AMBIGUOUS));
        Fix fix = locator.locate(perfect);
        assertTrue(fix.sigma().length() > 0.7 && fix.status() == Status.AMBIGUOUS);
    }

    @Test
    void onlyPlacesThatWereUsedAreCounted() {
        Calibration calibration = references(site, site, 7)
                .add(sweep(site, Synthetic.TAG), Synthetic.TAG.plus(new Vec3(0.6, 0, 0)))
                .build();
        assertEquals(
                List.of(7, 1),
                List.of(calibration.placeCount(), calibration.warnings().size()));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 6, 12, 40})
    void swappedCablesAreRefused(int places) {
        tagSigmaDeg = 30;
        List<Antenna> all = site.antennas();
        Site wired = Site.builder()
                .transmit(all.get(0).transmit())
                .receive("a", all.get(2).position())
                .receive("b", all.get(1).position())
                .receive("c", all.get(0).position())
                .bounds(site.bounds())
                .build();
        assertTrue(refusal(references(site, wired, places)::build)
                .startsWith("the cables of antennas 'a' and 'c' seem to be swapped"));
    }

    @Test
    void aSwappedTransmitCableIsRefused() {
        List<Antenna> all = site.antennas();
        Site wired = Site.builder()
                .transmit(all.get(1).position())
                .receive("a", all.get(0).position())
                .receive("b", all.get(0).transmit())
                .receive("c", all.get(2).position())
                .bounds(site.bounds())
                .build();
        assertTrue(refusal(references(site, wired, 10)::build)
                .startsWith("the cables of antenna 'b' and of the transmit antenna"));
    }

    @Test
    void theWrongSignIsRefused() {
        assertTrue(refusal(references(site.toBuilder().phaseSign(1).build(), site, 6)::build)
                .startsWith("the site's phase_sign should be -1"));
    }

    @Test
    void aPlaceInMillimetresIsRefusedButOneNearTheRigIsNot() {
        Sweep sweep = sweep(site, Synthetic.TAG);
        assertTrue(refusal(() -> Calibration.builder(site).add(sweep, Synthetic.TAG.times(1000)))
                .contains("millimetres"));
        Site roaming = site.toBuilder()
                .bounds(new Bounds(new Vec3(100, 100, 0), new Vec3(120, 120, 3)))
                .build();
        assertEquals(
                1,
                Calibration.builder(roaming).add(sweep, Synthetic.TAG).build().placeCount());
    }
}
