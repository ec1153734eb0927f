package org.rfind.uhd.internal.stream;

import org.rfind.radio.RadioResult;

/** The spans of samples that one source knows to be damaged, oldest first. Safe for any thread, and never grows. */
final class FaultLog {
    /** The end of a fault that still goes on. */
    static final long OPEN = Long.MAX_VALUE;

    private static final int CAPACITY = 64;

    private final long[] froms = new long[CAPACITY];
    private final long[] untils = new long[CAPACITY];
    private final RadioResult[] results = new RadioResult[CAPACITY];
    private final boolean[] unreported = new boolean[CAPACITY];
    private final boolean reportsSkipped;
    private int first;
    private int count;

    /** @param reportsSkipped whether a fault in samples that nobody asked for is reported, once, by the next window */
    FaultLog(boolean reportsSkipped) {
        this.reportsSkipped = reportsSkipped;
    }

    synchronized void add(long fromSample, long untilSample, RadioResult result) {
        int last = slot(count - 1);
        // A full log widens its last span: that drops good samples, but never passes bad ones.
        if (count == CAPACITY || (count > 0 && fromSample <= untils[last] && result == results[last])) {
            unreported[last] |= reportsSkipped && untilSample > untils[last];
            froms[last] = Math.min(froms[last], fromSample);
            untils[last] = Math.max(untils[last], untilSample);
            return;
        }
        int next = slot(count++);
        froms[next] = fromSample;
        untils[next] = untilSample;
        results[next] = result;
        unreported[next] = reportsSkipped;
    }

    /** Ends the last fault, if it is open. */
    synchronized void end(long untilSample) {
        if (count > 0 && untils[slot(count - 1)] == OPEN) {
            untils[slot(count - 1)] = untilSample;
        }
    }

    /** The result for a window. Windows come in order, so older faults are forgotten. */
    synchronized RadioResult take(long fromSample, long untilSample) {
        RadioResult result = RadioResult.OK;
        for (int n = count - 1; n >= 0; n--) {
            int at = slot(n);
            if (froms[at] < untilSample && (unreported[at] || untils[at] > fromSample)) {
                unreported[at] = false;
                result = results[at];
            }
        }
        while (count > 0 && !unreported[first] && untils[first] <= fromSample) {
            first = slot(1);
            count--;
        }
        return result;
    }

    private int slot(int n) {
        return (first + n) & (CAPACITY - 1);
    }
}
