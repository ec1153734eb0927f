package org.rfind.gen2;

/** A command or a reply that {@link RecordingDecoder} found. Immutable. */
public final class Frame {
    /** What a frame is. Later releases may add constants. */
    public enum Kind {
        SELECT,
        QUERY,
        QUERY_REP,
        QUERY_ADJUST,
        ACK,
        NAK,
        REQ_RN,
        READ,
        RN16,
        EPC,
        HANDLE,
        WORDS,
        COLLISION,
        BAD_CRC
    }

    /** What was measured of a reply. */
    record Signal(double real, double imag, double snrDb, double blfHz) {
        static final Signal NONE = new Signal(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    private final long sample;
    private final Kind kind;
    private final String data;
    private final Signal signal;

    Frame(long sample, Kind kind, String data, Signal signal) {
        this.sample = sample;
        this.kind = kind;
        this.data = data;
        this.signal = signal;
    }

    /** The index of a command's delimiter, or of a reply's first chip. */
    public long sample() {
        return sample;
    }

    public Kind kind() {
        return kind;
    }

    /**
     * A command's bits as 0 and 1, or a reply's RN16, EPC, handle or words in upper-case hex, without PC or CRC. It is
     * empty for a collision, a bad CRC, and a Read that the tag refused.
     */
    public String data() {
        return data;
    }

    /** The channel is half the step from chip 0 to chip 1. This and the figures below are NaN but for a good reply. */
    public double real() {
        return signal.real();
    }

    public double imag() {
        return signal.imag();
    }

    /** The SNR of the channel, measured over the whole reply. */
    public double snrDb() {
        return signal.snrDb();
    }

    /** The reply's mean link frequency. */
    public double blfHz() {
        return signal.blfHz();
    }

    @Override
    public String toString() {
        return sample + " " + kind + " " + data;
    }
}
