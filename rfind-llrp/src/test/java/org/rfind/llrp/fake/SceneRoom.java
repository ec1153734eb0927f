package org.rfind.llrp.fake;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Region;
import org.rfind.sim.Scene;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;

/** A reader's hops through a simulated scene. */
final class SceneRoom implements Room {
    private static final double DWELL_S = 0.2;

    /** The simulator's channel is against its receiver's full scale. */
    private static final double FULL_SCALE_DBM = -4;

    private final Scene scene;
    private final SweepSimulator simulator;
    private final int repliesPerDwell;
    private final double speed;
    private final AtomicInteger dwells = new AtomicInteger();

    SceneRoom(Scene scene, int repliesPerDwell, double speed) {
        this.scene = scene;
        this.repliesPerDwell = repliesPerDwell;
        this.speed = speed;
        simulator = new SweepSimulator(scene).rules(RadioRules.inBand(Region.US));
    }

    @Override
    public void run(Setup setup, Runnable started, BooleanSupplier stopped, Consumer<List<Reply>> replies) {
        started.run();
        while (!stopped.getAsBoolean()) {
            long startNanos = System.nanoTime();
            List<Reply> heard = dwell(setup);
            double wallS = heard.isEmpty() ? DWELL_S : DWELL_S / speed;
            while (!stopped.getAsBoolean() && (double) (System.nanoTime() - startNanos) < wallS * 1e9) {
                LockSupport.parkNanos(500_000);
            }
            dwells.incrementAndGet();
            replies.accept(heard);
        }
    }

    @Override
    public double timeS() {
        return dwells.get() * DWELL_S;
    }

    private List<Reply> dwell(Setup setup) {
        double frequencyHz =
                setup.channelsHz().get(dwells.get() % setup.channelsHz().size());
        simulator.hopPlan(HopPlan.of(frequencyHz));
        List<Reply> heard = new ArrayList<>();
        for (int n = 0; n < repliesPerDwell; n++) {
            double timeS = timeS() + (n + 0.5) * DWELL_S / repliesPerDwell;
            for (Tag tag : scene.tags()) {
                for (TagRead read :
                        simulator.sweep(tag, timeS).map(Sweep::reads).orElse(List.of())) {
                    int port = Integer.parseInt(read.antenna());
                    heard.add(new Reply(
                            tag.epc(), port, frequencyHz, timeS, read.powerDb() + FULL_SCALE_DBM, read.phaseRad()));
                }
            }
        }
        return heard;
    }
}
