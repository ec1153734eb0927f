package org.rfind.bench.experiments;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rfind.BadInputException;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.io.RoomFolder;

/** Several methods on the same sweeps and the same calibration: how accurate each is, and how long it takes. */
public final class MethodComparison {
    private final List<EstimatorProvider> methods;
    private final long turnNanos;

    /**
     * Chooses the methods.
     *
     * @param timing how long to run each method for its time, of which the first half is the warm-up
     * @throws BadInputException if there is no method, or one is given twice
     */
    public MethodComparison(List<EstimatorProvider> methods, Duration timing) {
        Checks.require(!methods.isEmpty(), "there is no method to compare");
        Set<String> names = new HashSet<>();
        methods.forEach(method ->
                Checks.require(names.add(method.name()), "method " + Text.quote(method.name()) + " is given twice"));
        this.methods = List.copyOf(methods);
        turnNanos = timing.toNanos() / FixTimer.TURNS;
    }

    /** How many times {@link #run} reports a step. */
    public int steps() {
        return methods.size() * (1 + FixTimer.TURNS);
    }

    /** Gives a score for each method, in their order. What a method throws is kept in its score, and the rest go on. */
    public List<MethodScore> run(RoomFolder room, Runnable stepDone) {
        List<MethodScore> scores =
                methods.stream().map(method -> new MethodScore(method, room)).toList();
        for (MethodScore score : scores) {
            score.locateAll();
            score.rangeAll();
            stepDone.run();
        }
        // By turns, so that the compiler's state and the machine's load are alike for all.
        for (int turn = 0; turn < FixTimer.TURNS; turn++) {
            for (MethodScore score : scores) {
                score.takeTurn(turnNanos);
                stepDone.run();
            }
        }
        return scores;
    }
}
