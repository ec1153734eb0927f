package org.rfind.internal.audit;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.rfind.Sweep;

/** Phases along a path that bend the wrong way for any tag, because the site has the wrong {@code phase_sign}. */
public final class WrongSign implements Symptom {
    /** Judging a sweep costs two fixes. */
    private static final int MOST_JUDGED = 3;

    private static final int FEWEST_READS = 30;
    private static final double CONVINCING_LOG_ODDS = 5;

    private final int sign;
    private final ToDoubleFunction<Sweep> logFit;
    private final ToDoubleFunction<Sweep> logFitWithOtherSign;
    private int judged;
    private double logOdds;

    public WrongSign(int sign, ToDoubleFunction<Sweep> logFit, ToDoubleFunction<Sweep> logFitWithOtherSign) {
        this.sign = sign;
        this.logFit = logFit;
        this.logFitWithOtherSign = logFitWithOtherSign;
    }

    @Override
    public void add(Sweep sweep) {
        if (judged < MOST_JUDGED && sweep.reads().size() >= FEWEST_READS) {
            judged++;
            logOdds += logFitWithOtherSign.applyAsDouble(sweep) - logFit.applyAsDouble(sweep);
        }
    }

    @Override
    public Optional<String> warning() {
        return logOdds > CONVINCING_LOG_ODDS
                ? Optional.of("the phases fit the path better with their sign reversed; give the site \"phase_sign\": "
                        + -sign)
                : Optional.empty();
    }
}
