package org.rfind.estimate.internal.profile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.rfind.PhaseMode;
import org.rfind.estimate.Tones;
import org.rfind.internal.math.ComplexArray;

class BandProperties {
    private static final double PATH_M = 0;

    /** The path is the same throughout, so that a z that is kept past a change of the tones would show. */
    @Property(seed = "1", tries = 10)
    void theTurnedTonesFollowEveryChange(@ForAll long seed) {
        Random random = new Random(seed);
        Band band = new Band(30);
        for (int round = 0; round < 2; round++) {
            Tones tones = new Tones(30);
            for (int k = 0; k < 30; k++) {
                tones.add(790e6 + 7e6 * k, k == 9 ? -5 : 1, 0.1 * random.nextGaussian(), 0.01);
            }
            band.load(tones, PhaseMode.ABSOLUTE, null);
            assertTurned(band, PATH_M);
            assertTrue(band.dropWildTone(PATH_M));
            assertTurned(band, PATH_M);
            band.alignSigns(PATH_M, Math.PI);
            assertTurned(band, PATH_M);
            band.thin(10, PATH_M);
            assertTurned(band, PATH_M);
        }
        assertTurned(band, random.nextDouble(1, 20));
    }

    private static void assertTurned(Band band, double pathM) {
        ComplexArray z = band.turnedBack(pathM);
        for (int k = 0; k < band.count(); k++) {
            double cos = Math.cos(band.wavenumber[k] * pathM);
            double sin = Math.sin(band.wavenumber[k] * pathM);
            assertEquals(band.real[k] * cos - band.imag[k] * sin, z.real[k], 1e-8);
            assertEquals(band.real[k] * sin + band.imag[k] * cos, z.imag[k], 1e-8);
        }
    }
}
