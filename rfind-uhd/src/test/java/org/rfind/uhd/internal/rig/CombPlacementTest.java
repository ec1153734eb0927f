package org.rfind.uhd.internal.rig;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rfind.BadInputException;

class CombPlacementTest {
    @Test
    void everyDeclaredCombFitsThePassbandAndKeepsOffTheCentre() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++) {
            int decimation = new int[] {4, 5, 10, 20, 25}[trial % 5];
            double[] tonesHz = new double[1 + random.nextInt(CombPlacement.maxTones(decimation))];
            double spareHz = CombPlacement.maxSpanHz(1e6, decimation) - 2e6 * (tonesHz.length - 1);
            Arrays.setAll(
                    tonesHz,
                    k -> random.nextInt(3) == 0 ? 0 : random.nextBoolean() ? spareHz : random.nextDouble() * spareHz);
            Arrays.sort(tonesHz);
            Arrays.setAll(tonesHz, k -> 850e6 + tonesHz[k] + 2e6 * k);
            double loHz = CombPlacement.oscillatorHz(tonesHz, 1e6);
            for (double toneHz : tonesHz) {
                double awayHz = Math.abs(toneHz - loHz);
                assertTrue(
                        awayHz > 1e6 - 1 && awayHz + 0.5e6 < 0.4e6 * decimation + 1,
                        () -> Arrays.toString(tonesHz) + " about " + loHz);
            }
        }
    }

    @Test
    void twoTonesAreNotEachOthersImage() {
        double loHz = CombPlacement.oscillatorHz(new double[] {850e6, 860e6}, 1e6);
        assertTrue(Math.abs((850e6 - loHz) + (860e6 - loHz)) >= 1e6);
    }

    @Test
    void tonesThatAreTooCloseAreRefused() {
        assertThrows(BadInputException.class, () -> CombPlacement.oscillatorHz(new double[] {850e6, 851.5e6}, 1e6));
    }
}
