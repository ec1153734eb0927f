package org.rfind.llrp.internal.session;

import java.io.IOException;

/** A reader has answered a connection, but will not serve it. The message goes on from the reader's name. */
final class TurnedAwayException extends IOException {
    private static final long serialVersionUID = 1L;

    TurnedAwayException(boolean hasClient) {
        super(
                hasClient
                        ? "has another client, and serves only one; close that program, or turn off the reader's own outgoing connection"
                        : "refused the connection; wait until it has started up, or restart it");
    }
}
