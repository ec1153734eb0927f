package org.rfind;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rfind.Installed.shifted;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.Installed.Trials;
import org.rfind.estimate.Estimator;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.Estimators;

class SelfSurveyTest {
    private static final class Candidates implements EstimatorProvider {
        @Override
        public String name() {
            return "candidates";
        }

        @Override
        public Estimator create(Site site, int maxTones) {
            return Estimators.resolvingJointly(site, Estimators.best().create(site, maxTones));
        }
    }

    private static final Vec3 TYPO = new Vec3(0, 0.03, 0);

    private final Site truth = Installed.wall().build();
    private final Installed rig = new Installed(1, truth);

    private static Locator locator(Site site, Calibration calibration) {
        return Locator.builder(site).calibration(calibration).build();
    }

    private Site taped(double sigmaM) {
        Site site = truth;
        for (String name : List.of("transmit", "a", "b", "c", "d")) {
            site = shifted(site, name, rig.gaussian(sigmaM));
        }
        return site;
    }

    private static SurveyedPlace named(List<SurveyedPlace> places, String name) {
        return places.stream()
                .filter(place -> place.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aTypoIsFoundAndLaidAtItsOwnAntenna() {
        Site site = shifted(truth, "b", TYPO);
        Calibration calibration = rig.calibrate(site, 12);
        for (SurveyedPlace antenna : calibration.antennas()) {
            assertEquals(antenna.name().equals("b") ? -0.03 : 0, antenna.shift().y(), 0.003, antenna::toString);
        }
        SurveyedPlace b = named(calibration.antennas(), "b");
        assertEquals(
                truth.antennas().get(1).position().y(),
                b.refined().y(),
                3 * b.sigma().y());
        Trials trials = rig.trials(locator(site, calibration), 40);
        assertTrue(trials.medianM() < 0.006 && trials.twoSigmaShare() > 0.9, trials::toString);
    }

    /** One rig's error is shared by all its fixes, so the coverage is counted over many rigs. */
    @ParameterizedTest
    @CsvSource({"12, true, 0.003", "12, false, 0.003", "3, true, 0.025", "1, true, 0.04"})
    void whatTheReferencesLeaveOfATapesErrorIsInTheSigma(int references, boolean stated, double medianM) {
        Trials all = new Trials(new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < 10; i++) {
            Site site = stated ? taped(0.01).toBuilder().antennaSigmaM(0.01).build() : taped(0.01);
            Trials trials = rig.trials(locator(site, rig.calibrate(site, references)), 6);
            all.fixes().addAll(trials.fixes());
            all.errors().addAll(trials.errors());
        }
        assertTrue(
                all.medianM() < medianM && all.twoSigmaShare() > 0.88 && all.medianSigmaM() < 4 * all.medianM(),
                all::toString);
    }

    @Test
    void anExactRigIsLeftAlone() {
        for (SurveyedPlace antenna : rig.calibrate(truth, 12).antennas()) {
            assertTrue(antenna.shift().length() < 0.001 && antenna.sigma().y() < 0.001, antenna::toString);
        }
    }

    @Test
    void aReferenceThatWasMeasuredWrongIsMovedBack() {
        Calibration.Builder builder = Calibration.builder(
                truth.toBuilder().antennaSigmaM(0).referenceSigmaM(0.01).build());
        for (int i = 0; i < 12; i++) {
            builder.add(rig.reference(i), Installed.referencePlace(i).plus(new Vec3(0, i == 4 ? 0.02 : 0, 0)));
        }
        SurveyedPlace reference = named(builder.build().references(), "R4");
        assertEquals(-0.02, reference.shift().y(), 0.005);
        assertTrue(reference.sigma().y() < 0.006, reference::toString);
    }

    @Test
    void otherMethodsGetTheSurveyToo() {
        Site site = shifted(truth, "b", TYPO);
        Calibration calibration = rig.calibrate(site, 12);
        Stream.of(Estimators.named("paper"), new Candidates()).forEach(method -> {
            Trials trials = rig.trials(
                    Locator.builder(site)
                            .calibration(calibration)
                            .method(method)
                            .build(),
                    30);
            assertTrue(trials.medianM() < 0.008, method.name() + " " + trials);
        });
    }

    @Test
    void aRangeHasTheSurveyInItsSigma() {
        Site site = shifted(truth, "b", TYPO);
        Locator locator = locator(site, rig.calibrate(site, 12));
        Vec3 aside = new Vec3(4, 6.5, 1.3);
        Range range = locator.range(rig.sweep(aside)).get(1);
        double errorM = Math.abs(range.pathM() - site.antennas().get(1).pathM(aside));
        assertTrue(errorM > 0.008 && errorM < 2 * range.sigmaM(), errorM + " m against " + range.sigmaM());
    }

    @Test
    void aSiteMayBeCorrectedAsTheSurveySuggests() {
        Site typed = shifted(truth, "b", TYPO);
        Calibration calibration = rig.calibrate(typed, 12);
        Locator corrected = locator(truth, calibration);
        Sweep sweep = rig.sweep(Synthetic.TAG);
        assertEquals(
                locator(typed, calibration).locate(sweep).position(),
                corrected.locate(sweep).position());
        assertTrue(corrected.rigState().toString().contains("antenna 'b' 3.0 cm"), corrected.rigState()::toString);
    }

    /** Out of the rig's plane, the spacings hardly change. */
    @ParameterizedTest
    @CsvSource({"b, 0.03, 0", "b, 0, 0.03", "transmit, 0.03, 0"})
    void anyOtherEditOfAPlaceIsRefused(String name, double x, double y) {
        Calibration calibration = rig.calibrate(truth, 12);
        assertRefused(
                name.equals("b") ? "antenna 'b' is 3.0 cm" : "the transmit antenna is 3.0 cm",
                shifted(truth, name, new Vec3(x, y, 0)),
                calibration);
    }

    @Test
    void anEditOfTheFieldsIsRefused() {
        Calibration calibration = rig.calibrate(truth, 3);
        assertRefused(
                "polarization of antenna 'c' was lhcp",
                truth.toBuilder().receivePolarization("c", Polarization.RHCP).build(),
                calibration);
        assertRefused(
                "boresight of antenna 'a'",
                truth.toBuilder().receiveBoresight("a", new Vec3(1, 0.3, 0)).build(),
                calibration);
        assertRefused("tag_axis", truth.toBuilder().tagAxis(new Vec3(0, 1, 0)).build(), calibration);
    }

    private static void assertRefused(String cause, Site site, Calibration calibration) {
        String message = assertThrows(BadInputException.class, () -> locator(site, calibration))
                .getMessage();
        assertTrue(message.contains(cause) && message.contains("calibrate again"), message);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 20})
    void theSurveyGoesWithARigThatIsMovedAsAWhole(double yawDeg) {
        Site typed = shifted(truth, "b", TYPO);
        Calibration calibration = rig.calibrate(typed, 12);
        Pose turn = Pose.of(0, Vec3.ZERO).withYawDeg(yawDeg);
        Vec3 middle = truth.antennas().get(0).transmit();
        Pose pose = Pose.of(0, middle.plus(new Vec3(0.3, 0.2, 0)).minus(turn.toWorld(middle)))
                .withYawDeg(yawDeg);
        rig.truth = truth.at(pose);
        Trials trials = rig.trials(locator(typed.at(pose), calibration), 30);
        assertTrue(trials.medianM() < 0.008, trials::toString);
    }

    /** With no boresights and no polarizations. */
    private static Site.Builder unaimed(Site site, UnaryOperator<Vec3> place) {
        Site.Builder builder = Site.builder().bounds(site.bounds());
        site.antennas().forEach(a -> builder.receive(a.id(), place.apply(a.position()), place.apply(a.transmit())));
        return builder;
    }

    @Test
    void aFlatRigsMirrorImageStillFacesItsTags() {
        UnaryOperator<Vec3> mirror = at -> new Vec3(at.x(), 10 - at.y(), at.z());
        Site typed = shifted(truth, "b", new Vec3(0.02, 0, 0.02));
        rig.truth = unaimed(typed, at -> at).build();
        Calibration calibration = rig.calibrate(unaimed(truth, at -> at).build(), 12);
        rig.truth = unaimed(typed, mirror).build();
        Trials trials = rig.trials(locator(unaimed(truth, mirror).build(), calibration), 30);
        assertTrue(trials.medianM() < 0.008, trials::toString);
    }

    @Test
    void otherBoundsDoNotTurnAntennasWhoseBoresightIsGuessed() {
        Site site = unaimed(truth, at -> at)
                .polarization(Polarization.RHCP, Polarization.RHCP)
                .build();
        rig.truth = site;
        Calibration calibration = rig.calibrate(site, 12);
        Site longer = site.toBuilder()
                .bounds(new Bounds(site.bounds().min(), new Vec3(7, 30, 3)))
                .build();
        Sweep sweep = rig.sweep(new Vec3(4, 6.2, 2));
        assertEquals(
                0,
                locator(site, calibration)
                        .locate(sweep)
                        .position()
                        .distanceTo(locator(longer, calibration).locate(sweep).position()),
                1e-4);
    }

    @Test
    void boresightsThatCameAfterTheCalibrationAreSaidToSeeNoShadows() {
        Site site = unaimed(truth, at -> at).build();
        RigState state = locator(site.toBuilder().boresight(Installed.AHEAD).build(), rig.calibrate(site, 3))
                .rigState();
        assertTrue(state.toString().contains("shadows go unseen"), state::toString);
    }

    @Test
    void aWholeRigThatIsOnlyALittleOffIsWarnedOf() {
        Locator locator = locator(truth.at(Pose.of(0, TYPO)), rig.calibrate(truth, 12));
        assertTrue(locator.rigState().toString().contains("the whole rig 3.0 cm"), locator.rigState()::toString);
    }

    @Test
    void aFileKeepsTheSurveyTheBeamsAndTheAnchors(@TempDir Path folder) throws IOException {
        Site site = taped(0.01).toBuilder().anchors(Installed.anchors(2)).build();
        Calibration calibration = rig.calibrate(site, 8);
        calibration.write(folder.resolve("c.json"));
        Calibration read = Calibration.read(folder.resolve("c.json"));
        assertEquals(calibration.references().toString(), read.references().toString());
        rig.driftM.put("a", 0.02);
        List<Sweep> sweeps = new ArrayList<>(List.of(rig.reference(0), rig.reference(1), rig.sweep(Synthetic.TAG)));
        rig.shadow.put("b", 0.2);
        sweeps.add(rig.sweep(Synthetic.TAG));
        Locator fitted = locator(site, calibration);
        Locator opened = locator(site, read);
        for (Sweep sweep : sweeps) {
            Fix expected = fitted.locate(sweep);
            Fix actual = opened.locate(sweep);
            assertEquals(
                    List.of(expected.position(), expected.sigma(), expected.leftOut()),
                    List.of(actual.position(), actual.sigma(), actual.leftOut()));
        }
    }
}
