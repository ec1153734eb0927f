package org.rfind.uhd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rfind.radio.RadioResult.LATE;
import static org.rfind.radio.RadioResult.OK;
import static org.rfind.radio.RadioResult.OVERFLOW;
import static org.rfind.radio.RadioResult.TIMEOUT;
import static org.rfind.radio.RadioResult.UNDERFLOW;
import static org.rfind.radio.RadioResult.UNLOCKED;
import static org.rfind.radio.SampleBuffer.CARRIER;
import static org.rfind.uhd.Exerciser.DWELL;
import static org.rfind.uhd.Exerciser.steady;
import static org.rfind.uhd.Exerciser.wrap;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.BadInputException;
import org.rfind.radio.Capabilities;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;
import org.rfind.uhd.UsrpRig.Wiring;
import org.rfind.uhd.emulator.Cabling;
import org.rfind.uhd.emulator.EmptyRoom;
import org.rfind.uhd.emulator.EmulatedRig;
import org.rfind.uhd.emulator.N210;
import org.rfind.uhd.emulator.NeedsUhd;
import org.rfind.uhd.emulator.PacedFrontend;
import org.rfind.uhd.emulator.Synthesizer;

/** The paper's five devices, through libuhd, in a room where every sample can be predicted. */
@ExtendWith(NeedsUhd.class)
class MixerRigTest {
    private static final EmptyRoom ROOM = new EmptyRoom(3, 1);

    /** The carrier's bursts start early by the 13.5 µs that the filters take, rounded down. */
    private static final int LEAD = 13;

    private static EmulatedRig rig;
    private static PacedFrontend radio;

    private Exerciser user;

    @BeforeAll
    static void open() throws IOException {
        rig = new EmulatedRig(Wiring.MIXERS, 3, false, ROOM);
        // The filters take 25 µs. This receiver's own delay must stand for the whole, and the others get the default.
        rig.emulator.change(() -> rig.power.rx.analogueDelayTicks = 600);
        rig.description.powerRx(RxPort.of(EmulatedRig.args(rig.power), "RX2", 0).withDelayS(31e-6));
        radio = rig.open();
    }

    @AfterAll
    static void close() throws IOException {
        rig.close();
    }

    @BeforeEach
    void start() {
        rig.emulator.change(() -> rig.units.forEach(unit -> unit.tx.bursts.clear()));
        user = new Exerciser(radio, 1);
    }

    @AfterEach
    void stop() {
        radio.stop();
    }

    @Test
    void theEnvelopeComesBackAtItsSamplesAndPowerWithTheFilterDelayTakenOut() {
        long at = radio.earliestSample();
        assertEquals(OK, radio.tuneCarrier(at, 902.75e6, 27.3));
        float[] envelope = new float[3000];
        Random random = new Random(1);
        for (int n = 0; n < envelope.length; n++) {
            envelope[n] = random.nextFloat();
        }
        assertEquals(OK, radio.transmit(at + user.retune + 10, envelope, 3000));
        assertEquals(OK, user.receive(at + user.retune, 3020));
        long from = at + user.retune + 10;
        assertEquals(List.of(List.of(from - LEAD, from + 3000)), rig.bursts(rig.power));
        long tick = from * Cabling.TICKS_PER_SAMPLE - rig.power.timeOffset;
        for (Synthesizer synthesizer : List.of(rig.power.txSynthesizer, rig.power.rxSynthesizer)) {
            assertEquals(902.75e6, rig.emulator.look(() -> synthesizer.at(tick).frequencyHz()), 3.1e3);
        }
        for (int n = 0; n < 3020; n++) {
            double sent = n >= 10 && n < 3010 ? envelope[n - 10] : 0;
            assertEquals(sent * EmptyRoom.carrierAmplitude(27.3), user.amplitude(CARRIER, n), 1e-4, "sample " + n);
        }
        assertEquals(902.75e6, last(ROOM.carriers)[1], 3.1e3);
    }

    @Test
    void burstsAndGatesThatTouchGoOutAsOneAndEndOnTheirLastSample() {
        long from = user.tune(850e6);
        for (long at = from; at < from + 20_000; at += 200) {
            assertEquals(OK, radio.transmit(at, steady(200), 200));
            assertEquals(OK, radio.gateSensing(at, at + 200));
            if (at - 10_000 >= from) {
                assertEquals(OK, user.receive(at - 10_000, 200));
            }
        }
        assertEquals(OK, user.receive(from + 40_000, 10));
        assertEquals(List.of(List.of(from - LEAD, from + 20_000)), rig.bursts(rig.power));
        assertEquals(List.of(List.of(from, from + 20_000)), rig.bursts(rig.lanes.get(0)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, LEAD, LEAD + 1})
    void burstsThatAreAboutAsCloseAsTheFiltersAreLongKeepTheirSamplesAndTheirGap(int gap) {
        long from = user.tune(850e6) + 100;
        assertEquals(OK, radio.transmit(from, steady(100), 100));
        assertEquals(OK, radio.transmit(from + 100 + gap, steady(100), 100));
        assertEquals(OK, user.receive(from, 300));
        for (int n = 0; n < 300; n++) {
            boolean on = n < 100 || (n >= 100 + gap && n < 200 + gap);
            assertEquals(on ? EmptyRoom.carrierAmplitude(30) : 0, user.amplitude(CARRIER, n), 1e-4, "sample " + n);
        }
    }

    @Test
    void aWholeSweepQueuedAtOnceKeepsWithinTheCommandQueueAndKeepsItsPhases() {
        long at = radio.earliestSample();
        long period = user.retune + DWELL;
        for (int hop = 0; hop < 23; hop++) {
            user.queueHop(at + hop * period, 805e6 + 10e6 * hop);
        }
        for (int hop = 0; hop < 23; hop++) {
            assertEquals(OK, user.receive(at + hop * period + user.retune - 1, DWELL + 1));
            for (int antenna = 0; antenna < 3; antenna++) {
                int stream = user.buffer.stream(0, antenna);
                assertEquals(0, user.amplitude(stream, 0));
                assertEquals(EmptyRoom.toneAmplitude(-3, 1), user.amplitude(stream, 1), 1e-4);
                assertEquals(0, wrap(user.phaseRad(stream) - EmptyRoom.phaseRad(805e6 + 10e6 * hop, antenna)), 1e-3);
            }
        }
        assertTrue(rig.emulator.look(() -> rig.sensing.mostQueuedCommands) < 32);
        assertEquals(1, rig.bursts(rig.sensing).size(), "the mixers' oscillator must run without a break");
    }

    @Test
    void theSensingPowerIsRoundedDownToAStepOfGain() {
        long at = radio.earliestSample();
        assertEquals(OK, radio.tuneSensing(at, new double[] {960e6}, -7.1));
        assertEquals(OK, radio.gateSensing(at + user.retune, at + user.retune + DWELL));
        assertEquals(OK, user.receive(at + user.retune, DWELL));
        assertArrayEquals(new double[] {-7.5, 960e6}, last(ROOM.hops), 0.01);
    }

    @Test
    void stoppingCutsWhatIsOnTheAirAndDropsWhatIsQueued() {
        long from = user.tune(850e6);
        assertEquals(OK, radio.transmit(from, steady(3_000_000), 3_000_000));
        assertEquals(OK, radio.gateSensing(from, from + 3_000_000));
        assertEquals(OK, radio.tuneSensing(from + 60_000_000, new double[] {900e6}, -3));
        assertEquals(OK, user.receive(from, DWELL));
        radio.stop();
        long stopped = rig.emulator.sample();
        rig.emulator.pass(200_000);
        for (N210 unit : List.of(rig.power, rig.sensing, rig.lanes.get(0))) {
            assertEquals(1, rig.bursts(unit).size());
            assertTrue(rig.bursts(unit).get(0).get(1) <= stopped, unit.address + " was still sending");
        }
    }

    @Test
    void aLostPacketSpoilsOnlyTheWindowThatNeedsIt() {
        long from = user.tune(850e6);
        assertEquals(OK, user.receive(from, 10));
        rig.emulator.change(() -> rig.lanes.get(2).rx.losses = 1);
        assertEquals(OVERFLOW, user.receive(from + 10, DWELL));
        assertEquals(OK, user.receive(from + 10 + DWELL, DWELL));

        rig.emulator.change(() -> rig.power.rx.losses = 16); // The packets' 4-bit count cannot show this.
        assertEquals(OVERFLOW, user.receive(from + 3 * DWELL, DWELL));
        rig.emulator.change(() -> rig.power.rx.losses = 1);
        assertEquals(OK, user.hop(860e6));
    }

    @Test
    void aReceiverThatOverflowsIsRestartedInStep() {
        rig.emulator.change(rig.lanes.get(1).rx::overflow);
        assertEquals(OVERFLOW, user.hop(850e6));
        rig.emulator.pass(120_000);
        long from = user.queueHop(radio.earliestSample(), 860e6);
        assertEquals(OK, user.receive(from - 1, 2));
        assertEquals(0, user.amplitude(user.buffer.stream(0, 1), 0));
        assertTrue(user.amplitude(user.buffer.stream(0, 1), 1) > 0.01);
    }

    @Test
    void samplesThatTheRingNoLongerHoldsAreAnOverflow() {
        long from = radio.earliestSample();
        rig.emulator.pass(600_000);
        assertEquals(OVERFLOW, user.receive(from, DWELL));
        assertEquals(OK, user.hop(850e6));
    }

    @Test
    void aRetuneThatTheDeviceRunsLateIsToldUnlessItStillSettledInTime() {
        rig.emulator.change(() -> rig.sensing.nextCommandLateTicks = 50_000);
        assertEquals(OK, user.hop(850e6));
        rig.emulator.change(() -> rig.sensing.nextCommandLateTicks = 230_000);
        assertEquals(LATE, user.hop(860e6));
        assertEquals(OK, user.hop(870e6));
    }

    @Test
    void aBurstThatReachesTheDeviceLateIsToldThoughNobodyAsksForItsSamples() {
        long from = user.tune(850e6);
        rig.emulator.change(() -> rig.power.tx.stalledUntil = rig.power.now() + 1_000_000);
        assertEquals(OK, radio.transmit(from, steady(100), 100));
        assertEquals(LATE, firstFault(from + 5000));
        assertEquals(List.of(), rig.bursts(rig.power));
    }

    @Test
    void aGateThatIsHeldUpOrLostSpoilsItsOwnWindow() {
        N210 gate = rig.lanes.get(0);
        rig.emulator.change(() -> gate.tx.stalledUntil = gate.now() + 2_000_000);
        assertEquals(LATE, user.hop(850e6));
        rig.emulator.pass(20_000);
        user.receive(radio.earliestSample(), 1); // Takes any further report of the same fault.
        assertEquals(OK, user.hop(850e6));

        rig.emulator.change(() -> gate.tx.losses = 100); // So the device never learns of it.
        assertEquals(TIMEOUT, user.hop(860e6));
        rig.emulator.change(() -> gate.tx.losses = 0);
    }

    @Test
    void aPacketLostInsideABurstIsAnUnderflow() {
        long from = user.tune(850e6);
        assertEquals(OK, radio.transmit(from, steady(8000), 8000));
        assertEquals(OK, user.receive(from, 10));
        rig.emulator.change(() -> rig.power.tx.losses = 1);
        assertEquals(OK, radio.transmit(from + 8000, steady(4000), 4000));
        assertEquals(UNDERFLOW, firstFault(from + 8000));
        assertEquals(OK, user.hop(860e6));
    }

    @Test
    void oneHopThatDoesNotLockIsToldAmongOthersThatWereQueuedWithIt() {
        long at = radio.earliestSample();
        long period = user.retune + DWELL;
        RadioResult[] results = new RadioResult[4];
        for (int hop = 0; hop < 4; hop++) {
            user.queueHop(at + hop * period, 850e6 + 10e6 * hop);
        }
        for (int hop = 0; hop < 4; hop++) {
            // Short, so that the clock stops before the next retune.
            results[hop] = user.receive(at + hop * period + user.retune, 100);
            int failures = hop == 0 ? 1 : 0;
            rig.emulator.change(() -> rig.sensing.txSynthesizer.failures = failures);
        }
        assertEquals(List.of(OK, UNLOCKED, OK, OK), Arrays.asList(results));
    }

    @Test
    void losingTheCommonClockIsToldUntilItIsBack() {
        rig.emulator.change(() -> rig.lanes.get(2).hasReference = false);
        rig.emulator.pass(200_000);
        assertEquals(UNLOCKED, user.hop(850e6));
        assertEquals(UNLOCKED, user.hop(860e6));
        rig.emulator.change(() -> rig.lanes.get(2).hasReference = true);
        rig.emulator.pass(200_000);
        assertEquals(OK, user.hop(870e6));
    }

    @Test
    void misuseIsAnExceptionAndLeavesTheRadioWorking() {
        long at = radio.earliestSample();
        assertThrows(IllegalStateException.class, () -> radio.transmit(at, steady(10), 10));
        assertThrows(IllegalStateException.class, () -> radio.gateSensing(at, at + 10));
        assertThrows(IllegalStateException.class, () -> radio.start(1));
        long from = user.tune(850e6) + 100_000;
        assertThrows(BadInputException.class, () -> radio.transmit(from, steady(10), 11));
        assertThrows(BadInputException.class, () -> radio.transmit(from, steady(10), -1));
        assertThrows(BadInputException.class, () -> radio.transmit(from, new float[] {1.5f}, 1));
        assertThrows(BadInputException.class, () -> radio.transmit(from, new float[] {Float.NaN}, 1));
        assertThrows(BadInputException.class, () -> radio.transmit(Long.MAX_VALUE, steady(10), 10));
        assertThrows(BadInputException.class, () -> radio.transmit(from, steady(5_000_000), 5_000_000));
        assertThrows(BadInputException.class, () -> radio.gateSensing(from, from - 1));
        assertThrows(BadInputException.class, () -> radio.tuneCarrier(from, 10e9, 30));
        assertEquals(OK, radio.transmit(from, steady(10), 10));
        assertThrows(BadInputException.class, () -> radio.transmit(from + 9, steady(10), 10));
        assertThrows(IllegalArgumentException.class, () -> user.receive(from, user.buffer.capacity() + 1));
        SampleBuffer other =
                new SampleBuffer(Capabilities.builder(1e6, List.of("a")).build(), 1, 10);
        assertThrows(IllegalArgumentException.class, () -> radio.receive(from, 10, other, 0));
        assertEquals(LATE, radio.transmit(Long.MIN_VALUE, steady(10), 10));
        assertEquals(OVERFLOW, user.receive(Long.MIN_VALUE, 10));
        RadioException twice = assertThrows(RadioException.class, () -> UsrpFrontend.open(rig.description.build()));
        assertTrue(twice.getMessage().contains("open in this process already"), twice.getMessage());
        assertEquals(OK, user.receive(from, 10));
        assertEquals(EmptyRoom.carrierAmplitude(30), user.amplitude(CARRIER, 9), 1e-4);
    }

    /** The device's report may trail the samples that it is about. */
    private RadioResult firstFault(long fromSample) {
        RadioResult result = OK;
        for (long n = 0; n < 2000 && result == OK; n++) {
            result = user.receive(fromSample + n * DWELL, DWELL);
        }
        rig.emulator.pass(20_000);
        user.receive(radio.earliestSample(), 1); // Takes any further report of the same fault.
        return result;
    }

    private static double[] last(List<double[]> told) {
        return rig.emulator.look(() -> told.get(told.size() - 1));
    }
}
