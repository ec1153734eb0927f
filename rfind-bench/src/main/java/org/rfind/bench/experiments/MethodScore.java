package org.rfind.bench.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rfind.Fix;
import org.rfind.Range;
import org.rfind.Status;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.io.ErrorSummary;
import org.rfind.io.PathErrorSummary;
import org.rfind.io.RoomFolder;

/** How one method did in a {@link MethodComparison}. A share is NaN where there is nothing to take it of. */
public final class MethodScore {
    private final String method;
    private final RoomFolder room;
    private final MethodFailures failures;
    private final GuardedLocator locator;
    private final FixTimer timer;
    private final ErrorSummary errors = new ErrorSummary();
    private final PathErrorSummary pathErrors;
    private final SigmaCoverage okCoverage;
    private final SigmaCoverage allCoverage;
    private final List<Double> errorBySweepM = new ArrayList<>();
    private boolean locatedAll = true;
    private boolean rangedAll = true;

    MethodScore(EstimatorProvider provider, RoomFolder room) {
        this.room = room;
        method = provider.name();
        failures = new MethodFailures(method);
        locator = new GuardedLocator(room.locator().method(provider), failures);
        timer = new FixTimer(room.sweeps(), System::nanoTime);
        pathErrors = new PathErrorSummary(room.site());
        okCoverage = new SigmaCoverage(room.site().bounds());
        allCoverage = new SigmaCoverage(room.site().bounds());
    }

    public String method() {
        return method;
    }

    /** One error for each sweep. Where the method gave no fix, or threw, it is infinite. */
    public ErrorSummary errors() {
        return errors;
    }

    /** The errors of each antenna's path, found from that antenna alone; empty if the method threw on any. */
    public Optional<PathErrorSummary> pathErrors() {
        return rangedAll ? Optional.of(pathErrors) : Optional.empty();
    }

    /** How many sweeps got no position, those on which the method threw included. */
    public int noFixCount() {
        return (int)
                errorBySweepM.stream().filter(errorM -> errorM.isInfinite()).count();
    }

    public MethodFailures failures() {
        return failures;
    }

    /** How often an {@code OK} fix is within two of its sigmas of the truth, along one of the site's unknown axes. */
    public double okTwoSigmaShare() {
        return okCoverage.share();
    }

    /** The same for every fix that has a position. */
    public double allTwoSigmaShare() {
        return allCoverage.share();
    }

    /** The share of all sweeps on which this method is nearer to the truth than another of the same comparison. */
    public double closerShare(MethodScore other) {
        return IntStream.range(0, errorBySweepM.size())
                        .filter(i -> errorBySweepM.get(i) < other.errorBySweepM.get(i))
                        .count()
                / (double) errorBySweepM.size();
    }

    /** The mean time from a raw sweep to its fix, once warm; NaN if the method threw while locating. */
    public double fixTimeS() {
        return timer.fixTimeS();
    }

    void locateAll() {
        for (Sweep sweep : room.sweepsWithAnchors()) {
            if (!room.hasPlace(sweep)) {
                locatedAll &= locator.follow(sweep);
                continue;
            }
            Vec3 truth = room.placeOf(sweep);
            Optional<Fix> fix = locator.grade(sweep, truth, errors);
            locatedAll &= fix.isPresent();
            Optional<Fix> placed = fix.filter(found -> found.position().isFinite());
            errorBySweepM.add(
                    placed.map(found -> found.position().distanceTo(truth)).orElse(Double.POSITIVE_INFINITY));
            placed.ifPresent(found -> allCoverage.add(found, truth));
            placed.filter(found -> found.status() == Status.OK).ifPresent(found -> okCoverage.add(found, truth));
        }
    }

    /** It stops at the first failure, since an estimator of positions alone may refuse every range. */
    void rangeAll() {
        locator.restart();
        for (Sweep sweep : room.sweepsWithAnchors()) {
            Optional<List<Range>> ranges = locator.range(sweep);
            if (ranges.isEmpty()) {
                rangedAll = false;
                return;
            }
            if (room.hasPlace(sweep)) {
                Vec3 truth = room.placeOf(sweep);
                ranges.get().forEach(range -> pathErrors.add(range, truth));
            }
        }
    }

    void takeTurn(long nanos) {
        if (locatedAll) {
            locatedAll = locator.attempt("being timed", sound -> timer.takeTurn(sound, nanos))
                    .isPresent();
        }
    }
}
