package org.rfind.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rfind.Bounds;
import org.rfind.MovingLocator;
import org.rfind.Pose;
import org.rfind.RigPath;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.radio.HopPlan;
import org.rfind.sim.Scene;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;

class GridHologramTest {
    @Test
    void theTunedHologramFindsThePlainOnesPeak() {
        Site site = Site.builder()
                .receive("1", Vec3.ZERO, Vec3.ZERO)
                .bounds(new Bounds(new Vec3(0.3, 0, 0), new Vec3(3, 3, 0)))
                .build();
        List<Pose> poses = List.of(Pose.of(0, Vec3.ZERO), Pose.of(10, new Vec3(0, 3, 0)));
        Tag tag = Tag.builder("AB12", new Vec3(1.1, 1.3, 0)).build();
        Sweep sweep = new SweepSimulator(Scene.builder(site).poses(poses).build())
                .hopPlan(HopPlan.of(940e6))
                .sensingEirpDbm(20)
                .sweepAlongPath(tag, 150)
                .orElseThrow();
        Vec3 plain = GridHologram.locate(site, RigPath.of(poses), sweep);
        assertEquals(0, plain.distanceTo(tag.positionAt(0)), 0.03);
        assertEquals(
                0,
                MovingLocator.builder(site, RigPath.of(poses))
                        .build()
                        .locate(sweep)
                        .position()
                        .distanceTo(plain),
                0.03);
    }
}
