package org.rfind.gen2.internal.listen;

/**
 * Whose a reply is. Odds are natural logarithms, against the likeliest other tag.
 *
 * @param bitOdds by its bits
 * @param clockOdds by its clock, which says no more in a further reply
 */
record Identity(KnownTag tag, double bitOdds, double clockOdds) {
    /** The odds from which a tag is taken to be known for sure: about a thousand to one. */
    static final double SURE = 7;

    double odds() {
        return bitOdds + clockOdds;
    }
}
