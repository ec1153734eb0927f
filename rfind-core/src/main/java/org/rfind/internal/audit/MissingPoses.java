package org.rfind.internal.audit;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.rfind.MovingLocator;
import org.rfind.Pose;
import org.rfind.Sweep;
import org.rfind.internal.Text;

/** Reads outside the times of a moving rig's poses. */
public final class MissingPoses implements Symptom {
    private final MovingLocator locator;
    private final DoubleSummaryStatistics timeS = new DoubleSummaryStatistics();
    private long skipped;

    public MissingPoses(MovingLocator locator) {
        this.locator = locator;
    }

    @Override
    public void add(Sweep sweep) {
        sweep.reads().forEach(read -> timeS.accept(read.timeS()));
        skipped += locator.skippedReads(sweep);
    }

    @Override
    public Optional<String> warning() {
        if (skipped == 0) {
            return Optional.empty();
        }
        String count = "skipped " + skipped + " of " + timeS.getCount() + " reads, which lie outside the poses' times";
        List<Pose> poses = locator.path().poses();
        if (2 * skipped <= timeS.getCount() || poses.isEmpty()) {
            return Optional.of(count);
        }
        return Optional.of(count + "; the clocks differ, in their origin, time zone or unit: the reads run "
                + span(timeS.getMin(), timeS.getMax()) + ", and the poses "
                + span(poses.get(0).timeS(), poses.get(poses.size() - 1).timeS()));
    }

    private static String span(double fromS, double toS) {
        return "from " + Text.fixed(fromS, 1) + " to " + Text.fixed(toS, 1) + " s";
    }
}
