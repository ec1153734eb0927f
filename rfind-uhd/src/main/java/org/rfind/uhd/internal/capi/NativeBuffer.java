package org.rfind.uhd.internal.capi;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.rfind.uhd.internal.n210.Motherboard;

/** Zeroed memory that C sees at a fixed address and Java reads with bounds checks. Its owner keeps it in a field. */
final class NativeBuffer {
    private static final int TEXT_BYTES = 1024;

    final ByteBuffer bytes;
    private final long address;

    NativeBuffer(int size) {
        bytes = ByteBuffer.allocateDirect(size).order(ByteOrder.nativeOrder());
        address = Pointer.nativeValue(Native.getDirectBufferPointer(bytes));
    }

    static NativeBuffer forText() {
        return new NativeBuffer(TEXT_BYTES);
    }

    static NativeBuffer of(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        NativeBuffer block = new NativeBuffer(encoded.length + 1);
        block.bytes.put(0, encoded);
        return block;
    }

    long address() {
        return address;
    }

    /** The pointer or count that C wrote at the start. */
    long firstLong() {
        return bytes.getLong(0);
    }

    /** The time that C wrote as whole seconds at 0 and a fraction at 8, in samples. */
    long timeInSamples(long rateHz) {
        // Through whole ticks, or a time halfway between samples could round either way from one packet to the next.
        long ticks = bytes.getLong(0) * Motherboard.TICKS_PER_S
                + Math.round(bytes.getDouble(Long.BYTES) * Motherboard.TICKS_PER_S);
        long ticksPerSample = Motherboard.TICKS_PER_S / rateHz;
        return (ticks + ticksPerSample / 2) / ticksPerSample;
    }

    /** Zeroes the block, and keeps its last byte back: UHD does not end text that it cuts short. */
    long clearForText() {
        bytes.put(0, new byte[bytes.capacity()]);
        return bytes.capacity() - 1L;
    }

    String text() {
        byte[] all = new byte[bytes.capacity()];
        bytes.get(0, all);
        int length = 0;
        while (all[length] != 0) {
            length++;
        }
        return new String(all, 0, length, StandardCharsets.UTF_8).strip().replaceAll("\\s+", " ");
    }
}
