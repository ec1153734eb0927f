package org.rfind.sim;

import java.util.HashMap;
import java.util.Map;
import org.rfind.Antenna;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.internal.Physics;

/** One tag's link with the rig at one place: the power that reaches it, and what it reflects to each antenna. */
final class TagChannel {
    /** Against an ideal short and match: the switch's own impedance, and the antenna's efficiency both ways. */
    private static final double BACKSCATTER_LOSS_DB = 8;

    private final Tag tag;
    private final Vec3 place;
    private final Site site;
    private final RayTracer tracer;
    private final Map<Vec3, Leg> legs = new HashMap<>();

    TagChannel(Scene scene, RayTracer tracer, Tag tag, Vec3 place) {
        this.tag = tag;
        this.place = place;
        this.tracer = tracer;
        site = scene.site();
    }

    Vec3 place() {
        return place;
    }

    /** Whether the carrier, from the first antenna's transmitter, brings the chip enough power through the tag's mismatch. */
    boolean isPowered(double carrierHz, double conductedDbm) {
        double x = reactance(carrierHz);
        double delivered = leg(site.antennas().get(0).transmit()).at(carrierHz).power() * 4 / (4 + x * x);
        return conductedDbm + Physics.decibels(delivered) >= tag.sensitivityDbm();
    }

    /**
     * The channel between the ports of the antennas: half the step in amplitude between the tag's two states. The step in
     * reflection is the paper's Eq. 13, with the exact reactance of a series RLC circuit.
     */
    Complex at(int antenna, double frequencyHz) {
        double x = reactance(frequencyHz);
        Complex reflection = new Complex(2, x).times(new Complex(1, x)).inverse();
        Antenna port = site.antennas().get(antenna);
        return leg(port.transmit())
                .at(frequencyHz)
                .times(leg(port.position()).at(frequencyHz))
                .times(reflection)
                .times(Complex.polar(Physics.amplitudeRatio(-BACKSCATTER_LOSS_DB), Math.toRadians(tag.phaseDeg())));
    }

    private double reactance(double frequencyHz) {
        return tag.q() * (frequencyHz / tag.resonanceHz() - tag.resonanceHz() / frequencyHz);
    }

    private Leg leg(Vec3 antenna) {
        return legs.computeIfAbsent(antenna, position -> tracer.trace(position, tag, place));
    }
}
