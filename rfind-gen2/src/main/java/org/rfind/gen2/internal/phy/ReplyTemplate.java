package org.rfind.gen2.internal.phy;

/**
 * A decoded reply as a template: pairs of opposite chips, each with its own time. Miller is made of such pairs, and so is
 * FM0 across its bit boundaries. A pair's difference is blind to leakage and to noise that is slower than a chip.
 */
final class ReplyTemplate {
    /** The time of the edge between each pair's chips. */
    final double[] centre;
    /** Each pair's first chip; 0 for the violation in FM0's preamble. */
    final byte[] sign;

    int pairs;
    /** The mean length of a chip, in samples. */
    double chip;

    ReplyTemplate(int mostPairs) {
        centre = new double[mostPairs];
        sign = new byte[mostPairs];
    }

    double middle() {
        return centre[pairs / 2];
    }
}
