package org.rfind.bench.experiments;

/** A set of simulated experiments. */
public interface Evaluation {
    /** How many times {@link #run} reports a step. */
    int steps();

    /** Runs them all. The callback may be called from several threads. */
    Results run(Runnable stepDone);
}
