package org.rfind.uhd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rfind.radio.RadioResult.LATE;
import static org.rfind.radio.RadioResult.OK;
import static org.rfind.radio.RadioResult.UNLOCKED;
import static org.rfind.uhd.Exerciser.DWELL;
import static org.rfind.uhd.Exerciser.wrap;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.rfind.BadInputException;
import org.rfind.internal.math.Physics;
import org.rfind.radio.SampleBuffer;
import org.rfind.uhd.UsrpRig.Wiring;
import org.rfind.uhd.emulator.Cabling;
import org.rfind.uhd.emulator.EmptyRoom;
import org.rfind.uhd.emulator.EmulatedRig;
import org.rfind.uhd.emulator.NeedsUhd;
import org.rfind.uhd.emulator.PacedFrontend;

/** Combs in a stream of 25 MS/s, through libuhd, with one antenna and a reference cable. */
@ExtendWith(NeedsUhd.class)
class SbxRigTest {
    private static final EmptyRoom ROOM = new EmptyRoom(1, 9);
    private static EmulatedRig rig;
    private static PacedFrontend radio;

    private Exerciser user;

    @BeforeAll
    static void open() throws IOException {
        rig = new EmulatedRig(Wiring.SBX, 1, true, ROOM);
        rig.description.streamRateHz(25e6);
        radio = rig.open();
    }

    @AfterAll
    static void close() throws IOException {
        rig.close();
    }

    @BeforeEach
    void start() {
        resync(true);
        user = new Exerciser(radio, 9);
    }

    @AfterEach
    void stop() {
        radio.stop();
    }

    @Test
    void eachToneOfACombGoesOutAtItsFrequencyAndComesBackInItsOwnStream() {
        double[][] hops = {
            IntStream.range(0, 9).mapToDouble(k -> 842e6 + 2e6 * k).toArray(), {860.25e6, 863e6, 877.25e6}, {955e6}
        };
        for (double[] tonesHz : hops) {
            assertEquals(OK, user.hop(tonesHz));
            double[] told = rig.emulator.look(() -> ROOM.hops.get(ROOM.hops.size() - 1));
            assertEquals(1 + tonesHz.length, told.length);
            assertEquals(Exerciser.SENSING_DBM, told[0], 0.02);
            double loRad = overCableRad(0, tonesHz[0]) - EmptyRoom.phaseRad(tonesHz[0], 0);
            for (int k = 0; k < tonesHz.length; k++) {
                int stream = user.buffer.stream(k, 0);
                assertEquals(tonesHz[k], told[1 + k], 3.1e3);
                assertEquals(EmptyRoom.toneAmplitude(-3, tonesHz.length), user.amplitude(stream, DWELL / 2), 2e-4);
                assertEquals(0, wrap(overCableRad(k, tonesHz[k]) - EmptyRoom.phaseRad(tonesHz[k], 0) - loRad), 5e-3);
            }
        }
        assertEquals(0, user.amplitude(user.buffer.stream(1, 0), DWELL / 2));
    }

    @Test
    void theCarrierAndACombComeAndGoOnTheSameSamplesThoughTheirFiltersDiffer() {
        long from = user.tune(850e6, 860e6) + 100;
        assertEquals(OK, radio.transmit(from, Exerciser.steady(DWELL), DWELL));
        assertEquals(OK, radio.gateSensing(from, from + DWELL));
        assertEquals(OK, user.receive(from - 100, DWELL + 200));
        for (int stream : new int[] {SampleBuffer.CARRIER, user.buffer.stream(1, 0), user.buffer.referenceStream(1)}) {
            double half = user.amplitude(stream, DWELL / 2) / 2;
            assertArrayEquals(
                    IntStream.range(100, 100 + DWELL).toArray(),
                    IntStream.range(0, DWELL + 200)
                            .filter(n -> user.amplitude(stream, n) > half)
                            .toArray(),
                    "stream " + stream);
        }
    }

    @Test
    void oneWindowCanSpanTwoHops() {
        long first = user.queueHop(radio.earliestSample(), 850e6, 860e6);
        long second = user.queueHop(first + DWELL, 870e6, 873e6, 880e6);
        assertEquals(OK, user.receive(first, (int) (second - first) + DWELL));
        int stream = user.buffer.stream(1, 0);
        double[] amplitudes = IntStream.of(DWELL / 2, 2 * DWELL, (int) (second - first) + DWELL / 2)
                .mapToDouble(n -> user.amplitude(stream, n))
                .toArray();
        assertArrayEquals(
                new double[] {EmptyRoom.toneAmplitude(-3, 2), 0, EmptyRoom.toneAmplitude(-3, 3)}, amplitudes, 2e-4);
    }

    @Test
    void thePhaseRepeatsOnlyOverTheCableAndOnlyIfTheReceiversResync() {
        assertTrue(phaseSpreadRad(false) > 1);
        assertTrue(phaseSpreadRad(true) < 0.01);
        resync(false);
        assertTrue(phaseSpreadRad(true) > 1);
    }

    @Test
    void aLateRetuneSpoilsItsWholeHopSinceTheReceiversLoseStep() {
        rig.emulator.change(() -> rig.lanes.get(1).nextCommandLateTicks = 120_000);
        long from = user.queueHop(radio.earliestSample(), 850e6);
        assertEquals(LATE, user.receive(from, DWELL / 2));
        assertEquals(LATE, user.receive(from + DWELL / 2, DWELL / 2));
        assertEquals(OK, user.hop(860e6));
    }

    @Test
    void aReceiverThatDoesNotLockIsTold() {
        rig.emulator.change(() -> rig.lanes.get(1).rxSynthesizer.failures = 1);
        assertEquals(UNLOCKED, user.hop(850e6));
        assertEquals(OK, user.hop(850e6));
    }

    @Test
    void aCombThatDoesNotFitIsRefused() {
        assertThrows(BadInputException.class, () -> user.hop(850e6, 870e6));
        assertThrows(BadInputException.class, () -> user.hop(850e6, 851e6));
        radio.stop();
        user = new Exerciser(radio, 1);
        assertThrows(BadInputException.class, () -> user.hop(850e6, 860e6));
    }

    /** The filters leave a fraction of a sample of delay, which turns each tone differently until the cable removes it. */
    private double overCableRad(int tone, double toneHz) {
        return user.phaseRad(user.buffer.stream(tone, 0))
                - user.phaseRad(user.buffer.referenceStream(tone))
                - Physics.radiansPerMetre(toneHz) * Cabling.CABLE_M;
    }

    private static void resync(boolean resyncs) {
        rig.emulator.change(() -> rig.lanes.forEach(unit -> unit.rxSynthesizer.resyncs = resyncs));
    }

    private double phaseSpreadRad(boolean overCable) {
        DoubleSummaryStatistics awayRad = new DoubleSummaryStatistics();
        double firstRad = 0;
        for (int visit = 0; visit < 8; visit++) {
            assertEquals(OK, user.hop(850e6, 860e6));
            double rad = user.phaseRad(user.buffer.stream(1, 0))
                    - (overCable ? user.phaseRad(user.buffer.referenceStream(1)) : 0);
            firstRad = visit == 0 ? rad : firstRad;
            awayRad.accept(Math.abs(wrap(rad - firstRad)));
        }
        return awayRad.getMax();
    }
}
