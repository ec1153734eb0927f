package org.rfind.gen2.internal.dwell;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A job's thread for analysis, so that the radio need not wait. It has one task at a time, and a task's failure is thrown by the next call. */
final class DwellWorker implements AutoCloseable {
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> {
        Thread made = new Thread(task, "rfind-analysis");
        made.setDaemon(true);
        return made;
    });
    private CompletableFuture<?> last = CompletableFuture.completedFuture(null);

    boolean isBusy() {
        return !last.isDone();
    }

    /** Waits for the last task, and starts this one. */
    void submit(Runnable task) {
        await();
        last = CompletableFuture.runAsync(task, thread);
    }

    void await() {
        CompletableFuture<?> awaited = last;
        last = CompletableFuture.completedFuture(null);
        try {
            awaited.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public void close() {
        thread.shutdown();
        await();
    }
}
