package org.rfind.uhd.internal.capi;

import org.rfind.uhd.internal.n210.Direction;

/** Receives a packet at a time, without allocating. */
public final class RxStreamer extends Streamer {
    private static final int START_CONTINUOUS = 'a';
    private static final int STOP_CONTINUOUS = 'o';
    private static final int LATE_COMMAND = 2;
    private static final int BROKEN_CHAIN = 4;
    private static final int OVERFLOW = 8;

    private final NativeBuffer metadata = new NativeBuffer(Long.BYTES);
    private final NativeBuffer command = new NativeBuffer(40);

    public RxStreamer(UsrpDevice device, long rateHz) {
        super(device, Direction.RX, rateHz);
        Uhd.uhd_rx_metadata_make(metadata.address());
    }

    public void startAt(long sample) {
        command.bytes.putInt(0, START_CONTINUOUS).put(16, Uhd.bool(false));
        command.bytes.putLong(24, sample / rateHz).putDouble(32, (double) (sample % rateHz) / rateHz);
        check("start receiving", Uhd.uhd_rx_streamer_issue_stream_cmd(handle(), command.address()));
    }

    public void stop() {
        command.bytes.putInt(0, STOP_CONTINUOUS).put(16, Uhd.bool(true));
        check("stop receiving", Uhd.uhd_rx_streamer_issue_stream_cmd(handle(), command.address()));
    }

    /** Gives how many samples came. A timeout and every stream error give none. */
    public int receive(double timeoutS) {
        check(
                "receive",
                Uhd.uhd_rx_streamer_recv(
                        handle(),
                        buffers.address(),
                        CAPACITY,
                        metadata.address(),
                        timeoutS,
                        Uhd.bool(true),
                        out.address()));
        return (int) out.firstLong();
    }

    /** The time of the first sample just received, or of the error that halted the stream. */
    public long timestampSample() {
        Uhd.uhd_rx_metadata_time_spec(metadata.firstLong(), out.address(), out.address() + Long.BYTES);
        return out.timeInSamples(rateHz);
    }

    /** Whether the device said that it has stopped. A packet lost on the network has the same code as an overflow. */
    public boolean halted() {
        Uhd.uhd_rx_metadata_error_code(metadata.firstLong(), out.address());
        int code = out.bytes.getInt(0);
        Uhd.uhd_rx_metadata_out_of_sequence(metadata.firstLong(), out.address());
        return code == LATE_COMMAND || code == BROKEN_CHAIN || (code == OVERFLOW && out.bytes.get(0) == 0);
    }

    @Override
    void freeMetadata() {
        Uhd.uhd_rx_metadata_free(metadata.address());
    }
}
