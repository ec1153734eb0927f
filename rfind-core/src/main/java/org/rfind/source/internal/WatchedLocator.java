package org.rfind.source.internal;

import java.util.List;
import java.util.function.Consumer;
import org.rfind.Fix;
import org.rfind.RigState;
import org.rfind.Sweep;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A reader's one locator, which each calibration replaces, and the rig's state that it shows. One thread at a time may
 * locate, and any may do the rest. The state is never taken in the middle of a round, whose first anchors alone can mislead.
 */
public final class WatchedLocator {
    private static final Logger LOG = LoggerFactory.getLogger(RigState.class);

    private final List<String> anchors;
    private final Consumer<RigState> listener;
    private volatile GuardedLocator locator;
    private volatile RigState state;
    private List<String> logged = List.of();

    /** A round that lacks an anchor is fitted only when the next tag comes. */
    private boolean anchorCameLast;

    /** The listener hears each state whose warnings differ from the last one's, and must not block. */
    public WatchedLocator(GuardedLocator first, List<String> anchors, Consumer<RigState> listener) {
        this.anchors = anchors;
        this.listener = listener;
        locator = first;
        state = first.takeRigState();
        // A reader that is about to be calibrated needs no warning that it is not.
        if (first.isCalibrated()) {
            log(state.warnings());
        }
    }

    public boolean isCalibrated() {
        return locator.isCalibrated();
    }

    public RigState state() {
        return state;
    }

    /** Starts afresh with another locator, which no thread has used yet. */
    public synchronized void replace(GuardedLocator next) {
        RigState fresh = next.takeRigState();
        locator = next;
        publish(next, fresh);
    }

    public Fix locate(Sweep sweep) {
        GuardedLocator used = locator;
        Fix fix = used.locate(sweep);
        boolean anchor = anchors.contains(sweep.epc());
        if (!anchor && (anchorCameLast || used.hasRigNews())) {
            publish(used, used.takeRigState());
        }
        anchorCameLast = anchor;
        return fix;
    }

    /** Follows a round's sweeps. */
    public void endRound(List<String> missedAnchors) {
        GuardedLocator used = locator;
        missedAnchors.forEach(used::missedAnchor);
        publish(used, used.takeRigState());
    }

    @SuppressWarnings("ReferenceEquality")
    private synchronized void publish(GuardedLocator from, RigState next) {
        if (from != locator || !from.isCalibrated()) {
            return;
        }
        boolean news = !next.warnings().equals(state.warnings());
        state = next;
        log(next.warnings());
        if (news) {
            listener.accept(next);
        }
    }

    private void log(List<String> warnings) {
        warnings.stream().filter(line -> !logged.contains(line)).forEach(LOG::warn);
        if (warnings.isEmpty() && !logged.isEmpty()) {
            LOG.info("Nothing is amiss with the rig any more");
        }
        logged = warnings;
    }
}
