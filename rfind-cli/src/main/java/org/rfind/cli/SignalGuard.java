package org.rfind.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.rfind.source.TagReader;

/** Makes Ctrl-C close a reader, so that its transmitters go off and its recording is finished, and then lets the command report. */
final class SignalGuard implements AutoCloseable {
    private static final int REPORT_S = 2;

    private final CountDownLatch reported = new CountDownLatch(1);

    SignalGuard(TagReader reader) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> closeAndWait(reader)));
    }

    /** Says that the command has written all that it has. */
    @Override
    public void close() {
        reported.countDown();
    }

    private void closeAndWait(TagReader reader) {
        reader.close();
        try {
            reported.await(REPORT_S, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
