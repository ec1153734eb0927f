package org.rfind.radio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rfind.internal.math.Physics.TWO_PI;
import static org.rfind.radio.CombTest.RATE_HZ;
import static org.rfind.radio.CombTest.comb;
import static org.rfind.radio.CombTest.evenOffsetsHz;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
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
        Random random = new Random(2);
        for (int n = 0; n < wideI.length; n++) {
            wideI[n] = (float) random.nextGaussian();
            wideQ[n] = (float) random.nextGaussian();
        }
        Comb comb = comb(offsetsHz);
        split(comb);
        double[] taps = plainTaps();
        for (int k = 0; k < offsetsHz.length; k++) {
            for (int m = 0; m < COUNT; m += 37) {
                double re = 0;
                double im = 0;
                for (int n = 0; n < taps.length; n++) {
                    int at = m * DECIMATION + n;
                    double rad = comb.phaseRad(k) + TWO_PI * offsetsHz[k] * (first + at) / RATE_HZ;
                    re += taps[n] * (wideI[at] * Math.cos(rad) + wideQ[at] * Math.sin(rad));
                    im += taps[n] * (wideQ[at] * Math.cos(rad) - wideI[at] * Math.sin(rad));
                }
                assertEquals(re, i[k][m], 2e-6);
                assertEquals(im, q[k][m], 2e-6);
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

    @Test
    void tuningSynthesisAndSplittingAllocateNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] offsetsHz = evenOffsetsHz(23);
        Comb comb = comb(offsetsHz);
        long least = Long.MAX_VALUE;
        for (int tones = 3; tones < 9; tones++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            comb.tune(offsetsHz, tones);
            comb.synthesize(first, wideI.length, 1, wideI, wideQ, 0);
            split(comb);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertEquals(0, least);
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

    /** The Kaiser window here comes from the integral form of the Bessel function. */
    private static double[] plainTaps() {
        double[] taps = new double[10 * DECIMATION];
        double sum = 0;
        for (int n = 0; n < taps.length; n++) {
            double t = (double) n / DECIMATION - 5;
            for (int step = 0; step < 32; step++) {
                taps[n] += Math.exp(8.3 * Math.sqrt(1 - t * t / 25) * Math.cos(TWO_PI * step / 32));
            }
            taps[n] *= t == 0 ? 1 : Math.sin(Math.PI * t) / (Math.PI * t);
            sum += taps[n];
        }
        for (int n = 0; n < taps.length; n++) {
            taps[n] /= sum;
        }
        return taps;
    }
}
