package org.rfind.soapy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rfind.internal.math.FastTrig;
import org.rfind.radio.ListeningRadio;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioResult;
import org.rfind.sim.SimulatedListeningRadio;
import org.rfind.soapy.bench.NeedsSoapy;
import org.rfind.soapy.bench.SoapyBench;
import org.rfind.soapy.bench.SoapyBench.Driver;
import org.rfind.soapy.bench.SoapyBench.Emission;
import org.rfind.soapy.bench.SoapyBench.Fault;
import org.rfind.soapy.bench.SoapyBench.Wiring;

@ExtendWith(NeedsSoapy.class)
class StreamingTest {
    private static final int BLOCK = 4096;
    private static final double[] TONE_HZ = {860e6};
    private static final int REFERENCE_VIEW = 3;

    private final float[][] i = new float[6][BLOCK];
    private final float[][] q = new float[6][BLOCK];

    @ParameterizedTest
    @EnumSource(names = {"LIME", "PLUTOSDR", "BLADERF", "UHD"})
    void justTheTonesThatWereAskedForGoOnTheAir(Driver driver) {
        try (SoapyBench bench = Benches.of(driver).build()) {
            SoapyRadio radio = bench.open();
            radio.start();
            double[][] dwells = {{790e6, 1}, {1010e6, -20}, {880e6, -3}};
            for (double[] dwell : dwells) {
                assertEquals(RadioResult.OK, radio.tune(new double[] {dwell[0]}, dwell[1]));
                assertEquals(RadioResult.OK, radio.select(1));
                assertEquals(RadioResult.OK, receiveBlocks(radio, 2));
            }
            radio.stop();
            double stoppedS = bench.timeS();
            bench.idle(0.1);
            List<Emission> sent = bench.emissions();
            assertEquals(dwells.length, sent.size(), sent::toString);
            for (int dwell = 0; dwell < dwells.length; dwell++) {
                assertEquals(dwells[dwell][0], sent.get(dwell).tonesHz().get(0), 0.5);
                assertEquals(dwells[dwell][1], sent.get(dwell).eirpDbm(), 0.01);
            }
            assertTrue(sent.get(dwells.length - 1).untilS() <= stoppedS);
        }
    }

    /** The table in the docs. */
    @ParameterizedTest
    @CsvSource({"LIME, 30, 3, 20", "PLUTOSDR, 41, 7, 4", "BLADERF, 128, 5, 20", "UHD, 68, 5, 22", "OTHER, 551, 110, 22"
    })
    void callsTakeTheirSimulatedAirTime(Driver driver, double tuneMs, double selectMs, double tonesMs) {
        try (SoapyBench bench = Benches.of(driver).readerOff().build()) {
            SoapyRadio radio = tuned(bench.open());
            double fromS = bench.timeS();
            radio.tune(TONE_HZ, -3);
            double tunedS = bench.timeS();
            radio.select(1);
            double selectedS = bench.timeS();
            bench.idle(0.05);
            assertEquals(tuneMs, 1e3 * (tunedS - fromS), 2);
            assertEquals(selectMs, 1e3 * (selectedS - tunedS), 2);
            assertEquals(tonesMs, 1e3 * (bench.emissions().get(1).untilS() - selectedS), 2);
        }
    }

    @Test
    void unevenTonesAtFullPowerGiveTheRoomsOwnChannels() {
        double[] tonesHz = {850e6, 852e6, 855.5e6};
        try (SoapyBench bench =
                        Benches.of(Driver.BLADERF).wide(20e6, 3).readerOff().build();
                SimulatedListeningRadio direct = SimulatedListeningRadio.builder(Benches.SCENE)
                        .twoChannels()
                        .tonesPerDwell(3, 6e6)
                        .readerOff()
                        .build()) {
            SoapyRadio radio = bench.open();
            double[][] heard = new double[2][];
            for (ListeningRadio each : List.of(radio, direct)) {
                each.start();
                each.tune(tonesHz, radio.capabilities().maxEirpDbm());
                each.select(2);
                assertEquals(RadioResult.OK, receiveBlocks(each, 2));
                double[] values = new double[2 * tonesHz.length];
                for (int tone = 0; tone < tonesHz.length; tone++) {
                    values[2 * tone] = phaseRad(2 * tone) - phaseRad(2 * tone + 1);
                    values[2 * tone + 1] = Math.log(Math.hypot(mean(i[2 * tone]), mean(q[2 * tone])));
                }
                heard[each instanceof SoapyRadio ? 0 : 1] = values;
            }
            for (int n = 0; n < heard[0].length; n++) {
                assertEquals(
                        0, FastTrig.wrap(heard[0][n] - heard[1][n]), 0.02, "phase and log amplitude in turn: " + n);
            }
        }
    }

    @Test
    void theTagsRepliesComeThroughOnlyWhileTheReaderRuns() {
        double quiet = largestVariance(Benches.of(Driver.LIME).readerOff());
        double talking = largestVariance(Benches.of(Driver.LIME));
        assertTrue(talking > 3 * quiet, talking + " against " + quiet);
    }

    @ParameterizedTest
    @CsvSource({
        "LIME, GAP, OVERFLOW",
        "LIME, UNDERFLOW, UNDERFLOW",
        "BLADERF, UNDERFLOW, UNDERFLOW",
        "UHD, UNDERFLOW, UNDERFLOW",
        "UHD, STALL, TIMEOUT",
        "PLUTOSDR, STALL, TIMEOUT"
    })
    void aFaultIsReportedAndARetuneRecovers(Driver driver, Fault fault, RadioResult expected) {
        try (SoapyBench bench = Benches.of(driver).build()) {
            SoapyRadio radio = tuned(bench.open());
            bench.schedule(bench.timeS() + 5e-3, fault);
            assertEquals(expected, receiveBlocks(radio, 10));
            assertHearsTheTone(radio);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LIME", "PLUTOSDR"})
    void aSilentGapShowsOnlyAsAStepInPhase(Driver driver) {
        try (SoapyBench bench = Benches.of(driver).build()) {
            assertEquals(
                    Math.PI / 2,
                    Math.abs(stepRad(tuned(bench.open()), () -> bench.schedule(0, Fault.SILENT_GAP))),
                    0.4);
        }
    }

    @Test
    void aPlutoKeepsItsPhaseThoughASlowSwitchStarvesBothQueues() {
        try (SoapyBench bench = Benches.of(Driver.PLUTOSDR).build();
                SoapyRadio radio = SoapyRadio.open(bench.rig().build(), state -> bench.setSwitch(state, 8e-3))) {
            tuned(radio);
            assertEquals(0, stepRad(radio, () -> radio.select(REFERENCE_VIEW)), 0.3);
            assertTrue(bench.emissions().size() > 2, "the transmitter ran dry");
            assertEquals(0, stepRad(radio, () -> bench.schedule(0, Fault.UNDERFLOW)), 0.3);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.015, OK", "0.025, UNDERFLOW"})
    void theHostMayPauseForLessThanTheQueue(double pauseS, RadioResult expected) {
        try (SoapyBench bench = Benches.of(Driver.UHD).build()) {
            SoapyRadio radio = tuned(bench.open());
            bench.idle(pauseS);
            assertEquals(expected, radio.select(1));
            assertEquals(expected, receiveBlocks(radio, 1));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LIME", "PLUTOSDR", "BLADERF", "UHD"})
    void aLongPauseAfterMuteIsNoFault(Driver driver) {
        try (SoapyBench bench = Benches.of(driver).readerOff().build()) {
            SoapyRadio radio = tuned(bench.open());
            radio.mute();
            bench.idle(1.5);
            assertHearsTheTone(radio);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LIME", "PLUTOSDR"})
    void aRadioThatVanishesThrowsAndStillCloses(Driver driver) {
        try (SoapyBench bench = Benches.of(driver).build()) {
            SoapyRadio radio = tuned(bench.open());
            bench.schedule(0, Fault.VANISH);
            // A Pluto's driver calls it a timeout, and only the retune finds it gone.
            assertThrows(RadioException.class, () -> {
                assertEquals(RadioResult.TIMEOUT, receiveBlocks(radio, 10));
                radio.tune(TONE_HZ, -3);
            });
            radio.stop();
            assertThrows(RadioException.class, radio::start);
        }
    }

    @Test
    void whatTheCallbackThrowsReachesTheCaller() {
        try (SoapyBench bench = Benches.of(Driver.PLUTOSDR).build();
                SoapyRadio radio = SoapyRadio.open(bench.rig().build(), state -> {
                    if (state == 2) {
                        throw new ArithmeticException();
                    }
                })) {
            tuned(radio);
            assertThrows(ArithmeticException.class, () -> radio.select(1));
            assertHearsTheTone(radio);
        }
    }

    @Test
    void overloadIsReportedForItsPortAndItsReceive() {
        try (SoapyBench bench =
                Benches.of(Driver.LIME, Wiring.TWO_CHANNELS).rxGainDb(50).build()) {
            SoapyRadio radio = tuned(bench.open());
            receiveBlocks(radio, 1);
            assertTrue(radio.clipped(1));
            radio.tune(TONE_HZ, -25);
            receiveBlocks(radio, 1);
            assertFalse(radio.clipped(0) || radio.clipped(1));
        }
    }

    private SoapyRadio tuned(SoapyRadio radio) {
        radio.start();
        assertHearsTheTone(radio);
        return radio;
    }

    private void assertHearsTheTone(SoapyRadio radio) {
        assertEquals(RadioResult.OK, radio.tune(TONE_HZ, -3));
        assertEquals(RadioResult.OK, receiveBlocks(radio, 2));
        assertTrue(Math.hypot(mean(i[0]), mean(q[0])) > 0.05);
    }

    private RadioResult receiveBlocks(ListeningRadio radio, int blocks) {
        RadioResult result = RadioResult.OK;
        for (int block = 0; block < blocks && result == RadioResult.OK; block++) {
            result = radio.receive(BLOCK, i, q, 0);
        }
        return result;
    }

    /** Of the reference, across something that happens, less the steady turn. */
    private double stepRad(SoapyRadio radio, Runnable event) {
        radio.select(REFERENCE_VIEW);
        double[] phasesRad = new double[3];
        double[] timesS = new double[3];
        for (int look = 0; look < 3; look++) {
            assertEquals(RadioResult.OK, receiveBlocks(radio, 4));
            phasesRad[look] = phaseRad(0);
            timesS[look] = radio.timeS();
            if (look == 1) {
                event.run();
            }
        }
        double radPerS = FastTrig.wrap(phasesRad[1] - phasesRad[0]) / (timesS[1] - timesS[0]);
        return FastTrig.wrap(phasesRad[2] - phasesRad[1] - radPerS * (timesS[2] - timesS[1]));
    }

    /** From one sample to the next but three, which is about half a cycle of the subcarrier. */
    private double largestVariance(SoapyBench.Builder settings) {
        try (SoapyBench bench = settings.build()) {
            SoapyRadio radio = tuned(bench.open());
            double largest = 0;
            for (int block = 0; block < 30; block++) {
                receiveBlocks(radio, 1);
                double sum = 0;
                for (int n = 4; n < BLOCK; n++) {
                    sum += Math.pow(i[0][n] - i[0][n - 4], 2) + Math.pow(q[0][n] - q[0][n - 4], 2);
                }
                largest = Math.max(largest, sum / BLOCK);
            }
            return largest;
        }
    }

    private double phaseRad(int stream) {
        return Math.atan2(mean(q[stream]), mean(i[stream]));
    }

    private static double mean(float[] samples) {
        double sum = 0;
        for (float sample : samples) {
            sum += sample;
        }
        return sum / samples.length;
    }
}
