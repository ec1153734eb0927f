package org.rfind.uhd.internal.stream;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.rfind.radio.RadioException;

/** What all the threads share from one start to the next stop. A failure on any of them ends it for all. */
final class RunState {
    final TimeBudget timing;
    final SampleClock clock = new SampleClock();

    private final AtomicReference<@Nullable RadioException> failure = new AtomicReference<>();
    private volatile boolean ended;

    RunState(TimeBudget timing) {
        this.timing = timing;
    }

    boolean isActive() {
        return !ended;
    }

    boolean isLate(long sample) {
        return sample < clock.now() + timing.acceptedLeadSamples;
    }

    void end() {
        ended = true;
        clock.wakeAll();
    }

    void fail(RadioException cause) {
        failure.compareAndSet(null, cause);
        end();
    }

    boolean hasFailed() {
        return failure.get() != null;
    }

    void throwIfFailed() {
        RadioException cause = failure.get();
        if (cause != null) {
            throw new RadioException(String.valueOf(cause.getMessage()), cause);
        }
    }

    /** Whatever goes wrong reaches the caller's thread, rather than ending a worker unseen. */
    void runOrFail(Runnable work) {
        try {
            work.run();
        } catch (RadioException e) {
            fail(e);
        } catch (RuntimeException | Error e) {
            fail(new RadioException("a USRP thread failed: " + e, e));
        }
    }
}
