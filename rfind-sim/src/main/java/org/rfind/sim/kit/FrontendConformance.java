package org.rfind.sim.kit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.rfind.Bounds;
import org.rfind.Site;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.gen2.RFindReader;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;
import org.rfind.radio.Capabilities;
import org.rfind.radio.HopPlan;
import org.rfind.radio.PhaseReference;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.RadioRules;
import org.rfind.radio.SampleBuffer;
import org.rfind.sim.kit.Capture.Level;

/**
 * Checks a {@link RadioFrontend} against its numbered rules. Extend it in your tests, and implement {@link #open}.
 *
 * <p>The kit transmits, and finds the signals again by their leakage into the receivers. Cable or shield a real radio, or
 * override the frequencies and powers with ones that you may use. JUnit makes an instance for each test.
 */
public abstract class FrontendConformance {
    private static final int SPAN = Bench.SPAN;
    private static final int NEAR = 3 * Bench.SMEAR;

    /** An "off" level may be at most this share of the "on" level. */
    private static final double OFF = 0.1;

    private static final double PHASE_REPEATS_RAD = Math.toRadians(10);

    private static final double POWER_STEP_DB = 10;
    private static final double POWER_TOLERANCE_DB = 1.5;

    /** Leakage has moved if it changes by this share of its size, as 5 cm more of path makes it do over 60 MHz. */
    private static final double MOVED = 0.05;

    private static final double USUAL_CARRIER_HZ = 915e6;

    private @Nullable RadioFrontend opened;

    protected FrontendConformance() {}

    /** A frontend that is not started. It is called once in each test. */
    protected abstract RadioFrontend open() throws Exception;

    /** Closes the frontend after a test, which has stopped it. Override it to keep one that is slow to open. */
    protected void release(RadioFrontend frontend) {
        frontend.close();
    }

    /** The EPC of a still tag that the radio can read. Without one, the test with the real reader is skipped. */
    protected Optional<String> tagInView() {
        return Optional.empty();
    }

    protected double carrierHz() {
        return USUAL_CARRIER_HZ;
    }

    /** Further carriers, megahertz away, to show that it is tuned. Where {@link #carrierHz} is overridden, there are none by default. */
    protected List<Double> otherCarriersHz() {
        return carrierHz() == USUAL_CARRIER_HZ ? List.of(903e6, 927e6) : List.of();
    }

    /** Two sensing tones or more. With a third, unevenly spaced, a tag also shows that they are tuned. */
    protected List<Double> tonesHz() {
        return List.of(880e6, 940e6, 893e6);
    }

    /** The kit also sends 10 dB less, as it does of the tones. */
    protected double carrierEirpDbm(Capabilities radio) {
        return Math.min(36, radio.maxCarrierEirpDbm());
    }

    protected double sensingEirpDbm(Capabilities radio) {
        return Math.min(-3, radio.maxSensingEirpDbm());
    }

    @AfterEach
    public final void releaseFrontend() {
        RadioFrontend frontend = opened;
        opened = null;
        if (frontend != null) {
            frontend.stop();
            release(frontend);
        }
    }

    @Test
    public void rule1CallsOutsideTheCapabilitiesAreRefused() throws Exception {
        Bench bench = bench();
        Capabilities radio = bench.capabilities;
        double[] tooHigh = {radio.maxFrequencyHz() * 2};
        assertThrows(
                IllegalArgumentException.class,
                () -> bench.radio.tuneSensing(bench.soon(), tooHigh, sensingEirpDbm(radio)),
                "rule 1: a tone out of range must be refused, not clipped");
        assertThrows(
                IllegalArgumentException.class,
                () -> bench.radio.tuneCarrier(bench.soon(), carrierHz(), radio.maxCarrierEirpDbm() + 1),
                "rule 1: too much power must be refused, not clipped");
        assertEquals(radio, bench.radio.capabilities(), "rule 1: the capabilities changed");
    }

    @Test
    public void rule2TimedCallsWorkOnlyWhileStarted() throws Exception {
        RadioFrontend radio = frontend();
        SampleBuffer samples = new SampleBuffer(radio.capabilities(), 1, 1);
        assertThrows(
                IllegalStateException.class, () -> radio.receive(0, 1, samples, 0), "rule 2: receive before start");
        for (int run = 0; run < 2; run++) {
            radio.start(1);
            long at = radio.earliestSample();
            Bench.ok("receive", radio.receive(at, 1, samples, 0));
            radio.stop();
            radio.stop();
            assertThrows(
                    IllegalStateException.class,
                    () -> radio.transmit(at + (1 << 20), new float[1], 1),
                    "rule 2: transmit after stop");
        }
    }

    @Test
    public void rule2CloseIsFinalAndCanBeRepeated() throws Exception {
        RadioFrontend radio = frontend();
        radio.start(1);
        radio.close();
        radio.close();
        assertThrows(IllegalStateException.class, () -> radio.start(1), "rule 2: start after close");
    }

    @Test
    public void rule3TheClockRunsForwardAndTheTurnaroundHolds() throws Exception {
        Bench bench = bench();
        long turnaround = bench.capabilities.samples(bench.capabilities.turnaroundS());
        long leastLag = Long.MAX_VALUE;
        long end = 0;
        // The best of several, since a host may fall behind now and then.
        for (int i = 0; i < 5; i++) {
            long from = bench.soon();
            bench.receive(from);
            end = from + bench.samples.capacity();
            leastLag = Math.min(leastLag, bench.radio.earliestSample() - end);
        }
        assertTrue(
                leastLag >= 0 && leastLag <= turnaround,
                "rule 3: earliestSample is " + leastLag
                        + " past the last sample received, and the declared turnaround is " + turnaround);
        bench.radio.stop();
        bench.radio.start(1);
        assertTrue(bench.radio.earliestSample() >= end, "rule 3: the clock went back at a restart");
    }

    @Test
    public void rule4LateCallsAreReported() throws Exception {
        Bench bench = bench();
        long past = bench.soon();
        bench.receive(past);
        assertLate(bench, "burst", bench.radio.transmit(past, new float[SPAN], SPAN));
        assertLate(bench, "gate", bench.radio.gateSensing(past, past + SPAN));
        assertLate(
                bench, "retune", bench.radio.tuneCarrier(past + SPAN, carrierHz(), carrierEirpDbm(bench.capabilities)));
    }

    @Test
    public void rule5ReceiveWritesJustWhatWasAskedFor() throws Exception {
        Bench bench = bench();
        SampleBuffer samples = bench.samples;
        List<float[]> arrays = IntStream.range(0, samples.streams())
                .boxed()
                .flatMap(s -> Stream.of(samples.i(s), samples.q(s)))
                .toList();
        arrays.forEach(array -> Arrays.fill(array, Float.NaN));
        long from = bench.soon();
        Bench.ok("receive", bench.radio.receive(from, SPAN, samples, SPAN));
        for (float[] array : arrays) {
            for (int n = 0; n < array.length; n++) {
                assertEquals(
                        n >= SPAN && n < 2 * SPAN,
                        !Float.isNaN(array[n]),
                        "rule 5: whether sample " + n + " of the buffer was written");
            }
        }
        bench.receive(bench.soon());
        assertEquals(
                RadioResult.OVERFLOW, bench.radio.receive(from, SPAN, samples, 0), "rule 5: samples that are gone");
    }

    @Test
    public void rule6TheCarrierFollowsTheEnvelope() throws Exception {
        Bench bench = bench();
        long from = bench.soon();
        bench.sendCarrier(from + SPAN, SPAN, 1);
        bench.sendCarrier(from + 2 * SPAN, SPAN, 0.5f);
        bench.receive(from);
        double on = assertOnlyInside(bench, SampleBuffer.CARRIER, "rule 6: the carrier");
        assertEquals(
                0.5,
                bench.level(SampleBuffer.CARRIER, 2 * SPAN, 3 * SPAN) / on,
                0.1,
                "rule 6: the carrier's amplitude at envelope 0.5");
    }

    @Test
    public void rule6TheCarrierHasThePowerThatWasAskedFor() throws Exception {
        Bench bench = bench();
        assertPowerFollows(
                eirpDbm -> bench.hearCarrier(carrierHz(), eirpDbm),
                carrierEirpDbm(bench.capabilities),
                bench.capabilities.minCarrierEirpDbm(),
                "rule 6: the carrier's");
    }

    /** A stream does not say what frequency it is of, but its leakage turns as that changes. */
    @Test
    public void rule6TheCarrierMovesWithTheTuning() throws Exception {
        Bench bench = bench();
        Capabilities radio = bench.capabilities;
        List<Double> othersHz = otherCarriersHz().stream()
                .filter(hz -> hz >= radio.minFrequencyHz() && hz <= radio.maxFrequencyHz())
                .toList();
        Assumptions.assumeFalse(othersHz.isEmpty(), "no other carrier may be used");
        Level first = bench.hearCarrier(carrierHz(), carrierEirpDbm(radio));
        assertTrue(
                othersHz.stream()
                        .anyMatch(hz ->
                                bench.hearCarrier(hz, carrierEirpDbm(radio)).difference(first) > MOVED),
                "rule 6: the carrier's leakage stays the same when it is tuned to " + othersHz + " Hz");
    }

    @Test
    public void rule7TheTonesHaveThePowerThatWasAskedFor() throws Exception {
        Bench bench = bench();
        assertPowerFollows(
                eirpDbm -> bench.hearTone(tonesHz().get(0), eirpDbm).get(0),
                sensingEirpDbm(bench.capabilities),
                bench.capabilities.minSensingEirpDbm(),
                "rule 7: the tone's");
    }

    @Test
    public void rule7TheTonesMoveWithTheTuning() throws Exception {
        Bench bench = bench();
        double eirpDbm = sensingEirpDbm(bench.capabilities);
        List<Level> first = bench.hearTone(tonesHz().get(0), eirpDbm);
        assertTrue(
                tonesHz().stream()
                        .skip(1)
                        .map(hz -> bench.hearTone(hz, eirpDbm))
                        .anyMatch(other -> IntStream.range(0, first.size())
                                .anyMatch(antenna -> first.get(antenna).difference(other.get(antenna)) > MOVED)),
                "rule 7: the tone's leakage is the same at " + tonesHz() + " Hz");
    }

    @Test
    public void rule7TheTonesAreOnOnlyInsideAGate() throws Exception {
        Bench bench = bench();
        long from = bench.soon();
        Bench.ok("gateSensing", bench.radio.gateSensing(from + SPAN, from + 2 * SPAN));
        Bench.ok("gateSensing", bench.radio.gateSensing(from + 2 * SPAN, from + 3 * SPAN));
        bench.receive(from);
        for (int antenna = 0; antenna < bench.capabilities.antennas().size(); antenna++) {
            assertOnlyInside(
                    bench,
                    bench.samples.stream(0, antenna),
                    "rule 7: the tone at " + bench.capabilities.antennas().get(antenna));
        }
    }

    @Test
    public void rule8PhaseRepeatsAcrossRetunes() throws Exception {
        Bench bench = bench();
        Assumptions.assumeTrue(
                bench.capabilities.phaseReference() != PhaseReference.LEAKAGE,
                "only a tag can check a leakage reference");
        double first = leakagePhase(bench, tonesHz().get(0));
        for (int visit = 0; visit < 4; visit++) {
            leakagePhase(bench, tonesHz().get(1));
            assertEquals(
                    0,
                    FastTrig.wrap(leakagePhase(bench, tonesHz().get(0)) - first),
                    PHASE_REPEATS_RAD,
                    "rule 8: the change of phase after a retune, in radians");
        }
    }

    @Test
    public void rule9StopDropsWhatWasQueued() throws Exception {
        Bench bench = bench();
        long from = bench.soon();
        bench.sendCarrier(from, SPAN, 1);
        bench.receive(from);
        double on = bench.level(SampleBuffer.CARRIER, 0, SPAN);
        long queued = bench.soon() + bench.capabilities.samples(0.05);
        bench.sendCarrier(queued, 4 * SPAN, 1);
        bench.radio.stop();
        bench.radio.start(1);
        bench.receive(Math.max(queued, bench.radio.earliestSample()));
        assertTrue(
                bench.level(SampleBuffer.CARRIER, 0, SPAN) < OFF * on,
                "rule 9: a burst that was queued before stop went out after it");
    }

    @Test
    public void theReaderGetsTheSameChannelsTwice() throws Exception {
        Assumptions.assumeTrue(tagInView().isPresent(), "no tag is in view");
        RadioFrontend frontend = frontend();
        Capabilities radio = frontend.capabilities();
        Site.Builder site = Site.builder().transmit(Vec3.ZERO).bounds(new Bounds(Vec3.ZERO, new Vec3(10, 0, 0)));
        radio.antennas().forEach(id -> site.receive(id, Vec3.ZERO));
        double[] tones = tonesHz().stream().mapToDouble(f -> f).sorted().toArray();
        // Left open, since closing it would close the frontend.
        RFindReader reader = RFindReader.builder(frontend, site.build())
                .hopPlan(HopPlan.of(tones))
                .tonesPerHop(1)
                .epcs(tagInView().stream().toList())
                .rules(RadioRules.licensed(
                        carrierHz(), carrierEirpDbm(radio), tones[0], tones[tones.length - 1], sensingEirpDbm(radio)))
                .sensingEirpDbm(sensingEirpDbm(radio))
                .build();
        List<TagRead> reads = IntStream.range(0, 3)
                .boxed()
                .flatMap(i -> reader.sweep(Duration.ZERO).stream())
                .flatMap(sweep -> sweep.reads().stream())
                .toList();
        assertEquals(
                3 * tones.length * radio.antennas().size(),
                reads.size(),
                "the reads of three sweeps (" + reader.health() + ")");
        for (TagRead read : reads) {
            TagRead first = reads.stream()
                    .filter(r -> r.antenna().equals(read.antenna()) && r.frequencyHz() == read.frequencyHz())
                    .findFirst()
                    .orElseThrow();
            assertEquals(
                    0,
                    FastTrig.wrap(read.phaseRad() - first.phaseRad()),
                    2 * PHASE_REPEATS_RAD,
                    "rule 8: the change of the tag's phase between sweeps, in radians");
        }
        // At two tones, a tag's phase is often alike by chance.
        assertTrue(
                tones.length < 3
                        || reads.stream()
                                .anyMatch(one -> reads.stream()
                                        .anyMatch(other -> one.antenna().equals(other.antenna())
                                                && one.frequencyHz() != other.frequencyHz()
                                                && Math.abs(FastTrig.wrap(one.phaseRad() - other.phaseRad()))
                                                        > PHASE_REPEATS_RAD)),
                "rule 7: the tag's phase is the same at " + tonesHz()
                        + " Hz; if the tones do move, move the tag 30 cm");
    }

    private RadioFrontend frontend() throws Exception {
        RadioFrontend frontend = open();
        opened = frontend;
        return frontend;
    }

    private Bench bench() throws Exception {
        RadioFrontend radio = frontend();
        return new Bench(
                radio,
                carrierHz(),
                carrierEirpDbm(radio.capabilities()),
                tonesHz().get(0),
                sensingEirpDbm(radio.capabilities()));
    }

    private static void assertLate(Bench bench, String what, RadioResult direct) {
        RadioResult result =
                direct == RadioResult.OK ? bench.radio.receive(bench.soon(), SPAN, bench.samples, 0) : direct;
        assertEquals(RadioResult.LATE, result, "rule 4: a late " + what);
    }

    /** The signal should fill the middle half of the buffer. Returns its level at the start. */
    private static double assertOnlyInside(Bench bench, int stream, String what) {
        double on = bench.level(stream, SPAN, 2 * SPAN);
        assertTrue(
                bench.level(stream, 0, SPAN) < OFF * on && bench.level(stream, 3 * SPAN, 4 * SPAN) < OFF * on,
                what + " should be seen in its window, and only there");
        assertTrue(
                bench.level(stream, SPAN - NEAR, SPAN) < 3 * OFF * on
                        && bench.level(stream, SPAN, SPAN + NEAR) > 7 * OFF * on,
                what + " does not start at its sample");
        assertTrue(
                bench.level(stream, 2 * SPAN - NEAR, 2 * SPAN + NEAR) > 6 * OFF * on,
                what + " drops out where two windows touch");
        return on;
    }

    private static void assertPowerFollows(
            DoubleFunction<Level> heardAt, double fullDbm, double leastDbm, String what) {
        double lowerDbm = Math.max(leastDbm, fullDbm - POWER_STEP_DB);
        Assumptions.assumeTrue(fullDbm - lowerDbm > POWER_TOLERANCE_DB, "the radio cannot send much less");
        double full = heardAt.apply(fullDbm).amplitude();
        assertEquals(
                lowerDbm - fullDbm,
                2 * Physics.decibels(heardAt.apply(lowerDbm).amplitude() / full),
                POWER_TOLERANCE_DB,
                what + " change in dB, when less power is asked for");
    }

    private double leakagePhase(Bench bench, double toneHz) {
        return bench.hearTone(toneHz, sensingEirpDbm(bench.capabilities)).get(0).phaseRad();
    }
}
