package org.rfind;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rfind.internal.Text;

/** The poses of a moving rig, in order of time. It can grow while it is in use, and is safe for any thread. */
public final class RigPath {
    /** A log that rounds its times gives neighbouring poses the same one. They then lie no further apart than this. */
    private static final double SAME_INSTANT_M = 0.05;

    private final List<Pose> poses = new ArrayList<>();

    /** Starts empty. */
    public RigPath() {}

    public static RigPath of(List<Pose> poses) {
        RigPath path = new RigPath();
        poses.forEach(path::add);
        return path;
    }

    /**
     * Adds the newest pose. Of several at one time and place, the first is kept.
     *
     * @throws BadInputException if it is earlier than the last, or puts the rig in two places at once
     */
    public synchronized void add(Pose pose) {
        Pose last = poses.isEmpty() ? null : poses.get(poses.size() - 1);
        if (last == null || pose.timeS() > last.timeS()) {
            poses.add(pose);
        } else if (pose.timeS() < last.timeS()) {
            throw new BadInputException("the time goes back from " + Text.exact(last.timeS()) + " to "
                    + Text.exact(pose.timeS()) + " s; poses must come in order of time");
        } else if (pose.position().distanceTo(last.position()) > SAME_INSTANT_M) {
            throw new BadInputException(
                    "the rig is in two places at " + Text.exact(pose.timeS()) + " s; the times may have been rounded");
        }
    }

    /** The pose at a time, interpolated between its neighbours; empty before the first pose and after the last. */
    public synchronized Optional<Pose> at(double timeS) {
        int next = firstFrom(timeS);
        if (next < poses.size() && poses.get(next).timeS() == timeS) {
            return Optional.of(poses.get(next));
        }
        return next == 0 || next == poses.size()
                ? Optional.empty()
                : Optional.of(poses.get(next - 1).toward(poses.get(next), timeS));
    }

    /** A copy of the poses so far. */
    public synchronized List<Pose> poses() {
        return List.copyOf(poses);
    }

    /** Frees the poses that no time from this one on needs. */
    synchronized void forgetBefore(double timeS) {
        poses.subList(0, Math.max(0, firstFrom(timeS) - 1)).clear();
    }

    private int firstFrom(double timeS) {
        int low = 0;
        for (int high = poses.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (poses.get(middle).timeS() < timeS) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
