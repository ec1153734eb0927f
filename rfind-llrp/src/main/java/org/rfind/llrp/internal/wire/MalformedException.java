package org.rfind.llrp.internal.wire;

import java.io.IOException;

/** Bytes that are not LLRP. Nothing that follows them on the same connection can be trusted. */
public final class MalformedException extends IOException {
    private static final long serialVersionUID = 1L;

    MalformedException(String what) {
        super("it sent " + what);
    }
}
