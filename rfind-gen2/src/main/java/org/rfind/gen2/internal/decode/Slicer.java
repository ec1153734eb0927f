package org.rfind.gen2.internal.decode;

/** Finds the edges of a reader's pulses in recorded samples. */
interface Slicer {
    /** Takes a sample, and returns whether it shows a new edge. */
    boolean crosses(double i, double q);

    /** Whether the last edge was a rise. */
    boolean isHigh();

    /** Where the last edge lay, from the start of the sample that showed it. */
    double edgeOffset();

    /** How large the last edge was, if this slicer also shows a tag's smaller ones. */
    default double edgeSize() {
        return 1;
    }

    /** For how many samples the carrier had been sinking when it last fell. */
    default long sinkingFor() {
        return 0;
    }

    /** Whether the last edge was a fall that cannot belong with the edges before it. */
    default boolean startsAfresh() {
        return false;
    }

    /** Whether the last fall came out of a steady carrier, and not out of noise. */
    default boolean fellFromCarrier() {
        return true;
    }
}
