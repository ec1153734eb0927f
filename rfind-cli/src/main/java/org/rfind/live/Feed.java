package org.rfind.live;

import java.io.IOException;

/** One client's stream of server-sent events. It serves that client's thread. */
interface Feed {
    /** What there is to send now. It is never empty, since only a write finds out that a client has gone. */
    String next() throws FellBehindException;

    /** Waits until {@link #next} is due. */
    void await() throws InterruptedException;

    /** What the client would need next is no longer kept. */
    final class FellBehindException extends IOException {
        private static final long serialVersionUID = 1;
    }
}
