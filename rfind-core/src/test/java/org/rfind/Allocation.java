package org.rfind;

import java.lang.management.ManagementFactory;

public final class Allocation {
    private Allocation() {}

    /**
     * The least that one of many runs allocates. The first loads classes, and whenever the JIT takes up a method, the thread that
     * runs it has to make that method's string constants.
     */
    public static long bytes(Runnable work) {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 30 && least > 0; run++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            work.run();
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }
}
