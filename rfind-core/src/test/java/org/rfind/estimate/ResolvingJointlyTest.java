package org.rfind.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rfind.Allocation;
import org.rfind.BadInputException;
import org.rfind.LeftOut;
import org.rfind.Locator;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.Synthetic;
import org.rfind.Vec3;
import org.rfind.radio.HopPlan;

class ResolvingJointlyTest {
    private static final double CYCLE_M = 0.33;

    private final Synthetic channel = new Synthetic(1);
    private final Site three = Synthetic.office().build();
    private final Site five = Synthetic.office()
            .receive("d", new Vec3(1.5, 4.2, 2))
            .receive("e", new Vec3(1.5, 5.9, 2))
            .build();
    private final FixEstimate fix = new FixEstimate();

    /** It is right and sure at every antenna but the first, where it prefers the next cycle by these odds. */
    private static RangeEstimator slipping(Site site, double wrong, double right) {
        return (tones, antenna, result) -> {
            double pathM = site.antennas().get(antenna).pathM(Synthetic.TAG);
            result.set(antenna == 0 ? pathM + CYCLE_M : pathM, 0.002, antenna == 0 ? wrong : 1, Status.OK);
            result.addCandidate(pathM, 0.002, antenna == 0 ? right : 1);
            result.addCandidate(pathM + CYCLE_M, 0.002, antenna == 0 ? wrong : 0);
        };
    }

    private double errorM(Estimator estimator, Site site) {
        estimator.locate(Locator.builder(site).build().calibrated(channel.sweep(site, Synthetic.TAG)), fix);
        return new Vec3(fix.positionM(0), fix.positionM(1), fix.positionM(2)).distanceTo(Synthetic.TAG);
    }

    @Test
    void spareAntennasPickARangersSecondChoice() {
        assertTrue(errorM(Estimators.trilaterating(five, slipping(five, 0.7, 0.3)), five) > 0.3);
        assertEquals(0, errorM(Estimators.resolvingJointly(five, slipping(five, 0.7, 0.3)), five), 1e-3);
        assertEquals(Status.OK, fix.status());
        assertEquals(null, fix.leftOut(0));
    }

    @Test
    void withNoneToSpareTheSecondChoiceIsARivalAndWidensTheSigma() {
        double errorM = errorM(Estimators.resolvingJointly(three, slipping(three, 0.7, 0.3)), three);
        assertEquals(Status.AMBIGUOUS, fix.status());
        assertEquals(0.7, fix.confidence(), 0.02);
        assertTrue(fix.isRival(1));
        assertEquals(0.3, fix.hypothesisProbability(1), 0.02);
        assertEquals(Synthetic.TAG.y(), fix.hypothesisPositionM(1, 1), 1e-3);
        assertTrue(errorM > 0.3
                && 4 * (fix.covarianceM2(0, 0) + fix.covarianceM2(1, 1) + fix.covarianceM2(2, 2)) > errorM * errorM);
    }

    @Test
    void whatTheCandidatesLeaveIsTheChanceThatNoneIsRight() {
        errorM(Estimators.resolvingJointly(three, slipping(three, 0, 0.6)), three);
        assertEquals(0.6, fix.confidence(), 0.01);
    }

    @Test
    void anAnswerWithNoCandidatesIsLeftOutWhereItFitsNoPlace() {
        RangeEstimator answerOnly = (tones, antenna, result) -> result.set(
                five.antennas().get(antenna).pathM(Synthetic.TAG) + (antenna == 3 ? 1 : 0), 0.002, 0.99, Status.OK);
        assertEquals(0, errorM(Estimators.resolvingJointly(five, answerOnly), five), 1e-3);
        assertEquals(LeftOut.DISAGREES, fix.leftOut(3));
    }

    @Test
    void aRangerWithNoAnswerGivesNoFix() {
        errorM(Estimators.resolvingJointly(three, (tones, antenna, result) -> {}), three);
        assertEquals(Status.NO_FIX, fix.status());
        assertEquals(LeftOut.NO_SIGNAL, fix.leftOut(2));
    }

    @Test
    void aNarrowBandIsNotVouchedForHoweverSureTheRangerIs() {
        channel.tonesHz = HopPlan.even(902.75e6, 0.5e6, 50).frequenciesHz();
        errorM(Estimators.resolvingJointly(three, slipping(three, 0, 1)), three);
        assertEquals(Status.AMBIGUOUS, fix.status());
        assertTrue(fix.covarianceM2(1, 1) > 0.25);
    }

    @Test
    void theDefaultOffersItsOwnCyclesAndNothingIsAllocated() {
        Estimator best = Estimators.best().create(five, 23);
        Estimator joint = Estimators.resolvingJointly(five, best);
        assertEquals(0, errorM(joint, five), 0.02);
        assertEquals(Status.OK, fix.status());

        channel.noise = 0.6;
        SweepBuffer sweep = Locator.builder(five).build().calibrated(channel.sweep(five, Synthetic.TAG));
        PathEstimate path = new PathEstimate();
        best.range(sweep.antenna(0), 0, path);
        assertEquals(path.pathM(), path.candidatePathM(0));
        assertEquals(path.confidence(), path.candidateProbability(0), 1e-12);
        assertEquals(CYCLE_M, Math.abs(path.candidatePathM(1) - path.pathM()), 0.03);
        assertEquals(0, Allocation.bytes(() -> joint.locate(sweep, fix)));

        Estimators.paper().create(five, 23).range(sweep.antenna(0), 0, path);
        assertEquals(0, path.candidateCount(), "another ranger's candidates do not stay behind");
    }

    @Test
    void theLikeliestCandidatesAreKeptInOrder() {
        List<Integer> all = IntStream.rangeClosed(1, 50).boxed().collect(Collectors.toList());
        Collections.shuffle(all, new Random(1));
        PathEstimate path = new PathEstimate();
        all.forEach(i -> path.addCandidate(i, i / 10.0, i / 1275.0));
        assertEquals(PathEstimate.MAX_CANDIDATES, path.candidateCount());
        for (int i = 0; i < path.candidateCount(); i++) {
            assertEquals(50 - i, path.candidatePathM(i));
            assertEquals((50 - i) / 10.0, path.candidateSigmaM(i));
        }
    }

    @Test
    void aBadCandidateIsRefusedByName() {
        PathEstimate path = new PathEstimate();
        path.addCandidate(5, 0.01, 0.8);
        assertRefused("add up to more than 1", () -> path.addCandidate(5.3, 0.01, 0.3));
        assertRefused("a candidate's path", () -> path.addCandidate(Double.NaN, 0.01, 0.1));
        assertRefused("a candidate's sigma", () -> path.addCandidate(5.3, -1, 0.1));
        assertRefused("a candidate's probability", () -> path.addCandidate(5.3, 0.01, -2.3));
        assertEquals(1, path.candidateCount());
    }

    private static void assertRefused(String cause, Runnable call) {
        String message = assertThrows(BadInputException.class, call::run).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
