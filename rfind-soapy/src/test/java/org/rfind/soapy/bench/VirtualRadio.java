package org.rfind.soapy.bench;

import com.sun.jna.Pointer;
import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;
import org.rfind.soapy.bench.SoapyBench.Fault;

/**
 * A radio's clock and queues. Time moves in packets of about 1 ms, and only while the host waits for something, so the host is
 * as fast as it needs to be. A packet spends one more on its way, in each direction. Callers lock it.
 */
final class VirtualRadio {
    private static final int TIMEOUT = -1;
    private static final int OVERFLOW = -4;

    /** Hardware has been running for a while. */
    private static final long FIRST_TICK = 123_456_789_012L;

    private static final int GAP_PACKETS = 3;
    private static final double STALL_S = 0.8;

    /** One more than a multiple of 4, so it turns a tone at a quarter of the rate by 90°. */
    private static final int ODD_SAMPLES = 1001;

    private record Due(long sample, Runnable action) {}

    private static final class Packet {
        final float[][] samples;
        long startSample;
        long tick;
        int taken;
        boolean followsGap;

        Packet(int channels, int size) {
            samples = new float[channels][2 * size];
        }
    }

    private final Air air;
    private final double rateHz;
    private final int size;
    private final Queue<Due> schedule = new PriorityQueue<>(Comparator.comparingLong(Due::sample));
    private final Deque<Packet> received = new ArrayDeque<>();
    private final Deque<Packet> spare = new ArrayDeque<>();
    private final float[] playing;
    private long now;
    private double owedSamples;
    private long tickOffset = FIRST_TICK;
    private long stalledUntil;
    private boolean gone;
    private boolean rateIsRight;

    private int rxChannels;
    private int rxDepth;
    private int packetsToLose;
    private int samplesToHide;
    private boolean lostSome;
    private long stamp;

    /** Read mode: what is still to be played. */
    private FloatBuffer txQueue = FloatBuffer.allocate(0);

    private int txDepth;
    private long txFrom;
    private boolean inBurst;
    private boolean starveOnce;
    private boolean underflowed;

    VirtualRadio(Air air, double rateHz) {
        this.air = air;
        this.rateHz = rateHz;
        size = air.packetSamples();
        playing = new float[2 * size];
    }

    double timeS() {
        return now / rateHz;
    }

    boolean isGone() {
        return gone;
    }

    boolean isStreaming() {
        return rxChannels > 0 || txDepth > 0;
    }

    void setRateHz(double hz) {
        rateIsRight = hz == rateHz;
    }

    void schedule(double timeS, Fault fault) {
        schedule.add(new Due(Math.round(timeS * rateHz), () -> {
            switch (fault) {
                case GAP -> packetsToLose = GAP_PACKETS;
                case SILENT_GAP -> samplesToHide = ODD_SAMPLES;
                case UNDERFLOW -> starveOnce = true;
                case STALL -> stalledUntil = now + Math.round(STALL_S * rateHz);
                case VANISH -> gone = true;
            }
        }));
    }

    /** At that tick, or now if it is 0. At -1 it is now too, and the channel's phase is its own. */
    void tune(boolean tx, int channel, double hz, long tick) {
        long sample = tick - tickOffset;
        if (tick > 0 && sample > now) {
            schedule.add(new Due(sample, () -> air.tune(tx, channel, hz, true)));
        } else {
            air.tune(tx, channel, hz, tick == 0);
        }
    }

    void pass(double seconds) {
        for (owedSamples += seconds * rateHz; owedSamples >= size; owedSamples -= size) {
            step();
        }
    }

    long clock(boolean ofLastPacket) {
        return now + tickOffset + (ofLastPacket ? -2L * size : (long) owedSamples);
    }

    void open(boolean tx, int depth, int channels) {
        if (!rateIsRight) {
            throw new IllegalStateException("the sample rate is not the bench's");
        }
        if (tx) {
            txDepth = depth;
            txQueue = FloatBuffer.allocate(4 * depth).flip();
        } else {
            rxDepth = depth;
            rxChannels = channels;
        }
    }

    void close(boolean tx) {
        if (tx) {
            txDepth = 0;
            txQueue = FloatBuffer.allocate(0);
            inBurst = false;
        } else {
            rxChannels = 0;
            received.clear();
            lostSome = false;
        }
    }

    int read(Pointer buffers, int most, double timeoutS) {
        long deadline = now + Math.round(timeoutS * rateHz);
        while (now < stalledUntil || received.isEmpty() || received.peek().startSample + 2L * size > now) {
            if (now >= deadline || gone) {
                return TIMEOUT;
            }
            step();
        }
        Packet packet = received.peek();
        if (packet.followsGap) {
            packet.followsGap = false;
            return OVERFLOW;
        }
        int count = Math.min(most, size - packet.taken);
        for (int channel = 0; channel < rxChannels; channel++) {
            buffers.getPointer((long) channel * Long.BYTES)
                    .write(0, packet.samples[channel], 2 * packet.taken, 2 * count);
        }
        stamp = packet.tick + packet.taken;
        packet.taken += count;
        if (packet.taken == size) {
            spare.push(received.remove());
        }
        return count;
    }

    /** The tick of the last read's first sample. */
    long stamp() {
        return stamp;
    }

    int write(Pointer samples, int count, boolean endsBurst, double timeoutS) {
        long deadline = now + Math.round(timeoutS * rateHz);
        while (txQueue.remaining() / 2 + count > txDepth) {
            if (now >= deadline || gone) {
                return TIMEOUT;
            }
            step();
        }
        if (!txQueue.hasRemaining()) {
            txFrom = now + size;
        }
        if (txQueue.capacity() - txQueue.limit() < 2 * count) {
            txQueue.compact().flip();
        }
        samples.read(0, txQueue.array(), txQueue.limit(), 2 * count);
        txQueue.limit(txQueue.limit() + 2 * count);
        inBurst = !endsBurst;
        return count;
    }

    boolean takeUnderflow() {
        boolean was = underflowed;
        underflowed = false;
        return was;
    }

    private void step() {
        while (!schedule.isEmpty() && schedule.peek().sample() <= now) {
            schedule.remove().action().run();
        }
        air.transmit(play() ? playing : null);
        boolean room = (received.size() + 1L) * size <= rxDepth;
        if (rxChannels > 0 && room && packetsToLose == 0 && now >= stalledUntil) {
            receive();
        } else {
            air.pass();
            lostSome |= rxChannels > 0;
            packetsToLose = Math.max(0, packetsToLose - 1);
        }
        now += size;
    }

    /** Takes a packet from the transmitter's queue, and gives whether there was anything to send. */
    private boolean play() {
        if (now < txFrom || gone) {
            return false;
        }
        int count = Math.min(playing.length, txQueue.remaining());
        if (starveOnce && inBurst && now > txFrom) {
            // A few samples go out, and the rest follow a packet late.
            count = Math.min(count, 2 * ODD_SAMPLES);
            starveOnce = false;
        }
        underflowed |= inBurst && count < playing.length;
        if (count > 0) {
            txQueue.get(playing, 0, count);
            Arrays.fill(playing, count, playing.length, 0);
        }
        return count > 0;
    }

    private void receive() {
        Packet packet = spare.isEmpty() ? new Packet(rxChannels, size) : spare.pop();
        air.receive(now, packet.samples);
        tickOffset -= samplesToHide;
        packet.startSample = now;
        packet.tick = now + tickOffset;
        packet.taken = samplesToHide;
        packet.followsGap = lostSome;
        samplesToHide = 0;
        lostSome = false;
        received.add(packet);
    }
}
