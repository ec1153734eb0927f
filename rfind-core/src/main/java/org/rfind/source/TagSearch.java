package org.rfind.source;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.rfind.Fix;
import org.rfind.Status;
import org.rfind.TagRead;
import org.rfind.estimate.EstimatorException;
import org.rfind.internal.Epcs;
import org.rfind.radio.RadioException;
import org.rfind.source.internal.Job;
import org.rfind.source.internal.RunningJob;

/** A running look for certain tags, from {@link TagReader#find}. Safe for any thread. */
public final class TagSearch {
    private final Job task;
    private final BiConsumer<RunningJob, BooleanSupplier> finish;
    private final List<String> expected;
    private final Set<String> read = ConcurrentHashMap.newKeySet();
    private final Map<String, Fix> best = new ConcurrentHashMap<>();
    private final CompletableFuture<RunningJob> job = new CompletableFuture<>();
    private volatile boolean cancelled;

    TagSearch(Job task, BiConsumer<RunningJob, BooleanSupplier> finish) {
        this.task = task;
        this.finish = finish;
        expected = task.epcs();
    }

    /**
     * Waits until every tag is located, the deadline passes, or the search is cancelled. An interrupt cancels it, and stays set.
     *
     * @throws RadioException if the radio failed
     * @throws EstimatorException if the estimator threw
     */
    public SearchResult await() {
        finish.accept(job.join(), () -> cancelled);
        return result();
    }

    /** What has been found so far, without waiting. */
    public SearchResult result() {
        return new SearchResult(expected, read, best, job.join().wasThorough());
    }

    /** Ends the search early, and returns at once. What it has found is kept, and another job may be started straight away. */
    public void cancel() {
        cancelled = true;
        task.requestStop();
    }

    public boolean isDone() {
        return !job.join().isRunning();
    }

    void started(RunningJob started) {
        job.complete(started);
    }

    void heard(TagRead tagRead) {
        read.add(Epcs.inName(tagRead.epc()));
    }

    void located(Fix fix) {
        best.merge(
                Epcs.inName(fix.epc()),
                fix,
                (old, fresh) -> old.status() != Status.OK
                                && (fresh.status() == Status.OK || fresh.confidence() >= old.confidence())
                        ? fresh
                        : old);
        if (best.size() == expected.size() && best.values().stream().allMatch(found -> found.status() == Status.OK)) {
            task.requestStop();
        }
    }
}
