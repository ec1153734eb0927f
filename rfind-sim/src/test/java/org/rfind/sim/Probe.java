package org.rfind.sim;

import org.rfind.Bounds;
import org.rfind.Polarization;
import org.rfind.Site;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.radio.HopPlan;
import org.rfind.sim.internal.propagation.Complex;

/** Measures a scene's channel with next to no noise. */
final class Probe {
    static final double HZ = 900e6;
    static final Vec3 PORT = new Vec3(0, 0, 1);
    static final Vec3 UP = new Vec3(0, 0, 1);

    private Probe() {}

    /** Two perfect antennas in one place, which face along +x. */
    static Scene.Builder pair(Polarization transmit, Polarization receive) {
        Site site = Site.builder()
                .receive("a", PORT, PORT)
                .polarization(transmit, receive)
                .bounds(new Bounds(new Vec3(0, -9, 0), new Vec3(9, 9, 3)))
                .build();
        return Scene.builder(site).axialRatioDb(0, 0).phaseCentreVariationM(0);
    }

    /** A tag that answers however little power it gets. */
    static Tag tag(Vec3 place, Vec3 axis) {
        return Tag.builder("0001", place).axis(axis).sensitivityDbm(-1000).build();
    }

    static Complex channel(Scene.Builder scene, Tag tag) {
        return channel(scene.build(), tag, 0, HZ, 0);
    }

    static Complex channel(Scene scene, Tag tag, int port, double hertz, double timeS) {
        return of(new SweepSimulator(scene)
                .hopPlan(HopPlan.of(hertz))
                .replyS(1e15)
                .sweep(tag, timeS)
                .orElseThrow()
                .reads()
                .get(port));
    }

    static Complex of(TagRead read) {
        return new Complex(read.real(), read.imag());
    }

    static Complex ratio(Complex over, Complex under) {
        return over.times(under.inverse());
    }

    static double degrees(Complex value) {
        return Math.toDegrees(Math.atan2(value.im(), value.re()));
    }

    static double distance(Complex a, Complex b) {
        return Math.sqrt(a.plus(b.times(-1)).power());
    }
}
