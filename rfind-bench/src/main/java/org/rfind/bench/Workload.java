package org.rfind.bench;

import org.rfind.Bounds;
import org.rfind.Calibration;
import org.rfind.Locator;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.radio.HopPlan;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SweepSimulator;

/** Simulated sweeps from a furnished office, for a benchmark to cycle through so that no branch is learnt by heart. */
final class Workload {
    private static final int SWEEPS = 128;

    final Site site;
    final Calibration calibration;
    final Sweep[] sweeps;

    private int next;

    Workload(int tones, int antennas) {
        Scene scene = Scenes.office(1, SWEEPS).withSite(rig(antennas));
        SweepSimulator simulator = new SweepSimulator(scene).hopPlan(HopPlan.even(790e6, 220e6 / (tones - 1), tones));
        site = scene.site();
        calibration = simulator.calibrate();
        sweeps = simulator.sweepAll().toArray(Sweep[]::new);
    }

    Locator locator(String method) {
        return Locator.builder(site).calibration(calibration).method(method).build();
    }

    int nextIndex() {
        next = next + 1 == sweeps.length ? 0 : next + 1;
        return next;
    }

    /** The office's own rig for three antennas; otherwise a ring about its transmit antenna, in 2D where there are two. */
    private static Site rig(int antennas) {
        Site office = Scenes.officeSite();
        if (antennas == office.antennas().size()) {
            return office;
        }
        Vec3 centre = office.antennas().get(0).transmit();
        Bounds bounds =
                antennas > 2 ? office.bounds() : new Bounds(new Vec3(1.5, 0, centre.z()), new Vec3(10, 12, centre.z()));
        Site.Builder site = Site.builder().transmit(centre).bounds(bounds);
        for (int a = 0; a < antennas; a++) {
            double angle = 2 * Math.PI * a / antennas;
            site.receive("rx" + a, centre.plus(new Vec3(0, 0.6 * Math.cos(angle), 0.6 * Math.sin(angle))));
        }
        return site.build();
    }
}
