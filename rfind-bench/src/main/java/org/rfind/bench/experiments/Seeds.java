package org.rfind.bench.experiments;

import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.rfind.io.ErrorSummary;

/** Runs an experiment in several rooms, and pools what it measured. */
final class Seeds {
    private Seeds() {}

    /** For the seeds from 1 up, in parallel. */
    static <R> List<R> run(int seeds, LongFunction<R> measure, Runnable stepDone) {
        return LongStream.rangeClosed(1, seeds)
                .parallel()
                .mapToObj(seed -> {
                    R run = measure.apply(seed);
                    stepDone.run();
                    return run;
                })
                .toList();
    }

    static <R> ErrorSummary pooled(List<R> runs, Function<R, ErrorSummary> part) {
        ErrorSummary pooled = new ErrorSummary();
        runs.forEach(run -> pooled.addAll(part.apply(run)));
        return pooled;
    }
}
