package org.rfind.estimate.internal.profile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.rfind.PhaseMode;
import org.rfind.Synthetic;
import org.rfind.estimate.Tones;

class DelayGridProperties {
    /** One grid serves several bands, so that a stale row of phasors would show. Past 256 tones, rows are shared. */
    @Property(seed = "1", tries = 60)
    void itIsThePlainSumOfM4(
            @ForAll @IntRange(min = 2, max = 300) int mostTones,
            @ForAll @IntRange(min = 1, max = 2) int multiple,
            @ForAll long seed) {
        Random random = new Random(seed);
        double shortestM = random.nextDouble(3);
        double longestM = shortestM + random.nextDouble(2, 40);
        DelayGrid grid = new DelayGrid(shortestM, longestM, mostTones);
        Profile profile = new Profile();
        for (int count : new int[] {mostTones, random.nextInt(2, mostTones + 1), mostTones}) {
            Band band = RandomBands.of(count, random.nextDouble(shortestM, longestM), random);
            for (int times : new int[] {multiple, multiple, 1}) {
                grid.compute(band, band.real, band.imag, times, profile);
                assertTrue(profile.pathM(0) <= shortestM && profile.pathM(profile.points() - 1) >= longestM);
                for (int point = 0; point < profile.points(); point += 3) {
                    assertEquals(
                            amplitude(band, times * profile.pathM(point)),
                            Math.sqrt(profile.power(point)),
                            1e-5 * count);
                }
            }
        }
    }

    /** Both bands start with the same tones, but the narrower one gets a coarser grid. */
    @Property(seed = "3", tries = 20)
    void itFollowsABandThatLostItsUpperTones(@ForAll long seed) {
        Band whole = RandomBands.of(24, 5, new Random(seed));
        Tones lower = new Tones(8);
        for (int k = 0; k < 8; k++) {
            lower.add(whole.frequencyHz[k], whole.real[k], whole.imag[k], Double.NaN);
        }
        Band part = new Band(8);
        part.load(lower, PhaseMode.ABSOLUTE, null);
        DelayGrid grid = new DelayGrid(0, 60, 24);
        Profile profile = new Profile();
        grid.compute(whole, profile);
        grid.compute(part, profile);
        assertEquals(amplitude(part, profile.pathM(2)), Math.sqrt(profile.power(2)), 1e-4);
    }

    /** The grid runs to 70 m, and steps of 10 MHz repeat every 30 m. */
    @Property(seed = "2", tries = 100)
    void aLoneRayPeaksAtItsPathAndNotAtARepeat(@ForAll long seed) {
        double pathM = new Random(seed).nextDouble(0.5, 28);
        Tones tones = new Tones(23);
        for (int k = 0; k < 23; k++) {
            double hz = 790e6 + 10e6 * k;
            double phase = -2 * Math.PI * hz * pathM / Synthetic.C;
            tones.add(hz, Math.cos(phase), Math.sin(phase), Double.NaN);
        }
        Band band = new Band(23);
        band.load(tones, PhaseMode.ABSOLUTE, null);
        Profile profile = new Profile();
        new DelayGrid(0, 70, 23).compute(band, profile);
        assertEquals(pathM, profile.peakM(profile.strongest()), 0.01);
    }

    private static double amplitude(Band band, double pathM) {
        double re = 0;
        double im = 0;
        for (int k = 0; k < band.count(); k++) {
            double angle = 2 * Math.PI * band.frequencyHz[k] * pathM / Synthetic.C;
            re += band.real[k] * Math.cos(angle) - band.imag[k] * Math.sin(angle);
            im += band.real[k] * Math.sin(angle) + band.imag[k] * Math.cos(angle);
        }
        return Math.hypot(re, im);
    }
}
