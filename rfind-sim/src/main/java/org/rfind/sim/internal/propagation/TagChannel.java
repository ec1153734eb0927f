package org.rfind.sim.internal.propagation;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.rfind.Antenna;
import org.rfind.Pose;
import org.rfind.Vec3;
import org.rfind.internal.math.Physics;
import org.rfind.sim.internal.scene.SceneSpec;
import org.rfind.sim.internal.scene.TagSpec;

/** One tag's link with the rig at one time: the power that reaches it, and what it reflects to each antenna. */
public final class TagChannel {
    /** Against an ideal short and match: the switch's own impedance, and the antenna's efficiency both ways. */
    private static final double BACKSCATTER_LOSS_DB = 8;

    private final TagSpec tag;
    private final Vec3 place;
    private final SceneSpec scene;
    private final Pose pose;
    private final RayTracer tracer;
    private final Map<RayTracer.Beam, Leg> legs = new HashMap<>();

    public TagChannel(SceneSpec scene, RayTracer tracer, TagSpec tag, double timeS) {
        this.tag = tag;
        place = tag.positionAt(timeS);
        this.tracer = tracer;
        this.scene = scene;
        pose = scene.poseAt(timeS);
    }

    /** Whether neither the tag nor the rig is anywhere else at this time. */
    public boolean holdsAt(double timeS) {
        return tag.positionAt(timeS).equals(place) && scene.poseAt(timeS).equals(pose);
    }

    /** Whether the carrier, from the first antenna's transmitter, brings the chip enough power through the tag's mismatch. */
    public boolean isPowered(double carrierHz, double conductedDbm) {
        double x = reactance(carrierHz);
        double delivered = legOut(scene.site().antennas().get(0)).at(carrierHz).power() * 4 / (4 + x * x);
        return conductedDbm + Physics.decibels(delivered) >= tag.sensitivityDbm();
    }

    /**
     * The channel between the ports of the antennas: half the step in amplitude between the tag's two states. The step in
     * reflection is the paper's Eq. 13, with the exact reactance of a series RLC circuit.
     */
    public Complex at(int antenna, double frequencyHz) {
        double x = reactance(frequencyHz);
        Complex reflection = new Complex(2, x).times(new Complex(1, x)).inverse();
        Antenna port = scene.site().antennas().get(antenna);
        return legOut(port)
                .at(frequencyHz)
                .times(leg(port.position(), port.boresight()).at(frequencyHz))
                .times(reflection)
                .times(Complex.polar(Physics.amplitudeRatio(-BACKSCATTER_LOSS_DB), Math.toRadians(tag.phaseDeg())));
    }

    private double reactance(double frequencyHz) {
        return tag.q() * (frequencyHz / tag.resonanceHz() - tag.resonanceHz() / frequencyHz);
    }

    private Leg legOut(Antenna port) {
        return leg(port.transmit(), port.transmitBoresight());
    }

    private Leg leg(Vec3 position, Optional<Vec3> boresight) {
        return legs.computeIfAbsent(
                new RayTracer.Beam(position, boresight.orElse(scene.pattern().boresight())),
                onRig -> tracer.trace(
                        new RayTracer.Beam(pose.toWorld(onRig.position()), pose.turn(onRig.boresight())), tag, place));
    }
}
