package org.rfind;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rfind.Installed.shifted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.Installed.Trials;

class AnchorTest {
    private static final Vec3 KNOCK = new Vec3(0.005, 0.02, -0.02);

    private final List<RigState> told = new ArrayList<>();
    private Site site;
    private Installed rig;
    private Locator locator;
    private UnaryOperator<Sweep> radio = sweep -> sweep;

    private void install(Site.Builder builder, int anchors) {
        site = builder.anchors(Installed.anchors(anchors)).build();
        rig = new Installed(1, site);
        locator = Locator.builder(site)
                .calibration(rig.calibrate(site, 10))
                .rigListener(told::add)
                .build();
        rounds(3);
    }

    private void install(int anchors) {
        install(Installed.wall(), anchors);
    }

    /** A minute apart, and without some of the anchors. */
    private void rounds(int count, Integer... missing) {
        for (int round = 0; round < count; round++) {
            rig.timeS += 60;
            for (int i = 0; i < site.anchors().size(); i++) {
                if (!Arrays.asList(missing).contains(i)) {
                    locator.locate(radio.apply(rig.reference(i)));
                }
            }
        }
    }

    private void assertRight() {
        Trials trials = rig.trials(locator, 20);
        assertTrue(
                trials.medianM() < 0.006 && trials.okShare() == 1 && trials.twoSigmaShare() > 0.9,
                trials + "; " + locator.rigState());
    }

    private void assertBroken(String... antennas) {
        RigState state = locator.rigState();
        assertEquals(
                List.of(antennas),
                state.antennas().stream()
                        .filter(a -> RigMonitor.breaks(a.condition()))
                        .map(AntennaState::name)
                        .toList(),
                state::toString);
        assertTrue(state.isBroken()
                && told.get(told.size() - 1).isBroken()
                && state.toString().startsWith("look at"));
        Vec3 place = rig.place();
        Sweep sweep = radio.apply(rig.sweep(place));
        Fix fix = locator.locate(sweep);
        assertEquals(Status.AMBIGUOUS, fix.status());
        assertTrue(fix.confidence() <= 0.5
                && fix.position().distanceTo(place) < 2 * fix.sigma().length());
        assertTrue(locator.range(sweep).stream().anyMatch(range -> range.status() == Status.AMBIGUOUS));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 6})
    void driftIsFollowedAndIsNoNews(int anchors) {
        install(anchors);
        for (int round = 1; round <= 12; round++) {
            rig.driftM.putAll(Map.of("a", 0.002 * round, "c", -0.001 * round));
            rounds(1);
        }
        assertRight();
        assertEquals(0.024, locator.rigState().antenna("a").driftM(), 0.002);
        assertEquals(List.of(), told);
    }

    @Test
    void aSteadyDriftIsCarriedOnBetweenRounds() {
        install(4);
        double beforeM = locator.range(rig.sweep(Synthetic.TAG)).get(0).pathM();
        for (int round = 1; round <= 8; round++) {
            rig.driftM.put("a", 0.008 * round);
            rounds(1);
        }
        rig.timeS += 55;
        rig.driftM.put("a", 0.008 * (8 + 55 / 60.0));
        double pathM = locator.range(rig.sweep(Synthetic.TAG)).get(0).pathM();
        assertEquals(beforeM, pathM, 0.002);
    }

    @ParameterizedTest
    @CsvSource({"b, 6", "transmit, 6", "b, 4"})
    void aKnockIsMeasuredAndCorrected(String name, int anchors) {
        install(anchors);
        rig.truth = shifted(site, name, KNOCK);
        rounds(1);
        assertRight();
        assertEquals(1, told.size(), told::toString);
        AntennaState state = told.get(0).antenna(name);
        assertEquals(AntennaCondition.SHIFTED, state.condition());
        assertEquals(0, state.shift().distanceTo(KNOCK), 0.006);
        rounds(5);
        assertRight();
        assertEquals(1, locator.rigState().warnings().size());
    }

    @Test
    void whatOneAnchorCannotShowOfAKnockIsInTheSigma() {
        install(1);
        rig.truth = shifted(site, "b", new Vec3(0.04, 0.02, -0.01));
        rounds(2);
        Trials trials = rig.trials(locator, 40);
        assertTrue(trials.twoSigmaShare() > 0.9, trials::toString);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void lessPowerThanAtCalibrationIsNoShadow(int anchors) {
        install(anchors);
        radio = sweep -> Synthetic.map(
                sweep,
                read -> TagRead.of(read.epc(), read.antenna(), read.frequencyHz(), read.real() / 4, read.imag() / 4)
                        .withTimeS(read.timeS()));
        assertTrue(locator.locate(radio.apply(rig.sweep(Synthetic.TAG))).isShadowed());
        rounds(1);
        assertEquals(
                Status.OK, locator.locate(radio.apply(rig.sweep(Synthetic.TAG))).status());
    }

    @Test
    void aPauseSilencesNoAnchor() {
        install(4);
        rig.timeS += 86_400;
        rounds(1);
        assertRight();
        assertEquals(List.of(), told);
    }

    @Test
    void aCableThatJumpsIsNoKnock() {
        install(6);
        rig.driftM.put("d", 0.08);
        rounds(1);
        assertRight();
        assertEquals(List.of(), told);
    }

    @ParameterizedTest
    @CsvSource({"2, 0.008", "2, 0.03", "3, 0.01", "6, 0.03", "6, 0.5"})
    void anAnchorThatHasMovedSpoilsNothing(int anchors, double metres) {
        install(anchors);
        // Its echoes move with it, so that nothing but its paths gives it away.
        Site rigMovedInstead = site.at(Pose.of(0, new Vec3(-metres, metres / 3, 0)));
        for (int round = 0; round < 30; round++) {
            rounds(1, 0);
            rig.truth = rigMovedInstead;
            locator.locate(rig.reference(0));
            rig.truth = site;
            assertEquals(Status.OK, locator.locate(rig.sweep(Synthetic.TAG)).status());
        }
        assertRight();
        assertEquals(1, told.size(), told::toString);
        assertEquals(
                List.of("anchor 'R0' has moved or is shadowed, and is not used for now"),
                told.get(0).warnings());
        rounds(1);
        assertEquals(AnchorCondition.STEADY, locator.rigState().anchors().get("R0"));
    }

    /** It may have moved, or the transmit cable may have changed. */
    @ParameterizedTest
    @CsvSource({"0.05, OK", "0.66, AMBIGUOUS", "3, AMBIGUOUS"})
    void aChangeAtTheOnlyAnchorGoesIntoTheSigma(double longerM, Status status) {
        install(1);
        site.antennaIds().forEach(id -> rig.driftM.put(id, longerM));
        rounds(30);
        Trials trials = rig.trials(locator, 20);
        assertEquals(status == Status.OK ? 1 : 0, trials.okShare());
        assertTrue(longerM > 1 || trials.twoSigmaShare() > 0.95, trials::toString);
        assertTrue(
                locator.rigState().toString().contains("or else the transmit antenna"), locator.rigState()::toString);
    }

    @Test
    void anchorsThatAreSweptTwiceInARowStillOutvoteABadOne() {
        install(4);
        told.clear();
        for (int round = 0; round < 6; round++) {
            rig.timeS += 600;
            for (int i = 0; i < 8; i++) {
                rig.timeS += 0.5;
                rig.truth = i < 2 ? site.at(Pose.of(0, new Vec3(-0.03, 0, 0))) : site;
                locator.locate(rig.reference(i / 2));
            }
            rig.timeS += 100;
            assertRight();
        }
        assertEquals(
                List.of(List.of("anchor 'R0' has moved or is shadowed, and is not used for now")),
                told.stream().map(RigState::warnings).toList());
    }

    @Test
    void aBumpToTheWholeFrameIsFollowed() {
        install(6);
        rig.truth = site.at(Pose.of(0, KNOCK));
        rounds(2);
        assertRight();
        locator.rigState()
                .antennas()
                .forEach(antenna -> assertEquals(0, antenna.shift().distanceTo(KNOCK), 0.01, antenna::toString));
    }

    @Test
    void aSpareAntennaThatFallsSilentIsNamedAndSpoilsNoFix() {
        install(4);
        radio = sweep -> Sweep.of(
                sweep.id(),
                sweep.reads().stream()
                        .filter(read -> !read.antenna().equals("c"))
                        .toList());
        rounds(8);
        assertEquals(AntennaCondition.SILENT, locator.rigState().antenna("c").condition());
        assertEquals(
                Status.OK, locator.locate(radio.apply(rig.sweep(Synthetic.TAG))).status());
    }

    @Test
    void aShadowOnOneLegOfAnAnchorSpoilsNothing() {
        install(3);
        rounds(1, 2);
        rig.shadow.put("a", 0.5);
        locator.locate(rig.reference(2));
        rig.shadow.clear();
        assertRight();
        assertEquals(AnchorCondition.DISTURBED, locator.rigState().anchors().get("R2"));
    }

    @Test
    void anAnchorFallsSilentAndComesBack() {
        install(4);
        rounds(2, 1);
        assertEquals(List.of(), told);
        rounds(2, 1);
        assertEquals(
                List.of("anchor 'R1' has fallen silent"), locator.rigState().warnings());
        rounds(1);
        assertEquals(2, told.size());
        assertEquals(List.of(), locator.rigState().warnings());
        for (int i = 0; i < 3; i++) {
            locator.missedAnchor("r3");
        }
        assertEquals(AnchorCondition.SILENT, told.get(2).anchors().get("R3"));
    }

    @Test
    void theSigmaGrowsOnceAllAnchorsAreSilent() {
        install(4);
        double freshM = locator.locate(rig.sweep(Synthetic.TAG)).sigma().length();
        rig.timeS += 3600;
        assertTrue(locator.locate(rig.sweep(Synthetic.TAG)).sigma().length() > 3 * freshM);
        assertEquals(4, locator.rigState().warnings().size());
    }

    /** A cable that has grown by a whole wavelength leaves the phase as it was. */
    @ParameterizedTest
    @CsvSource({"0.333, 6", "0.18, 2", "2, 6", "0.333, 1"})
    void anotherCableMakesFixesAmbiguousUntilItIsPutBack(double longerM, int anchors) {
        install(anchors);
        rig.driftM.put("b", longerM);
        rounds(2);
        assertBroken("b");
        rig.driftM.clear();
        rounds(1);
        assertRight();
        assertEquals(List.of(), locator.rigState().warnings());
    }

    @ParameterizedTest
    @CsvSource({"c, 0.1", "c, 0.4", "transmit, 0.1", "transmit, 0.4"})
    void aShiftThatIsTooLargeNamesItsAntenna(String name, double metres) {
        install(6);
        rig.truth = shifted(site, name, new Vec3(0, metres, 0));
        rounds(2);
        assertBroken(name);
    }

    @ParameterizedTest
    @CsvSource({"true, 2", "true, 6", "false, 6"})
    void swappedCablesAreNamed(boolean atTheRadio, int anchors) {
        install(anchors);
        Map<String, String> other = Map.of("a", "d", "d", "a");
        radio = sweep -> Synthetic.map(
                sweep,
                read -> TagRead.of(
                                read.epc(),
                                other.getOrDefault(read.antenna(), read.antenna()),
                                read.frequencyHz(),
                                read.real(),
                                read.imag())
                        .withNoiseVariance(read.noiseVariance())
                        .withTimeS(read.timeS()));
        if (!atTheRadio) {
            rig.driftM.putAll(Map.of("a", 1.1, "d", -1.1));
        }
        rounds(1);
        assertBroken("a", "d");
        assertTrue(locator.rigState()
                .warnings()
                .get(0)
                .contains("antenna 'a': it seems to have the cable of antenna 'd'"));
    }

    @Test
    void anchorsMayComeOneAtATimeAmongTheTagsAndWithNoTimes() {
        install(6);
        rig.truth = shifted(site, "b", KNOCK);
        for (int i = 0; i < 12; i++) {
            locator.locate(Synthetic.map(
                    rig.reference(i % 6),
                    read -> TagRead.of(read.epc(), read.antenna(), read.frequencyHz(), read.real(), read.imag())));
            assertFalse(locator.rigState().isBroken());
            locator.locate(rig.sweep(rig.place()));
        }
        assertRight();
    }

    @Test
    void theyServeOtherTonesAndAPhaseThatIsKnownOnlyModuloPi() {
        install(Installed.wall().phaseMode(PhaseMode.MODULO_PI), 4);
        radio = sweep -> Synthetic.map(
                sweep,
                read -> Synthetic.withPhase(read, read.phaseRad() + (rig.random.nextBoolean() ? Math.PI : 0))
                        .withTimeS(read.timeS()));
        rig.tonesHz = Arrays.stream(rig.tonesHz).skip(1).map(hz -> hz - 4e6).toArray();
        rig.driftM.put("a", 0.03);
        rounds(1);
        assertEquals(0.03, locator.rigState().antenna("a").driftM(), 0.003);
        assertEquals(List.of(), told);
    }

    @Test
    void anAnchorThatTheCalibrationLacksIsSaidToBeUnused() {
        install(0);
        Site edited = site.toBuilder().anchors(List.of("R1")).build();
        RigState state = Locator.builder(edited)
                .calibration(rig.calibrate(site, 3))
                .build()
                .rigState();
        assertEquals(Map.of("R1", AnchorCondition.UNUSABLE), state.anchors());
        assertTrue(state.toString().contains("calibrate again"), state::toString);
        assertTrue(rig.calibrate(edited, 1).warnings().toString().contains("anchor 'R1' is not among the references"));
    }

    @Test
    void withNoAnchorsSpareAntennasNameOneThatKeepsDisagreeing() {
        install(Installed.wall().receive("e", new Vec3(1.5, 5, 2.4)).receive("f", new Vec3(1.5, 3.8, 1.3)), 0);
        rig.trials(locator, 60);
        rig.driftM.put("c", 0.04);
        rig.trials(locator, 5);
        assertEquals(List.of(), told);
        rig.trials(locator, 35);
        assertEquals(AntennaCondition.DISAGREES, locator.rigState().antenna("c").condition());
        assertTrue(
                locator.rigState().toString().startsWith("look at antenna 'c': its paths"),
                locator.rigState()::toString);
        rig.driftM.clear();
        rig.trials(locator, 60);
        assertEquals(List.of(), locator.rigState().warnings());
    }
}
