package org.rfind.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.TextFiles;
import org.rfind.source.TagReader;

/**
 * Makes Ctrl-C or SIGTERM stop a reader, so that its transmitters go off, lets the command write what it has, and finishes the
 * reader's recording. Whatever the command, no half-written file is left.
 */
final class SignalGuard implements AutoCloseable {
    private static final long WRITE_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long RETRY_MILLIS = 100;
    private static final int REPORT_S = 2;

    private static volatile @Nullable SignalGuard latest;

    private final TagReader reader;
    private final CountDownLatch reported = new CountDownLatch(1);

    private SignalGuard(TagReader reader) {
        this.reader = reader;
    }

    /** One hook does it all, since hooks run at once, and a capture must be written before the files are cleared away. */
    static void install() {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                SignalGuard guard = latest;
                if (guard != null) {
                    guard.windDown();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } finally {
                TextFiles.abandonWrites();
            }
        }));
    }

    static SignalGuard of(TagReader reader) {
        SignalGuard guard = new SignalGuard(reader);
        latest = guard;
        return guard;
    }

    /** Says that the command has written all that it has. */
    @Override
    public void close() {
        reported.countDown();
    }

    private void windDown() throws InterruptedException {
        long until = System.nanoTime() + WRITE_NANOS;
        // Again and again, since the command may be just about to start its job.
        while (reported.getCount() > 0 && System.nanoTime() - until < 0) {
            reader.stop();
            reported.await(RETRY_MILLIS, TimeUnit.MILLISECONDS);
        }
        reader.close();
        if (!reported.await(REPORT_S, TimeUnit.SECONDS)) {
            System.err.println("rfind: the output was not read in time, and is cut short");
        }
    }
}
