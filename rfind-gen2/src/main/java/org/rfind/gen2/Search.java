package org.rfind.gen2;

import org.rfind.estimate.EstimatorException;
import org.rfind.radio.RadioException;
import org.rfind.source.TagSearch;

/** A running look for certain tags, from {@link RFindReader#find}. Safe for any thread. */
public final class Search {
    private final TagSearch search;

    Search(TagSearch search) {
        this.search = search;
    }

    /**
     * Waits until every tag is located, the deadline passes, or the search is cancelled. An interrupt cancels it, and stays set.
     *
     * @throws RadioException if the radio failed
     * @throws EstimatorException if the estimator threw
     */
    public Findings await() {
        return new Findings(search.await());
    }

    /** What has been found so far, without waiting. */
    public Findings findings() {
        return new Findings(search.result());
    }

    /** Ends the search early, and returns at once. What it has found is kept, and another job may be started straight away. */
    public void cancel() {
        search.cancel();
    }

    public boolean isDone() {
        return search.isDone();
    }
}
