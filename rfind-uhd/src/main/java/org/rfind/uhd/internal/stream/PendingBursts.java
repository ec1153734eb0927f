package org.rfind.uhd.internal.stream;

import org.rfind.radio.RadioResult;

/**
 * The bursts whose end the device has yet to acknowledge. A burst that was held up or lost is reported long after its
 * time, or never, so only the acknowledgement shows that a gate was open. Safe for any thread.
 */
final class PendingBursts {
    private static final int CAPACITY = 4096;

    /** The device stamps an acknowledgement as it takes the last sample. */
    private static final int STAMP_SLACK = 2;

    final FaultLog faults = new FaultLog(true);

    private final long[] froms = new long[CAPACITY];
    private final long[] untils = new long[CAPACITY];
    private int first;
    private int count;

    /** A window that ends by this sample holds the end of no burst that is in doubt. */
    synchronized long checkedUntilSample() {
        return count > 0 ? untils[first] - 1 : Long.MAX_VALUE;
    }

    synchronized void ended(long fromSample, long untilSample) {
        if (count == CAPACITY) {
            giveUp(untils[first]);
        }
        froms[(first + count) % CAPACITY] = fromSample;
        untils[(first + count++) % CAPACITY] = untilSample;
    }

    /** Acknowledgements come in order, so any earlier burst that had none was lost. */
    synchronized void acknowledged(long atSample) {
        while (count > 0 && untils[first] <= atSample + STAMP_SLACK) {
            if (count > 1 && untils[(first + 1) % CAPACITY] <= atSample + STAMP_SLACK) {
                faults.add(froms[first], untils[first], RadioResult.UNDERFLOW);
            }
            drop();
        }
    }

    /** A report does not say how much was lost, so it spoils all that is in doubt, and all that the device holds. */
    synchronized void failed(long atSample, long sentUntilSample, RadioResult result) {
        faults.add(
                Math.min(atSample - 1, count > 0 ? froms[first] : atSample),
                Math.max(atSample + 1, sentUntilSample),
                result);
        count = 0;
    }

    synchronized void giveUp(long untilSample) {
        while (count > 0 && untils[first] <= untilSample) {
            faults.add(froms[first], untils[first], RadioResult.UNDERFLOW);
            drop();
        }
    }

    private void drop() {
        first = (first + 1) % CAPACITY;
        count--;
    }
}
