package org.rfind.uhd.emulator;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * An emulated N210's transmit chain. As in the FPGA, a packet's time counts only at the start of a burst, a packet that
 * is late or out of sequence is dropped by itself, and a burst that runs dry holds its last sample for 10 ms. The filters
 * delay each sample, so a burst starts with silence, and what they still hold when it ends is never sent.
 */
public final class TxEngine {
    static final long HOLD_TICKS = 1_000_000;

    private static final int CONTROL = 144;
    private static final int DSP = 160;
    private static final int FLOW = 0;
    private static final int BURST_ACK = 1;
    private static final int UNDERFLOW = 2;
    private static final int SEQUENCE = 4;
    private static final int LATE = 8;
    private static final int SEQUENCE_IN_BURST = 32;

    @SuppressWarnings("ArrayRecordComponent") // Packets are never compared.
    private record Packet(int sequence, boolean inSequence, long arrived, long at, boolean ends, int[] samples) {}

    /** Samples on their way into the filters. The last one lasts until the end. */
    private static final class Stretch {
        final long from;
        final int[] samples;
        final long[] burst;
        long until;

        Stretch(long from, long until, int[] samples, long[] burst) {
            this.burst = burst;
            this.from = from;
            this.until = until;
            this.samples = samples;
        }
    }

    /** The first and last tick of each time that the transmitter was on without a break. */
    public final List<long[]> bursts = new ArrayList<>();

    /** How many of the coming packets the network loses. */
    public int losses;

    /** No packet reaches the transmitter before this tick. */
    public long stalledUntil;

    private final N210 unit;
    private final UdpPort port;
    private final Deque<Packet> queue = new ArrayDeque<>();
    private final Deque<Stretch> onAir = new ArrayDeque<>();
    private int arrivedSequence = -1;
    private int usedSequence = -1;
    private long freeAt;
    private boolean inBurst;
    private boolean running;
    private long flowReportedAt;

    TxEngine(N210 unit, UdpPort port) {
        this.unit = unit;
        this.port = port;
    }

    int ticksPerSample() {
        return new FilterChain(unit.registers[DSP + 2]).ticksPerSample();
    }

    int delayTicks() {
        return new FilterChain(unit.registers[DSP + 2]).transmitTicks();
    }

    boolean mixesDigitally() {
        return unit.registers[DSP] != 0;
    }

    /** Whether a stall is keeping back samples from before this tick. */
    boolean owes(long tick) {
        return stalledUntil > unit.now() && !queue.isEmpty() && queue.peek().at < tick;
    }

    void written(int register) {
        if (register == CONTROL) {
            queue.clear();
            arrivedSequence = -1;
            usedSequence = -1;
            inBurst = false;
            running = false;
            freeAt = unit.now();
            cutAt(freeAt);
        }
    }

    void handle(ByteBuffer in) {
        int sequence = in.getInt();
        int header = in.getInt();
        if (header == 0 || unit.registers[CONTROL] != 0) {
            return;
        }
        if (losses > 0) {
            losses--;
            return;
        }
        long at = (header >> 20 & 3) != 0 ? in.getLong() - unit.timeOffset : -1;
        int[] samples = new int[in.remaining() / 4 - (header >> 26 & 1)];
        in.asIntBuffer().get(samples);
        queue.add(new Packet(
                sequence, sequence == arrivedSequence + 1, unit.now(), at, (header & 1 << 24) != 0, samples));
        arrivedSequence = sequence;
    }

    void runUntil(long now) {
        while (freeAt <= now && step(now)) {
            int period = unit.registers[CONTROL + 5] & 0xFFFF;
            if (period > 0 && usedSequence % period == 0) {
                report(FLOW, now);
            }
        }
        int periodTicks = unit.registers[CONTROL + 4] & 0xFFFFFF;
        if (periodTicks > 0 && now - flowReportedAt >= periodTicks) {
            flowReportedAt = now;
            report(FLOW, now);
        }
    }

    void forgetBefore(long tick) {
        while (onAir.size() > 1 && onAir.peek().until + delayTicks() <= tick) {
            onAir.remove();
        }
    }

    /** Whether the transmitter is running, at evenly spaced ticks. A pin shows that with no delay. */
    void running(long fromTick, int stepTicks, int count, boolean[] on) {
        Arrays.fill(on, 0, count, false);
        for (Stretch stretch : onAir) {
            long first = Math.max(0, -Math.floorDiv(fromTick - stretch.from, stepTicks));
            for (long n = first; n < count && fromTick + n * stepTicks < stretch.until; n++) {
                on[(int) n] = true;
            }
        }
    }

    /** Writes what is on the air at evenly spaced ticks, with full scale at 1, and whether a burst's samples are. */
    void sample(long fromTick, int stepTicks, int count, float[] re, float[] im, boolean[] on) {
        Arrays.fill(re, 0, count, 0);
        Arrays.fill(im, 0, count, 0);
        Arrays.fill(on, 0, count, false);
        int ticksPerSample = ticksPerSample();
        int delay = delayTicks();
        for (Stretch stretch : onAir) {
            long from = stretch.from + delay;
            long until = Math.min(stretch.until + delay, stretch.burst[1]);
            long first = Math.max(0, -Math.floorDiv(fromTick - from, stepTicks));
            for (long n = first; n < count && fromTick + n * stepTicks < until; n++) {
                int index = (int) (fromTick + n * stepTicks - from) / ticksPerSample;
                int word = stretch.samples[Math.min(index, stretch.samples.length - 1)];
                re[(int) n] = (word >> 16) / 32767f;
                im[(int) n] = (short) word / 32767f;
                on[(int) n] = true;
            }
        }
    }

    /** Gives whether it did anything. */
    private boolean step(long now) {
        Packet next = queue.peek();
        long readyAt = next == null ? Long.MAX_VALUE : Math.max(freeAt, Math.max(next.arrived, stalledUntil));
        if (inBurst && (readyAt > freeAt || !next.inSequence)) {
            inBurst = false;
            onAir.getLast().until = freeAt + HOLD_TICKS;
            bursts.get(bursts.size() - 1)[1] = freeAt + HOLD_TICKS;
            if (readyAt > freeAt) {
                report(UNDERFLOW, freeAt);
            } else {
                drop(SEQUENCE_IN_BURST, freeAt);
            }
        } else if (readyAt > now) {
            return false;
        } else if (!next.inSequence) {
            drop(SEQUENCE, readyAt);
        } else if (inBurst || next.at < 0) {
            play(readyAt);
        } else if (next.at < readyAt) {
            drop(LATE, readyAt);
        } else if (next.at <= now) {
            play(next.at);
        } else {
            return false;
        }
        return true;
    }

    private void play(long tick) {
        Packet packet = queue.remove();
        usedSequence = packet.sequence;
        if (!running || onAir.getLast().until < tick) {
            bursts.add(new long[] {tick, tick});
        }
        cutAt(tick);
        freeAt = tick + (long) packet.samples.length * ticksPerSample();
        onAir.add(new Stretch(tick, freeAt, packet.samples, bursts.get(bursts.size() - 1)));
        bursts.get(bursts.size() - 1)[1] = freeAt;
        inBurst = !packet.ends;
        running = inBurst;
        if (packet.ends) {
            report(BURST_ACK, freeAt);
        }
    }

    private void cutAt(long tick) {
        if (!onAir.isEmpty() && onAir.getLast().until > tick) {
            onAir.getLast().until = tick;
            bursts.get(bursts.size() - 1)[1] = tick;
        }
    }

    private void drop(int code, long tick) {
        usedSequence = queue.remove().sequence;
        freeAt = tick;
        report(code, tick);
    }

    private void report(int code, long tick) {
        port.out.putInt(0x50100006).putInt(unit.registers[CONTROL + 2]).putLong(tick + unit.timeOffset);
        port.out.putInt(code).putInt(usedSequence);
        port.send();
    }
}
