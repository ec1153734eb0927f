package org.rfind.gen2.internal.mac;

import java.util.concurrent.atomic.AtomicBoolean;
import org.rfind.gen2.internal.plan.ReaderPlan;

/**
 * Says when the next round of anchors is due, on the sample clock. It outlasts a job, so that many short jobs pay for no
 * more rounds than one long one.
 */
final class AnchorSchedule {
    private static final double DEFAULT_PAUSE_S = 10;

    /** The default pause is at least this many rounds long, which leaves the anchors 5 % of the air time. */
    private static final int DEFAULT_PAUSE_ROUNDS = 19;

    /** Other tags get at least this many rounds' time before their sweep is broken into, whatever the pause. */
    private static final int UNBROKEN_ROUNDS = 4;

    private final boolean adapts;
    private final long leastPauseSamples;
    private final AtomicBoolean requested = new AtomicBoolean(true);
    private boolean unfinished;
    private long startSample;
    private long endSample;
    private long roundSamples;

    AnchorSchedule(ReaderPlan plan) {
        adapts = plan.anchorIntervalS().isEmpty();
        leastPauseSamples = plan.radio().samples(plan.anchorIntervalS().orElse(DEFAULT_PAUSE_S));
    }

    /** From any thread: makes a round due now. */
    void request() {
        requested.set(true);
    }

    long pauseSamples() {
        return adapts ? Math.max(leastPauseSamples, DEFAULT_PAUSE_ROUNDS * roundSamples) : leastPauseSamples;
    }

    boolean isDue(long sample) {
        return requested.get() || unfinished || sample - endSample > pauseSamples();
    }

    /** Whether it has waited so long that it should not wait for the end of a sweep. */
    boolean isOverdue(long sample) {
        return requested.get() || sample - endSample > Math.max(2 * pauseSamples(), UNBROKEN_ROUNDS * roundSamples);
    }

    void begin(long sample) {
        requested.set(false);
        unfinished = true;
        startSample = sample;
    }

    void end(long sample) {
        unfinished = false;
        endSample = sample;
        roundSamples = sample - startSample;
    }
}
