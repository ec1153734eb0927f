package org.rfind.gen2.internal.listen;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;

/**
 * Carries the reference's phase across the visits of one dwell in which the switch was on an antenna. The phase runs straight from
 * the look before to the look after. Samples that were lost in silence turn it by a step, which gives that span away.
 */
final class ReferenceBridge {
    /** What a span's turn may differ by from the other spans'. */
    private static final double STEP_RAD = 0.25;

    /** How far the short looks' own slopes may miss the tone's offset. */
    private static final double SLOPE_ERROR_HZ = 0.8;

    private static final int SPANS_TO_COMPARE = 3;

    /**
     * The reference's phase from one look to the next.
     *
     * @param doubtRad how far it may be off in between
     */
    record Span(ReferenceLook from, double offsetHz, double doubtRad) {
        double phaseRad(double timeS) {
            return from.phaseRad() + Physics.TWO_PI * offsetHz * (timeS - from.timeS());
        }
    }

    private final List<ReferenceLook> looks = new ArrayList<>();

    void add(ReferenceLook look) {
        looks.add(look);
    }

    /** The span that is open, as well as it can be foreseen; none before the first look. */
    Optional<Span> foreseen() {
        return looks.isEmpty() ? Optional.empty() : Optional.of(new Span(looks.get(looks.size() - 1), slopeHz(), 0));
    }

    /** That span as it turned out; none if no look closed it, or if it held a step. */
    Optional<Span> closed(Span foreseen) {
        int index = looks.indexOf(foreseen.from());
        int spans = looks.size() - 1;
        if (index >= spans) {
            return Optional.empty();
        }
        double radPerHz = Physics.TWO_PI * lengthS(index);
        double ownHz = offsetHz(index);
        double usualHz = ReferenceLook.median(
                IntStream.range(0, spans).mapToDouble(this::offsetHz).toArray());
        double againstSlopes = Math.abs(ownHz - slopeHz()) * radPerHz;
        double againstSpans = Math.abs(ownHz - usualHz) * radPerHz;
        boolean compared = spans >= SPANS_TO_COMPARE;
        return againstSlopes > STEP_RAD + SLOPE_ERROR_HZ * radPerHz || (compared && againstSpans > STEP_RAD)
                ? Optional.empty()
                : Optional.of(new Span(foreseen.from(), ownHz, compared ? againstSpans : againstSlopes));
    }

    private double slopeHz() {
        return ReferenceLook.median(
                looks.stream().mapToDouble(ReferenceLook::offsetHz).toArray());
    }

    private double lengthS(int span) {
        return looks.get(span + 1).timeS() - looks.get(span).timeS();
    }

    private double offsetHz(int span) {
        double radPerHz = Physics.TWO_PI * lengthS(span);
        double turnRad = looks.get(span + 1).phaseRad() - looks.get(span).phaseRad();
        return slopeHz() + FastTrig.wrap(turnRad - slopeHz() * radPerHz) / radPerHz;
    }
}
