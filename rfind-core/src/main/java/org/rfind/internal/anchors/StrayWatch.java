package org.rfind.internal.anchors;

/**
 * M43: notices antennas that keep disagreeing with the others. One fix's stray is an echo or a shadow, and one that lasts is the rig.
 * The constants are set by hand. It allocates nothing, and serves one thread.
 */
public final class StrayWatch {
    /** How much of the mean each fix replaces. */
    private static final double MEMORY_SHARE = 0.03;

    /** A stray counts as at most so many sigmas, squared, so that a few wild ones cannot raise the alarm. */
    private static final double MOST_SQUARE = 12;

    /** The mean square is about 1 on a sound rig. The alarm is raised at the first, and dropped at the second. */
    private static final double RAISING_SQUARE = 4.5;

    private static final double DROPPING_SQUARE = 2.5;

    /** One bad path makes the others seem to stray too, but by less. Those within this share of the worst are named with it. */
    private static final double NAMED_SHARE = 0.85;

    private final double[] meanSquare;
    private final boolean[] named;

    public StrayWatch(int antennas) {
        meanSquare = new double[antennas];
        named = new boolean[antennas];
    }

    /** Takes by how many sigmas each antenna's path missed what the others make of it, or NaN where they could not check it. */
    public void add(double[] straySigmas) {
        double worst = 0;
        for (int a = 0; a < meanSquare.length; a++) {
            if (!Double.isNaN(straySigmas[a])) {
                meanSquare[a] +=
                        MEMORY_SHARE * (Math.min(MOST_SQUARE, straySigmas[a] * straySigmas[a]) - meanSquare[a]);
            }
            worst = Math.max(worst, meanSquare[a]);
        }
        for (int a = 0; a < meanSquare.length; a++) {
            named[a] = named[a]
                    ? meanSquare[a] > Math.max(DROPPING_SQUARE, NAMED_SHARE * NAMED_SHARE * worst)
                    : worst > RAISING_SQUARE && meanSquare[a] > NAMED_SHARE * worst;
        }
    }

    public boolean disagrees(int antenna) {
        return named[antenna];
    }
}
