package org.rfind.radio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rfind.internal.math.Physics.TWO_PI;
import static org.rfind.radio.CombTest.RATE_HZ;
import static org.rfind.radio.CombTest.comb;
import static org.rfind.radio.CombTest.evenOffsetsHz;
import static org.rfind.radio.internal.channelize.Rows.BLOCK;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.Allocation;
import org.rfind.BadInputException;

class ChannelizerTest {
    private static final int DECIMATION = 250;
    private static final double NARROW_HZ = RATE_HZ / DECIMATION;
    private static final long FROM = 1001;
    private static final int COUNT = 300;

    private final Channelizer channelizer = new Channelizer(DECIMATION, 23);
    private final long first = channelizer.firstWideSample(FROM);
    private final float[] wideI = new float[channelizer.wideCount(COUNT)];
    private final float[] wideQ = new float[wideI.length];
    private final float[][] i = new float[23][COUNT];
    private final float[][] q = new float[23][COUNT];

    static Stream<double[]> plans() {
        return Stream.of(
                evenOffsetsHz(23),
                new double[] {-80.25e6, -60.25e6, -55.25e6, 34.75e6},
                new double[] {-33_333_333.3, 1_234_567.8, 77_777_777.7},
                new double[] {1.5e6});
    }

    @ParameterizedTest
    @MethodSource("plans")
    void matchesMixingThenFilteringEachToneByItself(double[] offsetsHz) {
        assertMatchesPlain(channelizer, DECIMATION, comb(offsetsHz), FROM, COUNT, new Random(2));
    }

    /** Each channelizer is tuned several times, so that what one comb or filter leaves behind would show in the next. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 7, 8, 9, 10, 15, 16, 25, 30, 32, 33, 61, 100})
    void matchesThePlainVersionForRandomTonesAndWindows(int decimation) {
        Random random = new Random(decimation);
        int mostTones = Math.min(8, decimation);
        Channelizer reused = new Channelizer(decimation, mostTones);
        int[] counts = {0, 1, BLOCK - 1, BLOCK, BLOCK + 1, 2 * BLOCK + random.nextInt(BLOCK), random.nextInt(BLOCK)};
        for (int count : counts) {
            for (boolean onGrid : new boolean[] {true, false}) {
                Comb comb = randomComb(decimation, 1 + random.nextInt(mostTones), onGrid, random);
                assertMatchesPlain(
                        reused, decimation, comb, random.nextLong() >> random.nextInt(16, 64), count, random);
            }
        }
    }

    @Test
    void matchesThePlainVersionAtTheLargestDecimationAndAtTheBandsEdges() {
        Random random = new Random(3);
        assertMatchesPlain(new Channelizer(4096, 3), 4096, randomComb(4096, 3, false, random), -7, 20, random);
        for (double offsetHz : new double[] {-RATE_HZ / 2, 0, RATE_HZ / 2}) {
            assertMatchesPlain(new Channelizer(15, 1), 15, comb(offsetHz), FROM, COUNT, random);
        }
    }

    @Test
    void samplesThatAreNotNumbersDoNotSpoilLaterWindows() {
        Arrays.fill(wideI, Float.NaN);
        Arrays.fill(wideQ, Float.NaN);
        List<Comb> combs = List.of(comb(evenOffsetsHz(23)), comb(-33_333_333.3, 1_234_567.8));
        for (Comb spoiled : combs) {
            for (Comb next : combs) {
                split(spoiled);
                assertMatchesPlain(channelizer, DECIMATION, next, FROM, 20, new Random(4));
            }
        }
    }

    @Test
    void recoversAnEchoOnEveryToneOfTheWholePlanWithNoDelay() {
        double[] offsetsHz = evenOffsetsHz(23);
        Comb comb = comb(offsetsHz);
        int delay = 7;
        double swingHz = 40e3;
        comb.synthesize(first - delay, wideI.length, Math.sqrt(23), wideI, wideQ, 0);
        for (int n = 0; n < wideI.length; n++) {
            float reflection = (float) (1 + 0.5 * Math.sin(TWO_PI * swingHz * (first + n) / RATE_HZ));
            wideI[n] *= reflection;
            wideQ[n] *= reflection;
        }
        split(comb);
        for (int k = 0; k < 23; k++) {
            double rad = -TWO_PI * offsetsHz[k] * delay / RATE_HZ;
            for (int m = 0; m < COUNT; m++) {
                double reflection = 1 + 0.5 * Math.sin(TWO_PI * swingHz * (FROM + m) / NARROW_HZ);
                assertEquals(reflection * Math.cos(rad), i[k][m], 2e-4);
                assertEquals(reflection * Math.sin(rad), q[k][m], 2e-4);
            }
        }
    }

    @Test
    void theFilterIsAsDeclared() {
        for (double away = -0.23; away <= 0.23; away += 0.02) {
            assertEquals(0, gainDb(away * NARROW_HZ), 0.01);
        }
        for (double away = 0.78; away < 100; away *= 1.03) {
            assertTrue(gainDb(away * NARROW_HZ) < -80, "too little loss at " + away + " of the narrow rate");
        }
    }

    @Test
    void refusesTonesThatWouldOverlapAndArraysThatAreShort() {
        assertThrows(BadInputException.class, () -> channelizer.tune(comb(0, 0.9e6)));
        assertThrows(BadInputException.class, () -> channelizer.tune(comb(-124.9e6, 0, 124.9e6)));
        channelizer.tune(comb(0, 1e6));
        assertThrows(
                IndexOutOfBoundsException.class, () -> channelizer.split(new float[9], wideQ, FROM, COUNT, i, q, 0));
        assertThrows(IndexOutOfBoundsException.class, () -> channelizer.split(wideI, wideQ, FROM, COUNT, i, q, 1));
    }

    @ParameterizedTest
    @MethodSource("plans")
    void tuningSynthesisAndSplittingAllocateNothing(double[] offsetsHz) {
        Comb comb = comb(offsetsHz);
        assertEquals(0, Allocation.bytes(() -> {
            comb.tune(offsetsHz, Math.min(3, offsetsHz.length));
            comb.tune(offsetsHz, Math.min(8, offsetsHz.length));
            comb.synthesize(first, wideI.length, 1, wideI, wideQ, 0);
            split(comb);
        }));
    }

    private void split(Comb comb) {
        channelizer.tune(comb);
        channelizer.split(wideI, wideQ, FROM, COUNT, i, q, 0);
    }

    private double gainDb(double awayHz) {
        comb(5e6 + awayHz).synthesize(first, channelizer.wideCount(1), 1, wideI, wideQ, 0);
        channelizer.tune(comb(5e6));
        channelizer.split(wideI, wideQ, FROM, 1, i, q, 0);
        return 20 * Math.log10(Math.hypot(i[0][0], q[0][0]));
    }

    /** Tones anywhere that leaves them the narrow rate apart, or at whole multiples of it from each other. */
    private static Comb randomComb(int decimation, int tones, boolean onGrid, Random random) {
        double[] slack =
                random.doubles(tones, 0, decimation - tones + 1e-12).sorted().toArray();
        double shift = random.nextDouble();
        double[] offsetsHz = new double[tones];
        Arrays.setAll(
                offsetsHz,
                k -> RATE_HZ * ((shift + k + (onGrid ? Math.floor(slack[k]) : slack[k])) / decimation - 0.5));
        Comb comb = new Comb(RATE_HZ, tones);
        comb.tune(offsetsHz, random.doubles(tones, 0, TWO_PI).toArray(), tones);
        return comb;
    }

    /** Splits noise into the middle of longer arrays, whose ends must stay 0. */
    private static void assertMatchesPlain(
            Channelizer channelizer, int decimation, Comb comb, long fromSample, int count, Random random) {
        float[] wideI = new float[channelizer.wideCount(count)];
        float[] wideQ = new float[wideI.length];
        for (int n = 0; n < wideI.length; n++) {
            wideI[n] = (float) random.nextGaussian();
            wideQ[n] = (float) random.nextGaussian();
        }
        int offset = random.nextInt(20);
        float[][] i = new float[comb.tones()][offset + count + 1];
        float[][] q = new float[comb.tones()][offset + count + 1];
        channelizer.tune(comb);
        channelizer.split(wideI, wideQ, fromSample, count, i, q, offset);
        PlainChannelizer plain = new PlainChannelizer(decimation);
        // The output's RMS is about 1 / sqrt(decimation), so this is 100 dB below it.
        double tolerance = 1e-5 / Math.sqrt(decimation);
        for (int k = 0; k < comb.tones(); k++) {
            double[][] expected = plain.split(comb, k, wideI, wideQ, fromSample, count);
            for (int m = -offset; m <= count; m++) {
                boolean inside = m >= 0 && m < count;
                assertEquals(inside ? expected[0][m] : 0, i[k][offset + m], tolerance);
                assertEquals(inside ? expected[1][m] : 0, q[k][offset + m], tolerance);
            }
        }
    }
}
