package org.rfind.bench.experiments;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.rfind.Locator;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SweepSimulator;

class FixTimerTest {
    private long nowNanos;
    private long tickNanos;

    @Test
    void neitherTheWarmUpNorABusyMomentCounts() {
        Scene scene = Scenes.office(1, 2);
        Locator locator = Locator.builder(scene.site()).method("coarse").build();
        // The clock is read once after each fix, so a fix takes one tick.
        FixTimer timer = new FixTimer(new SweepSimulator(scene).sweepAll(), () -> nowNanos += tickNanos);
        for (int turn = 0; turn < FixTimer.TURNS; turn++) {
            assertEquals(Double.NaN, timer.fixTimeS());
            tickNanos = turn < FixTimer.TURNS / 2 || turn == FixTimer.TURNS - 2 ? 50_000 : 2000;
            assertEquals(tickNanos == 2000 ? 5 : 1, timer.takeTurn(locator, 10_000));
        }
        assertEquals(2e-6, timer.fixTimeS(), 1e-15);
    }
}
