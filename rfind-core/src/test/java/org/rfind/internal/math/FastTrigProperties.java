package org.rfind.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FastTrigProperties {
    /** A path of a kilometre is 2·10⁴ radians. */
    @Property(seed = "1", tries = 100)
    void itIsTheJdksToTheStatedError(@ForAll @IntRange(min = -3, max = 5) int decades, @ForAll long seed) {
        for (double share : new Random(seed).doubles(200, -1, 1).toArray()) {
            double radians = share * Math.pow(10, decades);
            assertEquals(StrictMath.sin(radians), FastTrig.sin(radians), 1e-9);
            assertEquals(StrictMath.cos(radians), FastTrig.cos(radians), 1e-9);
            assertEquals(Math.atan2(StrictMath.sin(radians), StrictMath.cos(radians)), FastTrig.wrap(radians), 1e-9);
        }
    }
}
