package org.rfind.bench.experiments;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.Range;
import org.rfind.Status;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.io.ErrorSummary;

/** A locator whose method may throw. That sweep then has no result, and the next one gets a new estimator. */
final class GuardedLocator {
    private static final Vec3 NOWHERE = Vec3.ZERO.times(Double.NaN);

    private final Locator.Builder builder;
    private final MethodFailures failures;
    private @Nullable Locator locator;
    private boolean spoilt;

    GuardedLocator(Locator.Builder builder, MethodFailures failures) {
        this.builder = builder;
        this.failures = failures;
    }

    /** Locates a sweep and adds its error. A failure counts as no fix, so that throwing cannot improve a score. */
    Optional<Fix> grade(Sweep sweep, Vec3 truth, ErrorSummary errors) {
        Optional<Fix> fix = attempt("locating " + sweep, sound -> sound.locate(sweep));
        errors.add(fix.map(Fix::position).orElse(NOWHERE), fix.map(Fix::status).orElse(Status.NO_FIX), truth);
        return fix;
    }

    /** Lets the locator learn from an anchor's sweep, which is not graded. Returns whether the method got through it. */
    boolean follow(Sweep anchor) {
        return attempt("locating " + anchor, sound -> sound.locate(anchor)).isPresent();
    }

    /** Forgets what the anchors have shown, before the same sweeps come again. */
    void restart() {
        locator = null;
    }

    Optional<List<Range>> range(Sweep sweep) {
        return attempt("ranging " + sweep, sound -> sound.range(sweep));
    }

    <T> Optional<T> attempt(String task, Function<Locator, T> work) {
        Optional<T> result = failures.attempt(task, () -> work.apply(locator()));
        if (result.isEmpty()) {
            spoilt = true; // Its workspace may be half written.
        }
        return result;
    }

    private Locator locator() {
        if (locator == null) {
            locator = builder.build();
        } else if (spoilt) {
            locator.renewEstimator();
        }
        spoilt = false;
        return locator;
    }
}
