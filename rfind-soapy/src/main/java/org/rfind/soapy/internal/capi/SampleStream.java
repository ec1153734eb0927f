package org.rfind.soapy.internal.capi;

import com.sun.jna.Memory;
import java.util.Map;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioResult;

/** An active stream of complex floats, with I and Q in turn. It serves one thread. */
public final class SampleStream implements AutoCloseable {
    /** The most samples in a call. A bladeRF takes no more, and would drop the end of a burst from a longer write. */
    public static final int MOST_SAMPLES = 4096;

    /** What {@link #read} gives where the driver has lost samples. */
    public static final int LOST = -1;

    private static final int END_BURST = 2;
    private static final int HAS_TIME = 4;
    private static final int TIMEOUT = -1;
    private static final int CORRUPTION = -3;
    private static final int OVERFLOW = -4;
    private static final int NOT_SUPPORTED = -5;
    private static final int TIME_ERROR = -6;
    private static final int UNDERFLOW = -7;
    private static final int KWARGS_BYTES = 3 * Long.BYTES;
    private static final int SAMPLE_BYTES = 2 * Float.BYTES;
    private static final long CHANNEL_BYTES = (long) MOST_SAMPLES * SAMPLE_BYTES;

    private final long device;
    private final long handle;
    private final Memory samples;
    private final Memory buffers;
    private final Memory flags = new Memory(Integer.BYTES);
    private final Memory timeNs = new Memory(Long.BYTES);
    private final Memory mask = new Memory(Long.BYTES);

    SampleStream(long device, Direction direction, long[] channels, Map<String, String> args) {
        this.device = device;
        samples = new Memory(channels.length * CHANNEL_BYTES);
        buffers = new Memory((long) channels.length * Long.BYTES);
        for (long lane = 0; lane < channels.length; lane++) {
            buffers.setPointer(lane * Long.BYTES, samples.share(lane * CHANNEL_BYTES));
        }
        try (Memory kwargs = new Memory(KWARGS_BYTES)) {
            kwargs.clear();
            args.forEach((key, value) -> Soapy.SoapySDRKwargs_set(kwargs, key, value));
            handle =
                    Soapy.SoapySDRDevice_setupStream(device, direction.code, "CF32", channels, channels.length, kwargs);
            Soapy.SoapySDRKwargs_clear(kwargs);
        }
        Soapy.check("set up its " + direction + " stream");
        int code = Soapy.SoapySDRDevice_activateStream(device, handle, 0, 0, 0);
        if (code != 0) {
            RadioException failure = failure("start its " + direction + " stream", code);
            Soapy.SoapySDRDevice_closeStream(device, handle);
            throw failure;
        }
    }

    /** Gives how many samples came, which is 0 if none did in time, or {@link #LOST}. */
    public int read(int most, long timeoutUs) {
        flags.setInt(0, 0);
        int code = Soapy.SoapySDRDevice_readStream(
                device, handle, buffers, Math.min(most, MOST_SAMPLES), flags, timeNs, timeoutUs);
        if (code >= TIMEOUT) {
            return Math.max(0, code);
        }
        if (code == OVERFLOW || code == CORRUPTION) {
            return LOST;
        }
        throw failure("receive", code);
    }

    /** Copies the last read's samples of one of the stream's channels. */
    public void copy(int lane, int count, float[] interleaved) {
        samples.read(lane * CHANNEL_BYTES, interleaved, 0, 2 * count);
    }

    public boolean hasTime() {
        return (flags.getInt(0) & HAS_TIME) != 0;
    }

    /** Of the last read's first sample. */
    public long timeNs() {
        return timeNs.getLong(0);
    }

    /** Queues all of at most {@link #MOST_SAMPLES}, unless it says why not. */
    public RadioResult write(float[] interleaved, int count, boolean endsBurst, long timeoutUs) {
        for (int done = 0; done < count; ) {
            samples.write(0, interleaved, 2 * done, 2 * (count - done));
            flags.setInt(0, endsBurst ? END_BURST : 0);
            int code = Soapy.SoapySDRDevice_writeStream(device, handle, buffers, count - done, flags, 0, timeoutUs);
            if (code == 0 || code == TIMEOUT) {
                return RadioResult.TIMEOUT;
            }
            if (isBreak(code)) {
                return RadioResult.UNDERFLOW;
            }
            if (code < 0) {
                throw failure("transmit", code);
            }
            done += code;
        }
        return RadioResult.OK;
    }

    /** Takes the reports that are waiting, and gives whether any is of a break in what was sent. */
    public boolean takeBreaks() {
        boolean broken = false;
        // Bounded, for a driver that repeats its last report for ever.
        for (int reports = 0; reports < 1000; reports++) {
            flags.setInt(0, 0);
            int code = Soapy.SoapySDRDevice_readStreamStatus(device, handle, mask, flags, timeNs, 0);
            if (code == TIMEOUT || code == NOT_SUPPORTED) {
                break;
            }
            if (code != 0 && code != OVERFLOW && !isBreak(code)) {
                throw failure("report on its transmitter", code);
            }
            broken |= isBreak(code);
        }
        return broken;
    }

    /** Call it once. It ignores failures, since the radio may have gone. */
    @Override
    public void close() {
        Soapy.SoapySDRDevice_deactivateStream(device, handle, 0, 0);
        Soapy.SoapySDRDevice_closeStream(device, handle);
    }

    private static boolean isBreak(int code) {
        return code == UNDERFLOW || code == TIME_ERROR || code == CORRUPTION;
    }

    private static RadioException failure(String doing, int code) {
        String cause = Soapy.SoapySDRDevice_lastStatus() != 0
                ? Soapy.SoapySDRDevice_lastError()
                : Soapy.SoapySDR_errToStr(code);
        return new RadioException("the radio failed to " + doing + ": " + cause + ". Check its cable and its power");
    }
}
