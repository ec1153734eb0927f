package org.rfind.llrp.internal.wire;

import java.nio.ByteBuffer;
import java.util.Optional;

/** One message from a reader. The body is what follows the header. */
public record Message(int type, int id, ByteBuffer body) {
    public static final int REPORT = 61;
    public static final int KEEPALIVE = 62;
    public static final int EVENT = 63;

    /** It may answer any request. */
    public static final int ERROR = 100;

    static final int CUSTOM = 1023;
    static final int HEADER_BYTES = 10;

    private static final int STATUS = 287;
    private static final int VENDOR_AND_SUBTYPE_BYTES = 5;

    /** For an answer: the reader's own words if it refuses. */
    public Optional<String> refusal() throws MalformedException {
        Fields fields = fields();
        if (type == CUSTOM) {
            fields.skip(VENDOR_AND_SUBTYPE_BYTES);
        }
        Fields status = fields.first(STATUS, "a status");
        int code = status.u16();
        String text = status.text();
        return code == 0 && type != ERROR
                ? Optional.empty()
                : Optional.of("status " + code + (text.isEmpty() ? "" : ", '" + text + "'"));
    }

    Fields fields() {
        return new Fields(type, body);
    }
}
