package org.rfind.uhd.internal.capi;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Starting and joining. An interrupt is kept but does not end a join, since native memory is freed after it. */
public final class DaemonThreads {
    private DaemonThreads() {}

    /** A daemon, so that a call stuck in UHD does not keep the JVM alive. */
    public static Thread start(String name, Runnable work) {
        Thread thread = new Thread(work, "rfind-uhd " + name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    public static long deadline(Duration fromNow) {
        return System.nanoTime() + fromNow.toNanos();
    }

    public static boolean passed(long deadlineNanos) {
        return System.nanoTime() - deadlineNanos >= 0;
    }

    public static void join(Thread thread) {
        while (thread.isAlive()) {
            join(thread, deadline(Duration.ofDays(1)));
        }
    }

    /** Gives whether the thread has ended. */
    public static boolean join(Thread thread, long deadlineNanos) {
        boolean interrupted = false;
        while (thread.isAlive() && !passed(deadlineNanos)) {
            try {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadlineNanos - System.nanoTime());
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return !thread.isAlive();
    }
}
