package org.rfind.uhd.internal.stream;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.rfind.radio.RadioResult.LATE;
import static org.rfind.radio.RadioResult.OK;
import static org.rfind.radio.RadioResult.UNLOCKED;

import org.junit.jupiter.api.Test;

class FaultLogTest {
    private final FaultLog log = new FaultLog(true);

    @Test
    void aFaultSpoilsEveryWindowThatItTouches() {
        log.add(100, 200, LATE);
        assertEquals(OK, log.take(0, 100));
        assertEquals(LATE, log.take(100, 101));
        assertEquals(LATE, log.take(199, 200));
        assertEquals(OK, log.take(200, 300));
    }

    @Test
    void aFaultInSkippedSamplesIsToldOnce() {
        log.add(100, 200, LATE);
        assertEquals(LATE, log.take(300, 400));
        assertEquals(OK, log.take(400, 500));
    }

    @Test
    void anOpenFaultLastsUntilItIsEnded() {
        log.add(100, FaultLog.OPEN, UNLOCKED);
        assertEquals(UNLOCKED, log.take(1000, 1100));
        log.end(1200);
        assertEquals(UNLOCKED, log.take(1100, 1200));
        assertEquals(OK, log.take(1200, 1300));
    }

    @Test
    void aFullLogLosesNoFault() {
        for (int n = 0; n < 1000; n++) {
            log.add(10L * n, 10L * n + 1, LATE);
        }
        for (int n = 0; n < 1000; n++) {
            assertEquals(LATE, log.take(10L * n, 10L * n + 1));
        }
        assertEquals(OK, log.take(10_000, 10_001));
    }
}
