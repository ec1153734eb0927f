package org.rfind.bench;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.rfind.Locator;

class LiteralPaperRangerTest {
    @Test
    void theLibrarysClosedFormIsThePapersEquations() {
        Workload workload = new Workload(23, 3);
        Locator locator = workload.locator("paper");
        LiteralPaperRanger literal = new LiteralPaperRanger(23);
        long same = Arrays.stream(workload.sweeps)
                .filter(sweep ->
                        Math.abs(literal.pathM(locator.calibrated(sweep).antenna(0))
                                        - locator.range(sweep).get(0).pathM())
                                < 1e-4)
                .count();
        // The FFT's grid is 7 mm, so a first peak halfway between two cycles can fall either way.
        assertTrue(
                workload.sweeps.length >= 64 && same >= workload.sweeps.length - 2,
                same + " of " + workload.sweeps.length);
    }
}
