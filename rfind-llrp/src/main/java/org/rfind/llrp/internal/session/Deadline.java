package org.rfind.llrp.internal.session;

import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.rfind.internal.Text;
import org.rfind.internal.math.Physics;

/** The end of a wait, which comes at a time or when the job is stopped. */
final class Deadline {
    private final Duration limit;
    private final BooleanSupplier stopped;
    private final long startNanos = System.nanoTime();

    Deadline(Duration limit, BooleanSupplier stopped) {
        this.limit = limit;
        this.stopped = stopped;
    }

    boolean hasPassed() {
        return stopped.getAsBoolean() || System.nanoTime() - startNanos > limit.toNanos();
    }

    /** Throws if it has passed, naming what did not come. */
    void check(String awaited) throws SocketTimeoutException {
        if (hasPassed()) {
            throw new SocketTimeoutException(
                    "no " + awaited + " came within " + Text.number(Physics.seconds(limit)) + " s");
        }
    }
}
