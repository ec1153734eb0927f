package org.rfind.soapy.internal.rig;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TonePlacementTest {
    @Test
    void everyDeclaredDwellIsInThePassbandAndClearOfDcAndImages() {
        Random random = new Random(1);
        for (int trial = 0; trial < 5000; trial++) {
            double rateHz = random.nextDouble(5.7e6, 61.44e6);
            TonePlacement placement = new TonePlacement(rateHz);
            double streamHz = placement.streamRateHz();
            int declared = 1 + random.nextInt(placement.mostTones());
            double[] tonesHz = new double[1 + random.nextInt(declared)];
            double spareHz = placement.maxSpanHz(declared) - streamHz * (tonesHz.length - 1);
            Arrays.setAll(tonesHz, k -> spareHz * Math.max(0, Math.min(1, random.nextDouble(-0.5, 1.5))));
            Arrays.sort(tonesHz);
            Arrays.setAll(tonesHz, k -> 850e6 + tonesHz[k] + streamHz * k);
            double loHz = placement.oscillatorHz(tonesHz);
            double nearestHz = Double.POSITIVE_INFINITY;
            double farthestHz = 0;
            for (double toneHz : tonesHz) {
                nearestHz = Math.min(nearestHz, Math.abs(toneHz - loHz));
                farthestHz = Math.max(farthestHz, Math.abs(toneHz - loHz));
                for (double otherHz : tonesHz) {
                    nearestHz = Math.min(nearestHz, Math.abs(Math.IEEEremainder(toneHz + otherHz - 2 * loHz, rateHz)));
                }
            }
            assertTrue(
                    nearestHz > 0.79 * streamHz && farthestHz + 400e3 < 0.4 * rateHz + 1,
                    () -> Arrays.toString(tonesHz) + " about " + loHz + " at " + rateHz);
        }
    }

    /** The table in the docs. */
    @ParameterizedTest
    @CsvSource({"10e6, 2, 2.0", "20e6, 2, 7.2", "30.72e6, 2, 15.6", "40e6, 3, 16.8", "50e6, 3, 24.8", "61.44e6, 4, 26.2"
    })
    void theSpanGrowsWithTheRate(double rateHz, int tones, double spanMhz) {
        assertEquals(spanMhz, new TonePlacement(rateHz).maxSpanHz(tones) / 1e6, 0.05);
    }
}
