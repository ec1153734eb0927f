package org.rfind.estimate.internal.channel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.rfind.PhaseMode;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.profile.Band;

class FlatFiltersProperties {
    /** One instance serves many bands on two plans, so that a factor that is wrongly kept would show. */
    @Property(seed = "1", tries = 10)
    void itIsTheFilterOfM9WithTheNoiseAtItsLevel(@ForAll long seed) {
        Random random = new Random(seed);
        FlatFilters filters = new FlatFilters();
        for (int round = 0; round < 30; round++) {
            Band band = band(random.nextBoolean() ? 23 : 22, Math.pow(10, random.nextDouble(-2, 0)), random);
            EchoPower power = new EchoPower();
            power.setTo(band, 0, 0);
            WhiteningFilter kept = filters.of(band, power);

            double late = Priors.LATE_ECHO_SHARE * power.echoes();
            double floor = WhiteningFilter.floorPower(band);
            double mean = band.meanVariance() + floor;
            double loudest = Arrays.stream(band.variance).max().orElseThrow() + floor;
            if (mean < late && loudest < 3 * late) {
                Arrays.fill(band.variance, late * Math.pow(2, Math.rint(Math.log(mean / late) / Math.log(2))) - floor);
            }
            WhiteningFilter plain = new WhiteningFilter();
            plain.build(band, new LateEchoes().covariance(band), power);
            assertEquals(plain.logDeterminant(), kept.logDeterminant(), 1e-8);
            Match expected = new Match();
            Match actual = new Match();
            plain.match(band, 0.1, expected);
            kept.match(band, 0.1, actual);
            assertEquals(expected.energy, actual.energy, 1e-6);
            assertArrayEquals(expected.columns.real, actual.columns.real, 1e-6);
            assertArrayEquals(expected.columns.imag, actual.columns.imag, 1e-6);
            for (int row = 0; row <= WhiteningFilter.RAY; row++) {
                assertArrayEquals(plain.gram.rows[row].real, kept.gram.rows[row].real, 1e-6);
                assertArrayEquals(plain.gram.rows[row].imag, kept.gram.rows[row].imag, 1e-6);
            }
        }
    }

    /** A ray of path 0 among echoes, with a first tone that is ten times as noisy as the rest. */
    private static Band band(int count, double noise, Random random) {
        Tones tones = new Tones(count);
        for (int k = 0; k < count; k++) {
            tones.add(
                    790e6 + 10e6 * k,
                    1 + 0.3 * random.nextGaussian(),
                    0.3 * random.nextGaussian(),
                    noise * (k == 0 ? 1 : 0.1));
        }
        Band band = new Band(count);
        band.load(tones, PhaseMode.ABSOLUTE, null);
        return band;
    }
}
