package org.rfind.live;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** What has become of the view's clients. Safe for any thread. */
final class ClientCounts {
    /** Those that hold a stream now. */
    final AtomicInteger streaming = new AtomicInteger();

    /** Those that came when there was no room. */
    final AtomicLong refused = new AtomicLong();

    /** Those that were too slow. */
    final AtomicLong dropped = new AtomicLong();
}
