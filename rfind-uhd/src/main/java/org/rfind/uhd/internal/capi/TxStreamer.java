package org.rfind.uhd.internal.capi;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rfind.radio.RadioResult;
import org.rfind.uhd.internal.n210.Direction;

/** Sends timed samples and reads the device's reports on them, without allocating. */
public final class TxStreamer extends Streamer {
    private static final int BURST_ACK = 1;
    private static final int TIME_ERROR = 8;

    private final NativeBuffer metadata = new NativeBuffer(Long.BYTES);
    private final NativeBuffer report = new NativeBuffer(Long.BYTES);

    public TxStreamer(UsrpDevice device, long rateHz) {
        super(device, Direction.TX, rateHz);
        Uhd.uhd_async_metadata_make(report.address());
    }

    /**
     * Gives how many were sent, which is fewer if the device's buffer stayed full. Every packet carries its time, so
     * that after a fault the rest of a burst still goes out where it belongs.
     */
    public int send(float[] interleaved, int offset, int count, long atSample, boolean endsBurst, double timeoutS) {
        long streamer = handle();
        samples().put(0, interleaved, 2 * offset, 2 * Objects.checkIndex(count, CAPACITY + 1));
        double fraction = (double) (atSample % rateHz) / rateHz;
        Uhd.uhd_tx_metadata_make(
                metadata.address(), Uhd.bool(true), atSample / rateHz, fraction, Uhd.bool(false), Uhd.bool(endsBurst));
        int code = Uhd.uhd_tx_streamer_send(
                streamer, buffers.address(), count, metadata.address(), timeoutS, out.address());
        Uhd.uhd_tx_metadata_free(metadata.address());
        check("send", code);
        return (int) out.firstLong();
    }

    /** The device's next report, if it has made one: {@code OK} for the end of a burst, or else a fault. */
    @Nullable
    public RadioResult nextReport() {
        check("read a report", Uhd.uhd_tx_streamer_recv_async_msg(handle(), report.address(), 0, out.address()));
        if (out.bytes.get(0) == 0) {
            return null;
        }
        Uhd.uhd_async_metadata_event_code(report.firstLong(), out.address());
        return switch (out.bytes.getInt(0)) {
            case BURST_ACK -> RadioResult.OK;
            case TIME_ERROR -> RadioResult.LATE;
            default -> RadioResult.UNDERFLOW;
        };
    }

    public long reportSample() {
        Uhd.uhd_async_metadata_time_spec(report.firstLong(), out.address(), out.address() + Long.BYTES);
        return out.timeInSamples(rateHz);
    }

    @Override
    void freeMetadata() {
        Uhd.uhd_async_metadata_free(report.address());
    }
}
