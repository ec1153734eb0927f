package org.rfind.internal.audit;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.internal.Text;

/** Sweeps of a rig that stands still, which have one frequency and so no range. */
public final class OneFrequency implements Symptom {
    private final DoubleSummaryStatistics toneHz = new DoubleSummaryStatistics();
    private long sweeps;
    private long onOne;
    private long lone;

    @Override
    public void add(Sweep sweep) {
        DoubleSummaryStatistics own =
                sweep.reads().stream().mapToDouble(TagRead::frequencyHz).summaryStatistics();
        toneHz.combine(own);
        sweeps++;
        onOne += own.getMin() == own.getMax() ? 1 : 0;
        lone += own.getCount() == 1 ? 1 : 0;
    }

    @Override
    public Optional<String> warning() {
        if (2 * onOne <= sweeps) {
            return Optional.empty();
        }
        if (toneHz.getMin() == toneHz.getMax()) {
            return Optional.of(
                    "all reads are on one frequency, " + Text.megahertz(toneHz.getMin())
                            + ", and a range needs many; let the reader hop, or move the antenna and give its poses (--poses FILE)");
        }
        return Optional.of(onOne + " of " + sweeps + " sweeps have only one frequency, and a range needs many; "
                + (2 * lone > sweeps
                        ? "most have only one read, so the times may be in milliseconds or microseconds (name the column time_ms or time_us), or the window is too short"
                        : "give a window in which the reader visits all its channels, which can take 10 s"));
    }
}
