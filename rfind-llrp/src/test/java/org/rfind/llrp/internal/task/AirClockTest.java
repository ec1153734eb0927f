package org.rfind.llrp.internal.task;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AirClockTest {
    private static final double UNIX_S = 1.8e9;
    private static final double YEAR_2000_S = 946_684_800;

    private double hostS;
    private int steps;
    private final AirClock clock = new AirClock(() -> UNIX_S + hostS, 0, () -> steps++);

    /** The greeting is 50 ms late, and each read 2 to 42 ms. */
    @ParameterizedTest
    @ValueSource(doubles = {-100e-6, 0, 100e-6})
    void anHourOfReadsKeepsToTheHostsTimeThroughDriftAndJitter(double drift) {
        SplittableRandom random = new SplittableRandom(1);
        hostS = 0.05;
        clock.anchor(YEAR_2000_S);
        double worstS = 0;
        for (int n = 2; n < 72_000; n++) {
            double trueS = n * 0.05;
            hostS = trueS + random.nextDouble(0.002, 0.042);
            double errorS = clock.timeOf(YEAR_2000_S + trueS * (1 + drift)) - UNIX_S - trueS;
            worstS = trueS < 30 ? 0 : Math.max(worstS, Math.abs(errorS));
        }
        assertEquals(0, worstS, 0.008);
        assertEquals(0, steps);
    }

    @ParameterizedTest
    @ValueSource(doubles = {8e8, 2, -2, -8e8})
    void aClockThatIsSetIsFollowedAtOnce(double jumpS) {
        clock.anchor(YEAR_2000_S);
        hostS = 0.1;
        assertEquals(UNIX_S + 0.1, clock.timeOf(YEAR_2000_S + 0.1 + jumpS), 1e-3);
        assertEquals(1, steps);
    }

    @Test
    void aBacklogKeepsItsTimesButReadsThatStayLateDoNot() {
        clock.anchor(0);
        hostS = 20;
        assertEquals(UNIX_S + 1, clock.timeOf(1), 0.01);
        assertEquals(UNIX_S + 19, clock.timeOf(19), 0.01);
        assertEquals(UNIX_S + 20, clock.timeOf(20), 0.01);
        assertEquals(0, steps);

        hostS = 100;
        clock.timeOf(70);
        hostS = 106;
        assertEquals(UNIX_S + 106, clock.timeOf(76), 1e-3);
        assertEquals(1, steps);
    }

    @Test
    void aReadWithNoStampHappenedNow() {
        clock.anchor(Double.NaN);
        hostS = 3;
        assertEquals(UNIX_S + 3, clock.timeOf(Double.NaN));
        assertEquals(UNIX_S + 3, clock.timeOf(77), 1e-6);
    }
}
