package org.rfind.gen2.internal.mac;

/**
 * Estimates how many tags are still unread, to set Q. Gen2's sample rule moves a fixed step at each slot; this moves along
 * the likelihood of what the slot held, in smaller steps for a larger crowd, and subtracts the tags that it reads.
 */
final class QAlgorithm {
    private static final double MOST_TAGS = 1 << 15;
    private static final double LARGEST_GAIN = 0.35;
    private static final double SMALLEST_GAIN = 0.02;

    /** So many empty or collided slots in a row are no chance: the estimate is far off. */
    private static final int LONG_STREAK = 5;

    private double tags = 1;
    /** The tags that a slot of the present frame is expected to hold. */
    private double load = 1;

    /** Collisions in a row, or empty slots in a row if it is negative. */
    private int streak;

    void restart(double expectedTags) {
        tags = Math.max(1, expectedTags);
        streak = 0;
    }

    int q() {
        return (int) Math.max(0, Math.min(15, Math.round(Math.log(tags) / Math.log(2))));
    }

    /** The unread tags have drawn new slots, among 2^q. */
    void onNewFrame(int q) {
        load = tags / (1 << q);
    }

    void onEmptySlot() {
        streak = Math.min(streak, 0) - 1;
        stepEstimate(-load);
    }

    void onSingleReply(boolean read) {
        streak = 0;
        stepEstimate(1 - load);
        tags = Math.max(0.5, read ? tags - 1 : tags);
    }

    void onCollision() {
        streak = Math.max(streak, 0) + 1;
        double none = Math.exp(-load);
        stepEstimate(load * load * none / Math.max(1e-9, 1 - none - load * none));
        tags = Math.max(2, tags);
    }

    private void stepEstimate(double score) {
        double gain = Math.abs(streak) > LONG_STREAK
                ? LARGEST_GAIN
                : Math.max(SMALLEST_GAIN, Math.min(LARGEST_GAIN, 1.5 / tags));
        double factor = Math.exp(gain * Math.max(-2, Math.min(2, score)));
        tags = Math.max(0.5, Math.min(MOST_TAGS, tags * factor));
        load *= factor;
    }
}
