package org.rfind.uhd.emulator;

import java.nio.ByteBuffer;

/** An emulated N210's first receive chain: it obeys stream commands and packs samples into VITA-49 packets. */
public final class RxEngine {
    private static final int CONTROL = 32;
    private static final int DSP = 48;
    private static final int LATE_COMMAND = 2;
    private static final int OVERFLOW = 8;
    private static final int HEADER_BYTES = 16;

    /** What lies ahead of the digital filters, such as a long cable, adds between the antenna and the timestamp. */
    public long analogueDelayTicks;

    /** How many of the coming packets the network loses. */
    public int losses;

    /** The end of the last packet that left, by the emulator's clock, or 0. */
    long sentUntilTick;

    private final N210 unit;
    private final UdpPort port;
    private final int[] packet = new int[512];
    private boolean streaming;
    private long nextTick;
    private int filled;
    private int count;

    RxEngine(N210 unit, UdpPort port) {
        this.unit = unit;
        this.port = port;
    }

    boolean streaming() {
        return streaming;
    }

    /** Whether samples from before this tick are still to leave. */
    boolean owes(long tick) {
        return streaming && !port.unplugged && sentUntilTick < tick && started();
    }

    long packetTicks() {
        return (long) unit.registers[CONTROL + 7] * ticksPerSample();
    }

    int ticksPerSample() {
        return new FilterChain(unit.registers[DSP + 2]).ticksPerSample();
    }

    long delayTicks() {
        return analogueDelayTicks + new FilterChain(unit.registers[DSP + 2]).receiveTicks();
    }

    boolean mixesDigitally() {
        return unit.registers[DSP] != 0;
    }

    void written(int register) {
        if (register == CONTROL + 8) {
            streaming = false;
            count = 0;
            sentUntilTick = 0;
        } else if (register == CONTROL + 2) {
            command(unit.registers[CONTROL], unit.longRegister(CONTROL + 1, CONTROL + 2) - unit.timeOffset);
        }
    }

    /** The device's own buffer fills: it says so and stops. */
    public void overflow() {
        halt(OVERFLOW);
    }

    /** Takes the samples that reached the antenna from this tick on. Each gets the nearest timestamp after the delay. */
    void push(long fromTick, float[] re, float[] im, int samples) {
        int step = ticksPerSample();
        long skip = Math.max(0, (nextTick - fromTick - delayTicks() + step / 2) / step);
        for (long n = skip; streaming && n < samples; n++) {
            packet[filled++] = quantize(re[(int) n]) << 16 | (quantize(im[(int) n]) & 0xFFFF);
            nextTick += step;
            if (filled == unit.registers[CONTROL + 7]) {
                sendData(nextTick - (long) filled * step, 0);
            }
        }
    }

    private boolean started() {
        return nextTick <= unit.now() + delayTicks();
    }

    private void command(int word, long atTick) {
        boolean now = word < 0;
        boolean continuous = (word & 1 << 29) != 0;
        filled = 0;
        if ((word & 1 << 28) != 0) {
            streaming = false;
        } else if (!now && atTick < unit.now()) {
            halt(LATE_COMMAND);
        } else if (continuous) {
            streaming = true;
            nextTick = now ? unit.now() + delayTicks() : atTick;
        } else {
            packet[filled++] = 0; // UHD asks for one sample while it opens the device.
            sendData(unit.now(), 0x00100100);
        }
    }

    private void sendData(long fromTick, int trailer) {
        ByteBuffer out = header(0x14100000, filled + 5, fromTick);
        out.asIntBuffer().put(packet, 0, filled);
        out.position(HEADER_BYTES + 4 * filled).putInt(trailer);
        count++;
        if (losses > 0) {
            losses--;
            out.clear();
        } else {
            sentUntilTick = port.unplugged ? sentUntilTick : fromTick + (long) filled * ticksPerSample();
            port.send();
        }
        filled = 0;
    }

    private void halt(int code) {
        streaming = false;
        header(0x50100000, 5, unit.now()).putInt(code);
        port.send();
    }

    private ByteBuffer header(int kind, int words, long tick) {
        return port.out
                .putInt(kind | (count & 15) << 16 | words)
                .putInt(unit.registers[CONTROL + 5])
                .putLong(tick + unit.timeOffset);
    }

    private static int quantize(float value) {
        return Math.round(32767 * Math.max(-1, Math.min(1, value)));
    }
}
