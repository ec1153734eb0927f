package org.rfind.gen2;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.rfind.Fix;
import org.rfind.Status;
import org.rfind.TagRead;
import org.rfind.estimate.EstimatorException;
import org.rfind.gen2.internal.measure.Measurement;
import org.rfind.gen2.internal.run.RunningJob;
import org.rfind.radio.RadioException;

/** A running look for certain tags, from {@link RFindReader#find}. Safe for any thread. */
public final class Search {
    private final List<String> expected;
    private final Set<String> read = ConcurrentHashMap.newKeySet();
    private final Map<String, Fix> best = new ConcurrentHashMap<>();
    private final CompletableFuture<RunningJob> job = new CompletableFuture<>();

    Search(List<String> expected) {
        this.expected = expected;
    }

    /**
     * Waits until every tag is located, the deadline passes, or the search is cancelled. An interrupt cancels it, and stays set.
     *
     * @throws RadioException if the radio failed
     * @throws EstimatorException if the estimator threw
     */
    public Findings await() {
        job.join().await();
        job.join().throwIfFailed();
        return findings();
    }

    /** What has been found so far, without waiting. */
    public Findings findings() {
        return new Findings(expected, read, best);
    }

    /** Ends the search early. What it has found is kept. */
    public void cancel() {
        job.join().requestStop();
    }

    public boolean isDone() {
        return !job.join().isRunning();
    }

    void started(RunningJob started) {
        job.complete(started);
    }

    void heard(TagRead tagRead) {
        read.add(Measurement.epcOf(tagRead.epc()));
    }

    void located(Fix fix) {
        best.merge(
                Measurement.epcOf(fix.epc()),
                fix,
                (old, fresh) -> old.status() != Status.OK
                                && (fresh.status() == Status.OK || fresh.confidence() >= old.confidence())
                        ? fresh
                        : old);
        if (best.size() == expected.size() && best.values().stream().allMatch(found -> found.status() == Status.OK)) {
            cancel();
        }
    }
}
