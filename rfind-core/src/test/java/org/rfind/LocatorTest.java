package org.rfind;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.estimate.DelayProfile;
import org.rfind.estimate.ErrorModel;
import org.rfind.estimate.Estimator;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.Estimators;
import org.rfind.estimate.FixEstimate;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.Tones;
import org.rfind.radio.HopPlan;

class LocatorTest {
    private final Synthetic channel = new Synthetic(1);
    private final Site office = Synthetic.office().build();

    private static void assertLocated(Vec3 truth, double withinM, Fix fix) {
        assertEquals(Status.OK, fix.status(), fix::toString);
        assertEquals(0, fix.position().distanceTo(truth), withinM);
    }

    private static Fix locate(Site site, Sweep sweep) {
        return Locator.builder(site).build().locate(sweep);
    }

    @ParameterizedTest
    @CsvSource({"best, 1e-4", "paper, 2e-3", "coarse, 5e-3"})
    void findsALoneRayInEveryDimension(String method, double withinM) {
        channel.echo = 0;
        channel.noise = 1e-6;
        Vec3 tag = Synthetic.TAG;
        for (Vec3 low : List.of(new Vec3(1.5, 0, 0), new Vec3(1.5, 0, tag.z()), new Vec3(1.5, tag.y(), tag.z()))) {
            Site site = Synthetic.office()
                    .bounds(new Bounds(low, new Vec3(10, low.y() > 0 ? low.y() : 12, low.z() > 0 ? low.z() : 3)))
                    .build();
            Fix fix = Locator.builder(site).method(method).build().locate(channel.sweep(site, tag));
            assertLocated(tag, withinM, fix);
            assertEquals(low.z() > 0, fix.sigma().z() == 0, "a known axis has no doubt");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void sigmaCoversTheErrorsWithOrWithoutGivenNoise(boolean given) {
        channel.giveNoise = given;
        channel.noise = 0.15;
        Locator locator =
                Locator.builder(Synthetic.office().tagPhaseSigmaDeg(0).build()).build();
        List<Double> inSigmas = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            Vec3 place = channel.place();
            Fix fix = locator.locate(channel.sweep(office, place));
            if (fix.status() == Status.OK) {
                IntStream.range(0, 3)
                        .forEach(axis -> inSigmas.add(
                                Math.abs(fix.position().minus(place).get(axis))
                                        / fix.sigma().get(axis)));
            }
        }
        Collections.sort(inSigmas);
        assertTrue(inSigmas.size() > 570, inSigmas.size() / 3 + " of 200 are ok");
        assertEquals(0.55, inSigmas.get(inSigmas.size() / 2), 0.3);
        assertTrue(inSigmas.get(inSigmas.size() * 9 / 10) < 2);
    }

    @Test
    void monostaticPortsRoundARoom() {
        Site.Builder ports = Site.builder().bounds(office.bounds());
        List.of(new Vec3(1.5, 3, 0.5), new Vec3(6, 3, 2.5), new Vec3(6, 8, 0.5), new Vec3(1.5, 8, 2.5))
                .forEach(at -> ports.receive(at.toString(), at, at));
        assertLocated(Synthetic.TAG, 0.01, locate(ports.build(), channel.sweep(ports.build(), Synthetic.TAG)));
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 201, 1601})
    void anyNumberOfTones(int tones) {
        channel.tonesHz = HopPlan.even(750e6, 220e6 / tones, tones).frequenciesHz();
        assertLocated(Synthetic.TAG, 0.04, locate(office, channel.sweep(office, Synthetic.TAG)));
    }

    @Test
    void aLocatorWhoseEstimatorOnceFailedToGrowGoesOn() {
        AtomicInteger calls = new AtomicInteger();
        EstimatorProvider failsOnce = new EstimatorProvider() {
            @Override
            public String name() {
                return "fails-once";
            }

            @Override
            public Estimator create(Site site, int maxTones) {
                if (calls.incrementAndGet() == 2) {
                    throw new IllegalStateException("not now");
                }
                return Estimators.best().create(site, maxTones);
            }
        };
        Locator locator = Locator.builder(office).method(failsOnce).build();
        channel.tonesHz = HopPlan.even(750e6, 5e6, 45).frequenciesHz();
        Sweep dense = channel.sweep(office, Synthetic.TAG);
        assertThrows(IllegalStateException.class, () -> locator.locate(dense));
        assertLocated(Synthetic.TAG, 0.02, locator.locate(dense));
    }

    @Test
    void aToneThatAnotherTransmitterHitIsDropped() {
        Sweep hit = Synthetic.map(
                channel.sweep(office, Synthetic.TAG),
                read -> read.frequencyHz() == 880e6
                        ? TagRead.of("TAG", read.antenna(), 880e6, 1, -1).withNoiseVariance(read.noiseVariance())
                        : read);
        assertLocated(Synthetic.TAG, 0.02, locate(office, hit));
    }

    @Test
    void phaseThatRisesWithDistance() {
        Sweep mirrored = Synthetic.map(
                channel.sweep(office, Synthetic.TAG), read -> Synthetic.withPhase(read, -read.phaseRad()));
        assertLocated(
                Synthetic.TAG, 0.03, locate(Synthetic.office().phaseSign(1).build(), mirrored));
    }

    @Test
    void phaseModuloPi() {
        Sweep folded = Synthetic.map(
                channel.sweep(office, Synthetic.TAG),
                read -> Synthetic.withPhase(read, (read.phaseRad() + Math.PI) % Math.PI));
        Fix fix = locate(Synthetic.office().phaseMode(PhaseMode.MODULO_PI).build(), folded);
        assertEquals(0, fix.position().distanceTo(Synthetic.TAG), 0.03);
    }

    @Test
    void slopeOnlyIgnoresEachAntennasPhase() {
        channel.echo = 0.02;
        channel.hardwareRad = (antenna, hz) -> 2.0 * antenna + 1;
        Locator locator = Locator.builder(
                        Synthetic.office().phaseMode(PhaseMode.SLOPE_ONLY).build())
                .build();
        for (Range range : locator.range(channel.sweep(office, Synthetic.TAG))) {
            assertEquals(
                    office.antennas().get(office.indexOf(range.antenna())).pathM(Synthetic.TAG),
                    range.pathM(),
                    2.5 * range.sigmaM());
            assertEquals(0.04, range.sigmaM(), 0.03);
        }
    }

    @Test
    void aWiderTagPhaseCostsRange() {
        channel.hardwareRad = (antenna, hz) -> Math.toRadians(40);
        Fix fix = locate(Synthetic.office().tagPhaseSigmaDeg(30).build(), channel.sweep(office, Synthetic.TAG));
        assertLocated(Synthetic.TAG, 0.04, fix);
        assertEquals(Synthetic.TAG.x(), fix.position().x(), 2 * fix.sigma().x());
        assertTrue(fix.sigma().x() > 0.01);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.15})
    void aNarrowBandIsNeverOkAndSaysHowUnsureItIs(double echo) {
        channel.echo = echo;
        channel.tonesHz = HopPlan.even(902.75e6, 0.5e6, 50).frequenciesHz();
        Locator locator = Locator.builder(office).build();
        for (int i = 0; i < 10; i++) {
            Vec3 place = channel.place();
            Fix fix = locator.locate(channel.sweep(office, place));
            assertEquals(Status.AMBIGUOUS, fix.status());
            assertTrue(fix.position().distanceTo(place) < 3 * fix.sigma().length());
            locator.range(fix.sweep()).forEach(range -> assertEquals(Status.AMBIGUOUS, range.status()));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noiseAloneIsNeverOk(boolean given) {
        channel.noise = 1e3;
        channel.giveNoise = given;
        Locator locator = Locator.builder(office).build();
        for (int i = 0; i < 100; i++) {
            Fix fix = locator.locate(channel.sweep(office, Synthetic.TAG));
            assertTrue(
                    fix.status() == Status.NO_FIX
                            || (fix.status() == Status.AMBIGUOUS && fix.sigma().length() > 1 && fix.confidence() < 0.3),
                    fix::toString);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"best", "paper"})
    void aTagOutsideTheBoundsIsNotOk(String method) {
        Site small = Synthetic.office()
                .bounds(new Bounds(new Vec3(1.5, 4, 0), new Vec3(2.8, 6, 2)))
                .build();
        assertNotEquals(
                Status.OK,
                Locator.builder(small)
                        .method(method)
                        .build()
                        .locate(channel.sweep(small, Synthetic.TAG))
                        .status());
    }

    @Test
    void aTagFarOutsideTheBoundsHasASigmaThatSaysSo() {
        Site line = Site.builder()
                .transmit(Vec3.ZERO)
                .receive("a", Vec3.ZERO)
                .bounds(new Bounds(Vec3.ZERO, new Vec3(2, 0, 0)))
                .build();
        Fix fix = locate(line, channel.sweep(line, new Vec3(6, 0, 0)));
        assertTrue(fix.confidence() < 0.01 && fix.sigma().x() > 3, fix::toString);
        assertEquals(12, Locator.builder(line).build().range(fix.sweep()).get(0).pathM(), 0.02);
    }

    @Test
    void antennasInALineLeaveARing() {
        Site line = Site.builder()
                .transmit(new Vec3(1.5, 5, 1.2))
                .receive("a", new Vec3(1.5, 4, 1.2))
                .receive("b", new Vec3(1.5, 5.5, 1.2))
                .receive("c", new Vec3(1.5, 6, 1.2))
                .bounds(office.bounds())
                .build();
        Fix fix = locate(line, channel.sweep(line, Synthetic.TAG));
        assertEquals(Status.AMBIGUOUS, fix.status());
        assertEquals(0.9, fix.sigma().z(), 0.4);
        assertEquals(Synthetic.TAG.y(), fix.position().y(), 0.1);
    }

    @Test
    void boundsThatAllowTheMirrorImageLeaveItOpen() {
        Site open = Synthetic.office()
                .bounds(new Bounds(new Vec3(-5, 0, 0), new Vec3(10, 12, 3)))
                .build();
        Fix fix = locate(open, channel.sweep(open, Synthetic.TAG));
        assertEquals(Status.AMBIGUOUS, fix.status());
        assertEquals(0.5, fix.confidence(), 0.05);
        Rival mirror = fix.rivals().get(0);
        assertEquals(3 - fix.position().x(), mirror.position().x(), 1e-3);
        assertEquals(0.5, mirror.probability(), 0.05);
        assertTrue(mirror.covariance().sigma().length() < 0.05 && fix.sigma().x() > 1);
    }

    @Test
    void aTagBehindAFlatRigIsOkAtItsMirrorImage() {
        Vec3 behind = new Vec3(3 - Synthetic.TAG.x(), Synthetic.TAG.y(), Synthetic.TAG.z());
        assertLocated(Synthetic.TAG, 0.02, locate(office, channel.sweep(office, behind)));
    }

    @Test
    void theTruthIsAmongTheRivalsOfMostWrongFixes() {
        channel.noise = 0.9;
        channel.echo = 0.3;
        Locator locator = Locator.builder(office).build();
        int wrong = 0;
        int listed = 0;
        for (int i = 0; i < 100; i++) {
            Vec3 place = channel.place();
            Fix fix = locator.locate(channel.sweep(office, place));
            if (fix.position().distanceTo(place) > 0.3) {
                wrong++;
                listed +=
                        fix.rivals().stream().anyMatch(rival -> rival.position().distanceTo(place) < 0.3) ? 1 : 0;
            }
        }
        assertTrue(wrong >= 10 && listed > wrong / 2, listed + " of " + wrong);
    }

    /** An antenna that is a little off has the answer listed twice, with it and without it. */
    @Test
    void theAnswerWithAnAntennaFewerIsNoRival() {
        Site five = Synthetic.office()
                .receive("d", new Vec3(1.5, 4.2, 2))
                .receive("e", new Vec3(1.5, 5.9, 2))
                .build();
        Locator locator = Locator.builder(five).build();
        int listedTwice = 0;
        for (int degrees = 0; degrees < 50; degrees++) {
            double offRad = Math.toRadians(degrees);
            channel.hardwareRad = (antenna, hz) -> antenna == 4 ? offRad : 0;
            Fix fix = locator.locate(channel.sweep(five, Synthetic.TAG));
            listedTwice += fix.estimate().hypothesisProbability(0) < fix.confidence() - 0.05 ? 1 : 0;
            double rivals =
                    fix.rivals().stream().mapToDouble(Rival::probability).sum();
            assertTrue(fix.confidence() + rivals <= 1 + 1e-9, () -> fix + " " + fix.rivals());
        }
        assertTrue(listedTwice > 0);
    }

    /** One antenna hears only a weak echo. That it has to be left out is no surprise once its amplitude can be judged. */
    @Test
    void amplitudesAreComparedWhereTonesAreCalibratedWhateverTheirEchoPower() {
        Site five = Synthetic.office()
                .receive("d", new Vec3(1.5, 4.2, 2))
                .receive("weak", new Vec3(1.5, 5.9, 2))
                .build();
        channel.hardwareRad = (antenna, hz) -> antenna == 4 ? -2 * Math.PI * hz * 1.1 / Synthetic.C : 0;
        Sweep sweep = Synthetic.map(
                channel.sweep(five, Synthetic.TAG),
                read -> read.antenna().equals("weak")
                        ? TagRead.ofRssi("TAG", "weak", read.frequencyHz(), read.powerDb() - 20, read.phaseRad())
                        : read);
        SweepBuffer buffer = Locator.builder(five).build().calibrated(sweep);
        ToDoubleBiFunction<Boolean, Double> confidence = (calibrated, echoPower) -> {
            for (int a = 0; a < 5; a++) {
                buffer.antenna(a).setCalibrated(calibrated);
                buffer.antenna(a).setCalibrationEchoPower(echoPower);
            }
            FixEstimate fix = new FixEstimate();
            Estimators.best().create(five, 23).locate(buffer, fix);
            return fix.confidence();
        };
        assertEquals(confidence.applyAsDouble(true, 0.0), confidence.applyAsDouble(true, 1e-12), 1e-9);
        assertEquals(confidence.applyAsDouble(false, 0.0), confidence.applyAsDouble(false, 1e-12), 1e-9);
        assertTrue(confidence.applyAsDouble(true, 0.0) > confidence.applyAsDouble(false, 0.0) + 0.02);
    }

    @Test
    void tonesThatWereOnlyGivenACalibrationsEchoesCountAsCalibrated() {
        Tones tones = new Tones(1);
        tones.setCalibrationEchoPower(0.02);
        assertTrue(tones.isCalibrated());
        tones.clear();
        assertFalse(tones.isCalibrated());
    }

    @Test
    void namesTheAntennasThatItLeavesOut() {
        Site six = Synthetic.office()
                .receive("d", new Vec3(1.5, 4.2, 2))
                .receive("e", new Vec3(1.5, 5.9, 2))
                .receive("blocked", new Vec3(1.5, 6, 0.6))
                .build();
        channel.hardwareRad = (antenna, hz) -> antenna == 5 ? -2 * Math.PI * hz * 1.1 / Synthetic.C : 0;
        Fix fix = locate(six.toBuilder().receive("silent", Vec3.ZERO).build(), channel.sweep(six, Synthetic.TAG));
        assertLocated(Synthetic.TAG, 0.02, fix);
        assertEquals(Map.of("blocked", LeftOut.DISAGREES, "silent", LeftOut.NO_READS), fix.leftOut());
    }

    @Test
    void tooFewAntennasGiveNoFix() {
        Sweep sweep = channel.sweep(office, Synthetic.TAG);
        Fix fix = locate(office, Sweep.of("s", sweep.reads().subList(0, 46)));
        assertEquals(Status.NO_FIX, fix.status());
        assertFalse(fix.position().isFinite());
    }

    @Test
    void removesMotionFromShuffledHopsByTheirTimesAlone() {
        channel.tonesHz = HopPlan.paper().shuffled(1).frequenciesHz();
        assertLocated(
                Synthetic.TAG,
                0.04,
                locate(office, channel.sweep(office, t -> Synthetic.TAG.plus(new Vec3(1.2 * t, 0, 0)), 3e-3)));
    }

    @Test
    void removesMotionFromRisingHopsByTheCarrier() {
        DoubleFunction<Vec3> path = t -> Synthetic.TAG.plus(new Vec3(t + 5 * t * t, 0, 0));
        Sweep blind = channel.sweep(office, path, 3e-3);
        Sweep withCarrier = Synthetic.map(blind, read -> {
            long hop = read.timeS() < 0.01 ? 1 : 2;
            return read.withCarrier(new CarrierPhase(
                    hop,
                    915e6,
                    2.0 * hop
                            - 2
                                    * Math.PI
                                    * 915e6
                                    * office.antennas().get(0).pathM(path.apply(read.timeS()))
                                    / Synthetic.C));
        });
        assertLocated(Synthetic.TAG, 0.04, locate(office, withCarrier));
        assertTrue(
                locate(office, blind).position().distanceTo(Synthetic.TAG) > 0.1,
                "without it, this motion passes for range");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void motionThatIsFoundInRisingHopsIsDoubtedHoweverOftenEachToneIsRead(int reads) {
        channel.echo = 0;
        channel.tonesHz = IntStream.range(0, 23 * reads)
                .map(i -> i / reads)
                .mapToDouble(hop -> 790e6 + 10e6 * hop)
                .toArray();
        Sweep sweep = channel.sweep(office, t -> Synthetic.TAG.plus(new Vec3(2 * t, 0, 0)), 3e-3 / reads);
        assertEquals(0.5, locate(office, sweep).confidence(), 0.05);
    }

    @Test
    void aPathThatIsOkStillAllowsForTheEchoesThatItsBandCannotSee() {
        channel.echo = 0;
        channel.tonesHz = HopPlan.even(860e6, 83e6 / 40, 41).frequenciesHz();
        Range range = Locator.builder(office)
                .build()
                .range(channel.sweep(office, Synthetic.TAG))
                .get(0);
        assertEquals(Status.OK, range.status());
        assertEquals(2.7 * 0.17 * 0.17, range.sigmaM(), 0.002);
    }

    @Test
    void aTagThatMovesFarDuringASweepIsNotOk() {
        channel.tonesHz = HopPlan.paper().shuffled(1).frequenciesHz();
        assertNotEquals(
                Status.OK,
                locate(office, channel.sweep(office, t -> Synthetic.TAG.plus(new Vec3(0.3 * t, 0.3 * t, 0)), 0.05))
                        .status());
    }

    @ParameterizedTest
    @ValueSource(strings = {"best", "paper", "coarse"})
    void allocatesNothingOnceBuilt(String method) {
        List<Sweep> sweeps = new ArrayList<>(
                List.of(channel.sweep(office, Synthetic.TAG), channel.sweep(office, t -> Synthetic.TAG, 3e-3)));
        channel.giveNoise = false;
        channel.tonesHz = HopPlan.even(900e6, 1e6, 26).frequenciesHz();
        sweeps.add(channel.sweep(office, Synthetic.TAG));

        Calibration calibration = Calibration.builder(office)
                .add(new Synthetic(2).sweep(office, Synthetic.TAG), Synthetic.TAG)
                .build();
        Locator locator =
                Locator.builder(office).calibration(calibration).method(method).build();
        FixEstimate result = new FixEstimate();
        Consumer<Sweep> locate = sweep -> locator.locateInto(sweep, result);
        assertEquals(0, Allocation.bytes(() -> sweeps.forEach(locate)));
        assertTrue(Allocation.bytes(() -> locator.locate(sweeps.get(0))) > 0, "the meter sees allocation");
    }

    @Test
    void theDelayProfileShowsTheRayAndItsEcho() {
        Tones tones = new Tones(23);
        for (double hz : channel.tonesHz) {
            double k = 2 * Math.PI * hz / Synthetic.C;
            tones.add(
                    hz,
                    0.7 * Math.cos(5 * k) + Math.cos(14 * k),
                    -0.7 * Math.sin(5 * k) - Math.sin(14 * k),
                    Double.NaN);
        }
        DelayProfile profile = DelayProfile.of(tones, 0, 20, 2001);
        assertEquals(5, profile.firstPeakM(), 0.1);
        assertEquals(1, profile.amplitude(1400), 0.06);
    }

    @Test
    void theErrorModelPredictsTheErrorOfNoise() {
        Site site = Synthetic.office().tagPhaseSigmaDeg(0).build();
        channel.echo = 0;
        channel.noise = 0.1;
        Locator locator = Locator.builder(site).method("paper").build();
        double rms = Math.sqrt(IntStream.range(0, 300)
                .mapToDouble(i -> Math.pow(
                        locator.locate(channel.sweep(site, Synthetic.TAG))
                                .position()
                                .distanceTo(Synthetic.TAG),
                        2))
                .average()
                .orElseThrow());
        ErrorModel model = new ErrorModel(site);
        assertEquals(
                rms,
                model.cramerRaoBound(channel.sweep(site, Synthetic.TAG), Synthetic.TAG)
                        .length(),
                0.15 * rms);
        double snrAt3M = 20
                + 40
                        * Math.log10(
                                Synthetic.TAG.distanceTo(site.antennas().get(0).transmit()) / 3);
        assertEquals(
                rms,
                model.sigmaAt(Synthetic.TAG, HopPlan.paper(), snrAt3M, Double.NEGATIVE_INFINITY)
                        .length(),
                0.15 * rms);
    }
}
