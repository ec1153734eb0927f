package org.rfind.sim.internal.tag;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.LineCode;
import org.rfind.gen2.internal.phy.LinkTiming;
import org.rfind.gen2.internal.phy.PieDecoder;
import org.rfind.sim.internal.propagation.RayTracer;
import org.rfind.sim.internal.propagation.TagChannel;
import org.rfind.sim.internal.scene.SceneSpec;
import org.rfind.sim.internal.scene.TagSpec;

/** A tag in the field: it needs power, decodes the envelope itself, holds the reader to T2 and T4, and answers on its own clock. */
final class PassiveTag {
    /** Gen2's 5 %, and as much again for a sampled edge. */
    private static final double DELIMITER_TOLERANCE = 0.1;

    private static final double WAKING_S = 1e-3;

    private final TagSpec tag;
    private final RandomGenerator random;
    private final TagStateMachine chip;
    private final PieDecoder pie = new PieDecoder(
            LinkTiming.DELIMITER_S * (1 - DELIMITER_TOLERANCE), LinkTiming.DELIMITER_S * (1 + DELIMITER_TOLERANCE));
    private final double rateHz;
    private TagChannel channel;
    private TagPopulation.Carrier judgedUnder = TagPopulation.Carrier.NONE;
    private boolean powered;
    private double lastPoweredS;
    private LineCode code = LineCode.of(Encoding.FM0, false);
    private double nominalBlfHz = 40e3;
    private double tolerance;
    private double deafUntilS;
    private double answerByS = Double.POSITIVE_INFINITY;

    PassiveTag(SceneSpec scene, RayTracer tracer, TagSpec tag, double sampleRateHz, RandomGenerator random) {
        this.tag = tag;
        this.random = random;
        rateHz = sampleRateHz;
        chip = new TagStateMachine(tag.epc(), tag.tid(), random);
        channel = new TagChannel(scene, tracer, tag, 0);
    }

    PieDecoder pie() {
        return pie;
    }

    /** If a command has ended by this time, acts on it and returns any reply. */
    @Nullable
    BackscatterReply listen(double timeS, TagPopulation.Carrier carrier) {
        if (!pie.ended(timeS) || !hasPower(carrier) || pie.startS() < deafUntilS) {
            return null;
        }
        if (pie.startS() > answerByS) {
            chip.timeOut();
        }
        Command command = pie.command();
        Command.Kind kind = pie.kind();
        answerByS = Double.POSITIVE_INFINITY;
        deafUntilS = pie.endS() + 2 * pie.rtcalS() * 0.98;
        if (kind == Command.Kind.QUERY) {
            code = LineCode.of(command.encoding(), command.longPilot());
            nominalBlfHz = command.divideRatio() / pie.trcalS();
            tolerance = LinkTiming.clockTolerance(command.divideRatio(), pie.trcalS());
        }
        return chip.handle(command, kind, pie.endS()) ? reply() : null;
    }

    private BackscatterReply reply() {
        double blfHz = nominalBlfHz * (1 + tolerance * tag.clockError());
        double t1S = LinkTiming.nominalT1S(pie.rtcalS(), nominalBlfHz) * (1 - tolerance * tag.clockError())
                + LinkTiming.T1_SLACK_S * random.nextDouble(-1, 1);
        byte[] chips = new byte[code.chips(chip.reply.length())];
        code.encode(chip.reply, chips);
        double startS = pie.endS() + t1S;
        BackscatterReply reply = new BackscatterReply(
                channelAt(startS + chips.length / (4 * blfHz)),
                chip.reply,
                chips,
                startS * rateHz,
                rateHz / (2 * blfHz),
                LinkTiming.DRIFT * tag.clockDrift());
        deafUntilS = reply.endSample() / rateHz + LinkTiming.T2_MIN_CYCLES / blfHz;
        answerByS = reply.endSample() / rateHz + LinkTiming.T2_MAX_CYCLES / blfHz;
        return reply;
    }

    @SuppressWarnings(
            "ReferenceEquality") // The same objects mean that nothing has changed since power was last judged.
    private boolean hasPower(TagPopulation.Carrier carrier) {
        TagChannel before = channel;
        boolean unbroken = powered && carrier == judgedUnder;
        if (channelAt(pie.endS()) != before || carrier != judgedUnder) {
            powered = channel.isPowered(carrier.frequencyHz(), carrier.conductedDbm());
            judgedUnder = carrier;
        }
        if (powered && !unbroken) {
            chip.powerUp(pie.endS() - lastPoweredS);
            deafUntilS = carrier.sinceS() + WAKING_S;
        }
        lastPoweredS = powered ? pie.endS() : lastPoweredS;
        return powered;
    }

    private TagChannel channelAt(double timeS) {
        channel = channel.movedTo(timeS);
        return channel;
    }
}
