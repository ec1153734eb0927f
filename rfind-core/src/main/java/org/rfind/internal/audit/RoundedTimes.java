package org.rfind.internal.audit;

import java.util.List;
import java.util.Optional;
import org.rfind.RigPath;
import org.rfind.Sweep;
import org.rfind.TagRead;

/** Reads that are timed in whole seconds, from a rig that goes too far in one for that to place them. */
public final class RoundedTimes implements Symptom {
    /** This turns the phase by about a radian. */
    private static final double TOO_FAR_M = 0.03;

    private final RigPath path;
    private long reads;
    private long misplaced;

    public RoundedTimes(RigPath path) {
        this.path = path;
    }

    @Override
    public void add(Sweep sweep) {
        reads += sweep.reads().size();
        if (sweep.reads().stream().allMatch(read -> read.timeS() == Math.rint(read.timeS()))) {
            // A reader that is polled once a second has whole times too, but never two reads of a tone at one of them.
            long different = sweep.reads().stream()
                    .map(read -> List.of(read.timeS(), read.antenna(), read.frequencyHz()))
                    .distinct()
                    .count();
            misplaced += different == sweep.reads().size()
                    ? 0
                    : sweep.reads().stream().filter(this::isOnTheMove).count();
        }
    }

    @Override
    public Optional<String> warning() {
        return 2 * misplaced > reads
                ? Optional.of(
                        "the reads' times are whole seconds, as after a spreadsheet has rounded them, and the rig moves too far in a second for that; use the reader's own file")
                : Optional.empty();
    }

    private boolean isOnTheMove(TagRead read) {
        return path.at(read.timeS() - 0.5)
                .flatMap(from ->
                        path.at(read.timeS() + 0.5).map(to -> from.position().distanceTo(to.position()) > TOO_FAR_M))
                .orElse(false);
    }
}
