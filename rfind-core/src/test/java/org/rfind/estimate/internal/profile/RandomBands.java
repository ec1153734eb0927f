package org.rfind.estimate.internal.profile;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.rfind.PhaseMode;
import org.rfind.Synthetic;
import org.rfind.estimate.Tones;

public final class RandomBands {
    private RandomBands() {}

    /** Unevenly spaced tones over 20 to 250 MHz, with unequal noise, of a ray of this path and three echoes. */
    public static Band of(int count, double pathM, Random random) {
        double firstHz = random.nextDouble(700e6, 900e6);
        double stepHz = random.nextDouble(20e6, 250e6) / (count - 1);
        double[] delaysM = {0, random.nextDouble(0.2, 2), random.nextDouble(2, 6), random.nextDouble(6, 15)};
        double echo = random.nextDouble(0.5);
        Tones tones = new Tones(count);
        for (int k = 0; k < count; k++) {
            double hz = firstHz + stepHz * (k + random.nextDouble(0.4));
            double sigma = random.nextDouble(0.02, 0.3);
            double re = sigma * random.nextGaussian();
            double im = sigma * random.nextGaussian();
            for (double delayM : delaysM) {
                double phase = -2 * Math.PI * hz * (pathM + delayM) / Synthetic.C;
                re += (delayM == 0 ? 1 : echo) * Math.cos(phase);
                im += (delayM == 0 ? 1 : echo) * Math.sin(phase);
            }
            tones.add(hz, re, im, 2 * sigma * sigma);
        }
        Band band = new Band(count);
        assertTrue(band.load(tones, PhaseMode.ABSOLUTE, null));
        return band;
    }
}
