package org.rfind.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rfind.Polarization.HORIZONTAL;
import static org.rfind.Polarization.LHCP;
import static org.rfind.Polarization.RHCP;
import static org.rfind.Polarization.VERTICAL;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.rfind.Antenna;
import org.rfind.BadInputException;
import org.rfind.Bounds;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.radio.HopPlan;

class PlanningTest {
    private static final Vec3 AHEAD = new Vec3(1, 0, 0);
    private static final Vec3 TRANSMIT = new Vec3(0, 0, 1.2);
    private static final Vec3 TAG = new Vec3(2.5, 0.6, 1.5);

    @Test
    void aRayThatABeamOrPolarizationWeakensGivesALargerError() {
        double facing = errorM(bare().boresight(AHEAD));
        assertTrue(errorM(bare().boresight(new Vec3(1, -1.5, 0))) > 2 * facing);
        assertEquals(facing, errorM(bare().boresight(AHEAD).polarization(VERTICAL, VERTICAL)), 0.1 * facing);
        assertTrue(errorM(bare().boresight(AHEAD).polarization(VERTICAL, HORIZONTAL)) > 3 * facing);
    }

    @Test
    void tiltCostsMoreWithOneHandThanWithTwo() {
        double upright = errorM(good().tagTiltSigmaDeg(0));
        for (double tiltDeg : new double[] {15, 180}) {
            double opposite = errorM(good().tagTiltSigmaDeg(tiltDeg));
            double alike =
                    errorM(bare().boresight(AHEAD).polarization(RHCP, RHCP).tagTiltSigmaDeg(tiltDeg));
            assertTrue(opposite > 1.2 * upright && alike > 1.1 * opposite, upright + " " + opposite + " " + alike);
        }
    }

    @Test
    void aWorseTapeAndFewerReferencesLeaveMoreError() {
        Site taped = good().antennaSigmaM(0.01).referenceSigmaM(0.005).build();
        List<Vec3> twelve = RigLayout.builder(taped).build().references();
        assertEquals(12, twelve.size());
        double surveyed = errorM(new ErrorModel(taped, twelve));
        assertEquals(surveyed, errorM(new ErrorModel(taped)));
        assertTrue(errorM(good()) < surveyed);
        assertTrue(errorM(good().antennaSigmaM(0.01).referenceSigmaM(0.03)) > 1.2 * surveyed);
        assertTrue(errorM(new ErrorModel(taped, twelve.subList(0, 1))) > 1.3 * surveyed);
    }

    @Test
    void aModelForgetsTheLastCallsConditions() {
        ErrorModel model = new ErrorModel(good().antennaSigmaM(0.01).build());
        double first = errorM(model);
        assertTrue(model.sigmaAt(TAG, HopPlan.paper(), 0, -10).length() > 3 * first);
        assertEquals(first, errorM(model));
    }

    @Test
    void suggestedPlacesAreInTheBeamsAndClearOfEverything() {
        Site site = good().build();
        RigLayout layout = RigLayout.builder(site).references(14).anchors(5).build();
        assertEquals(14, layout.references().size());
        assertEquals(layout.references().subList(0, 5), layout.anchors());
        for (Vec3 place : layout.references()) {
            assertTrue(site.bounds().contains(place));
            for (Antenna antenna : site.antennas()) {
                Vec3 leg = place.minus(antenna.position());
                assertTrue(leg.length() > 0.7 && leg.length() < 5 && leg.x() > leg.length() / 2, place::toString);
            }
            assertEquals(
                    1,
                    layout.references().stream()
                            .filter(other -> other.distanceTo(place) < 0.3)
                            .count());
        }
        for (Vec3 anchor : layout.anchors()) {
            assertEquals(
                    1,
                    layout.anchors().stream()
                            .filter(other -> angleDeg(anchor, other) < 14)
                            .count());
        }
        assertEquals(List.of(), layout.advice());
    }

    @Test
    void givenPlacesStayAndAFlatSiteGetsPlacesInItsPlane() {
        Site flat = good().bounds(new Bounds(new Vec3(0.5, -3, 1.234), new Vec3(5, 3, 1.234)))
                .build();
        Vec3 anchor = new Vec3(2, 0, 1);
        RigLayout layout = RigLayout.builder(flat)
                .addReference(TAG)
                .addAnchor(anchor)
                .anchors(4)
                .references(7)
                .build();
        assertEquals(List.of(TAG, anchor), layout.references().subList(0, 2));
        assertEquals(anchor, layout.anchors().get(0));
        assertEquals(
                List.of(7, 4),
                List.of(layout.references().size(), layout.anchors().size()));
        assertTrue(layout.references().stream().skip(2).allMatch(flat.bounds()::contains));
    }

    @Test
    void whatCannotBeLaidOutIsRefusedWithItsCause() {
        assertRefused(
                "must be 5 or more, not 3",
                () -> RigLayout.builder(good().build()).references(3).anchors(5).build());
        assertRefused(
                "number of anchors", () -> RigLayout.builder(good().build()).anchors(-1));
        assertRefused("finite", () -> new ErrorModel(good().build(), List.of(new Vec3(Double.NaN, 0, 0))));
        Site tiny = good().bounds(new Bounds(TAG, TAG.plus(new Vec3(0.1, 0.1, 0.1))))
                .antennaSigmaM(0.01)
                .build();
        assertRefused(
                "room for only", () -> RigLayout.builder(tiny).references(12).build());
        assertTrue(errorM(new ErrorModel(tiny)) < 0.05);
    }

    @Test
    void eachFaultOfASiteGetsItsOwnAdvice() {
        assertAdvice(
                "one hand at every antenna",
                bare().boresight(AHEAD).polarization(RHCP, RHCP).tagTiltSigmaDeg(20));
        assertEquals(
                List.of(),
                RigLayout.builder(
                                bare().boresight(AHEAD).polarization(RHCP, RHCP).build())
                        .build()
                        .advice());
        assertAdvice("one hand at 'b',", good().receivePolarization("b", RHCP).tagTiltSigmaDeg(180));
        assertAdvice("no spare", three().boresight(AHEAD).polarization(RHCP, LHCP));
        assertAdvice("shadows cannot be seen", bare().polarization(RHCP, LHCP));
        assertAdvice("no polarization", bare().boresight(AHEAD));
        assertAdvice("line of sight", good().tagAxis(AHEAD));
        assertAdvice(
                "vertical and the other horizontal", bare().boresight(AHEAD).polarization(VERTICAL, HORIZONTAL));
        assertAdvice("lies across the tag axis", bare().boresight(AHEAD).polarization(HORIZONTAL, HORIZONTAL));
        assertAdvice(
                "a leg is linear",
                bare().boresight(AHEAD).polarization(VERTICAL, VERTICAL).tagTiltSigmaDeg(180));
        assertAdvice("fewer than 4 anchors", good().anchors(List.of("A1", "A2")));
        assertAdvice("slope_only", good().anchors(List.of("A1")).phaseMode(PhaseMode.SLOPE_ONLY));
        assertAdvice(
                "reach and beam",
                bare().boresight(AHEAD.times(-1)).polarization(RHCP, LHCP).antennaSigmaM(0.01));
        RigLayout.Builder inLine = RigLayout.builder(good().build());
        IntStream.range(0, 4).forEach(i -> inLine.addAnchor(new Vec3(2 + 0.4 * i, 0, 1.2)));
        assertTrue(inLine.build().advice().get(0).contains("all lie in one direction"));
    }

    private static void assertAdvice(String words, Site.Builder site) {
        List<String> advice = RigLayout.builder(site.build()).build().advice();
        assertTrue(advice.size() == 1 && advice.get(0).contains(words), advice::toString);
    }

    private static void assertRefused(String words, Executable call) {
        String message =
                String.valueOf(assertThrows(BadInputException.class, call).getMessage());
        assertTrue(message.contains(words), message);
    }

    private static double angleDeg(Vec3 one, Vec3 other) {
        Vec3 a = one.minus(TRANSMIT);
        Vec3 b = other.minus(TRANSMIT);
        return Math.toDegrees(Math.atan2(a.cross(b).length(), a.dot(b)));
    }

    private static double errorM(Site.Builder site) {
        return errorM(new ErrorModel(site.build()));
    }

    private static double errorM(ErrorModel model) {
        return model.sigmaAt(TAG, HopPlan.paper(), 25, -25).length();
    }

    private static Site.Builder three() {
        return Site.builder()
                .transmit(TRANSMIT)
                .receive("a", new Vec3(0, -0.7, 0.7))
                .receive("b", new Vec3(0, 0.7, 0.7))
                .receive("c", new Vec3(0, -0.6, 1.9))
                .bounds(new Bounds(new Vec3(0.5, -3, 0.2), new Vec3(5, 3, 2.2)));
    }

    private static Site.Builder bare() {
        return three().receive("d", new Vec3(0, 0.6, 1.8));
    }

    private static Site.Builder good() {
        return bare().boresight(AHEAD).polarization(RHCP, LHCP);
    }
}
