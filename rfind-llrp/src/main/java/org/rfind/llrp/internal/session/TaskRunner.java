package org.rfind.llrp.internal.session;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Gives one reader to one task at a time, until it is closed. Any thread may call it. */
public final class TaskRunner implements AutoCloseable {
    private static final long CLOSE_MILLIS = 2000;

    private final Settings settings;
    private final ReentrantLock busy = new ReentrantLock();
    private volatile boolean closed;

    public TaskRunner(Settings settings) {
        this.settings = settings;
    }

    /** Runs a task on the caller's thread. It is made only once the reader is free, since making it may change shared state. */
    public void run(Supplier<Task> task) {
        if (closed || !busy.tryLock()) {
            throw new IllegalStateException(closed ? "the source is closed" : "the source is busy; stop it first");
        }
        try {
            new Supervisor(settings, task.get(), () -> closed).run();
        } finally {
            busy.unlock();
        }
    }

    /** Ends the present task, if any, and waits up to 2 s for it to stop the reader. */
    @Override
    public void close() {
        closed = true;
        try {
            if (busy.tryLock(CLOSE_MILLIS, TimeUnit.MILLISECONDS)) {
                busy.unlock();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
