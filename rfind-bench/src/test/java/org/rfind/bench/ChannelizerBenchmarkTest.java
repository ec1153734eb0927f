package org.rfind.bench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rfind.bench.ChannelizerBenchmark.FiveTones;

class ChannelizerBenchmarkTest {
    private static final double TONE_AMPLITUDE = 0.1 / Math.sqrt(5);

    /** The baseline drops the far stop band, so the two may differ by what leaks through there: 80 dB below a tone. */
    private static final float TOLERANCE = (float) (1e-4 * TONE_AMPLITUDE);

    @Test
    void theFftBaselineGivesTheSameChannels() {
        ChannelizerBenchmark benchmark = new ChannelizerBenchmark();
        FiveTones tuned = new FiveTones();
        FiveTones baseline = new FiveTones();
        for (int block = 0; block < 3; block++) {
            benchmark.fiveTones(tuned);
            benchmark.fiveTonesByFft(baseline);
            for (int k = 0; k < 5; k++) {
                float[] i = tuned.i[k];
                assertEquals(
                        TONE_AMPLITUDE,
                        IntStream.range(0, i.length).mapToDouble(m -> i[m]).sum() / i.length,
                        0.03 * TONE_AMPLITUDE);
                assertArrayEquals(i, baseline.i[k], TOLERANCE);
                assertArrayEquals(tuned.q[k], baseline.q[k], TOLERANCE);
            }
        }
    }
}
