package org.rfind.sim.internal.propagation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfind.Pose;
import org.rfind.Vec3;
import org.rfind.internal.math.Physics;
import org.rfind.sim.internal.scene.SceneSpec;
import org.rfind.sim.internal.scene.TagSpec;

/** One tag's link with the rig at one time: the power that reaches it, and what it reflects to each antenna. */
public final class TagChannel {
    /** Against an ideal short and match: the switch's own impedance, and the antenna's efficiency both ways. */
    private static final double BACKSCATTER_LOSS_DB = 8;

    /** People move in steps this far apart, of 6 mm at a walk, so that a channel serves for several commands. */
    private static final double WALKING_STEP_S = 5e-3;

    private final TagSpec tag;
    private final Vec3 place;
    private final SceneSpec scene;
    private final Pose pose;
    private final RayTracer tracer;
    private final double timeS;
    private final List<Body> bodies;

    /** By antenna, traced when first needed. Channels that differ only in their people share the first array. */
    private final @Nullable Leg[] emptyRoomLegs;

    private final @Nullable Leg[] legs;

    public TagChannel(SceneSpec scene, RayTracer tracer, TagSpec tag, double timeS) {
        this(scene, tracer, tag, timeS, new Leg[tracer.rig().size()]);
    }

    private TagChannel(SceneSpec scene, RayTracer tracer, TagSpec tag, double timeS, @Nullable Leg[] emptyRoomLegs) {
        this.tag = tag;
        place = tag.positionAt(timeS);
        this.tracer = tracer;
        this.scene = scene;
        pose = scene.poseAt(timeS);
        this.timeS = timeS;
        double steppedS = step(timeS) * WALKING_STEP_S;
        bodies = scene.faults().people().isEmpty()
                ? List.of()
                : scene.faults().people().stream()
                        .filter(person -> person.fromS() <= steppedS)
                        .map(person -> new Body(person.positionAt(steppedS), person.lossDb()))
                        .toList();
        this.emptyRoomLegs = emptyRoomLegs;
        legs = new Leg[emptyRoomLegs.length];
    }

    /** The same tag's channel at another time. It is this one where nothing has moved. */
    public TagChannel movedTo(double otherS) {
        if (!tag.positionAt(otherS).equals(place)
                || tag.isPresentAt(otherS) != tag.isPresentAt(timeS)
                || !scene.poseAt(otherS).equals(pose)
                || tracer.rig().knocksBy(otherS) != tracer.rig().knocksBy(timeS)) {
            return new TagChannel(scene, tracer, tag, otherS);
        }
        if (scene.faults().people().isEmpty() || step(otherS) == step(timeS)) {
            return this;
        }
        return new TagChannel(scene, tracer, tag, otherS, emptyRoomLegs);
    }

    /** Whether the carrier, from the first antenna's transmitter, brings the chip enough power through the tag's mismatch. */
    public boolean isPowered(double carrierHz, double conductedDbm) {
        if (!tag.isPresentAt(timeS)) {
            return false;
        }
        double x = reactance(carrierHz);
        double delivered = leg(tracer.rig().transmitter(0)).at(carrierHz).power() * 4 / (4 + x * x);
        return conductedDbm + Physics.decibels(delivered) >= tag.sensitivityDbm();
    }

    /**
     * The channel between the ports of the antennas: half the step in amplitude between the tag's two states. The step in
     * reflection is the paper's Eq. 13, with the exact reactance of a series RLC circuit.
     */
    public Complex at(int antenna, double frequencyHz) {
        double x = reactance(frequencyHz);
        Complex reflection = new Complex(2, x).times(new Complex(1, x)).inverse();
        return leg(tracer.rig().transmitter(antenna))
                .at(frequencyHz)
                .times(leg(tracer.rig().receiver(antenna)).at(frequencyHz))
                .times(reflection)
                .times(Complex.polar(Physics.amplitudeRatio(-BACKSCATTER_LOSS_DB), Math.toRadians(tag.phaseDeg())));
    }

    private double reactance(double frequencyHz) {
        return tag.q() * (frequencyHz / tag.resonanceHz() - tag.resonanceHz() / frequencyHz);
    }

    private Leg leg(int index) {
        Leg leg = legs[index];
        if (leg == null) {
            Radiator antenna = tracer.rig().at(index, timeS).at(pose);
            Leg empty = emptyRoomLegs[index];
            if (empty == null) {
                empty = tracer.trace(antenna, tag, place);
                emptyRoomLegs[index] = empty;
            }
            leg = bodies.isEmpty() ? empty : tracer.among(bodies, empty, antenna, tag, place);
            legs[index] = leg;
        }
        return leg;
    }

    private static long step(double timeS) {
        return Math.round(timeS / WALKING_STEP_S);
    }
}
