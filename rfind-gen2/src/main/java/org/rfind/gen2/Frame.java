package org.rfind.gen2;

import org.rfind.gen2.internal.decode.DecodedFrame;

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

    private final DecodedFrame decoded;

    Frame(DecodedFrame decoded) {
        this.decoded = decoded;
    }

    /** The index of a command's delimiter, or of a reply's first chip. */
    public long sample() {
        return decoded.sample();
    }

    public Kind kind() {
        return decoded.kind();
    }

    /**
     * A command's bits as 0 and 1, or a reply's RN16, EPC, handle or words in upper-case hex, without PC or CRC. It is
     * empty for a collision, a bad CRC, and a Read that the tag refused.
     */
    public String data() {
        return decoded.data();
    }

    /** The channel is half the step from chip 0 to chip 1. This and the figures below are NaN but for a good reply. */
    public double real() {
        return decoded.real();
    }

    public double imag() {
        return decoded.imag();
    }

    /** The SNR of the channel, measured over the whole reply. */
    public double snrDb() {
        return decoded.snrDb();
    }

    /** The reply's mean link frequency. */
    public double blfHz() {
        return decoded.blfHz();
    }

    @Override
    public String toString() {
        return sample() + " " + kind() + " " + data();
    }
}
