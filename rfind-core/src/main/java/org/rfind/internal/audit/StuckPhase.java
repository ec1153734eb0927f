package org.rfind.internal.audit;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.rfind.Sweep;
import org.rfind.TagRead;

/** An antenna whose phase never changes, as when a reader that does not report it fills the column with one value. */
public final class StuckPhase implements Symptom {
    private static final double SAME_RAD = 1e-6;

    /** A phase turns with the frequency, but on one frequency a quiet reader can repeat itself for a while. */
    private static final int READS_OVER_TONES = 5;

    private static final int READS_ON_ONE_TONE = 50;

    private record Seen(DoubleSummaryStatistics phaseRad, DoubleSummaryStatistics toneHz) {
        boolean isStuck() {
            return phaseRad.getMax() - phaseRad.getMin() < SAME_RAD
                    && phaseRad.getCount()
                            >= (toneHz.getMax() > toneHz.getMin() ? READS_OVER_TONES : READS_ON_ONE_TONE);
        }
    }

    private final Map<String, Seen> byAntenna = new TreeMap<>();

    @Override
    public void add(Sweep sweep) {
        for (TagRead read : sweep.reads()) {
            Seen seen = byAntenna.computeIfAbsent(
                    read.antenna(), id -> new Seen(new DoubleSummaryStatistics(), new DoubleSummaryStatistics()));
            seen.phaseRad.accept(read.phaseRad());
            seen.toneHz.accept(read.frequencyHz());
        }
    }

    @Override
    public Optional<String> warning() {
        List<String> stuck = byAntenna.entrySet().stream()
                .filter(entry -> entry.getValue().isStuck())
                .map(Map.Entry::getKey)
                .toList();
        return stuck.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "the phase is stuck at antenna " + String.join(", ", stuck)
                                + ": every read there has the same one; check that the reader reports phase, and that this is its column");
    }
}
