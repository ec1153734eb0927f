package org.rfind.bench.experiments;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Text;

/** What somebody's estimator threw, kept so that one bad sweep does not cost a whole run. It serves one thread. */
public final class MethodFailures {
    private final String method;
    private int count;
    private String firstTask = "";
    private @Nullable Throwable first;

    MethodFailures(String method) {
        this.method = method;
    }

    public int count() {
        return count;
    }

    public Optional<Throwable> first() {
        return Optional.ofNullable(first);
    }

    /** A sentence for people, where there was a failure. */
    @Override
    public String toString() {
        return "method " + Text.quote(method) + " threw "
                + (count == 1 ? "once, while " : count + " times, first while ") + firstTask + ": " + first;
    }

    /**
     * Gives the work's result, or nothing if it threw. The errors caught are those of a bug or a missing jar, which leave
     * the JVM sound.
     */
    <T> Optional<T> attempt(String task, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            if (count++ == 0) {
                first = e;
                firstTask = task;
            }
            return Optional.empty();
        }
    }
}
