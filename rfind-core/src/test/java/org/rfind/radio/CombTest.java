package org.rfind.radio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rfind.internal.math.Physics.TWO_PI;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.BadInputException;

class CombTest {
    static final double RATE_HZ = 250e6;

    /** The paper's plan, 10 MHz a step, placed so that no tone is at the centre. */
    static double[] evenOffsetsHz(int tones) {
        return IntStream.range(0, tones).mapToDouble(k -> -109e6 + 10e6 * k).toArray();
    }

    static Comb comb(double... offsetsHz) {
        Comb comb = new Comb(RATE_HZ, 23);
        comb.tune(offsetsHz, offsetsHz.length);
        return comb;
    }

    @Test
    void samplesAreTheSumOfEqualTones() {
        double[] offsetsHz = {-101.3e6, -7_000_001, 12e6, 99.99e6};
        Comb comb = comb(offsetsHz);
        float[] i = new float[1003];
        float[] q = new float[1003];
        comb.synthesize(12_345, 1000, 0.2, i, q, 3);
        for (int n = 0; n < 1000; n++) {
            double re = 0;
            double im = 0;
            for (int k = 0; k < 4; k++) {
                double rad = comb.phaseRad(k) + TWO_PI * offsetsHz[k] * (12_345 + n) / RATE_HZ;
                re += 0.1 * Math.cos(rad);
                im += 0.1 * Math.sin(rad);
            }
            assertEquals(re, i[3 + n], 1e-6);
            assertEquals(im, q[3 + n], 1e-6);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 8, 12, 16, 23})
    void evenTonesPeakUnderThreeDecibels(int tones) {
        Comb comb = comb(evenOffsetsHz(tones));
        assertTrue(crestDb(comb) < 3, "crest factor " + crestDb(comb) + " dB");
        assertPowerAndPeak(comb, 0);
    }

    @Test
    void unevenTonesPeakFarUnderTonesInPhase() {
        Random random = new Random(1);
        for (int trial = 0; trial < 10; trial++) {
            Comb comb = comb(random.ints(0, 45)
                    .distinct()
                    .limit(16)
                    .sorted()
                    .mapToDouble(step -> -109e6 + 5e6 * step)
                    .toArray());
            assertTrue(crestDb(comb) < 5, "crest factor " + crestDb(comb) + " dB, against 12 dB in phase");
            assertPowerAndPeak(comb, 0);
        }
    }

    @Test
    void thePeakStaysLowAfterYears() {
        assertPowerAndPeak(comb(evenOffsetsHz(23)), (long) (RATE_HZ * 1e8));
    }

    @Test
    void tonesOnNoGridAdmitTheWorstPeak() {
        assertEquals(Math.sqrt(3), comb(0, 10e6, 10e6 * Math.PI).crestFactor(), 1e-12);
    }

    @Test
    void phasesDependOnTheTonesAloneAndCanBeHandedOn() {
        double[] offsetsHz = evenOffsetsHz(7);
        Comb used = comb(-50e6, -40e6, -20e6, 0, 10e6, 20e6, 60e6);
        used.tune(offsetsHz, 7);
        Comb fresh = comb(offsetsHz);
        double[] phasesRad = IntStream.range(0, 7).mapToDouble(fresh::phaseRad).toArray();
        assertArrayEquals(
                phasesRad, IntStream.range(0, 7).mapToDouble(used::phaseRad).toArray());

        used.tune(offsetsHz, new double[7], 7);
        assertEquals(Math.sqrt(7), used.crestFactor(), 1e-9);
        used.tune(offsetsHz, phasesRad, 7);
        assertEquals(fresh.crestFactor(), used.crestFactor());
    }

    @Test
    void refusesTonesThatItCannotMake() {
        assertThrows(BadInputException.class, () -> comb(2e6, 1e6));
        assertThrows(BadInputException.class, () -> comb(126e6));
        assertThrows(BadInputException.class, () -> comb(Double.NaN));
        assertThrows(BadInputException.class, () -> comb(evenOffsetsHz(24)));
        assertThrows(BadInputException.class, () -> comb());
    }

    private static double crestDb(Comb comb) {
        return 20 * Math.log10(comb.crestFactor());
    }

    private static void assertPowerAndPeak(Comb comb, long fromSample) {
        float[] i = new float[1000];
        float[] q = new float[1000];
        comb.synthesize(fromSample, 1000, 1, i, q, 0);
        var power = IntStream.range(0, 1000)
                .mapToDouble(n -> i[n] * i[n] + q[n] * q[n])
                .summaryStatistics();
        assertEquals(1, power.getAverage(), 1e-4);
        assertTrue(Math.sqrt(power.getMax()) <= comb.crestFactor() + 1e-5, "a sample is above the declared peak");
    }
}
