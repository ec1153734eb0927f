package org.rfind.gen2.internal.decode;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.rfind.gen2.Frame;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.phy.LineCode;

/** A reader and its tags as a third party's receiver records them, with that receiver's faults. The carrier's size is 1. */
final class Dialogue {
    static final double TAG_SIZE = 0.02;

    private static final int OVERSAMPLING = 4;

    /** A frame as it should be listed, and for a reply the phase of its channel at its middle. */
    record Sent(String frame, double start, double middle, double phaseRad) {}

    final List<Sent> sent = new ArrayList<>();
    double[] i;
    double[] q;

    private final LinkProfile link;
    private final double rateHz;
    private final Random random;
    private final double slope;
    private final double depth;
    private final double carrierRad;
    private double now;
    private double lastRise;

    Dialogue(LinkProfile link, double rateHz, long seed) {
        this.link = link;
        this.rateHz = rateHz;
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        slope = random.nextDouble(0.02, 0.3) * link.tariS() * rateHz;
        depth = random.nextDouble(0.8, 1);
        carrierRad = random.nextDouble(2 * Math.PI);
        now = 0.5e-3 * rateHz;
        i = new double[0];
        q = new double[0];
    }

    /** A Query and then QueryReps: each tag is read, with an empty slot after it. */
    Dialogue inventory(int tags) {
        for (int tag = 0; tag < tags; tag++) {
            int rn16 = random.nextInt(1 << 16);
            String epc = String.format("%08X%016X", random.nextInt(), random.nextLong());
            double phaseRad = random.nextDouble(2 * Math.PI);
            double clock = 1 + random.nextDouble(-1, 1) * 0.8 * link.clockTolerance();
            command(tag == 0 ? new Command().query(link, 0, 0, 0, 4) : new Command().queryRep(0));
            reply(Frame.Kind.RN16, String.format("%04X", rn16), new Bits(16).add(rn16, 16), phaseRad, clock);
            command(new Command().ack(rn16));
            reply(Frame.Kind.EPC, epc, EpcReply.of(epc), phaseRad, clock);
            command(new Command().queryRep(0));
        }
        return this;
    }

    /** The next command starts when only this share of the RN16 has been sent. */
    Dialogue interruptedRn16(double share) {
        command(new Command().query(link, 0, 0, 0, 0));
        reply(Frame.Kind.RN16, "", new Bits(16).add(0xB38D, 16), 1, 1);
        Sent reply = sent.remove(sent.size() - 1);
        now = reply.start() + 2 * share * (reply.middle() - reply.start());
        Arrays.fill(i, (int) now, i.length, 0);
        Arrays.fill(q, (int) now, q.length, 0);
        return command(new Command().ack(0xB38D));
    }

    Dialogue command(Command command) {
        Bits bits = command.bits();
        sent.add(new Sent(command.kind() + " " + bits, now, Double.NaN, Double.NaN));
        lastRise = now;
        symbol(12.5e-6, 12.5e-6);
        symbol(link.tariS(), link.pulseWidthS());
        symbol(link.rtcalS(), link.pulseWidthS());
        if (command.kind() == Command.Kind.QUERY) {
            symbol(link.trcalS(), link.pulseWidthS());
        }
        for (int k = 0; k < bits.length(); k++) {
            symbol(bits.get(k) == 1 ? link.rtcalS() - link.tariS() : link.tariS(), link.pulseWidthS());
        }
        now = lastRise + Math.max(1.4 * t1(), 2 * link.rtcalS() * rateHz);
        return this;
    }

    Dialogue pause(double seconds) {
        now += seconds * rateHz;
        return this;
    }

    /** Ends the dialogue, and adds the carrier and noise that lies so far below it. */
    Dialogue heard(double snrDb) {
        int length = (int) (now + 0.3e-3 * rateHz);
        i = Arrays.copyOf(i, length);
        q = Arrays.copyOf(q, length);
        double noise = Math.pow(10, -snrDb / 20) / Math.sqrt(2);
        for (int n = 0; n < length; n++) {
            i[n] += Math.cos(carrierRad) + noise * random.nextGaussian();
            q[n] += Math.sin(carrierRad) + noise * random.nextGaussian();
        }
        return this;
    }

    /** Turns the carrier off, along a raised cosine that ends shortly before the recording does. */
    Dialogue fadedOut(double seconds) {
        double length = seconds * rateHz;
        double from = i.length - 0.1e-3 * rateHz - length;
        for (int n = (int) Math.ceil(from); n < i.length; n++) {
            double share = (1 + Math.cos(Math.PI * Math.min(1, (n - from) / length))) / 2;
            i[n] -= (1 - share) * Math.cos(carrierRad);
            q[n] -= (1 - share) * Math.sin(carrierRad);
        }
        return this;
    }

    /** Moves the carrier by so much more, from a sample on. */
    Dialogue shifted(double offsetHz, int from) {
        double radPerSample = 2 * Math.PI * offsetHz / rateHz;
        for (int n = from; n < i.length; n++) {
            double cos = Math.cos(radPerSample * (n + 0.5));
            double sin = Math.sin(radPerSample * (n + 0.5));
            double re = i[n];
            i[n] = re * cos - q[n] * sin;
            q[n] = re * sin + q[n] * cos;
        }
        sent.replaceAll(s -> s.start() < from
                ? s
                : new Sent(s.frame(), s.start(), s.middle(), s.phaseRad() + radPerSample * s.middle()));
        return this;
    }

    /** Adds an offset, whose phase is counted from the carrier's first. */
    Dialogue withDc(double size, double phaseRad) {
        for (int n = 0; n < i.length; n++) {
            i[n] += size * Math.cos(carrierRad + phaseRad);
            q[n] += size * Math.sin(carrierRad + phaseRad);
        }
        return this;
    }

    Dialogue lessMean() {
        for (double[] axis : List.of(i, q)) {
            double mean = Arrays.stream(axis).average().orElseThrow();
            Arrays.setAll(axis, n -> axis[n] - mean);
        }
        return this;
    }

    /** A one-pole filter, which starts empty. */
    Dialogue dcFiltered(double timeConstantS) {
        for (double[] axis : List.of(i, q)) {
            double dc = 0;
            for (int n = 0; n < axis.length; n++) {
                axis[n] -= dc;
                dc += axis[n] / (timeConstantS * rateHz);
            }
        }
        return this;
    }

    /** As a diode hears it, on the real axis. */
    Dialogue detected() {
        Arrays.setAll(i, n -> Math.hypot(i[n], q[n]));
        Arrays.fill(q, 0);
        return this;
    }

    List<String> frames() {
        return sent.stream().map(Sent::frame).toList();
    }

    static List<String> names(List<Frame> frames) {
        return frames.stream().map(frame -> frame.kind() + " " + frame.data()).toList();
    }

    /** Writes bare samples, as cf32_le or rf32_le. */
    Path write(Path file, boolean complex) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(i.length * (complex ? 8 : 4)).order(ByteOrder.LITTLE_ENDIAN);
        for (int n = 0; n < i.length; n++) {
            bytes.putFloat((float) i[n]);
            if (complex) {
                bytes.putFloat((float) q[n]);
            }
        }
        return Files.write(file, bytes.array());
    }

    private double t1() {
        return Math.max(link.rtcalS(), 10 / link.blfHz()) * rateHz;
    }

    private void symbol(double lengthS, double lowS) {
        lastRise += lengthS * rateHz;
        double fall = lastRise - lowS * rateHz;
        for (double t = Math.floor(fall - slope) + 0.5 / OVERSAMPLING; t < lastRise + slope; t += 1.0 / OVERSAMPLING) {
            double inside = Math.min(t - fall, lastRise - t) / slope + 0.5;
            add(t, -depth * Math.max(0, Math.min(1, inside)), carrierRad);
        }
    }

    private void reply(Frame.Kind kind, String data, Bits bits, double phaseRad, double clock) {
        LineCode code = LineCode.of(link.encoding(), link.longPilot());
        byte[] chips = new byte[code.chips(bits.length())];
        code.encode(bits, chips);
        double chip = rateHz / (2 * link.blfHz() * clock);
        double start = lastRise + t1() / clock;
        double end = start + chips.length * chip;
        for (double t = start; t < end; t += 1.0 / OVERSAMPLING) {
            add(t, (chips[Math.min(chips.length - 1, (int) ((t - start) / chip))] + 1) * TAG_SIZE, phaseRad);
        }
        sent.add(new Sent(kind + " " + data, start, (start + end) / 2, phaseRad));
        now = end + random.nextDouble(6, 30) * chip;
    }

    private void add(double time, double size, double phaseRad) {
        if (time >= i.length) {
            i = Arrays.copyOf(i, 2 * (int) time + 1);
            q = Arrays.copyOf(q, i.length);
        }
        i[(int) time] += size * Math.cos(phaseRad) / OVERSAMPLING;
        q[(int) time] += size * Math.sin(phaseRad) / OVERSAMPLING;
    }
}
