package org.rfind.internal.audit;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.rfind.Sweep;

/** Phases along a path that bend the wrong way for any tag, because the site has the wrong {@code phase_sign}. */
public final class WrongSign implements Symptom {
    /** Judging a sweep costs two fixes. */
    private static final int MOST_JUDGED = 3;

    private static final int FEWEST_READS = 30;
    private static final double CLEARLY_LESS = 0.75;

    private final int sign;
    private final ToDoubleFunction<Sweep> misfit;
    private final ToDoubleFunction<Sweep> misfitWithOtherSign;
    private int judged;
    private double asGiven;
    private double reversed;

    public WrongSign(int sign, ToDoubleFunction<Sweep> misfit, ToDoubleFunction<Sweep> misfitWithOtherSign) {
        this.sign = sign;
        this.misfit = misfit;
        this.misfitWithOtherSign = misfitWithOtherSign;
    }

    @Override
    public void add(Sweep sweep) {
        if (judged < MOST_JUDGED && sweep.reads().size() >= FEWEST_READS) {
            judged++;
            asGiven += misfit.applyAsDouble(sweep);
            reversed += misfitWithOtherSign.applyAsDouble(sweep);
        }
    }

    @Override
    public Optional<String> warning() {
        return reversed < CLEARLY_LESS * asGiven
                ? Optional.of("the phases fit the path better with their sign reversed; give the site \"phase_sign\": "
                        + -sign)
                : Optional.empty();
    }
}
