package org.rfind.uhd.internal.capi;

import static org.rfind.uhd.internal.n210.Direction.RX;

import java.nio.FloatBuffer;
import org.rfind.radio.RadioException;
import org.rfind.uhd.internal.n210.Direction;

/**
 * What UHD's two kinds of streamer share: the handle, and a buffer of interleaved I/Q floats. It is made and freed on
 * its device's thread, serves one other thread between, and must be freed before the device.
 */
public abstract class Streamer {
    /** The most samples in one call. */
    public static final int CAPACITY = 8192;

    private static final NativeBuffer CPU_FORMAT = NativeBuffer.of("fc32");
    private static final NativeBuffer WIRE_FORMAT = NativeBuffer.of("sc16");
    private static final NativeBuffer ZEROS = new NativeBuffer(Long.BYTES);

    final long rateHz;
    private final FloatBuffer samples;
    final NativeBuffer buffers = new NativeBuffer(Long.BYTES);
    final NativeBuffer out = new NativeBuffer(2 * Long.BYTES);

    private final UsrpDevice device;
    private final Direction direction;
    private final NativeBuffer handle = new NativeBuffer(Long.BYTES);
    private final NativeBuffer args = new NativeBuffer(40);
    private final NativeBuffer memory = new NativeBuffer(2 * CAPACITY * Float.BYTES);
    private final NativeBuffer text = NativeBuffer.forText();

    /** Binding also clears what the device has queued in this direction. */
    Streamer(UsrpDevice device, Direction direction, long rateHz) {
        this.device = device;
        this.direction = direction;
        this.rateHz = rateHz;
        samples = memory.bytes.asFloatBuffer();
        buffers.bytes.putLong(0, memory.address());
        // The zeros serve both as empty text and as the list of channels.
        args.bytes.putLong(0, CPU_FORMAT.address()).putLong(8, WIRE_FORMAT.address());
        args.bytes.putLong(16, ZEROS.address()).putLong(24, ZEROS.address()).putInt(32, 1);
        int made = direction == RX
                ? Uhd.uhd_rx_streamer_make(handle.address())
                : Uhd.uhd_tx_streamer_make(handle.address());
        if (made != 0) {
            throw device.fault("failed to make a stream (UHD error " + made + ")");
        }
        try {
            check("open a stream", device.bindStreamer(direction, args.address(), handle.firstLong()));
        } catch (RadioException e) {
            freeHandle();
            throw e;
        }
    }

    /** The interleaved I/Q floats that a call sends, or has received. */
    public final FloatBuffer samples() {
        return samples;
    }

    final long handle() {
        if (handle.firstLong() == 0) {
            throw device.fault("has no open stream");
        }
        return handle.firstLong();
    }

    final void check(String action, int code) {
        if (code == 0) {
            return;
        }
        if (direction == RX) {
            Uhd.uhd_rx_streamer_last_error(handle(), text.address(), text.clearForText());
        } else {
            Uhd.uhd_tx_streamer_last_error(handle(), text.address(), text.clearForText());
        }
        throw device.fault("failed to " + action + " (UHD error " + code + ": " + text.text() + ")");
    }

    /** Can be repeated. */
    public final void free() {
        if (handle.firstLong() != 0) {
            freeHandle();
            freeMetadata();
        }
    }

    abstract void freeMetadata();

    private void freeHandle() {
        if (direction == RX) {
            Uhd.uhd_rx_streamer_free(handle.address());
        } else {
            Uhd.uhd_tx_streamer_free(handle.address());
        }
        handle.bytes.putLong(0, 0);
    }
}
