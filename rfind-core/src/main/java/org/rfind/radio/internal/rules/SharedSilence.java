package org.rfind.radio.internal.rules;

import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongSupplier;
import org.rfind.radio.RadioRules;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One reader's turns in a {@link SilenceLedger}, on its sample clock.
 *
 * <p>Just before a transmission it claims the longest one and the silence after that, so a process that is killed leaves the
 * worst case behind. When its job ends, it cuts the claim down to what is due.
 */
final class SharedSilence {
    private static final Logger LOG = LoggerFactory.getLogger(RadioRules.class);

    /** No turn is claimed further ahead, so a reader that is killed while it waits costs the next one nothing. */
    private static final double AHEAD_S = 2;

    /** A transmission may start this long after the moment that was claimed. */
    private static final double SLACK_S = 1;

    /** For the distance between a radio's sample clock and the host's. */
    private static final double MARGIN_S = 0.5;

    /** For at least so long after a silence, only the reader that waited first may claim. */
    private static final double GRACE_S = AHEAD_S + 0.5;

    private static final long NO_CLAIM = Long.MIN_VALUE;

    private final long id = ThreadLocalRandom.current().nextLong(1, 1_000_000_000_000_000_000L);
    private final RadioRules rules;
    private final SilenceLedger ledger;
    private final double rateHz;
    private final LongSupplier now;
    private final double longestS;

    /** When the others' silence ends. */
    private long freeFrom = Long.MIN_VALUE;

    private long claimedAt = NO_CLAIM;
    private long latestStart;
    private long latestStartMs;
    private double waitS;
    private int refusals;
    private boolean toldOfWait;

    SharedSilence(RadioRules rules, double rateHz, LongSupplier now) {
        this.rules = rules;
        this.rateHz = rateHz;
        this.now = now;
        ledger = Profile.of(rules).ledger();
        longestS = rules.maxTransmissionS() + rules.silenceS(rules.maxTransmissionS()) + MARGIN_S;
    }

    /** The first sample, from this one on, at which a new transmission may start. If that is soon, it is claimed. */
    long earliest(long from) {
        long start = Math.max(from, freeFrom);
        if (holds(start)) {
            return start;
        }
        long present = now.getAsLong();
        if (start - present <= samples(AHEAD_S)) {
            claim(present, Math.max(0, start - present) / rateHz);
        }
        return Math.max(start, freeFrom);
    }

    /** Whether a transmission that starts there is claimed. The host's clock counts too, since a listener's can lag. */
    boolean holds(long start) {
        return claimedAt != NO_CLAIM
                && start >= freeFrom
                && start <= latestStart
                && ledger.clock().steadyMs() <= latestStartMs;
    }

    /** Gives back what was claimed beyond the end of this reader's own silence. */
    void settle(long silenceEnd) {
        if (claimedAt != NO_CLAIM) {
            double dueS = (Math.max(claimedAt, Math.max(silenceEnd, freeFrom)) - claimedAt) / rateHz + MARGIN_S;
            ledger.update(longestS, entry -> entry.holder() == id ? entry.withLength(dueS) : entry);
        }
        claimedAt = NO_CLAIM;
        toldOfWait = false;
    }

    private void claim(long present, double leadS) {
        Silence left = ledger.update(longestS, entry -> {
            waitS = waitS(entry);
            if (waitS <= AHEAD_S) {
                return Silence.from(ledger.clock(), id, Math.max(leadS, waitS) + SLACK_S + longestS);
            }
            return entry.next() == Silence.NOBODY ? entry.withNext(id) : entry;
        });
        refusals = waitS <= AHEAD_S ? 0 : refusals + 1;
        if (waitS > 0) {
            freeFrom = present + samples(waitS);
        }
        if (waitS <= AHEAD_S) {
            double openS = Math.max(leadS, waitS) + SLACK_S;
            claimedAt = present;
            latestStart = present + samples(openS);
            latestStartMs = left.steadyMs() + (long) (1e3 * openS);
        } else if (!toldOfWait) {
            toldOfWait = true;
            LOG.warn(
                    "{}: waiting {} s, for the silence that another reader or an earlier run left",
                    rules,
                    Math.round(waitS));
        }
    }

    private double waitS(Silence entry) {
        if (entry.next() != Silence.NOBODY && entry.next() != id) {
            // Of the others, the one that has waited longest asks first, and so is next in its turn.
            return Math.max(0, entry.remainingS(ledger.clock()) + GRACE_S + 1.0 / (1 + refusals));
        }
        return entry.holder() == id ? 0 : Math.max(0, entry.remainingS(ledger.clock()));
    }

    private long samples(double seconds) {
        return (long) Math.ceil(seconds * rateHz);
    }
}
